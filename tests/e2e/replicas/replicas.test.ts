// The stack's own mcpd is the third replica. It runs the database, and so stays up.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { identifyProcess } from '@mcpctl/shared/local/processes';
import { dialPeer } from '../../../src/mcpd/replicas/channel';
import { Balancer } from '../../support/balancer';
import { startReplica } from '../../support/replica';
import { bin, fixture, server, startStack, textOf } from '../../support/stack';

let stack;
let balancer;
const replicas = {};
const urlOf = (node) => (node === 'first' ? stack.daemon('mcpd').url : replicas[node].url);
const start = async (node, env = {}) => (replicas[node] = await startReplica(stack, { MCPD_NODE_ID: node, ...env }));
const awkward = (name, spec = {}) => server(name, { command: fixture('awkward'), ...spec });

async function api(node, method, path, body?, token = stack.token) {
  const response = await fetch(`${urlOf(node)}/api/v1/${path}`, {
    method,
    headers: { authorization: `Bearer ${token}`, ...(body && { 'content-type': 'application/json' }) },
    body: body && JSON.stringify(body),
  });
  return path.includes('/logs') ? response.text() : response.json();
}
const call = (node, serverId, name, args = {}, token?) =>
  api(node, 'POST', 'mcp/proxy', { serverId, method: 'tools/call', params: { name, arguments: args } }, token);
const stateOf = async (node, name, token?) => JSON.parse(textOf((await call(node, name, 'state', {}, token)).result));
const hasReached = (node, name, tool, times = 1) =>
  expect
    .poll(async () => (await stateOf(node, name)).seen.filter(({ params }) => params?.name === tool).length)
    .toBe(times);
const agentAt = (url, options = {}) =>
  stack.agent({ env: { MCPLOCAL_MCPD_URL: url, MCPLOCAL_MCPD_TOKEN: stack.token }, ...options });

beforeAll(async () => {
  stack = await startStack({ MCPD_NODE_ID: 'first' });
  await Promise.all([start('a'), start('b')]);
  balancer = new Balancer(() => [urlOf('a'), urlOf('b')]);
  await balancer.listen();
});
afterAll(async () => {
  balancer?.close();
  await stack?.closeAgents();
  await Promise.all(Object.values(replicas).map((replica) => replica.stop()));
  await stack?.stop();
});

