// Finds a server's authorization server, and makes mcpd known to it.
import {
  checkResourceAllowed,
  discoverAuthorizationServerMetadata,
  discoverOAuthProtectedResourceMetadata,
  extractWWWAuthenticateParams,
  registerClient,
  resourceUrlFromServerUrl,
  type OAuthProtectedResourceMetadata,
} from '@modelcontextprotocol/client';
import { McpctlError } from '@mcpctl/shared/errors';
import { addressOf } from '@mcpctl/shared/resources/api-source';
import type { StoredServer } from '../resources/server-config';
import { isClientCredentials, type Authority } from './grant';
import type { ProviderFetch } from './provider-fetch';

export const declaredAddresses = ({ spec }: StoredServer): string[] =>
  [addressOf(spec)!, spec.oauth!.issuer ?? []].flat();

/** What the server says to a request with no token. */
async function challengeOf(
  { spec }: StoredServer,
  fetchFn: ProviderFetch,
): Promise<{ resourceMetadataUrl?: URL; scope?: string }> {
  const headers = { accept: 'application/json, text/event-stream', 'content-type': 'application/json' };
  const ping = { method: 'POST', body: JSON.stringify({ jsonrpc: '2.0', id: 0, method: 'ping' }) };
  // To an API, a POST could be a write.
  const takesPing = spec.url && spec.transport !== 'sse';
  return extractWWWAuthenticateParams(await fetchFn(addressOf(spec)!, { headers, ...(takesPing && ping) }));
}

/** Absent for a server of 2025-03-26, which is its own authorization server. */
async function describeResource(
  url: string,
  resourceMetadataUrl: URL | undefined,
  fetchFn: ProviderFetch,
): Promise<OAuthProtectedResourceMetadata | undefined> {
  let found: OAuthProtectedResourceMetadata;
  try {
    found = await discoverOAuthProtectedResourceMetadata(url, { resourceMetadataUrl }, fetchFn);
  } catch (error) {
    if (error instanceof McpctlError || resourceMetadataUrl) throw error;
    return undefined;
  }
  // Or a server could ask for a token that is good at another.
  if (checkResourceAllowed({ requestedResource: url, configuredResource: found.resource })) return found;
  const message = `its OAuth metadata is for another server, ${found.resource.slice(0, 200)}`;
  throw new McpctlError('unreachable', message, 'Check its url.');
}

export async function discover(server: StoredServer, fetchFn: ProviderFetch): Promise<Authority> {
  const url = addressOf(server.spec)!;
  const oauth = server.spec.oauth!;
  const challenge = await challengeOf(server, fetchFn);
  const resource = await describeResource(url, challenge.resourceMetadataUrl, fetchFn);
  const issuer = oauth.issuer ?? resource?.authorization_servers?.[0] ?? new URL('/', url).href;
  const metadata = await discoverAuthorizationServerMetadata(issuer, { fetchFn });
  if (!metadata) {
    const message = `found no authorization server at ${issuer.slice(0, 200)}`;
    throw new McpctlError('unreachable', message, 'Check that the server uses OAuth, or set its oauth.issuer.');
  }
  const scopes = oauth.scopes ?? challenge.scope?.split(' ') ?? resource?.scopes_supported ?? [];
  // Alone it would displace the provider's default scopes.
  const offline =
    scopes.length > 0 && !isClientCredentials(server) && metadata.scopes_supported?.includes('offline_access');
  return {
    metadata,
    resource: resource?.resource ?? resourceUrlFromServerUrl(url).href,
    scope: [...new Set([...scopes, ...(offline ? ['offline_access'] : [])])].join(' ') || undefined,
  };
}

export async function register(
  fetchFn: ProviderFetch,
  { metadata }: Authority,
  redirectUri: string,
): Promise<Authority['registered']> {
  if (!metadata.registration_endpoint) {
    const hint = `Register a client there with the redirect URI ${redirectUri}, and set oauth.clientId.`;
    throw new McpctlError('invalid', `${metadata.issuer} does not register clients by itself`, hint);
  }
  const methods = metadata.token_endpoint_auth_methods_supported ?? ['client_secret_basic'];
  const { client_id, client_secret, token_endpoint_auth_method } = await registerClient(metadata.issuer, {
    metadata,
    fetchFn,
    clientMetadata: {
      client_name: 'mcpctl',
      application_type: 'native',
      redirect_uris: [redirectUri],
      response_types: ['code'],
      grant_types: [
        'authorization_code',
        ...(metadata.grant_types_supported?.includes('refresh_token') === false ? [] : ['refresh_token']),
      ],
      token_endpoint_auth_method: ['none', 'client_secret_basic', 'client_secret_post'].find((method) =>
        methods.includes(method),
      ),
    },
  });
  return { client_id, client_secret, token_endpoint_auth_method };
}
