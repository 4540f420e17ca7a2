// Where a right ends: at a token's scope, at a revocation, at what another right guards, and at a quota.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { fixture, manifest, project, server, startStack, textOf, user, type Stack } from '../../support/stack';

let stack: Stack;
const role = (name: string, ...rules: object[]) => manifest('Role', name, { spec: { rules } });
const proxy = (token: string, method: string, params: object, where: object = {}) =>
  stack.api('POST', 'mcp/proxy', { serverId: 'm', method, params, ...where }, token);
const call = (token: string, name: string, where?: object) => proxy(token, 'tools/call', { name }, where);
const tokenOf = async (name: string, tokenName: string, rules?: object[]): Promise<string> =>
  (await stack.ok('POST', 'tokens', { name: tokenName, user: name, rules })).token;
const agentOf = (token: string) => stack.agent({ project: 'p', env: { MCPLOCAL_MCPD_TOKEN: token } });
const serverState = async () => JSON.parse(textOf((await call(stack.token, 'state')).body.result));
const patiently = { timeout: 20_000 };

beforeAll(async () => {
  stack = await startStack();
  await stack.apply(server('m', { command: fixture('unruly') }), project('p', { servers: ['m'] }));
  await stack.start('m');
});
afterAll(() => stack?.stop());

describe('a token with a scope', () => {
  let whole: string;
  let scoped: string;
  beforeAll(async () => {
    whole = await stack.addUser('owner');
    scoped = await tokenOf('owner', 'scoped', [{ tools: ['m/echo'] }]);
  });

  test("has its user's tasks and jobs only for the tools that it names", async () => {
    const { taskId } = (await call(whole, 'task')).body.result.task;
    const sameTool = await tokenOf('owner', 'tasks', [{ tools: ['m/task'] }]);
    expect((await proxy(sameTool, 'tasks/result', { taskId })).text).toContain('result of');
    expect((await proxy(scoped, 'tasks/result', { taskId })).body.error.message).toBe('Task not found');
    expect((await proxy(scoped, 'tasks/list', {})).body.result.tasks).toEqual([]);

    const other = await stack.ok('POST', 'jobs', { server: 'm', tool: 'hang' }, whole);
    const own = await stack.ok('POST', 'jobs', { server: 'm', tool: 'echo' }, scoped);
    expect((await stack.ok('GET', 'jobs', undefined, scoped)).items).toMatchObject([{ id: own.id }]);
    expect((await stack.api('POST', `jobs/${other.id}/cancel`, {}, scoped)).status).toBe(404);
    expect((await stack.ok('POST', `jobs/${other.id}/cancel`, {}, whole)).state).toBe('cancelled');
  });

  test("has its user's audit entries, tokens and password only where it names them", async () => {
    const passwords = { password: 'a new password', currentPassword: 'a guess' };
    expect((await stack.api('PUT', 'users/owner/password', passwords, scoped)).status).toBe(403);
    const naming = await tokenOf('owner', 'naming', [{ verbs: ['get'], kinds: ['audit', 'tokens'] }]);
    for (const path of ['audit', 'tokens']) {
      expect((await stack.api('GET', path, undefined, scoped)).text).toContain('outside its scope');
      const { items } = await stack.ok('GET', path, undefined, naming);
      expect(new Set(items.map((item) => item.user))).toEqual(new Set(['owner']));
    }
  });

  test('cannot read back a result of its user that it could not have called for', async () => {
    const [wide, narrow] = await Promise.all([agentOf(whole), agentOf(scoped)]);
    const [handle] = /r_\w+/.exec(textOf(await wide.callTool({ name: 'm__text', arguments: { bytes: 100_000 } })))!;
    const read = { name: 'read_result', arguments: { handle } };
    expect(textOf(await wide.callTool(read))).toContain('Ticket 0');
    expect(textOf(await narrow.callTool(read))).toContain('no handle of this login');
  });
});

