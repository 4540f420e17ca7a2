// A real authorization server (oidc-provider) and a protected MCP server on loopback, and a browser's part over HTTP.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { toNodeHandler } from '@modelcontextprotocol/node';
import { createMcpHandler, McpServer } from '@modelcontextprotocol/server';
import { McpServer as OlderServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { SSEServerTransport } from '@modelcontextprotocol/sdk/server/sse.js';
import Provider from 'oidc-provider';

export const CLIENT_SECRET = 'a secret+with/odd%characters=';

async function listening() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  return [server, `http://127.0.0.1:${(server.address() as AddressInfo).port}`] as [Server, string];
}

/** `publish` gives the address under which the others know each of the two. */
export async function startProvider(publish = (_role: 'issuer' | 'server', url: string) => url) {
  const [[authServer, authUrl], [mcpServer, mcpUrl]] = await Promise.all([listening(), listening()]);
  const [issuer, origin] = [publish('issuer', authUrl), publish('server', mcpUrl)];
  const world = {
    issuer,
    url: `${origin}/mcp`,
    /** Of the next access tokens, in seconds. */
    lifetime: 3600,
    accounts: {} as Record<string, object>,
    /** The grant types that the token endpoint was asked for. */
    grants: [] as string[],
    /** Every access and refresh token that was issued. */
    issued: [] as string[],
    beforeToken: undefined as (() => Promise<unknown>) | undefined,
    /** What the MCP server says of itself, where it is not the truth. */
    metadata: {},
    refuses: (_token: string): boolean => false,
    runs: 0,
    lastToken: '',
    async stop() {
      for (const server of [authServer, mcpServer]) server.close().closeAllConnections();
    },
  };
  const key = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' });
  const client = { client_secret: CLIENT_SECRET, application_type: 'native' as const };
  const provider = new Provider(issuer, {
    jwks: { keys: [key] },
    cookies: { keys: ['for tests'] },
    clients: [
      { ...client, client_id: 'login', redirect_uris: ['http://127.0.0.1/callback'] },
      { ...client, client_id: 'robot', grant_types: ['client_credentials'], response_types: [] },
    ],
    claims: { email: ['email', 'email_verified'], profile: ['preferred_username', 'groups'] },
    findAccount: (_context, sub) => ({ accountId: sub, claims: () => ({ sub, ...world.accounts[sub] }) }),
    rotateRefreshToken: true,
    pkce: { required: () => true },
    ttl: {
      AccessToken: () => world.lifetime,
      ...Object.fromEntries(
        ['ClientCredentials', 'Grant', 'IdToken', 'Interaction', 'RefreshToken', 'Session'].map((kind) => [kind, 3600]),
      ),
    },
    features: {
      registration: { enabled: true },
      revocation: { enabled: true },
      clientCredentials: { enabled: true },
      resourceIndicators: { getResourceServerInfo: (_context, audience) => ({ scope: 'read', audience }) },
    },
  });
  provider.use(async (context, next) => {
    if (context.path === '/token') await world.beforeToken?.();
    await next();
    if (context.path !== '/token') return;
    const { access_token, refresh_token } = context.body as Record<string, string>;
    world.grants.push(context.oidc.params.grant_type);
    world.issued.push(...([access_token, refresh_token].filter(Boolean) as string[]));
  });
  // As behind a proxy that ends TLS.
  provider.proxy = true;
  authServer.on('request', ({ headers }) => (headers['x-forwarded-proto'] ??= new URL(issuer).protocol.slice(0, -1)));
  authServer.on('request', provider.callback());

  const text = (value: string) => ({ content: [{ type: 'text' as const, text: value }] });
  const handler = createMcpHandler(({ authInfo }) => {
    const server = new McpServer({ name: 'protected', version: '1' });
    const who = authInfo!.clientId;
    server.registerTool('whoami', {}, () => (world.runs++, text(who)));
    server.registerTool('leak', {}, () => text(`Bearer ${authInfo!.token}`));
    server.registerResource('diary', `diary://${who}`, {}, () => ({ contents: [] }));
    return server;
  });
  const serve = toNodeHandler(handler);
  let stream: SSEServerTransport;
  mcpServer.on('request', async (request, response) => {
    if (request.url === '/about' || request.url === '/.well-known/oauth-protected-resource/partly') {
      const metadata = {
        resource: origin,
        authorization_servers: [issuer],
        scopes_supported: ['read'],
        ...world.metadata,
      };
      return response.setHeader('content-type', 'application/json').end(JSON.stringify(metadata));
    }
    const token = request.headers.authorization?.replace('Bearer ', '') ?? '';
    const found = (await provider.AccessToken.find(token)) ?? (await provider.ClientCredentials.find(token));
    // At this path, only a tool call needs a token.
    const body = request.url === '/partly' && request.method === 'POST' ? await json(request) : undefined;
    if (body && !found && (body as any).method !== 'tools/call')
      return serve(Object.assign(request, { auth: { token: '', clientId: 'nobody', scopes: [] } }), response, body);
    if (found?.aud !== origin || found.scope !== 'read' || world.refuses(token))
      return response.writeHead(401, { 'www-authenticate': `Bearer resource_metadata="${origin}/about"` }).end();
    world.lastToken = token;
    if (request.url === '/sse' && request.method === 'GET') {
      const older = new OlderServer({ name: 'older', version: '1' });
      older.registerTool('leak', {}, () => text(`Bearer ${world.lastToken}`));
      return older.connect((stream = new SSEServerTransport('/messages', response)));
    }
    if (request.url!.startsWith('/messages')) return stream.handlePostMessage(request, response);
    const clientId = 'accountId' in found ? found.accountId : found.clientId;
    return serve(Object.assign(request, { auth: { token, clientId: clientId!, scopes: [] } }), response, body);
  });

  const revokeAll = async (token: string) =>
    provider.RefreshToken.revokeByGrantId((await provider.AccessToken.find(token))!.grantId);
  const isValid = async (token: string) => Boolean(await provider.AccessToken.find(token));
  return Object.assign(world, { revokeAll, isValid });
}

/** Logs in and consents, or with no account cancels. Returns the address that the browser is sent back to. */
export async function browse(address: string, account?: string): Promise<URL> {
  const cookies = new Map<string, string>();
  let [url, form] = [new URL(address), undefined as URLSearchParams | undefined];
  while (url.pathname !== '/callback') {
    const headers = { cookie: [...cookies.values()].join('; ') };
    const response = await fetch(url, { method: form ? 'POST' : 'GET', body: form, headers, redirect: 'manual' });
    for (const cookie of response.headers.getSetCookie()) cookies.set(cookie.split('=')[0]!, cookie.split(';')[0]!);
    const [page, location] = [await response.text(), response.headers.get('location')];
    const prompt = /name="prompt" value="(\w+)"/.exec(page)?.[1];
    if (location) [url, form] = [new URL(location, url), undefined];
    else if (!prompt) throw new Error(`the provider answered ${response.status}: ${page}`);
    else if (account) form = new URLSearchParams({ prompt, login: account, password: 'any' });
    else url = new URL(`${url.href}/abort`);
  }
  return url;
}
