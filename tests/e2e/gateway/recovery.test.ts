// An agent stays connected throughout, as agents do: they never reconnect a stdio server.
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { identifyProcess, isRunning, stopProcess } from '@mcpctl/shared/local/processes';

import { startMcpd } from '../../support/replica';
import { fixture, project, secret, server, startStack, textOf, type Stack } from '../../support/stack';

let stack: Stack;
let agent: Awaited<ReturnType<Stack['agent']>>;
const notices: string[] = [];
const call = async (name: string, args = {}, by = agent) =>
  textOf(await by.callTool({ name: `main__${name}`, arguments: args }));
const pid = async () => JSON.parse(await call('state')).pid;
const status = async (name: string) => (await stack.ok('GET', `servers/${name}`)).status;
const kill = (daemon: 'mcpd' | 'mcplocal') => stopProcess(stack.daemon(daemon), 0, 'SIGKILL');
const hangs = async () =>
  JSON.parse(await call('state')).seen.filter((seen: any) => seen.params?.name === 'hang').length;

beforeAll(async () => {
  stack = await startStack();
  await stack.apply(server('main', { command: fixture('awkward') }), project('work', { servers: ['main'] }));
  agent = await stack.agent({
    project: 'work',
    capabilities: { elicitation: {} },
    prepare(client) {
      client.fallbackNotificationHandler = async ({ method }) => void notices.push(method);
      client.setRequestHandler('elicitation/create', () => ({ action: 'decline' }));
    },
  });
  await agent.subscribeResource({ uri: 'note://common' });
});
afterAll(() => stack?.stop());

async function expectSessionIntact() {
  expect(await call('elicit', { message: 'still there?' })).toBe('{"action":"decline"}');
  notices.length = 0;
  await expect.poll(() => call('touch', { uri: 'note://common' })).toBe('{"subscribed":true}');
  await expect.poll(() => notices).toContain('notifications/resources/updated');
}

test('an applied change reaches the agent', async () => {
  await stack.apply(server('added', { command: fixture('awkward') }), project('work', { servers: ['main', 'added'] }));
  await expect.poll(() => notices).toContain('notifications/tools/list_changed');
  await expect.poll(async () => (await agent.listTools()).tools.map((tool) => tool.name)).toContain('added__echo');
  await stack.apply(project('work', { servers: ['main'] }));
  await expect.poll(async () => (await agent.listTools()).tools.map((tool) => tool.name)).not.toContain('added__echo');
});

test('a server that crashes fails its call with the cause, and comes back by itself', async () => {
  const before = await pid();
  expect(await call('crash')).toMatch(/server "main": it exited with code 7. Its last output: out of cheese/);
  await expect.poll(() => status('main')).toMatchObject({ state: 'running', restarts: 1 });
  expect(await pid()).not.toBe(before);
  await expectSessionIntact();
});

test('a server that cannot start is retried at growing intervals, and works once its Server is mended', async () => {
  await stack.apply(
    server('broken', { command: [process.execPath, '-e', 'console.error("no API key"); process.exit(3)'] }),
  );
  expect((await stack.api('POST', 'instances/broken/start')).body.error).toContain('no API key');
  await expect.poll(async () => (await status('broken')).restarts).toBeGreaterThanOrEqual(3);
  expect(await status('broken')).toMatchObject({ state: 'failed', message: 'it exited with code 3' });
  await expect.poll(async () => (await status('broken')).stderr).toContain('no API key');

  const lines = (await stack.api('GET', 'servers/broken/logs')).text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const waits = lines.flatMap((line, index) =>
    index > 0 && line.text === 'starting' ? Date.parse(line.time) - Date.parse(lines[index - 1].time) : [],
  );
  waits.slice(0, 3).forEach((wait, index) => expect(wait).toBeGreaterThanOrEqual(240 * 2 ** index));
  await stack.apply(server('broken', { command: fixture('awkward') }));
  await expect.poll(() => status('broken')).toMatchObject({ state: 'running' });
});

test('a subscription that outlived a restart still ends with its agent', async () => {
  const subscriber = await stack.agent({ project: 'work' });
  await subscriber.subscribeResource({ uri: 'row://1' });
  await stack.ok('POST', 'instances/main/restart');
  expect(await call('touch', { uri: 'row://1' })).toBe('{"subscribed":true}');
  await subscriber.close();
  await expect.poll(() => call('touch', { uri: 'row://1' })).toBe('{"subscribed":false}');
});

test('a server that announces a change while it is being stopped stays stopped', async () => {
  await stack.apply(server('last-word', { command: fixture('awkward', '--last-word') }));
  await stack.start('last-word');
  await stack.ok('POST', 'instances/last-word/stop');
  expect(await status('last-word')).toMatchObject({ state: 'stopped' });
});

