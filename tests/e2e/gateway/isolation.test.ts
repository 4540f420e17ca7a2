import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { isRunning, identifyProcess } from '@mcpctl/shared/local/processes';
import { serveAwkward } from '../../fixtures/awkward/network.mjs';
import { fixture, project, realServer, server, startStack, textOf, type Stack } from '../../support/stack';

let stack: Stack;
let network: Awaited<ReturnType<typeof serveAwkward>>;
let otherToken: string;

beforeAll(async () => {
  [stack, network] = await Promise.all([startStack(), serveAwkward()]);
  otherToken = await stack.addUser('other');
});

afterAll(async () => {
  await stack?.stop();
  network?.close();
});

async function deploy(name: string, spec: object) {
  await stack.apply(
    server(name, spec),
    project(name, { servers: [name], toolNames: 'plain', proxyModel: 'passthrough' }),
  );
}

/** An agent that writes down all that reaches it. */
async function witness(name: string, options: { token?: string; modern?: boolean; transport?: 'http' } = {}) {
  const heard: string[] = [];
  const client = await stack.agent({
    ...options,
    project: name,
    env: options.token ? { MCPLOCAL_MCPD_TOKEN: options.token } : {},
    capabilities: { elicitation: {} },
    prepare(agent) {
      agent.fallbackNotificationHandler = async ({ method, params }) =>
        void (method.endsWith('list_changed') || heard.push(String(params?.data ?? params?.uri)));
      agent.setRequestHandler(
        'elicitation/create',
        ({ params }) => (heard.push(params.message), { action: 'decline' }),
      );
    },
  });
  const call = async (tool: string, args = {}, rest = {}) =>
    textOf(await client.callTool({ name: tool, arguments: args }, rest));
  const state = async () => JSON.parse(await call('state'));
  return { client, heard, call, state };
}

const inFlight = async (name: string) => (await stack.ok('GET', `instances/${name}`)).callsInFlight;

describe('a shared instance', () => {
  test('serves two agents with one handshake, and gives each only its own progress, logs and updates', async () => {
    await deploy('notices', { command: fixture('awkward') });
    const [a, b] = [await witness('notices'), await witness('notices', { token: otherToken })];
    const progress = { a: new Set(), b: new Set() };
    await Promise.all([
      a.call('slow', { steps: 5, stepMs: 20, tag: 'a' }, { onprogress: ({ message }: any) => progress.a.add(message) }),
      b.call('slow', { steps: 5, stepMs: 20, tag: 'b' }, { onprogress: ({ message }: any) => progress.b.add(message) }),
    ]);
    expect(progress).toEqual({ a: new Set(['a']), b: new Set(['b']) });

    await a.client.subscribeResource({ uri: 'note://common' });
    await b.call('touch', { uri: 'note://common' });
    await b.call('log', { data: 'for b' });
    await expect.poll(() => [a.heard, b.heard]).toEqual([['note://common'], ['for b', 'for b']]);
    expect((await a.state()).seen.filter((seen: any) => seen.method === 'initialize')).toHaveLength(1);

    await a.client.close();
    await expect.poll(() => b.call('touch', { uri: 'note://common' })).toBe('{"subscribed":false}');
  });

  test.each([{}, { modern: true, transport: 'http' as const }])(
    'holds a question until only its own caller is left: %o',
    async (options) => {
      const name = `narrow-${Object.keys(options).length}`;
      await deploy(name, { command: fixture('awkward') });
      const [asker, bystander] = [await witness(name, options), await witness(name, options)];
      const { pid } = await asker.state();
      const held = bystander.call('held');
      await expect.poll(() => inFlight(name)).toBe(1);
      const asked = asker.call('elicit', { message: 'private' });
      await expect.poll(() => inFlight(name)).toBe(2);
      process.kill(pid, 'SIGUSR2');
      expect([await held, await asked]).toEqual(['released', '{"action":"decline"}']);
      expect([asker.heard, bystander.heard]).toEqual([['private'], []]);
    },
  );

  test('refuses a question whose caller has gone, rather than put it to the one who is left', async () => {
    await deploy('gone', { command: fixture('awkward') });
    const [asker, bystander] = [await witness('gone'), await witness('gone', { token: otherToken })];
    const { pid } = await asker.state();
    const held = bystander.call('held');
    await expect.poll(() => inFlight('gone')).toBe(1);
    const controller = new AbortController();
    const asked = asker.call('elicit', { message: 'private' }, { signal: controller.signal }).catch(() => 'cancelled');
    await expect.poll(() => inFlight('gone')).toBe(2);
    controller.abort();
    await expect.poll(() => inFlight('gone')).toBe(1);
    process.kill(pid, 'SIGUSR2');
    expect([await asked, await held, bystander.heard]).toEqual(['cancelled', 'released', []]);
  });

  test('on HTTP, where the stream tells, puts questions at the same time to the right agents', async () => {
    await deploy('streams', { url: network.url('/mcp') });
    const agents = [await witness('streams'), await witness('streams', { token: otherToken, modern: true })];
    await Promise.all(
      agents.flatMap((agent, index) => [1, 2, 3].map(() => agent.call('elicit', { message: `for ${index}` }))),
    );
    expect(agents.map((agent) => agent.heard)).toEqual([Array(3).fill('for 0'), Array(3).fill('for 1')]);
  });

  test("keeps each user's tasks to that user, and runs a task-only tool for an agent without tasks", async () => {
    await deploy('tasks', { command: realServer('everything') });
    await stack.start('tasks');
    const request = async (method: string, params: object, token?: string) =>
      await stack.ok('POST', 'mcp/proxy', { serverId: 'tasks', method, params }, token);
    const research = { name: 'simulate-research-query', arguments: { topic: 'gateways' } };
    const whole = (await witness('tasks', { modern: true })).call(research.name, research.arguments);
    const { taskId } = (await request('tools/call', { ...research, task: { ttl: 60_000 } })).result.task;
    expect((await request('tasks/get', { taskId }, otherToken)).error.message).toBe('Task not found');
    expect((await request('tasks/list', {}, otherToken)).result.tasks).toEqual([]);
    expect((await request('tasks/get', { taskId })).result.taskId).toBe(taskId);
    expect(await whole).toContain('gateways');
  });
});

