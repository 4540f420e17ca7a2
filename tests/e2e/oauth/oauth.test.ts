import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { deferred } from '@mcpctl/shared/async';
import { freePort } from '@mcpctl/shared/free-port';
import { bin, manifest, project, secret, server, startStack, textOf, user, type Stack } from '../../support/stack';
import { browse, CLIENT_SECRET, startProvider } from './provider';
import { startReplica } from '../../support/replica';

const clientSecret = { secretRef: { name: 'client', key: 'secret' } };
const CLIENT_URL = 'https://mcpd.example.org/api/v1/oauth/client.json';
const patiently = { timeout: 15_000 };
let stack: Stack;
let world: Awaited<ReturnType<typeof startProvider>>;
let first: string, second: string;

beforeAll(async () => {
  [stack, world] = await Promise.all([startStack({ MCPD_OAUTH_CLIENT_URL: CLIENT_URL }), startProvider()]);
  [first, second] = [await stack.addUser('first'), await stack.addUser('second')];
  await stack.apply(secret('client', { secret: CLIENT_SECRET }));
});
beforeEach(() => {
  Object.assign(world, { lifetime: 3600, grants: [], metadata: {}, refuses: () => false, beforeToken: undefined });
});
afterAll(() => Promise.all([stack?.stop(), world?.stop()]));

const declare = (name: string, oauth = {}) => stack.apply(server(name, { url: world.url, oauth }));
const answerOf = async (url: string, account?: string) => Object.fromEntries((await browse(url, account)).searchParams);
const begin = async (name: string, token: string, account?: string) =>
  answerOf((await stack.ok('POST', `connections/${name}`, { port: 9 }, token)).authorizationUrl, account);
const finish = (name: string, token: string, answer: object) =>
  stack.api('POST', `connections/${name}/finish`, answer, token);
const connect = async (name: string, token: string, account: string) =>
  expect((await finish(name, token, await begin(name, token, account))).body).toMatchObject({ state: 'connected' });
const states = async (name: string, token?: string) =>
  (await stack.ok('GET', `connections?server=${name}`, undefined, token)).items.map(
    (row) => `${row.user} ${row.state}`,
  );

async function post(mcpd: string, path: string, body: object, token: string): Promise<any> {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  return (await fetch(`${mcpd}/api/v1/${path}`, { method: 'POST', headers, body: JSON.stringify(body) })).json();
}

async function call(serverId: string, token: string, name = 'whoami', mcpd = stack.daemon('mcpd').url) {
  const reply = await post(mcpd, 'mcp/proxy', { serverId, method: 'tools/call', params: { name } }, token);
  return reply.result ? textOf(reply.result) : `${reply.error}. ${reply.hint}`;
}