test.each([
  ['a revoked token', 401, (name: string) => stack.ok('DELETE', `tokens/test?user=${name}`)],
  ['a lost role', 403, (name: string) => stack.apply(user(name))],
  ['a disabled user', 401, (name: string) => stack.apply(user(name, { role: 'developer', disabled: true }))],
])('%s ends jobs, open calls and subscriptions, and the reading of cached results', async (what, status, revoke) => {
  const name = what.replaceAll(' ', '-');
  const token = await stack.addUser(name);
  const agent = await agentOf(token);
  const [handle] = /r_\w+/.exec(textOf(await agent.callTool({ name: 'm__text', arguments: { bytes: 100_000 } })))!;
  await agent.subscribeResource({ uri: 'note://a' });
  const { cancellations } = await serverState();
  const job = await stack.ok('POST', 'jobs', { server: 'm', tool: 'hang' }, token);
  const overRest = call(token, 'hang');
  const overLink = agent.callTool({ name: 'm__hang' });
  await expect.poll(async () => (await stack.ok('GET', 'instances/m')).callsInFlight, patiently).toBe(3);

  await revoke(name);
  expect((await overRest).status).toBe(status);
  expect(await overLink).toMatchObject({ isError: true });
  await expect.poll(async () => (await stack.ok('GET', `jobs/${job.id}`)).state, patiently).toBe('cancelled');
  await expect.poll(serverState, patiently).toEqual({ cancellations: cancellations + 3, subscribed: [] });
  const readBack = await agent.callTool({ name: 'read_result', arguments: { handle } }).then(textOf, String);
  expect(readBack).toMatch(/revoked|disabled|may not/);
});

test('a change that leaves a right leaves its work running', async () => {
  const token = await stack.addUser('keeps');
  const job = await stack.ok('POST', 'jobs', { server: 'm', tool: 'hang' }, token);
  await stack.apply(role('hanging', { tools: ['m/hang'] }), user('keeps', { role: 'hanging' }));
  expect((await stack.ok('GET', `jobs/${job.id}?wait=600ms`, undefined, token)).state).toBe('running');
  await stack.ok('POST', `jobs/${job.id}/cancel`, {}, token);
});

test('a disabled user cannot log in, has all back once enabled, and is switched only by an equal', async () => {
  const token = await stack.addUser('away', { role: 'admin' });
  const login = { username: 'away', password: 'a long password' };
  await stack.ok('PUT', 'users/away/password', { password: login.password });
  await stack.apply(
    user('away', { disabled: true }),
    manifest('RoleBinding', 'away', { spec: { role: 'admin', users: ['away'] } }),
    role('staff', { verbs: ['update'], kinds: ['users'] }),
  );
  expect((await stack.api('POST', 'auth/login', login, null)).body.error).toContain('user "away" is disabled');
  const staff = await stack.addUser('staff', { role: 'staff' });
  expect((await stack.api('POST', 'apply', { items: [user('away')] }, staff)).status).toBe(403);
  const lastAdmin = { items: [user('admin', { role: 'admin', disabled: true })] };
  expect((await stack.api('POST', 'apply', lastAdmin)).body.error).toContain('no admin');
  await stack.apply(user('away'));
  expect((await stack.ok('GET', 'auth/whoami', undefined, token)).roles).toEqual(['admin']);
});

test("a server's output, and names in suggestions, show only to those with the right", async () => {
  const command = [process.execPath, '-e', 'console.error(atob("cHJpdmF0ZSB3b3Jkcw==")); process.exit(1)'];
  await stack.apply(
    server('broken', { command }),
    role('no-logs', { tools: ['broken'] }, { verbs: ['get'], kinds: ['servers', 'instances', 'audit'] }),
  );
  const token = await stack.addUser('no-logs', { role: 'no-logs' });
  const replies = async (as: string) => {
    const called = await call(as, 'any', { serverId: 'broken' });
    const { id } = await stack.ok('POST', 'jobs', { server: 'broken', tool: 'any' }, as);
    const paths = ['servers', 'instances', 'instances/broken', 'catalogues/broken', `jobs/${id}?wait=30s`];
    const texts = [called.text];
    // The server is started again and again, and says why it failed only in between.
    for (const path of paths) {
      const read = async () => (await stack.api('GET', path, undefined, as)).text;
      texts.push(
        await vi.waitUntil(() => read().then((text) => text.includes('exited with code 1') && text), patiently),
      );
    }
    return texts.map((text) => text.includes('private words'));
  };
  expect(await replies(stack.token)).not.toContain(false);
  expect(await replies(token)).not.toContain(true);
  expect((await stack.api('GET', 'audit', undefined, token)).text).not.toContain('private words');

  const remote = createServer((_request, response) => response.writeHead(500).end('private words')).listen(
    0,
    '127.0.0.1',
  );
  await once(remote, 'listening');
  await stack.apply(server('remote', { url: `http://127.0.0.1:${(remote.address() as AddressInfo).port}/mcp` }));
  onTestFinished(() => void remote.close());
  await stack.api('POST', 'instances/remote/start');
  for (const path of ['servers/remote', 'health/overview', 'health/overview?probe=true']) {
    expect((await stack.api('GET', path)).text).toContain('HTTP 500: private words');
    expect((await stack.api('GET', path, undefined, token)).text).toContain('HTTP 500"');
  }

  const stranger = await stack.addUser('stranger', {});
  expect((await call(token, 'any', { serverId: 'brokn' })).text).toContain('did you mean');
  expect((await call(stranger, 'any', { serverId: 'brokn' })).text).not.toContain('broken');
});