describe('isolated instances', () => {
  test('user: one process for each user', async () => {
    await deploy('per-user', { command: fixture('awkward'), isolation: 'user' });
    const agents = [
      await witness('per-user'),
      await witness('per-user'),
      await witness('per-user', { token: otherToken }),
    ];
    const [first, second, other] = await Promise.all(agents.map(async (agent) => (await agent.state()).pid));
    expect([first === second, first === other]).toEqual([true, false]);
    const visible = await stack.ok('GET', 'instances?server=per-user', undefined, otherToken);
    expect(visible.items.map((item: any) => item.name)).toEqual(['per-user:other']);
  });

  test('connection: one process for each agent, with its own tools, and gone when the agent is', async () => {
    await deploy('per-agent', { command: fixture('awkward'), isolation: 'connection' });
    const [a, b] = [await witness('per-agent'), await witness('per-agent')];
    const [first, second] = [identifyProcess((await a.state()).pid)!, identifyProcess((await b.state()).pid)!];
    await a.call('add_tool', { name: 'only_for_a' });
    const has = async (agent: typeof a) =>
      (await agent.client.listTools()).tools.some((tool) => tool.name === 'only_for_a');
    expect([await has(a), await has(b)]).toEqual([true, false]);
    await a.client.close();
    await expect.poll(() => [isRunning(first), isRunning(second)]).toEqual([false, true]);
  });
});

test('an idle instance stops, is still listed without a start, and starts again for a call', async () => {
  await deploy('idle', { command: fixture('awkward'), idleTimeout: '300ms' });
  const before = await (await witness('idle')).state();
  const state = async () => (await stack.ok('GET', 'servers/idle')).status.state;
  await expect.poll(state).toBe('stopped');
  const agent = await witness('idle');
  expect((await agent.client.listTools()).tools.length).toBeGreaterThan(10);
  expect(await state()).toBe('stopped');
  expect((await agent.state()).pid).not.toBe(before.pid);
});
