import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { MAX_CALLS_PER_CONNECTION } from '@mcpctl/shared/limits';
import { serveAwkward } from '../../fixtures/awkward/network.mjs';
import { rawAgent } from '../../support/raw-agent';
import { fixture, project, server, startStack, textOf, type Stack } from '../../support/stack';

const TOO_MUCH = 1_500_000;
let stack: Stack;
let network: Awaited<ReturnType<typeof serveAwkward>>;
let raw: ReturnType<typeof rawAgent>;

beforeAll(async () => {
  [stack, network] = await Promise.all([startStack({ MCPCTL_MAX_MESSAGE_SIZE: '1Mi' }), serveAwkward()]);
  await stack.apply(
    server('stdio', { command: fixture('awkward') }),
    ...['mcp', 'sse', 'ws'].map((path) => server(path, { url: network.url(`/${path}`) })),
    project('all', { servers: ['stdio', 'mcp', 'sse', 'ws'], proxyModel: 'passthrough' }),
  );
  await stack.start('stdio', 'mcp', 'sse', 'ws');
});
beforeEach(() => void (raw = rawAgent(stack, 'all')));
afterEach(() => void raw.child.kill());
afterAll(async () => {
  await stack?.stop();
  network?.close();
});

let nextId = 0;
async function call(name: string, args: object = {}) {
  const id = ++nextId;
  raw.call(id, name, args);
  const { result, error } = await raw.answer(id);
  return error?.message ?? textOf(result);
}

test.each(['stdio', 'mcp', 'sse', 'ws'])(
  'an answer over the size limit fails its call alone, on "%s"',
  async (name) => {
    expect(await call(`${name}__big`, { bytes: TOO_MUCH })).toMatch(
      /larger than the limit of 1 MiB.*MCPCTL_MAX_MESSAGE_SIZE/,
    );
    await expect.poll(() => call(`${name}__search`)).toBe('searched awkward');
  },
);

test('a request over the size limit is refused under its id, on stdio and on HTTP', async () => {
  const args = { text: 'x'.repeat(TOO_MUCH) };
  expect(await call('stdio__echo', args)).toContain('larger than the limit');
  expect(await call('stdio__search')).toBe('searched awkward');
  const agent = await stack.agent({ project: 'all', transport: 'http' });
  await expect(agent.callTool({ name: 'stdio__echo', arguments: args })).rejects.toThrow('over the limit of 1 MiB');
});

test('nesting past the limit is refused in both directions, and up to it passes', async () => {
  const nested = (depth: number) => `${'['.repeat(depth)}${']'.repeat(depth)}`;
  raw.write(
    `{"jsonrpc":"2.0","id":"deep","method":"tools/call","params":{"name":"stdio__echo","arguments":{"a":${nested(100_000)}}}}`,
  );
  expect((await raw.answer('deep')).error.message).toContain('nested more than 200 levels');
  expect(await call('stdio__nested', { depth: 1000 })).toContain('nested more than 200 levels');
  expect(await call('stdio__echo', { a: JSON.parse(nested(197)) })).toBe(`{"a":${nested(197)}}`);
});

test('lines that are no request get an error, and the connection lives on', async () => {
  for (const line of ['not json', '{"id":"bare"}', '{"jsonrpc":"2.0","id":"odd","method":"tools/call","params":[]}'])
    raw.write(line);
  raw.send({ id: 'unknown', method: 'constructor' });
  const codes = await Promise.all(
    [null, 'bare', 'odd', 'unknown'].map(async (id) => (await raw.answer(id)).error.code),
  );
  expect(codes).toEqual([-32700, -32600, -32602, -32601]);
  expect(await call('stdio__search')).toBe('searched awkward');
});

test('calls past the limit in flight are refused at once, and the others finish', async () => {
  await raw.answer('init');
  for (let index = 0; index < MAX_CALLS_PER_CONNECTION; index++) raw.call(`held-${index}`, 'ws__held');
  expect(await call('ws__search')).toContain(`limit of ${MAX_CALLS_PER_CONNECTION} requests in flight`);
  await expect
    .poll(() => network.seen.filter((seen) => seen.params?.name === 'held').length)
    .toBe(MAX_CALLS_PER_CONNECTION);
  network.release();
  await expect.poll(() => raw.lines.filter((line) => line.includes('released')).length).toBe(MAX_CALLS_PER_CONNECTION);
});

test('an agent that does not read loses progress, keeps its result, and holds up no other', async () => {
  await raw.answer('init');
  raw.reader.pause();
  raw.call('flood', 'stdio__flood', { count: 2000, bytes: 10_000 }, { _meta: { progressToken: 1 } });
  await expect.poll(() => stack.audit('target=flood')).toMatchObject([{ outcome: 'ok' }]);
  const other = await stack.agent({ project: 'all' });
  expect(textOf(await other.callTool({ name: 'stdio__search' }))).toBe('searched awkward');
  raw.reader.resume();
  expect(textOf((await raw.answer('flood')).result)).toBe('flooded');
  expect(raw.messages.length).toBeLessThan(1000);
});
