// Has an installation store something of every kind. What it returns is kept with the set, for the test to expect.
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { browse, CLIENT_SECRET, startProvider } from '../e2e/oauth/provider';
import { manifest, project, secret, server, textOf, user } from '../support/stack';
import { STAND_INS, TEST_VALUES, type Installation } from './installation';

/** In place of a lifetime, so that no set expires. */
export const AGES_IN_DAYS = 365_000;

const ref = (name: string, key: string) => ({ secretRef: { name, key } });
const resource = (kind: string, name: string, spec: object) => manifest(kind, name, { spec });

const RESOURCES = [
  secret('notes', { token: TEST_VALUES.secret, other: TEST_VALUES.profileSecret }),
  secret('client', { secret: CLIENT_SECRET }),
  resource('IdentityProvider', 'company', {
    issuer: STAND_INS.issuer,
    clientId: 'login',
    clientSecret: ref('client', 'secret'),
    createUsers: true,
  }),
  resource('Role', 'writer', { rules: [{ tools: ['notes/*'] }] }),
  user('reviewer'),
  resource('Group', 'staff', { users: ['reviewer'], oidcGroups: ['engineering'] }),
  resource('RoleBinding', 'staff', { role: 'writer', groups: ['staff'] }),
  server('notes', {
    description: `Text that SQL must carry: ' " \\ $$ é 日本`,
    command: ['notes-server'],
    env: { TOKEN: ref('notes', 'token') },
    pinned: true,
    policy: { ask: ['post'] },
  }),
  server('tracker', { url: `${STAND_INS.tracker}/mcp`, oauth: {} }),
  resource('Profile', 'reader', { server: 'notes', env: { TOKEN: ref('notes', 'other') }, tools: ['credential'] }),
  resource('Prompt', 'style', { content: 'Write short notes.' }),
  project('work', { servers: ['notes'], profiles: ['reader'], prompts: ['style'], proxyModel: 'mine', jobs: true }),
  resource('Quota', 'once', { calls: 1, per: `${AGES_IN_DAYS}d`, each: 'all', tools: ['notes/counted'] }),
];

async function useOAuth(site: Installation) {
  const provider = await startProvider((role, url) => site.lead(role === 'issuer' ? 'issuer' : 'tracker', url));
  provider.lifetime = AGES_IN_DAYS * 86_400;
  provider.accounts.account = { email: 'staff@example.org', email_verified: true, groups: ['engineering'] };
  const consent = async (url: string) => Object.fromEntries((await browse(url, 'account')).searchParams);
  try {
    const connecting = await site.ok('POST', 'connections/tracker', { port: 9 });
    await site.ok('POST', 'connections/tracker/finish', await consent(connecting.authorizationUrl));
    await site.must(['call', 'tracker/whoami']);
    const { ticket, authorizationUrl } = await site.ok('POST', 'auth/oidc/start', { port: 9 });
    await site.ok('POST', 'auth/oidc/finish', { ticket, ...(await consent(authorizationUrl)) });
    return provider.lastToken;
  } finally {
    await provider.stop();
  }
}

async function approveACall(site: Installation) {
  const called = site.must(['call', 'notes/post']);
  let waiting;
  while (!(waiting = (await site.ok('GET', 'approvals')).items[0])) await sleep(50);
  await site.must(['approve', waiting.id]);
  await called;
  return waiting.id;
}

async function correctAResponse(site: Installation, call: () => Promise<unknown>) {
  const events = Readable.fromWeb((await site.console('GET', 'events')).body as any);
  let called;
  for await (const line of createInterface({ input: events })) {
    const event = JSON.parse(line || '{}');
    if (event.type === 'ready') {
      await site.console('PUT', `watchers/${event.watcher}/pause`, { connections: 'all' });
      called = call();
    }
    if (event.call?.state !== 'held') continue;
    const released = await site.console('POST', `calls/${event.call.id}/release`, { text: 'corrected' });
    await called;
    events.destroy();
    return ((await released.json()) as any).correction;
  }
}

export async function populate(site: Installation) {
  await site.must(['login', STAND_INS.mcpd, '--user', 'admin', '--password-stdin'], {
    input: TEST_VALUES.adminPassword,
  });
  await site.must(['context', 'set', 'team', '--url', STAND_INS.mcpd]);
  await site.must(['context', 'set', 'other', '--url', 'https://mcpd.example.org']);
  await site.must(['create', 'proxymodel', 'mine']);
  site.token = (await site.logIn('admin', TEST_VALUES.adminPassword)).token;
  await site.apply(...RESOURCES);
  await site.ok('PUT', 'users/reviewer/password', { password: TEST_VALUES.userPassword });
  const scoped = { name: 'ci', user: 'reviewer', expiresIn: 'never', rules: [{ tools: ['notes/credential'] }] };
  const apiToken = (await site.ok('POST', 'tokens', scoped)).token;

  await site.start('notes', 'reader');
  await site.must(['call', 'notes/counted']);
  const job = (await site.ok('POST', 'jobs', { server: 'notes', tool: 'credential' })).id;
  await site.must(['wait', job]);
  const approval = await approveACall(site);
  const oauthToken = await useOAuth(site);

  const agent = await site.agent({ project: 'work' });
  const cut = await agent.callTool({ name: 'notes__long', arguments: { _intent: 'line 1234' } });
  const handle = /r_[\da-f]+/.exec(textOf(cut))![0];
  const correction = await correctAResponse(site, () => agent.callTool({ name: 'notes__credential' }));
  await site.closeAgents();

  let audit;
  while ((audit = await site.ok('POST', 'audit/verify')).unsealed > 0) await sleep(1500);
  const resources = RESOURCES.map(({ kind, metadata }) => `${kind.toLowerCase()}/${metadata.name}`);
  return { ...TEST_VALUES, resources, apiToken, oauthToken, job, approval, handle, correction, auditHead: audit.head };
}
