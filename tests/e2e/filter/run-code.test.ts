import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { times } from '../../support/filter-samples';
import { handleOf, tokens } from '../../support/pipeline';
import { project, realServer, secret, server, startStack, textOf } from '../../support/stack';

const SECRET = 'k9Zq2xW7pL4mN8vB3tY6';
const orders = times(20_000, (at) => ({
  name: `order-${at}`,
  entityType: `C${at % 50}`,
  observations: [String(at % 97)],
}));
let stack;
let agent;
const folder = (...path) => join(stack.dir, ...path);
const run = async (code, options?) => agent.callTool({ name: 'run_code', arguments: { code } }, options);

beforeAll(async () => {
  stack = await startStack();
  for (const name of ['in', 'out']) mkdirSync(folder(name));
  writeFileSync(folder('graph.jsonl'), orders.map((order) => JSON.stringify({ type: 'entity', ...order })).join('\n'));
  writeFileSync(
    folder('in', 'customers.csv'),
    ['id,region', ...times(50, (at) => `C${at},${at % 2 ? 'north' : 'south'}`)].join('\n'),
  );
  const servers = ['orders', 'in', 'out', 'misc'];
  await stack.apply(
    secret('token', { value: SECRET }),
    server('orders', { command: realServer('memory'), env: { MEMORY_FILE_PATH: folder('graph.jsonl') } }),
    server('in', { command: realServer('filesystem', folder('in')) }),
    server('out', {
      command: realServer('filesystem', folder('out')),
      policy: { deny: ['move_file'], ask: ['create_directory'] },
    }),
    server('misc', {
      command: realServer('everything'),
      env: { TOKEN: { secretRef: { name: 'token', key: 'value' } } },
    }),
    project('code', { servers, codeMode: true }),
    project('searched', { servers, codeMode: 'read-only', toolDiscovery: 'search' }),
    project('plain', { servers }),
  );
  await stack.start(...servers);
  agent = await stack.agent({ project: 'code' });
});
afterAll(() => stack?.stop());

test("20,000 rows of one server are joined with another's file and written through a third, unseen by the agent", async () => {
  const result = await run(`
    const [graph, csv] = await Promise.all([call('orders__read_graph'), call('in__read_text_file', { path: ${JSON.stringify(folder('in', 'customers.csv'))} })]);
    const regions = new Map(csv.text().split('\\n').map((line) => line.split(',')));
    const rows: string[] = graph.json().entities.map((order) => [order.name, regions.get(order.entityType), order.observations[0]].join());
    await call('out__write_file', { path: ${JSON.stringify(folder('out', 'joined.csv'))}, content: rows.join('\\n') });
    return rows.length;`);
  expect(textOf(result)).toBe('20000');
  expect(tokens(JSON.stringify(result))).toBeLessThan(1000);
  expect(readFileSync(folder('out', 'joined.csv'), 'utf8').split('\n')).toEqual(
    times(20_000, (at) => `order-${at},${at % 2 ? 'north' : 'south'},${at % 97}`),
  );

  const [{ requestId }] = await stack.audit('server=out&action=tools/call');
  expect(requestId).toMatch(/^run_/);
  expect((await stack.audit(`requestId=${requestId}`)).map(({ target }) => target).sort()).toEqual([
    'read_graph',
    'read_text_file',
    'write_file',
  ]);
  const { items } = JSON.parse(await stack.must(['top', '-o', 'json']));
  expect(items.find(({ tool }) => tool === 'read_graph')).toMatchObject({
    tokensOut: 0,
    savedTokens: expect.toSatisfy((saved) => saved > 200_000),
  });
});

test('a denied tool stays denied, and a secret stays masked', async () => {
  const denied = await run(
    `await call('out__move_file', { source: ${JSON.stringify(folder('out', 'joined.csv'))}, destination: ${JSON.stringify(folder('out', 'moved.csv'))} })`,
  );
  expect(denied.isError).toBe(true);
  expect(() => statSync(folder('out', 'moved.csv'))).toThrow();
  const spelled = await run("return [...(await call('misc__get-env')).json().TOKEN].join(' ')");
  expect(spelled.content.map(({ text }) => text)).toEqual([
    '[ R E D A C T E D ]',
    expect.stringContaining('are masked'),
  ]);
});

