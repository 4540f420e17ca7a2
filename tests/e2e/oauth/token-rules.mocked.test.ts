import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { identityProviderSpec } from '@mcpctl/shared/resources/oauth-spec';
import { serverSpec } from '@mcpctl/shared/resources/server-schema';
import { parseWebUrl } from '../../../src/cli/oauth/browser';
import { accountOf } from '../../../src/mcpd/auth/oidc-account';
import { attemptOf, issueTicket } from '../../../src/mcpd/auth/oidc-ticket';
import { bindingOf, sealContents } from '../../../src/mcpd/oauth/grant';
import { Grants } from '../../../src/mcpd/oauth/grants';
import { assertMayVisit } from '../../../src/mcpd/oauth/provider-fetch';
import { describeFault, validate } from '../../../src/mcpd/resources/validation';
import { MasterKey } from '../../../src/mcpd/secrets/master-key';
import { renewGrant } from '../../../src/mcpd/oauth/renewal';
import { fetchWithBearer } from '../../../src/shared/mcp-client/channels/bearer';

vi.mock('../../../src/mcpd/oauth/renewal', async (original) => ({
  ...(await original<object>()),
  renewGrant: vi.fn(),
}));

const url = 'https://mcp.example.org/mcp';
const provider = { issuer: 'https://id.example.org', clientId: 'mcpctl' };
const clientSecret = { secretRef: { name: 'client', key: 'secret' } };
const key = new MasterKey('a master key for these tests only');
const faults = (schema, spec) => validate(schema, spec).faults.map(describeFault).join('; ');

test.each([
  [{ command: ['node'], oauth: {} }, 'oauth: needs an http(s):// url'],
  [{ url: 'wss://mcp.example.org', oauth: {} }, 'oauth: needs an http(s):// url'],
  [{ url, oauth: {}, isolation: 'shared' }, 'isolation: cannot be "shared"'],
  [{ url, oauth: {}, headers: { authorization: 'x' } }, 'cannot hold Authorization'],
  [{ url, oauth: { grant: 'clientCredentials' } }, 'clientSecret: is required'],
  [{ url, oauth: { ...provider, clientSecret, grant: 'clientCredentials', tokens: 'user' } }, 'tokens: cannot be'],
  [{ url, oauth: { clientId: 'a', clientSecret } }, 'issuer: is required'],
  [{ url, oauth: { ...provider, clientSecret: 'in the clear' } }, 'must be {secretRef'],
  [{ url, oauth: { issuer: 'http://id.example.org' } }, 'must be an https://'],
  [{ url, oauth: { scopes: ['read write'] } }, 'must be one scope'],
])('a Server %j is refused', (spec, fault) => expect(faults(serverSpec, spec)).toContain(fault));

test('an OIDC session lasts a day at most', () => {
  expect(faults(identityProviderSpec, { ...provider, sessionTtl: '24h' })).toBe('');
  expect(faults(identityProviderSpec, { ...provider, sessionTtl: '25h' })).toContain('at most 24h');
});

test('a binding changes with each setting, and not with its spelling', () => {
  const binding = (oauth, at = url) => bindingOf({ spec: { url: at, oauth } } as any);
  expect(binding({ scopes: ['a', 'b'] })).toBe(
    binding({ grant: 'authorizationCode', tokens: 'user', scopes: ['b', 'a'] }),
  );
  const settings = [
    {},
    { tokens: 'shared' },
    { grant: 'clientCredentials' },
    { scopes: ['a'] },
    { clientId: 'a' },
    { issuer: 'a' },
    { clientSecret },
  ];
  expect(new Set([...settings.map((each) => binding(each)), binding({}, `${url}/2`)]).size).toBe(settings.length + 1);
});

test.each(['http://id.example.org/token', 'https://localhost/token', 'file:///token', 'https://a:b@id.example.org'])(
  "a remote server's metadata cannot name %s",
  (address) => expect(() => assertMayVisit(address, [url])).toThrow('not a remote https://'),
);

test.each(['file:///page.html', 'javascript:void 0', '--flag'])('%s is not opened', (address) =>
  expect(() => parseWebUrl(address)).toThrow('not an http(s) URL'),
);

