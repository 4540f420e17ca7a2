// Tool search and `mcpctl top` share one installation, since the calls of the first are what the second shows.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { handleOf, tokens } from '../../support/pipeline';
import { bin, fixture, project, server, startStack, textOf } from '../../support/stack';

let stack;
const top = async (args: string[] = [], env = {}) =>
  JSON.parse(await stack.must(['top', '-o', 'json', ...args], { env }));
const through = (agent, name, args, options?) =>
  agent.callTool({ name: 'call_tool', arguments: { name, arguments: args } }, options);

beforeAll(async () => {
  stack = await startStack();
  await stack.apply(
    server('old', { command: fixture('awkward') }),
    server('new', { command: fixture('modern') }),
    project('web', { servers: ['old', 'new'], toolDiscovery: 'search' }),
  );
  await stack.start('old', 'new');
});
afterAll(() => stack?.stop());

test.each([false, true])('an agent searches, and its calls ask and report progress (modern: %s)', async (modern) => {
  const agent = await stack.agent({
    project: 'web',
    modern,
    capabilities: { elicitation: { form: {} } },
    prepare: (client) =>
      client.setRequestHandler('elicitation/create', () => ({ action: 'accept', content: { name: 'yes' } })),
  });
  expect(tokens(JSON.stringify(await agent.listTools()))).toBeLessThan(500);
  expect(textOf(await agent.callTool({ name: 'search_tools', arguments: { query: 'numbers' } }))).toMatch(
    /^new__numbers /,
  );
  expect(agent.getInstructions()).not.toContain('How to use');
  expect(textOf(await agent.callTool({ name: 'describe_tool', arguments: { name: 'new__echo' } }))).toContain(
    'How to use modern.',
  );
  for (const name of ['old', 'new']) {
    expect(textOf(await through(agent, `${name}__elicit`, { message: 'Sure?' }))).toContain('"name":"yes"');
    const steps: number[] = [];
    await through(
      agent,
      `${name}__slow`,
      { steps: 3, stepMs: 20, tag: 't' },
      { onprogress: ({ progress }) => steps.push(progress) },
    );
    expect(steps[0]).toBe(1);
  }
  expect(await through(agent, 'old__ecko', {})).toMatchObject({
    isError: true,
    content: [{ text: expect.stringContaining('old__echo') }],
  });
  expect(new Set((await stack.audit('action=tools/call')).map(({ target }) => target))).toEqual(
    new Set(['elicit', 'slow']),
  );
});

test('top shows calls under their real tools, to their login, also after a restart', async () => {
  const agent = await stack.agent({ project: 'web' });
  const cut = await agent.callTool({
    name: 'call_tool',
    arguments: { name: 'old__big', arguments: { bytes: 100_000 }, _intent: 'digits' },
  });
  expect(tokens(textOf(cut))).toBeLessThanOrEqual(2000);
  await agent.callTool({ name: 'read_result', arguments: { handle: handleOf(cut), page: 1 } });
  await agent.callTool({ name: 'old__typed_error', arguments: {} });

  const report = await top();
  const row = (tool) => report.items.find((item) => item.tool === tool);
  expect(row('big').readBackTokens).toBeGreaterThan(0);
  expect(row('big').savedTokens).toBeGreaterThan(10_000);
  expect(row('typed_error')).toMatchObject({ server: 'old', calls: 1, errors: 1 });
  expect((await top(['--by', 'project', '--since', '1h'])).items).toEqual([{ project: 'web', ...report.total }]);
  expect(await stack.must(['top'])).toMatch(/^old\/big +1 +0 /m);
  expect((await top([], { MCPLOCAL_MCPD_TOKEN: await stack.addUser('other') })).items).toEqual([]);
  expect(await stack.cli(['top', '--since', '2d'])).toMatchObject({ code: 2, stderr: expect.stringContaining('24h') });

  await stack.closeAgents();
  const { pid } = stack.daemon('mcplocal');
  process.kill(pid, 'SIGTERM');
  await expect
    .poll(async () => (await stack.cli(['status', '-o', 'json'])).stderr, { timeout: 20_000 })
    .toContain('mcplocal is not running');
  expect(await top()).toEqual(report);
});

test('top --watch prints a report again and again', async () => {
  const child = spawn(process.execPath, [bin('mcpctl'), 'top', '-w', '-o', 'json'], { env: stack.env });
  onTestFinished(() => void child.kill());
  const lines = createInterface(child.stdout);
  const calls = async () => JSON.parse((await once(lines, 'line'))[0]).total.calls;
  const before = await calls();
  await through(await stack.agent({ project: 'web' }), 'old__echo', {});
  await expect.poll(calls, { timeout: 20_000 }).toBe(before + 1);
});