/** Starts a command that waits for a browser, and returns once it has printed the address. */
async function waitingCli(args: string[], env = {}) {
  const child = spawn(process.execPath, [bin('mcpctl'), ...args], { env: { ...stack.env, ...env } });
  onTestFinished(() => void child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const ended = once(child, 'close').then(([code]) => ({ code, output }));
  await expect.poll(() => output, patiently).toMatch(/^http.*\n/m);
  return { url: /^http.*/m.exec(output)![0], stdin: child.stdin, ended };
}

describe('upstream OAuth', () => {
  test('an agent is told to connect, and has the tools once the browser is back', async () => {
    await stack.apply(server('tracker', { url: world.url, oauth: {} }), project('work', { servers: ['tracker'] }));
    const agent = await stack.agent({ project: 'work', transport: 'http' });
    const tools = async () => (await agent.listTools()).tools.map(({ name }) => name);
    const whoami = () => agent.callTool({ name: 'tracker__whoami' }).then(textOf, (error) => error.message);
    expect(await tools()).not.toContain('tracker__whoami');
    expect(agent.getInstructions()).toContain('mcpctl connect tracker');
    expect(await whoami()).toContain('mcpctl connect tracker');
    expect((await stack.ok('GET', 'servers/tracker')).status.state).toBe('stopped');

    const [browser, opened] = [join(stack.dir, 'browser'), join(stack.dir, 'opened')];
    writeFileSync(browser, `#!/bin/sh\nprintf %s "$1" > '${opened}'\n`, { mode: 0o755 });
    const { url, ended } = await waitingCli(['connect', 'tracker'], { BROWSER: browser });
    await expect.poll(() => readFileSync(opened, 'utf8'), patiently).toBe(url);
    const back = await browse(url, 'account-admin');
    expect((await fetch(`${back.origin}/callback?code=other&state=other`)).status).toBe(400);
    expect((await fetch(back)).status).toBe(200);
    expect(await ended).toMatchObject({
      code: 0,
      output: expect.stringContaining('server/tracker connected for admin'),
    });

    await expect.poll(tools, patiently).toContain('tracker__whoami');
    expect(await whoami()).toBe('account-admin');
    expect(await stack.must(['get', 'connections'])).toMatch(/tracker +admin +connected .* read/);

    const token = world.lastToken;
    expect(await stack.cli(['disconnect', 'tracker'])).toMatchObject({ code: 0, stderr: '' });
    expect(await world.isValid(token)).toBe(false);
    expect(await whoami()).toContain('mcpctl connect tracker');
    const actions = (await stack.audit('target=connection/tracker')).map((row) => `${row.user} ${row.action}`);
    expect(actions).toEqual(['admin disconnect', 'admin connect', 'admin begin-connect']);
    await agent.close();
  });

  test('with nothing declared, a challenge leads any caller to connect, and the manifest stays as it is', async () => {
    const hosted = server('hosted', { url: world.url });
    await stack.apply(hosted);
    expect(await call('hosted', first)).toMatch(/OAuth.*mcpctl connect hosted/);
    await connect('hosted', first, 'account-1');
    await stack.apply(hosted);
    expect(await call('hosted', first)).toBe('account-1');
    expect(await call('hosted', second)).toMatch(/not connected for user "second".*mcpctl connect hosted/);
    expect((await stack.ok('GET', 'servers/hosted')).spec).toEqual({ url: world.url });

    await stack.ok('DELETE', 'connections/hosted', undefined, first);
    expect(await call('hosted', first)).toContain('mcpctl connect hosted');
  });

  test('where only some tools want a login, turning OAuth on for everybody needs the right to update', async () => {
    await stack.apply(server('partly', { url: new URL('/partly', world.url).href }));
    expect(await call('partly', first)).toMatch(/OAuth.*mcpctl connect partly/);
    expect((await stack.api('POST', 'connections/partly', { port: 9 }, first)).status).toBe(403);
    await connect('partly', stack.token, 'account-admin');
    await connect('partly', first, 'account-1');
    expect(await call('partly', first)).toBe('account-1');
  });

  test('the CLI waits at the redirect URI that a YAML manifest fixes', async () => {
    const port = await freePort();
    const oauth = `{redirectHost: localhost, redirectPort: ${port}, resource: false, authorizeParams: {max_age: 600}}`;
    const input = `{apiVersion: mcpctl/v1, kind: Server, metadata: {name: fixed}, spec: {url: "${world.url}", oauth: ${oauth}}}`;
    await stack.must(['apply', '-f', '-'], { input });
    const { url, ended } = await waitingCli(['connect', 'fixed', '--no-browser']);
    const query = Object.fromEntries(new URL(url).searchParams);
    expect(query).toMatchObject({ redirect_uri: `http://localhost:${port}/callback`, max_age: '600' });
    expect(query).not.toHaveProperty('resource');
    await fetch(`${query.redirect_uri}?state=${query.state}&error=invalid_scope`);
    expect(await ended).toMatchObject({ output: expect.stringContaining('Set oauth.scopes') });
  });

  test('anybody can read the client ID metadata document', async () => {
    expect((await stack.api('GET', 'oauth/client.json', undefined, null)).body).toMatchObject({
      client_id: CLIENT_URL,
      redirect_uris: ['http://127.0.0.1/callback', 'http://localhost/callback'],
      token_endpoint_auth_method: 'none',
    });
  });

  test('each user has their own token, instance and lists, and nobody sees a token', async () => {
    await declare('own');
    await connect('own', first, 'account-1');
    const list = async (token: string) =>
      (await stack.api('POST', 'mcp/proxy', { serverId: 'own', method: 'resources/list' }, token)).text;
    expect(await list(first)).toContain('diary://account-1');
    expect(await list(second)).toContain('not connected for user \\"second\\"');
    await connect('own', second, 'account-2');
    expect(await list(second)).toContain('diary://account-2');
    const turns = Array.from({ length: 10 }, (_, index) => index % 2);
    expect(await Promise.all(turns.map((turn) => call('own', turn ? second : first)))).toEqual(
      turns.map((turn) => `account-${turn + 1}`),
    );
    expect(await call('own', first, 'leak')).toBe('Bearer [REDACTED]');

    expect(await states('own', first)).toEqual(['first connected']);
    expect((await states('own')).sort()).toEqual(['admin disconnected', 'first connected', 'second connected']);
    const stored = await stack.sql("SELECT g::text, encode(sealed, 'escape') FROM oauth_grants g");
    const visible = JSON.stringify([stored, await stack.audit(), await stack.ok('GET', 'connections')]);
    expect(world.issued.filter((token) => visible.includes(token))).toEqual([]);

    await connect('own', first, 'account-3');
    expect(await call('own', first)).toBe('account-3');
    expect((await stack.api('DELETE', 'connections/own?user=first', undefined, second)).status).toBe(403);
    await stack.ok('DELETE', 'connections/own?user=first');
    expect([await call('own', first), await call('own', second)]).toEqual([
      expect.stringContaining('connect own'),
      'account-2',
    ]);
  });

  test('an answer counts once, for its own user, from its own issuer', async () => {
    await declare('strict');
    const answer = await begin('strict', first, 'account-1');
    expect((await finish('strict', second, answer)).text).toContain('no open attempt');
    expect((await finish('strict', first, { ...answer, state: 'other' })).text).toContain('no open attempt');
    expect((await finish('strict', first, { ...answer, iss: `${world.issuer}/other` })).text).toMatch(/issuer/i);
    expect((await finish('strict', first, answer)).text).toContain('no open attempt');
    expect((await finish('strict', first, await begin('strict', first))).text).toContain('refused: access_denied');
    expect(world.grants).toEqual([]);

    world.metadata = { resource: world.issuer };
    expect((await stack.api('POST', 'connections/strict', { port: 9 })).text).toContain('is for another server');
  });

  test('shared tokens need the right to update, and do not follow an edit', async () => {
    await declare('common', { tokens: 'shared' });
    expect((await stack.api('POST', 'connections/common', { port: 9 }, first)).status).toBe(403);
    const { url, stdin, ended } = await waitingCli(['connect', 'common', '--no-browser']);
    stdin.write(`not an address\n ${await browse(url, 'account-team')} \r\n`);
    expect(await ended).toMatchObject({ code: 0, output: expect.stringContaining('not the answer to this attempt') });
    expect([await call('common', first), await call('common', second)]).toEqual(['account-team', 'account-team']);
    expect((await stack.api('DELETE', 'connections/common', undefined, first)).status).toBe(403);

    world.lastToken = '';
    await stack.apply(server('common', { url: `${world.url}/elsewhere`, oauth: { tokens: 'shared' } }));
    expect(await call('common', first)).toMatch(/have changed.*mcpctl connect common/);
    expect([await states('common'), world.lastToken]).toEqual([['null outdated'], '']);
    await declare('common', { tokens: 'shared' });
    expect(await call('common', first)).toBe('account-team');
  });

  test('a 401 brings one refresh and one run; a dead refresh token asks for a new connection', async () => {
    await declare('moody');
    await connect('moody', first, 'account-1');
    await call('moody', first);
    const [old, runs, instance] = [world.lastToken, world.runs, await stack.ok('GET', 'instances/moody:first')];
    world.refuses = (token) => token === old;
    expect(await call('moody', first, 'leak')).toBe('Bearer [REDACTED]');
    expect([await call('moody', first), world.runs]).toEqual(['account-1', runs + 1]);
    expect(world.grants).toEqual(['authorization_code', 'refresh_token']);
    expect(await stack.ok('GET', 'instances/moody:first')).toEqual(instance);

    world.refuses = () => true;
    expect(await call('moody', first)).toMatch(/refused a new OAuth token too.*mcpctl connect moody/);
    expect(world.grants).toHaveLength(3);
    await world.revokeAll(world.issued.at(-2)!);
    expect(await call('moody', first)).toMatch(/invalid_grant.*mcpctl connect moody/);
    expect(await call('moody', first)).toMatch(/expired or was revoked.*mcpctl connect moody/);
    expect([world.grants.length, await states('moody', first)]).toEqual([4, ['first expired']]);
    expect((await stack.audit('action=refresh-token&server=moody')).map((row) => row.outcome)).toEqual([
      'error',
      'ok',
      'ok',
    ]);

    world.refuses = () => false;
    await connect('moody', first, 'account-1');
    expect(await call('moody', first)).toBe('account-1');
  });

  test('over SSE, a refresh keeps the stream', async () => {
    await stack.apply(server('older', { url: new URL('/sse', world.url).href, transport: 'sse', oauth: {} }));
    await connect('older', first, 'account-1');
    expect(await call('older', first, 'leak')).toBe('Bearer [REDACTED]');
    const [old, instance] = [world.lastToken, await stack.ok('GET', 'instances/older:first')];
    world.refuses = (token) => token === old;
    expect(await call('older', first, 'leak')).toBe('Bearer [REDACTED]');
    expect(world.grants).toEqual(['authorization_code', 'refresh_token']);
    expect(await stack.ok('GET', 'instances/older:first')).toEqual(instance);
  });

  test('two replicas, an expired token, a single-use refresh token: one refresh', async () => {
    const { url: other, stop } = await startReplica(stack);
    onTestFinished(async () => void (await stop()));
    // With an instance for each connection, both replicas need the token.
    await stack.apply(server('busy', { url: world.url, oauth: { tokens: 'shared' }, isolation: 'connection' }));

    world.lifetime = 1;
    const { expiresAt } = await post(
      other,
      'connections/busy/finish',
      await begin('busy', stack.token, 'account-team'),
      stack.token,
    );
    await expect.poll(() => states('busy'), patiently).toEqual(['null connected']);
    await expect.poll(() => Date.now(), patiently).toBeGreaterThan(Date.parse(expiresAt));
    const { promise: bothAsk, resolve } = deferred();
    Object.assign(world, { lifetime: 3600, beforeToken: () => bothAsk });
    const calls = [other, other, undefined, undefined].map((mcpd) => call('busy', first, 'whoami', mcpd));
    const waiting = "SELECT 1 FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query LIKE '%oauth_grants%'";
    await expect.poll(() => stack.sql(waiting), patiently).toHaveLength(1);
    resolve();
    expect(await Promise.all(calls)).toEqual(Array(4).fill('account-team'));
    expect(world.grants).toEqual(['authorization_code', 'refresh_token']);
  });

  test('client credentials need no connect, and their secret needs the right to use it', async () => {
    const oauth = { grant: 'clientCredentials', clientId: 'robot', clientSecret, issuer: world.issuer };
    await stack.apply(
      server('plain', { url: world.url }),
      manifest('Profile', 'machine', { spec: { server: 'plain', oauth } }),
    );
    expect([await call('machine', first), await call('machine', second)]).toEqual(['robot', 'robot']);
    expect(world.grants).toEqual(['client_credentials']);
    expect(await stack.must(['connect', 'machine'])).toContain('connected for everybody');
    expect([await call('machine', first, 'leak'), world.grants.length]).toEqual(['Bearer [REDACTED]', 2]);
    expect(await stack.cli(['disconnect', 'machine'])).toMatchObject({ code: 0, stderr: '' });
    expect(await call('machine', first)).toBe('robot');

    await stack.apply(
      manifest('Role', 'editor', {
        spec: { rules: [{ verbs: ['create', 'update', 'delete'], kinds: ['servers', 'users', 'identityproviders'] }] },
      }),
    );
    const editor = await stack.addUser('editor', { role: 'editor' });
    const { text } = await stack.api('POST', 'apply', { items: [server('mine', { url: world.url, oauth })] }, editor);
    expect(text).toContain('may not use secret');
    await declare('wrong', { ...oauth, clientId: 'unknown' });
    expect(await call('wrong', first)).toContain('invalid_client');
  });
});

describe('login through OIDC', () => {
  const provide = (spec = {}) =>
    stack.apply(
      manifest('IdentityProvider', 'company', {
        spec: { issuer: world.issuer, clientId: 'login', clientSecret, ...spec },
      }),
    );
  const open = (step: string, body: object) => stack.api('POST', `auth/oidc/${step}`, body, null);
  const verified = (email: string, more = {}) => ({ email, email_verified: true, ...more });
  async function logIn(subject: string, claims: object) {
    world.accounts[subject] = claims;
    const { authorizationUrl, ticket } = (await open('start', { port: 9 })).body;
    return (await open('finish', { ticket, ...(await answerOf(authorizationUrl, subject)) })).body;
  }

  test('the CLI logs in, and groups give roles for a short session', async () => {
    await provide({ createUsers: true, allowedDomains: ['example.org'] });
    await stack.apply(
      manifest('Group', 'staff', { spec: { oidcGroups: ['engineering'] } }),
      manifest('RoleBinding', 'staff', { spec: { role: 'viewer', groups: ['staff'] } }),
    );
    world.accounts.s1 = verified('Staff@Example.org', { groups: ['engineering'] });
    const env = { MCPCTL_HOME: join(stack.dir, 'laptop') };
    const { url, ended } = await waitingCli(['login', '--no-browser', '--oidc', stack.daemon('mcpd').url], env);
    await fetch(await browse(url, 's1'));
    expect(await ended).toMatchObject({ code: 0 });
    const identity = JSON.parse(await stack.must(['--direct', 'whoami', '-o', 'json'], { env }));
    expect(identity).toMatchObject({ user: 'staff@example.org', roles: ['viewer'] });
    expect((Date.parse(identity.expiresAt) - Date.now()) / 3_600_000).toBeCloseTo(8, 1);
    expect((await stack.audit('user=staff@example.org')).map((row) => row.action)).toEqual(['login', 'create']);

    expect(await logIn('s1', verified('renamed@example.org'))).toMatchObject({ user: 'staff@example.org', roles: [] });
    expect((await logIn('s2', verified('staff@example.org'))).error).toContain('belongs to another account');
  });

  test('only a user that belongs to the provider can be logged in to', async () => {
    await provide({ usernameClaim: 'preferred_username' });
    expect((await logIn('s3', { preferred_username: 'admin' })).error).toContain('does not belong to');
    expect((await logIn('s3', { preferred_username: 'invited' })).error).toContain('there is no user "invited"');
    await stack.apply(user('invited', { identityProvider: 'company', role: 'developer' }));
    expect(await logIn('s3', { preferred_username: 'invited' })).toMatchObject({
      user: 'invited',
      roles: ['developer'],
    });
    await stack.apply(user('invited'));
    expect((await logIn('s3', { preferred_username: 'invited' })).error).toContain('does not belong to');

    await stack.apply(
      manifest('Role', 'clerk', { spec: { rules: [{ verbs: ['*'], kinds: ['users', 'identityproviders'] }] } }),
    );
    const clerk = await stack.addUser('clerk', { role: 'clerk' });
    const applied = async (item: object) => (await stack.api('POST', 'apply', { items: [item] }, clerk)).text;
    expect(await applied(user('invited', { identityProvider: 'company' }))).toContain('may not update password');
    expect(
      await applied(manifest('IdentityProvider', 'mine', { spec: { issuer: world.issuer, clientId: 'x' } })),
    ).toContain('needs an admin');
  });

  test('a code needs its own ticket and nonce, works once, and the routes have a rate limit', async () => {
    await provide({ createUsers: true });
    world.accounts.s4 = verified('once@example.org');
    const [mine, other] = [(await open('start', { port: 9 })).body, (await open('start', { port: 9 })).body];
    const answer = await answerOf(mine.authorizationUrl, 's4');
    const otherNonce = await answerOf(other.authorizationUrl.replace(/nonce=\w+/, 'nonce=other'), 's4');
    const statuses = [];
    for (const body of [
      { ...answer, ticket: other.ticket },
      { ...answer, ticket: mine.ticket.slice(0, -4) },
      { ...otherNonce, ticket: other.ticket },
      { ...answer, ticket: mine.ticket },
      { ...answer, ticket: mine.ticket },
    ])
      statuses.push((await open('finish', body)).status);
    expect(statuses).toEqual([401, 401, 401, 200, 401]);
    const burst = await Promise.all(Array.from({ length: 125 }, () => open('start', { port: 9 })));
    expect(burst.map(({ status }) => status)).toContain(429);
  });
});

test("a Google connection without a refresh token says so, and connecting again asks for Google's consent page", async () => {
  // It only names Google as its issuer. With tokenUrl in the manifest, mcpd asks no other host about that.
  const google = createServer(async (request, response) => {
    const hasConsent = new URLSearchParams(await text(request)).get('code') === 'consent';
    const tokens = { access_token: 'an-access-token', ...(hasConsent && { refresh_token: 'a-refresh-token' }) };
    const metadata = {
      issuer: 'https://accounts.google.com',
      authorization_endpoint: `${at}/login`,
      token_endpoint: `${at}/token`,
    };
    response.end(JSON.stringify(request.url === '/token' ? tokens : metadata));
  });
  await once(google.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => google.close().closeAllConnections());
  const at = `http://127.0.0.1:${(google.address() as AddressInfo).port}`;
  await stack.apply(server('calendar', { url: `${at}/mcp`, oauth: { clientId: 'a', tokenUrl: `${at}/token` } }));

  const round = async () => {
    const login = new URL((await stack.ok('POST', 'connections/calendar', { port: 9 }, first)).authorizationUrl)
      .searchParams;
    const { body } = await finish('calendar', first, {
      state: login.get('state'),
      code: login.get('prompt') ?? 'none',
    });
    return [login.get('access_type'), login.get('prompt'), body.state, body.needsConsent];
  };
  expect(await round()).toEqual(['offline', null, 'connected', true]);
  expect(await round()).toEqual(['offline', 'consent', 'connected', undefined]);
});