describe('any replica serves any request', () => {
  test('of first calls on all replicas at once, each reaches the one same process', async () => {
    await stack.apply(awkward('one'));
    const states = await Promise.all(['first', 'a', 'b', 'a', 'b', 'first'].map((node) => stateOf(node, 'one')));
    expect(new Set(states.map(({ pid }) => pid)).size).toBe(1);
    const [{ node }] = await stack.sql('SELECT node FROM instance_owners JOIN replicas ON id = replica_id');
    for (const asked of ['first', 'a', 'b'])
      await expect
        .poll(() => api(asked, 'GET', 'instances/one'))
        .toMatchObject({ node, state: 'running', details: { pid: states[0].pid } });
  });

  test('logs, probes, restart and removal work from a replica that is not the owner', async () => {
    await stack.apply(awkward('far'));
    const { pid } = await stateOf('a', 'far');
    await call('a', 'far', 'print', { stream: 'stderr', line: 'said on a' });
    await expect.poll(() => api('b', 'GET', 'servers/far/logs')).toContain('said on a');
    const { instances } = await api('b', 'GET', 'health/overview?probe=true');
    expect(instances.find(({ name }) => name === 'far').latencyMs).toBeGreaterThan(0);
    const restarted = await api('b', 'POST', 'instances/far/restart');
    expect(restarted).toMatchObject({ node: 'a', state: 'running' });
    expect(restarted.details.pid).not.toBe(pid);
    await api('b', 'DELETE', 'instances/far');
    expect(identifyProcess(restarted.details.pid)).toBeUndefined();
    await expect.poll(() => api('first', 'GET', 'servers/far/logs')).toBe('');
    await stateOf('b', 'far');
    expect((await api('b', 'GET', 'instances/far')).node).toBe('b');
  });

  test('a change through one replica holds for the next call, wherever the instance is', async () => {
    for (const value of ['1', '2', '3']) {
      await api('first', 'POST', 'apply', { items: [awkward('far', { env: { ROUND: value } })] });
      expect(JSON.parse(textOf((await call('first', 'far', 'env')).result)).ROUND).toBe(value);
    }
  });

  test('questions, progress, errors, cancelling and new tools cross between replicas', async () => {
    const agent = await agentAt(urlOf('a'), {
      capabilities: { elicitation: { form: {} } },
      prepare: (client) =>
        client.setRequestHandler('elicitation/create', () => ({ action: 'accept', content: { name: 'x' } })),
    });
    const use = (name, args = {}, options?) => agent.callTool({ name: `far__${name}`, arguments: args }, options);
    expect(textOf(await use('elicit', { message: 'who?' }))).toContain('"name":"x"');
    const progress = [];
    await use('flood', { count: 3, bytes: 1 }, { onprogress: (notice) => progress.push(notice) });
    expect(progress).not.toEqual([]);
    await expect(use('throws', { message: 'its own' })).rejects.toThrow('its own');
    await use('add_tool', { name: 'fresh' });
    expect((await agent.listTools()).tools.map(({ name }) => name)).toContain('far__fresh');

    const impatient = new AbortController();
    const hanging = use('hang', {}, { signal: impatient.signal });
    await hasReached('b', 'far', 'hang');
    impatient.abort();
    await expect(hanging).rejects.toThrow();
    await expect
      .poll(async () => (await stateOf('b', 'far')).seen.map(({ method }) => method))
      .toContain('notifications/cancelled');
    await agent.close();
  });

  test("a user's instance is one across replicas, and hidden from other users", async () => {
    await stack.apply(awkward('own', { isolation: 'user' }));
    const [one, two] = [await stack.addUser('one'), await stack.addUser('two')];
    const { pid } = await stateOf('a', 'own', one);
    expect((await stateOf('b', 'own', one)).pid).toBe(pid);
    expect((await stateOf('b', 'own', two)).pid).not.toBe(pid);
    await call('b', 'own', 'print', { stream: 'stderr', line: 'private' }, one);
    await expect.poll(() => api('b', 'GET', 'servers/own/logs')).toContain('private');
    expect(JSON.stringify(await api('b', 'GET', 'servers/own/logs', undefined, two))).not.toContain('private');
    const { items } = await api('b', 'GET', 'instances?server=own', undefined, two);
    expect(items.map(({ name }) => name)).toEqual(['own:two']);
  });

  test('an approval, a job and a revocation made on one replica hold on another', async () => {
    await stack.apply(awkward('asking', { policy: { ask: ['echo'] } }));
    const answer = call('a', 'asking', 'echo', { n: 1 });
    await expect.poll(async () => (await api('b', 'GET', 'approvals')).items).toHaveLength(1);
    await api('b', 'POST', `approvals/${(await api('b', 'GET', 'approvals')).items[0].id}/approve`, {});
    expect(textOf((await answer).result)).toBe('{"n":1}');
    const { id } = await api('b', 'POST', 'jobs', { server: 'asking', tool: 'search' });
    expect((await api('first', 'GET', `jobs/${id}?wait=30s`)).state).toBe('succeeded');
    const token = await stack.addUser('leaver');
    expect(await call('a', 'one', 'echo', {}, token)).toHaveProperty('result');
    await api('b', 'DELETE', 'tokens/test?user=leaver');
    expect((await call('a', 'one', 'echo', {}, token)).code).toBe('unauthenticated');
  });

  test('a second mcpd with the id of a running one is refused, and takes nothing from it', async () => {
    const before = await stack.sql('SELECT id FROM replicas ORDER BY id');
    const twin = startReplica(stack, { MCPD_NODE_ID: 'a', MCPCTL_HOME: join(stack.dir, 'twin') });
    await expect(twin).rejects.toThrow('another MCPD_NODE_ID');
    expect(await stack.sql('SELECT id FROM replicas ORDER BY id')).toEqual(before);
  });

  test("the replicas' port lets in nobody without the key", async () => {
    const [address] = await stack.sql("SELECT host, port FROM replicas WHERE node = 'a'");
    await expect(dialPeer(address, Buffer.from('not the key of this run'))).rejects.toThrow();
    const plain = connect(address).on('error', () => {});
    let heard = '';
    plain.on('data', (chunk) => (heard += chunk)).write('{"jsonrpc":"2.0","id":1,"method":"probe"}\n');
    await once(plain, 'close');
    expect(heard).not.toContain('jsonrpc');
  });
});

test('a rolling restart fails no call, and finishes those in flight', async () => {
  await stack.apply(awkward('rolled'));
  const agent = await agentAt(balancer.url);
  const use = async (name, args = {}) => textOf(await agent.callTool({ name: `rolled__${name}`, arguments: args }));
  let isRolling = true;
  const streams = [0, 1, 2].map(async (stream) => {
    const wrong = [];
    for (let n = 0; isRolling; n++) {
      const answer = await use('slow', { tag: `${stream}.${n}`, steps: stream, stepMs: 20 });
      if (answer !== `done ${stream}.${n}`) wrong.push(answer);
    }
    return wrong;
  });
  for (const node of ['a', 'b']) {
    const long = use('slow', { tag: node, steps: 1, stepMs: 1500 });
    await expect
      .poll(async () => (await stateOf('first', 'rolled')).seen.some(({ params }) => params?.arguments?.tag === node))
      .toBe(true);
    expect(await replicas[node].stop()).toBe(0);
    expect(await long).toBe(`done ${node}`);
    await start(node);
  }
  isRolling = false;
  expect(await Promise.all(streams)).toEqual([[], [], []]);
  await expect
    .poll(() => stack.sql("SELECT DISTINCT outcome FROM audit_log WHERE target = 'slow'"))
    .toEqual([{ outcome: 'ok' }]);
  await agent.close();
});