test('a token goes to its own origin only, and only a 401 is repeated', async () => {
  const bearer: any = { token: async () => 'old', renew: async () => 'new', hint: 'Connect.' };
  const sent = async (address: string, status: number, headers = {}) => {
    const tokens: unknown[] = [];
    const fetch = async (_url, init) =>
      new Response(null, { status: tokens.push(init?.headers.get('authorization')) > 1 ? 200 : status, headers });
    await fetchWithBearer(fetch, url, bearer)(address);
    return tokens;
  };
  expect(await sent(url, 401)).toEqual(['Bearer old', 'Bearer new']);
  for (const status of [403, 500]) expect(await sent(url, status)).toEqual(['Bearer old']);
  expect(await sent('https://other.example.org/mcp', 401)).toEqual([undefined]);
  const challenge = { 'www-authenticate': 'Bearer error="insufficient_scope", scope="write"' };
  await expect(sent(url, 403, challenge)).rejects.toThrow('it needs the scope write');
});

test('a token near its end is refreshed once, and no call waits for that or fails by it', async () => {
  const server: any = { id: 's', name: 'tracker', spec: { url, oauth: { tokens: 'shared' } } };
  const tokens = { access: 'old', refresh: 'r', refreshAt: Date.now() - 1, expiresAt: Date.now() + 3_600_000 };
  const row = {
    id: 'g',
    serverId: 's',
    userId: null,
    binding: bindingOf(server),
    sealed: sealContents(key, 'g', { tokens }),
  };
  const database = { prisma: { oAuthGrant: { findMany: async () => [row] } } };
  const grants = new Grants({
    database,
    masterKey: key,
    registry: { runnables: [server] },
    log: { debug() {} },
  } as any);
  await grants.reload();
  const { token } = grants.bearerFor(server, undefined)!;

  vi.mocked(renewGrant).mockRejectedValueOnce(new Error('the provider is down'));
  expect(await Promise.all([token(), token()])).toEqual(['old', 'old']);
  await grants.settled();
  expect([await token(), vi.mocked(renewGrant).mock.calls.length]).toEqual(['old', 1]);

  await grants.reload();
  vi.mocked(renewGrant).mockResolvedValueOnce({ ...row, tokens: { access: 'new' } } as any);
  expect(await token()).toBe('old');
  await grants.settled();
  expect(await token()).toBe('new');
});

test.each([
  [{}, { email: 'a@example.org' }, 'not verified'],
  [{}, { email: 'a@example.org', email_verified: 'false' }, 'not verified'],
  [{}, { email: '\u212a@example.org', email_verified: true }, 'cannot be the name'],
  [{}, {}, 'no "email" claim'],
  [{ usernameClaim: 'upn' }, { upn: 'b@example.org', email: 'a@example.org', email_verified: true }, 'not verified'],
  [{ usernameClaim: 'sub', allowedDomains: ['example.org'] }, { email: 'a@example.org' }, 'no verified address'],
])('with %j, the claims %j are refused', (spec, claims, why) =>
  expect(() => accountOf({ ...provider, ...spec }, { iss: 'i', sub: 's', ...claims })).toThrow(why),
);

test('only the very domain is allowed', () => {
  const affix = fc.stringMatching(/^[a-z.]{0,3}$/);
  const accepts = (domain: string) => {
    const claims = { iss: 'i', sub: 's', email: `a@${domain}`, email_verified: true };
    return Promise.resolve()
      .then(() => accountOf({ ...provider, allowedDomains: ['Example.org'] }, claims))
      .then(Boolean, () => false);
  };
  const property = fc.asyncProperty(affix, affix, async (before, after) => {
    expect(await accepts(`${before}example.org${after}`)).toBe(before + after === '');
  });
  return fc.assert(property, { seed: 1, examples: [['', '']] });
});

test('a ticket ends after ten minutes', () => {
  const ticket = issueTicket(key, { id: 'p', version: 1 }, 9);
  expect(attemptOf(key, ticket).redirectUri).toBe('http://127.0.0.1:9/callback');
  vi.setSystemTime(Date.now() + 601_000);
  onTestFinished(() => void vi.useRealTimers());
  expect(() => attemptOf(key, ticket)).toThrow('over 10 minutes');
});