test('a call in flight finishes on the old instance when its Server changes', async () => {
  const old = await pid();
  const held = call('held');
  await expect.poll(async () => (await stack.ok('GET', 'instances/main')).callsInFlight).toBe(1);
  await stack.apply(server('main', { command: fixture('awkward'), env: { CHANGED: 'yes' } }));
  process.kill(old, 'SIGUSR2');
  expect(await held).toBe('released');
  expect(JSON.parse(await call('env')).CHANGED).toBe('yes');
});

test('the relay outlives a killed daemon: the call in flight fails and is not repeated, and the session goes on', async () => {
  const lost = call('hang').catch((error) => error.message);
  await expect.poll(hangs).toBe(1);
  await kill('mcplocal');
  expect(await lost).toContain('the mcplocal daemon stopped during this request');
  expect(await hangs()).toBe(1);
  await stack.ok('POST', 'instances/main/restart');
  await expectSessionIntact();
});

test('after mcpd is killed, the next call starts it, and it cleans up and closes the record', async () => {
  const orphan = identifyProcess(await pid())!;
  const lost = call('hang', { during: 'crash' });
  await expect.poll(hangs).toBe(1);
  await kill('mcpd');
  expect(await lost).toMatch(/lost the connection to mcpd.*may have run/);
  expect(await call('search')).toBe('searched awkward');
  expect(isRunning(orphan)).toBe(false);
  expect((await stack.audit('target=hang'))[0]).toMatchObject({ arguments: '{"during":"crash"}', outcome: 'unknown' });
  await expectSessionIntact();
});

test('after logout the agent is told to log in, and after login it works', async () => {
  await stack.must(['logout']);
  expect(await call('search')).toMatch(/Run: mcpctl login/);
  await stack.must(['up']);
  expect(await call('search')).toBe('searched awkward');
});

test('a second mcpd on the same database lists without a start, and obeys a revocation', async () => {
  const env = { ...stack.env, MCPD_ALLOW_PROCESS: 'true', DATABASE_URL: await stack.databaseUrl() };
  const { url, stop } = await startMcpd(env);
  try {
    const token = await stack.addUser('roaming');
    const roaming = await stack.agent({ project: 'work', env: { MCPLOCAL_MCPD_URL: url, MCPLOCAL_MCPD_TOKEN: token } });
    expect((await roaming.listTools()).tools.map((tool) => tool.name)).toContain('main__echo');
    const instances = await fetch(`${url}/api/v1/instances`, { headers: { authorization: `Bearer ${stack.token}` } });
    expect(await instances.json()).toEqual(await stack.ok('GET', 'instances'));
    expect(await call('print', { stream: 'stderr', line: 'x' }, roaming)).toContain('printed');
    await stack.ok('DELETE', 'tokens/test?user=roaming');
    await expect.poll(() => call('search', {}, roaming)).toContain('revoked');
  } finally {
    await stop();
  }
});

test.skipIf(process.platform !== 'linux')(
  'three agents work at once; down leaves no process, and up brings everything back',
  async () => {
    await stack.apply(
      secret('kept', { token: 'kept over a restart' }),
      server('main', { command: fixture('awkward'), env: { TOKEN: { secretRef: { name: 'kept', key: 'token' } } } }),
    );
    const agents = [agent, await stack.agent({ modern: true }), await stack.agent({ project: 'work' })];
    const echoes = agents.flatMap((by, n) =>
      Array.from({ length: 20 }, async (_, i) => (await call('echo', { n, i }, by)) === JSON.stringify({ n, i })),
    );
    expect(await Promise.all(echoes)).toEqual(Array(60).fill(true));

    const postmaster = Number(readFileSync(`${stack.home}/mcpd/postgres/postmaster.pid`, 'utf8').split('\n')[0]);
    const running = [
      stack.daemon('mcpd'),
      stack.daemon('mcplocal'),
      identifyProcess(postmaster)!,
      identifyProcess(await pid())!,
    ];
    const stored = async () => [
      (await stack.ok('GET', 'projects')).items,
      (await stack.ok('GET', 'secrets')).items,
      await stack.audit('target=echo'),
    ];
    const before = await stored();
    await stack.must(['down']);
    expect(running.filter(isRunning)).toEqual([]);
    expect(readdirSync(`${stack.home}/run`).filter((name) => name.endsWith('.json'))).toEqual([]);

    await stack.must(['up']);
    expect(await stored()).toEqual(before);
    for (const by of agents) expect(JSON.parse(await call('env', {}, by)).TOKEN).toBe('[REDACTED]');
  },
);