test('a quota counts a tool through a Profile, in another spelling, as a job and outside projects', async () => {
  const quota = (name: string, spec: object) => manifest('Quota', name, { spec: { per: '3650d', ...spec } });
  await stack.apply(
    manifest('Profile', 'other-name', { spec: { server: 'm' } }),
    quota('echoes', { calls: 3, users: ['thrifty'], tools: ['m/echo'] }),
    quota('per-project', { calls: 1, each: 'project', users: ['thrifty'], tools: ['m/calm'] }),
  );
  const token = await stack.addUser('thrifty');
  const statusOf = async (name: string, where?: object) => (await call(token, name, where)).status;
  expect(await statusOf('echo', { serverId: 'other-name' })).toBe(200);
  expect(await statusOf('ECHO', { project: 'p' })).toBe(200);
  const { id } = await stack.ok('POST', 'jobs', { server: 'm', tool: 'echo' }, token);
  expect((await stack.ok('GET', `jobs/${id}?wait=30s`, undefined, token)).state).toBe('succeeded');
  expect([await statusOf('echo'), await statusOf('state')]).toEqual([429, 200]);
  expect([await statusOf('calm'), await statusOf('calm')]).toEqual([200, 429]);
});

test('a large request is refused unread without a right, and a message with too many values on every path', async () => {
  const zeros = Array.from({ length: 1_100_000 }, () => 0);
  const params = { name: 'echo', arguments: { zeros } };
  const unread = await proxy(await stack.addUser('roleless', {}), 'tools/call', params);
  expect(unread.body.error).toContain('a large request is not read');
  const tooMany = 'the request has more than the limit of 1,048,576 values';
  expect((await proxy(stack.token, 'tools/call', params)).body.error).toContain(tooMany);
  const agent = await agentOf(stack.token);
  await expect(agent.callTool({ ...params, name: 'm__echo' })).rejects.toThrow(tooMany);
  const answer = await agent.callTool({ name: 'm__zeros', arguments: { count: 4_200_000 } });
  expect(textOf(answer)).toContain('the answer has more than the limit of 4,194,304 values');
});

test('a large answer arrives whole, also from a server that exits right after it', async () => {
  const { body } = await proxy(stack.token, 'tools/call', { name: 'last_words', arguments: { bytes: 92 * 50_000 } });
  expect(body.error).toBeUndefined();
  expect(JSON.parse(textOf(body.result))).toHaveLength(50_000);
});

test("with an approval passphrase, the user's login alone neither approves nor lifts the policy", async () => {
  const asking = (policy?: object) => server('asks', { command: fixture('unruly'), policy });
  const passphrase = 'only in my head';
  await stack.apply(asking({ ask: ['echo'] }));
  await stack.must(['passwd', '--approvals'], { input: `${passphrase}\n` });
  const held = call(stack.token, 'echo', { serverId: 'asks' });
  await expect.poll(async () => (await stack.ok('GET', 'approvals')).items, patiently).toHaveLength(1);
  const [{ id }] = (await stack.ok('GET', 'approvals')).items;

  expect(await stack.cli(['approve', id])).toMatchObject({ code: 4, stderr: expect.stringContaining('passphrase') });
  const newAdmin = await stack.addUser('made-by-agent', { role: 'admin' });
  const attempts: [string, string, object?][] = [
    ['POST', `approvals/${id}/approve`, {}],
    ['POST', `approvals/${id}/approve`, { passphrase: 'a guess' }],
    ['PUT', 'approval-passphrase', { passphrase: null }],
    ['PUT', 'servers/asks', asking()],
    ['DELETE', 'servers/asks'],
    ['POST', 'restore', { bundle: {}, conflict: 'overwrite' }],
  ];
  for (const [method, path, body] of attempts)
    expect((await stack.api(method, path, body, newAdmin)).status, path).toBe(403);
  await stack.apply(asking({ ask: ['echo', 'task'] }));

  await stack.must(['approve', id, '--passphrase-stdin'], { input: passphrase });
  expect((await held).status).toBe(200);
  expect(JSON.stringify(await stack.audit())).not.toContain(passphrase);
  await stack.closeAgents();
  await stack.must(['down']);
  await stack.must(['up'], { env: { MCPD_RESET_APPROVAL_PASSPHRASE: 'true' } });
  expect(await stack.ok('GET', 'approval-passphrase')).toEqual({ isSet: false });
});