test.each([false, true])('a call that needs approval waits for it (modern: %s)', async (modern) => {
  const path = folder('out', `new-${modern}`);
  const asking = await stack.agent({ project: 'code', modern });
  const result = asking.callTool({
    name: 'run_code',
    arguments: { code: `await call('out__create_directory', { path: ${JSON.stringify(path)} }); return 'made'` },
  });
  const pending = async () => (await stack.ok('GET', 'approvals')).items.filter(({ state }) => state === 'pending');
  await expect.poll(pending).toHaveLength(1);
  expect(() => statSync(path)).toThrow();
  await stack.must(['approve', (await pending())[0].id]);
  expect(textOf(await result)).toBe('made');
});

test('cancelling ends the script and its calls', async () => {
  const cancel = new AbortController();
  const result = run("await call('misc__trigger-long-running-operation', { duration: 600, steps: 600 })", {
    signal: cancel.signal,
  });
  const outcome = async () => (await stack.audit('target=trigger-long-running-operation'))[0]?.outcome;
  await expect.poll(outcome).toBeDefined();
  cancel.abort();
  await expect(result).rejects.toThrow();
  await expect.poll(outcome).toBe('cancelled');
});

test('what a script returns is filtered, and can be read by another script or saved as a file', async () => {
  const result = await run("return (await call('orders__read_graph')).json().entities");
  expect(tokens(textOf(result))).toBeLessThanOrEqual(10_000);
  expect(textOf(result)).toContain('save: true gives a file');
  const handle = handleOf(result);
  expect(textOf(await run(`return (await read('${handle}')).json().length`))).toBe('20000');

  const [path] = /\/.*\.json/.exec(
    textOf(await agent.callTool({ name: 'read_result', arguments: { handle, save: true } })),
  );
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(orders);
  expect(statSync(path).mode & 0o777).toBe(0o600);
  expect(await stack.must(['read', handle, '--all'])).toBe(readFileSync(path, 'utf8'));
});

test('code mode is off unless the project or the flag turns it on', async () => {
  const namesOf = async (options) => (await (await stack.agent(options)).listTools()).tools.map(({ name }) => name);
  expect(await namesOf({ project: 'plain' })).not.toContain('run_code');
  expect(await namesOf({ project: 'plain', args: ['--code'] })).toContain('run_code');
  const plain = await stack.agent({ project: 'plain' });
  await expect(
    plain.callTool({ name: 'run_code', arguments: { code: 'return 1' } }).then(
      ({ isError }) => isError,
      () => true,
    ),
  ).resolves.toBe(true);
});

test('with tool search the list stays under 700 tokens, a description has a signature, and the read-only form refuses a write', async () => {
  const searching = await stack.agent({ project: 'searched' });
  const { tools } = await searching.listTools();
  expect(tools.find(({ name }) => name === 'run_code').annotations.readOnlyHint).toBe(true);
  expect(tokens(JSON.stringify(tools))).toBeLessThan(700);
  expect(
    textOf(await searching.callTool({ name: 'describe_tool', arguments: { name: 'in__read_text_file' } })),
  ).toMatch(/args: \{ path: string; .*json\(\): \{ content: string \}/);
  const code = "await call('in__list_allowed_directories'); await call('out__write_file', { path: 'a', content: '' })";
  expect(textOf(await searching.callTool({ name: 'run_code', arguments: { code } }))).toMatch(
    /out__write_file: scripts may call only read-only[^]*in__list_allowed_directories \{\}: done/,
  );
});

test('mcpctl run runs the same script from a shell', async () => {
  writeFileSync(folder('sum.js'), "\ufeffconst r = await call('misc__get-sum', { a: 2, b: 3 });\r\nreturn r.text()");
  expect(await stack.must(['run', folder('sum.js'), '--project', 'plain'])).toContain('5');
  expect(await stack.cli(['run', '-'], { input: '\nmissing()' })).toMatchObject({
    code: 4,
    stderr: expect.stringContaining('Line 2: missing()'),
  });
});
