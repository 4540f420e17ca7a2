import { generateKeyPairSync, sign } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { identityProviderSpec } from '@mcpctl/shared/resources/oauth-spec';
import { redirectUriOn } from '@mcpctl/shared/oauth-api';
import { serverSpec } from '@mcpctl/shared/resources/server-schema';
import { parse } from 'yaml';
import { verifiedClaims } from '../../../src/mcpd/auth/oidc';
import { accountOf } from '../../../src/mcpd/auth/oidc-account';
import { GrantEnded, OAuthClient } from '../../../src/mcpd/oauth/client';
import { bindingOf } from '../../../src/mcpd/oauth/grant';
import { lacksConsent } from '../../../src/mcpd/oauth/login-page';
import { json, PROVIDERS, SECRET, Web, type Routes } from './large-providers';

let web: Web;
vi.mock('../../../src/shared/outbound/fetch', () => ({ outboundFetch: () => (url, init) => web.fetch(url, init) }));
beforeEach(() => void (web = new Web()));

const page = readFileSync(new URL('../../../docs/oauth.md', import.meta.url), 'utf8');
const documents = [...page.matchAll(/```yaml\n([^`]+)```/g)].flatMap(([, text]) =>
  text!.split('---\n').map((each) => parse(each)),
);
const documented = (name: string) => documents.find(({ metadata }) => metadata.name === name).spec;
const registry: any = { find: () => ({ values: new Map([['secret', SECRET]]) }) };
const clientSecret = { secretRef: { name: 'client', key: 'secret' } };

async function connect(
  given: object,
  { iss, documentUrl, isReconnect }: { iss?: string; documentUrl?: string; isReconnect?: boolean } = {},
) {
  const spec = serverSpec.parse(given);
  const client = new OAuthClient(registry, { name: 'subject', metadata: { name: 'subject' }, spec } as any);
  const { url, authority, flow } = await client.begin(redirectUriOn(9, spec.oauth), documentUrl, isReconnect);
  web.login = new URL(url).searchParams;
  return { client, url, authority, tokens: await client.exchange(authority, flow, { code: 'a-code', iss }) };
}
const failureOf = (work: Promise<unknown>) =>
  work.then(
    () => 'it worked',
    (error) => `${error.message}. ${error.hint}`,
  );

describe('the manifests of the docs', () => {
  test.each(Object.keys(PROVIDERS))('%s connects, refreshes twice, and notices a revocation', async (name) => {
    web.routes = PROVIDERS[name](web);
    const { client, authority, tokens } = await connect(documented(name));
    if (name !== 'atlassian') expect(web.login.get('redirect_uri')).toBe('http://localhost:3118/callback');
    const second = await client.refresh(authority, tokens);
    const third = await client.refresh(authority, second);
    expect(new Set([tokens, second, third].map(({ access }) => access)).size).toBe(3);
    expect(third.refreshAt).toBeGreaterThan(Date.now() + 20 * 60_000);
    web.rotate();
    await expect(client.refresh(authority, third)).rejects.toBeInstanceOf(GrantEnded);
  });

  test("Slack's scopes go out and come back with commas, also where the issuer is given as slack.com", async () => {
    web.routes = PROVIDERS.slack(web);
    const { url, oauth } = documented('slack');
    const { tokens } = await connect({ url, oauth: { ...oauth, issuer: 'https://slack.com' } });
    expect([web.login.get('scope'), tokens.scope]).toEqual([oauth.scopes.join(','), oauth.scopes.join(' ')]);
    expect(await failureOf(connect({ url, oauth: { clientId: 'a' } }))).toMatch(
      /bad_client_secret.*oauth.clientSecret/,
    );
  });

  test("Google's consent page is forced only where a refresh token depends on it", async () => {
    web.routes = PROVIDERS.calendar(web);
    const outcome = async (isReconnect: boolean, authorizeParams?: Record<string, string>) => {
      const { url, oauth } = documented('calendar');
      const { authority, tokens } = await connect({ url, oauth: { ...oauth, authorizeParams } }, { isReconnect });
      return {
        prompt: web.login.get('prompt'),
        refreshes: Boolean(tokens.refresh),
        again: lacksConsent(authority, tokens, authorizeParams),
      };
    };
    expect(await outcome(false)).toEqual({ prompt: null, refreshes: true, again: false });
    // The user has consented by now, as through another mcpd.
    expect(await outcome(false)).toEqual({ prompt: null, refreshes: false, again: true });
    expect(await outcome(true)).toEqual({ prompt: 'consent', refreshes: true, again: false });
    expect(await outcome(true, { prompt: '' })).toEqual({ prompt: null, refreshes: false, again: false });
  });

  test("Entra ID's placeholder stands for one tenant of its own host", async () => {
    web.routes = PROVIDERS.reports(web);
    const answerFrom = (iss: string) => failureOf(connect(documented('reports'), { iss }));
    expect(await answerFrom('https://login.microsoftonline.com/a-tenant/v2.0')).toBe('it worked');
    for (const iss of ['https://other.example.org/a-tenant/v2.0', 'https://login.microsoftonline.com/a/b/v2.0'])
      expect(await answerFrom(iss)).toContain('names the issuer');
  });
});

describe('any provider', () => {
  const url = 'https://mcp.example.org/mcp';
  const at = 'https://id.example.org';
  const METADATA = `${at}/.well-known/oauth-authorization-server`;
  const endpoints = {
    authorization_endpoint: `${at}/authorize`,
    token_endpoint: `${at}/token`,
    registration_endpoint: `${at}/register`,
  };
  const manual = { clientId: 'a', authorizationUrl: `${at}/authorize?tenant=1`, tokenUrl: `${at}/token` };
  const serve = (metadata: object = {}, more: Routes = {}) =>
    (web.routes = {
      [url]: () => json({}, 401),
      'https://mcp.example.org/.well-known/oauth-protected-resource': { resource: url, authorization_servers: [at] },
      [METADATA]: { issuer: at, ...endpoints, ...metadata },
      [`${at}/register`]: { client_id: 'registered' },
      [`${at}/token`]: { access_token: 'access', refresh_token: 'refresh' },
      ...more,
    });

  test('an issuer that does not confirm the token endpoint is refused, until a setting vouches for it', async () => {
    const issuer = 'https://honest.example.org';
    serve({ issuer });
    expect(await failureOf(connect({ url, oauth: {} }))).toMatch(
      /does not confirm.*set oauth.issuer to https:..honest/,
    );
    expect(await failureOf(connect({ url, oauth: { issuer, clientId: 'a', clientSecret } }))).toContain(
      'found no authorization',
    );
    expect(web.posts.filter((post) => post.url !== url)).toEqual([]);
    for (const oauth of [{ issuer }, manual]) expect(await failureOf(connect({ url, oauth }))).toBe('it worked');

    web.routes[`${issuer}/.well-known/openid-configuration`] = { issuer, token_endpoint: `${issuer}/token` };
    expect(await failureOf(connect({ url, oauth: {} }))).toContain('does not confirm');
    web.routes[`${issuer}/.well-known/openid-configuration`] = { issuer, ...endpoints };
    expect(await failureOf(connect({ url, oauth: {} }))).toBe('it worked');
  });

  test('a secret goes to no revocation endpoint that only the server names', async () => {
    serve({ revocation_endpoint: 'https://mcp.example.org/revoke' });
    const { client, authority, tokens } = await connect({ url, oauth: { ...manual, clientSecret } });
    expect(await failureOf(client.revoke(authority, tokens))).toContain('does not offer that');
  });

  test('with both URLs it needs no metadata, and the secret is sent the way that works', async () => {
    const token = ({ form }) =>
      form.has('client_secret') ? json({ access_token: 'a' }) : json({ error: 'invalid_client' }, 401);
    serve({}, { [METADATA]: () => new Response('<html>'), [`${at}/token`]: token });
    expect(await failureOf(connect({ url, oauth: {} }))).toContain('oauth.authorizationUrl and oauth.tokenUrl');
    expect((await connect({ url, oauth: { ...manual, clientSecret } })).url).toContain('/authorize?tenant=1&');
  });

  test('a server of 2025-03-26 with no metadata has its endpoints at the default paths', async () => {
    const origin = 'https://mcp.example.org';
    web.routes = {
      [url]: () => json({}, 401),
      [`${origin}/register`]: { client_id: 'a' },
      [`${origin}/token`]: { access_token: 'a' },
    };
    expect((await connect({ url, oauth: {} })).url).toContain(`${origin}/authorize?`);
  });

  test('resource and authorizeParams reach the provider, and an edit of them outdates a connection', async () => {
    serve({ scopes_supported: ['offline_access'], id_token_signing_alg_values_supported: ['RS256'] });
    const sent = async (oauth: object) => {
      await connect({ url, oauth: { scopes: ['read'], ...oauth } });
      return [
        web.login.get('resource'),
        web.posts.at(-1)!.form.get('resource'),
        web.login.get('prompt'),
        web.login.get('audience'),
      ];
    };
    expect(await sent({})).toEqual([url, url, 'consent', null]);
    expect(await sent({ resource: 'api://a' })).toEqual(['api://a', 'api://a', 'consent', null]);
    expect(await sent({ resource: false, authorizeParams: { prompt: '', audience: 'a' } })).toEqual([
      null,
      null,
      null,
      'a',
    ]);
    expect(() => serverSpec.parse({ url, oauth: { authorizeParams: { redirect_uri: at } } })).toThrow('is set by mcpd');

    const edits = [
      {},
      { resource: false },
      { tokenUrl: at },
      { authorizationUrl: at },
      { authorizeParams: { a: 'b' } },
    ];
    expect(new Set(edits.map((oauth) => bindingOf({ spec: { url, oauth } } as any))).size).toBe(edits.length);
  });

  test('a client ID metadata document is used where it is offered, and otherwise named', async () => {
    const documentUrl = 'https://mcpd.example.org/api/v1/oauth/client.json';
    const clientId = async () => (
      await connect({ url, oauth: {} }, { documentUrl }),
      web.posts.at(-1)!.form.get('client_id')
    );
    serve();
    expect(await clientId()).toBe('registered');
    serve({ client_id_metadata_document_supported: true, registration_endpoint: null });
    expect(await clientId()).toBe(documentUrl);
    expect(await failureOf(connect({ url, oauth: {} }))).toContain('MCPD_OAUTH_CLIENT_URL');
  });

  test.each([
    ['a form', () => new Response('access_token=new&scope=a%2Cb'), { scope: 'a b' }],
    ['nulls', { access_token: 'new', refresh_token: null, expires_in: null, scope: null, token_type: null }, {}],
    ['an empty refresh token and no lifetime', { access_token: 'new', refresh_token: '', expires_in: 0 }, {}],
    ['a list of scopes', { access_token: 'new', scope: ['a', 'b'], expires_in: 'never' }, { scope: 'a b' }],
  ])('a refresh that is answered with %s keeps the refresh token', async (_name, answer, more) => {
    serve();
    const { client, authority, tokens } = await connect({ url, oauth: {} });
    web.routes[`${at}/token`] = answer;
    expect(await client.refresh(authority, tokens)).toEqual({ access: 'new', refresh: 'refresh', ...more });
  });

  test.each([
    [503, { error: 'invalid_grant' }],
    [401, { error: 'invalid_client', error_description: `${SECRET} is wrong` }],
    [200, { ok: false, error: 'ratelimited' }],
  ])('HTTP %i with %j ends no connection', async (status, answer) => {
    serve();
    const { client, authority, tokens } = await connect({ url, oauth: { ...manual, clientSecret } });
    web.routes[`${at}/token`] = () => json(answer, status);
    const error = await client.refresh(authority, tokens).catch((thrown) => thrown);
    expect(error).not.toBeInstanceOf(GrantEnded);
    expect(error.message).toContain(answer.error);
    expect(error.message).not.toContain(SECRET);
  });
});

describe('a login through Entra ID', () => {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const spec = identityProviderSpec.parse(documented('entra'));
  const tid = spec.issuer.split('/')[3]!;
  const [own, other] = ['own@example.org', 'other@example.org'];
  const guest = { idp: 'https://sts.windows.net/another-tenant/' };

  async function logIn(claims: object, settings = {}) {
    const now = Math.floor(Date.now() / 1000);
    const payload = {
      iss: spec.issuer,
      tid,
      sub: 's',
      aud: spec.clientId,
      nonce: 'n',
      iat: now,
      exp: now + 60,
      ...claims,
    };
    const signed = [{ alg: 'RS256' }, payload]
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
    const idToken = `${signed}.${sign('sha256', Buffer.from(signed), privateKey).toString('base64url')}`;
    const [token, keys, userinfo] = [
      `${spec.issuer}/token`,
      `${spec.issuer}/keys`,
      'https://graph.microsoft.com/oidc/userinfo',
    ];
    web.routes = {
      [`${spec.issuer}/.well-known/openid-configuration`]: {
        issuer: spec.issuer,
        token_endpoint: token,
        jwks_uri: keys,
        userinfo_endpoint: userinfo,
      },
      [token]: { access_token: 'a', token_type: 'Bearer', id_token: idToken },
      [keys]: { keys: [publicKey.export({ format: 'jwk' })] },
      [userinfo]: { sub: 's', email: other },
    };
    const attempt: any = { redirectUri: redirectUriOn(9, spec), state: 'x', nonce: 'n', verifier: 'v'.repeat(43) };
    const verified = await verifiedClaims(registry, { name: 'entra', spec } as any, attempt, { code: 'c', state: 'x' });
    return accountOf({ ...spec, allowedDomains: ['example.org'], ...settings }, verified).name;
  }

  test.each([
    ['a member', { email: own, preferred_username: 'Own@Example.org' }],
    ['a member without a mailbox', { preferred_username: own, xms_edov: true }],
    ["a member who wrote another's address", { email: other, preferred_username: own }],
    ['a guest whose domain is verified', { ...guest, email: own, xms_edov: true }],
  ])('%s gets their own name', async (_who, claims) => expect(await logIn(claims)).toBe(own));

  test.each([
    ['a guest', { ...guest, email: other, preferred_username: other }, {}, 'has not verified'],
    ['a guest by acct', { acct: 1, email: other, preferred_username: other, xms_edov: false }, {}, 'has not verified'],
    ['an address alone', { email: other }, {}, 'has not verified'],
    [
      'any tenant',
      { email: own, preferred_username: own },
      { issuer: spec.issuer.replace(tid, 'common') },
      'has not verified',
    ],
    ['a name in another domain', { email: own, preferred_username: 'a@example.com' }, {}, 'no verified address'],
    ['too many groups', { preferred_username: own, _claim_names: { groups: 'src1' } }, {}, 'too many'],
  ])('%s is refused', (_who, claims, settings, why) => expect(logIn(claims, settings)).rejects.toThrow(why));

  test("another provider's claims of the same names verify nothing", () => {
    const claims = {
      iss: 'https://id.example.org',
      sub: 's',
      tid,
      email: own,
      preferred_username: own,
      xms_edov: true,
    };
    expect(() => accountOf({ ...spec, issuer: claims.iss }, claims)).toThrow('has not verified');
  });
});