test('when the owner is killed, another takes over with its subscriptions, and closes its records', async () => {
  await stack.apply(awkward('orphan', { command: fixture('awkward', '--label', 'orphan') }));
  const { pid } = await stateOf('a', 'orphan');
  const agent = await agentAt(urlOf('b'));
  const updates = [];
  agent.setNotificationHandler('notifications/resources/updated', ({ params }) => updates.push(params.uri));
  const uri = 'note://orphan';
  await agent.listResources();
  await agent.subscribeResource({ uri });

  const passedOn = call('b', 'orphan', 'hang');
  const lost = call('a', 'orphan', 'hang').catch(() => 'lost');
  const job = await api('a', 'POST', 'jobs', { server: 'orphan', tool: 'hang' });
  await hasReached('b', 'orphan', 'hang', 3);
  await replicas.a.stop('SIGKILL');
  expect(await passedOn).toMatchObject({ code: 'unreachable', hint: expect.stringContaining('may have run') });
  expect(await lost).toBe('lost');

  const after = await stateOf('b', 'orphan');
  expect(after.pid).not.toBe(pid);
  expect(after.seen.filter((message) => message.params?.name === 'hang')).toEqual([]);
  expect((await api('b', 'GET', `jobs/${job.id}`)).state).toBe('interrupted');
  const outcomes = (await stack.audit('server=orphan&target=hang&action=tools/call')).map(({ outcome }) => outcome);
  expect(outcomes.sort()).toEqual(['error', 'unknown', 'unknown']);
  await expect.poll(async () => (await call('first', 'orphan', 'touch', { uri }), updates)).toContain(uri);
  await agent.close();
  await start('a');
});

test('an owner that hangs loses its instances, and stops them when it wakes', async () => {
  await stack.apply(awkward('frozen'));
  const { pid } = await stateOf('a', 'frozen');
  // It is stopped in the middle of a change, with the lock that every change needs.
  const blocker = new pg.Client(await stack.databaseUrl());
  await blocker.connect();
  await blocker.query('BEGIN; LOCK resources IN SHARE MODE');
  const change = api('a', 'POST', 'apply', { items: [awkward('never')] });
  const blocked = "SELECT 1 FROM pg_locks WHERE NOT granted AND relation = 'resources'::regclass";
  await expect.poll(() => stack.sql(blocked)).toHaveLength(1);
  replicas.a.process.kill('SIGSTOP');
  onTestFinished(() => void replicas.a.process.kill('SIGCONT'));
  await blocker.end();
  await expect.poll(() => stack.sql("SELECT 1 FROM replicas WHERE node = 'a'"), { timeout: 40_000 }).toEqual([]);
  const successor = await stateOf('b', 'frozen');
  replicas.a.process.kill('SIGCONT');
  expect(await change).toHaveProperty('error');
  expect((await stateOf('a', 'frozen')).pid).toBe(successor.pid);
  await expect.poll(() => identifyProcess(pid)).toBeUndefined();
  expect(await stack.ok('POST', 'audit/verify')).toMatchObject({ ok: true });
});

test('a stopping mcpd waits no longer than MCPD_DRAIN_TIMEOUT, and says what became of each call', async () => {
  await stack.apply(awkward('cut', { policy: { ask: ['echo'] } }));
  await start('c', { MCPD_DRAIN_TIMEOUT: '200ms' });
  const [running, waiting] = [call('c', 'cut', 'hang'), call('c', 'cut', 'echo')];
  await hasReached('c', 'cut', 'hang');
  await expect.poll(async () => (await api('b', 'GET', 'approvals')).items).toHaveLength(1);
  expect(await replicas.c.stop()).toBe(0);
  expect([(await running).hint, (await waiting).hint]).toEqual([
    'A call in flight may have run: see "mcpctl get audit".',
    'It did not run. Call again.',
  ]);
  expect((await api('b', 'GET', 'approvals')).items).toEqual([]);
});

test('a replica that lacks the rotated master key leaves its instances to the others', async () => {
  await stack.apply(awkward('locked'));
  const old = readFileSync(join(stack.home, 'mcpd', 'master-key'), 'utf8');
  await start('c', { MCPD_MASTER_KEY: old, MCPD_MASTER_KEY_FILE: '' });
  const { pid } = await stateOf('c', 'locked');
  await promisify(execFile)(process.execPath, [bin('mcpd'), 'rotate-key'], { env: stack.env });
  await expect.poll(() => identifyProcess(pid), { timeout: 40_000 }).toBeUndefined();
  expect(await call('b', 'locked', 'echo')).toHaveProperty('result');
});

test.each([
  ['MCPD_NODE_ID', 'a b'],
  ['MCPD_PEER_HOST', 'host:3101'],
  ['MCPD_DRAIN_TIMEOUT', '25'],
])('%s=%s is refused by name', async (variable, value) => {
  await expect(startReplica(stack, { [variable]: value })).rejects.toThrow(`${variable} is "${value}"`);
});
