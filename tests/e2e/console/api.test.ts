import { spawn } from 'node:child_process';
import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { filler, times } from '../../support/filter-samples';
import { bin, fixture, project, server, startStack, textOf, user } from '../../support/stack';

const WANTED = 'The lighthouse keeper retired in 1987.';
const LONG = times(300, (at) => `## Part ${at}\n\n${at === 213 ? WANTED : filler(at, 60)}`).join('\n\n');
const text = (value) => ({ content: [{ type: 'text', text: value }] });
let stack;
let agent;
const streams = [];

beforeAll(async () => {
  stack = await startStack();
  await stack.apply(
    server('s', { command: fixture('awkward') }),
    project('raw', { servers: ['s'], proxyModel: 'passthrough' }),
    project('searched', { servers: ['s'], toolDiscovery: 'search' }),
  );
  await stack.start('s');
  agent = await stack.agent();
});
afterEach(() => streams.splice(0).forEach((stream) => stream.close()));
afterAll(() => stack?.stop());

async function local(method, path, body?, token = stack.localToken) {
  const response = await fetch(
    stack.daemon('mcplocal').url + (path.startsWith('/') ? path : `/local/console/${path}`),
    {
      method,
      headers: { authorization: `Bearer ${token}`, ...(body && { 'content-type': 'application/json' }) },
      body: body && JSON.stringify(body),
    },
  );
  return { status: response.status, body: await response.json() };
}

async function watch() {
  const ended = new AbortController();
  const response = await fetch(`${stack.daemon('mcplocal').url}/local/console/events`, {
    headers: { authorization: `Bearer ${stack.localToken}` },
    signal: ended.signal,
  });
  const events = [];
  createInterface({ input: Readable.fromWeb(response.body) })
    .on('line', (line) => line && events.push(JSON.parse(line)))
    .on('error', () => {});
  async function next(matches) {
    await expect.poll(() => events.some(matches), { interval: 5 }).toBe(true);
    return events.splice(0, events.findIndex(matches) + 1);
  }
  const earlier = await next(({ type }) => type === 'ready');
  const stream = {
    earlier,
    call: async (state) => (await next(({ call }) => call?.state === state)).at(-1).call,
    pause: (connections) => local('PUT', `watchers/${earlier.at(-1).watcher}/pause`, { connections }),
    close: () => ended.abort(),
  };
  streams.push(stream);
  return stream;
}

const returns = (result, more = {}, client = agent, options?) =>
  client.callTool({ name: 's__returns', arguments: { result, ...more } }, options);
const upstreamCalls = async () => (await stack.audit('action=tools/call&limit=1000')).length;

test('while nobody watches, small bodies are kept, and the original of a cut comes from the store', async () => {
  await returns(text('small'));
  await returns(text(LONG), { _intent: 'when did the keeper retire' });
  await agent.callTool({ name: 's__big', arguments: { bytes: 33_000 } });
  const { earlier } = await watch();
  const ids = earlier.flatMap(({ call }) => call?.id ?? []);
  const [small, cut] = await Promise.all(ids.map(async (id) => (await local('GET', `calls/${id}`)).body));
  expect(small).toMatchObject({ original: { text: 'small' }, delivered: null, unchanged: true, notKept: null });
  expect(cut).toMatchObject({ original: { text: LONG }, arguments: null });
  expect(cut.notKept).toMatch(/No console was open/);
  expect(earlier[0].connection).toMatchObject({ client: 'test-agent-0 1', proxyModel: 'default', endedAt: null });
});

test('a call shows both sides, what was kept and its timings, and is replayed without the server', async () => {
  const stream = await watch();
  const result = await returns(text(LONG), { _intent: 'when did the keeper retire' });
  expect(await stream.call('running')).toMatchObject({ server: 's', tool: 'returns', ms: null });
  const call = await stream.call('ok');
  expect(call.originalTokens).toBeGreaterThan(10 * call.deliveredTokens);
  const { body } = await local('GET', `calls/${call.id}`);
  expect([body.original.text, body.delivered.text]).toEqual([LONG, textOf(result)]);
  const at = LONG.indexOf(WANTED);
  expect(body.kept.some(([from, , length]) => from <= at && from + length >= at + WANTED.length)).toBe(true);
  expect(body.trace).toMatchObject({ proxyModel: 'default', budget: 2000, stages: [{ name: 'filter' }], llm: null });
  expect(body.trace.upstreamMs).toBeLessThan(call.ms);

  const before = await upstreamCalls();
  const replay = async (choices) => (await local('POST', 'replay', { call: call.id, ...choices })).body;
  expect((await replay({})).delivered.text).toBe(textOf(result));
  expect((await replay({ intent: 'part 7', budget: 200 })).deliveredTokens).toBeLessThanOrEqual(200);
  expect((await replay({ intent: '' })).delivered.text).toContain('No _intent was given');
  expect(await replay({ proxyModel: 'passthrough' })).toMatchObject({ unchanged: true, delivered: null });
  expect((await replay({ proxyModel: 'paginat' })).error).toContain('paginate');
  expect((await replay({ budget: 5 })).error).toContain('budget');
  expect(await upstreamCalls()).toBe(before);
});

test('failures, media, prompts and calls through call_tool show as what they are', async () => {
  const stream = await watch();
  const detail = async (state) => (await local('GET', `calls/${(await stream.call(state)).id}`)).body;
  await expect(agent.callTool({ name: 's__throws', arguments: { message: 'no luck' } })).rejects.toThrow('no luck');
  expect((await detail('error')).error).toContain('no luck');
  await returns({ content: [{ type: 'image', mimeType: 'image/png', data: 'AAAA'.repeat(1024) }] });
  expect((await detail('ok')).original).toEqual({ text: '', others: ['image/png, 3 KiB'] });
  const { contents } = await agent.readResource({ uri: (await agent.listResources()).resources[0].uri });
  expect(await detail('ok')).toMatchObject({
    call: { method: 'resources/read' },
    original: { text: contents[0].text },
  });
  const searcher = await stack.agent({ project: 'searched', modern: true, transport: 'http' });
  await searcher.callTool({ name: 'call_tool', arguments: { name: 's__echo', arguments: { a: 1 } } });
  expect((await detail('ok')).call).toMatchObject({ server: 's', tool: 'echo' });
});

test('an edit reaches the agent, and is kept as a private correction that can be replayed', async () => {
  const stream = await watch();
  await stream.pause('all');
  const progress = [];
  const answer = returns(text('wrong'), {}, agent, { onprogress: ({ message }) => progress.push(message) });
  const { id } = await stream.call('held');
  expect((await local('GET', `calls/${id}`)).body.editable).toEqual({ format: 'text', text: 'wrong' });
  await expect.poll(() => progress).toContain('the response is held in the mcpctl console');
  const { correction } = (await local('POST', `calls/${id}/release`, { text: 'right\n', note: 'why' })).body;
  expect(textOf(await answer)).toBe('right\n');
  expect(await stream.call('ok')).toMatchObject({ id, edited: true });
  expect((await local('POST', `calls/${id}/release`, {})).status).toBe(409);

  const folder = join(stack.home, 'corrections-v1');
  expect(statSync(join(folder, readdirSync(folder)[0])).mode & 0o077).toBe(0);
  writeFileSync(join(folder, 'c-0000000000.jsonl'), 'damaged');
  expect((await local('GET', 'corrections')).body.items).toMatchObject([{ id: correction, note: 'why' }]);
  expect((await local('GET', `corrections/${correction}`)).body).toMatchObject({
    original: 'wrong',
    edited: 'right\n',
  });
  expect((await local('POST', 'replay', { correction })).body.unchanged).toBe(true);
  expect((await local('GET', 'corrections/c-0000000000')).status).toBe(400);
  expect((await local('DELETE', 'corrections/c-0000000000')).status).toBe(200);
  expect((await local('DELETE', 'corrections/..%2Flocal-token')).status).toBe(404);
});

test('a tool with an output schema is edited as JSON, and a faulty edit leaves it held', async () => {
  const [stream, raw] = [await watch(), await stack.agent({ project: 'raw' })];
  await raw.listTools();
  await stream.pause('all');
  const answer = raw.callTool({ name: 's__typed', arguments: { n: 1 } });
  const { id } = await stream.call('held');
  const { editable } = (await local('GET', `calls/${id}`)).body;
  expect(editable.format).toBe('json');
  for (const faulty of ['{', '{"content": []}', '{"content": [1], "structuredContent": {}}'])
    expect((await local('POST', `calls/${id}/release`, { text: faulty })).status).toBe(400);
  await local('POST', `calls/${id}/release`, { text: editable.text.replace('"n": 1', '"n": 2') });
  expect((await answer).structuredContent).toEqual({ n: 2 });
});

test('a pause holds only its connections, and ends with its last watcher or the agent', async () => {
  const [first, second, other] = [await watch(), await watch(), await stack.agent({ modern: true })];
  const mine = first.earlier.find(({ connection }) => connection?.client === 'test-agent-0 1').connection.id;
  await Promise.all([first.pause([mine]), second.pause([mine])]);
  expect(textOf(await returns(text('free'), {}, other))).toBe('free');

  const impatient = new AbortController();
  const abandoned = returns(text('late'), {}, agent, { signal: impatient.signal });
  await first.call('held');
  impatient.abort();
  await expect(abandoned).rejects.toThrow();
  await first.call('cancelled');

  const answer = returns(text('kept'));
  const { id } = await first.call('held');
  await second.pause([]);
  expect((await local('GET', `calls/${id}`)).body.call.state).toBe('held');
  first.close();
  expect(textOf(await answer)).toBe('kept');
  expect((await first.pause('all')).status).toBe(404);
});

test("a link gives one session, which has the rights of its command's login and cannot make links", async () => {
  const token = await stack.addUser('reader', { role: 'viewer' });
  const link = await stack.must(['console', '--no-open'], { env: { MCPLOCAL_MCPD_TOKEN: token } });
  const code = new URL(link).hash.replace('#code=', '');
  expect((await local('GET', 'corrections', undefined, code)).status).toBe(401);
  const session = (await local('POST', '/console/session', { code }, '')).body.token;
  expect((await local('POST', '/console/session', { code }, '')).body.hint).toBe('Run: mcpctl console');
  expect((await local('GET', '/api/v1/auth/whoami', undefined, session)).body.user).toBe('reader');
  expect((await local('DELETE', '/api/v1/projects/raw', undefined, session)).status).toBe(403);
  for (const path of ['links', 'lin%6bs', '/mcp']) expect((await local('POST', path, {}, session)).status).toBe(401);
  for (const path of ['events', 'calls/1', 'session'])
    expect((await local('GET', path, undefined, 'x')).status).toBe(401);
});

test("a browser at mcplocal's address is led to the page", async () => {
  expect((await fetch(stack.daemon('mcplocal').url)).url).toMatch(/\/console\/$/);
});

test('--inspect prints the events, with nothing that steers the terminal', async () => {
  const inspectors = ['wide', 'json'].map((format) => {
    const child = spawn(process.execPath, [bin('mcpctl'), 'console', '--inspect', '-o', format], { env: stack.env });
    const seen = { text: '' };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (seen.text += chunk));
    streams.push({ close: () => child.kill() });
    return seen;
  });
  const [wide, json] = inspectors;
  await expect.poll(() => wide.text.includes('Watching') && json.text.includes('"ready"')).toBe(true);
  await returns(text('title \u001b]0;owned\u0007'), { _intent: 'look \u009b2J' });
  await expect.poll(() => wide.text).toContain('    | title \\u001b]0;owned\\u0007');
  expect(wide.text).toMatch(/#\d+ s\/returns ok, [\d.]+m?s, \d+ tokens, "look \\u009b2J"/);
  await expect.poll(() => json.text).toMatch(/"intent":"look \\u009b2J","state":"ok"/);
});

test.each([false, true])(
  '--mcp lets a second agent try a proxy model and switch to it (modern: %s)',
  async (modern) => {
    const helper = new Client(
      { name: 'helper', version: '1' },
      modern ? { versionNegotiation: { mode: { pin: '2026-07-28' } } } : {},
    );
    const args = [bin('mcpctl'), 'console', '--mcp'];
    await helper.connect(new StdioClientTransport({ command: process.execPath, args, env: stack.env }));
    streams.push(helper);
    const use = (name, given = {}) => helper.callTool({ name, arguments: given });
    const json = async (...call) => JSON.parse((await use(...call)).content[0].text);
    let listChanges = 0;
    agent.setNotificationHandler('notifications/tools/list_changed', () => listChanges++);
    await agent.listTools();

    const after = (await json('list_calls', { limit: 1 })).items[0].id;
    const waiting = json('list_calls', { after, waitSeconds: 50 });
    await returns(text(LONG));
    const [{ id, connection }] = (await waiting).items;
    expect(textOf(await use('get_call', { id, offset: 3, length: 6 }))).toContain(`3 to 9 of ${LONG.length}]\nPart 0`);
    const [correction] = (await json('list_corrections')).items.slice(-1);
    expect(textOf(await use('get_correction', { id: correction.id }))).toContain(
      '[edited, characters 0 to 6 of 6]\nright',
    );

    mkdirSync(join(stack.home, 'proxymodels'), { recursive: true });
    const source = 'export default { stages: [{ text: (text, { call }) => `${call.name} ${text.length}` }] };';
    writeFileSync(join(stack.home, 'proxymodels', 'sizes.ts'), source);
    expect(textOf(await use('replay', { call: id, proxyModel: 'sizes' }))).toContain(`s__returns ${LONG.length}`);
    expect((await use('switch_proxy_model', { connection, proxyModel: 'size' })).isError).toBe(true);
    expect(await json('switch_proxy_model', { connection, proxyModel: 'sizes' })).toMatchObject({ switched: true });
    await expect.poll(() => listChanges).toBe(1);
    expect(textOf(await returns(text('four')))).toBe('s__returns 4');
    const names = async () => (await local('GET', `connections/${connection}/view`)).body.tools.map(({ name }) => name);
    expect(await names()).not.toContain('read_result');
    await use('switch_proxy_model', { connection, proxyModel: null });
    expect(await names()).toContain('read_result');
    expect(textOf(await returns(text('four')))).toBe('four');
  },
);

test('the series over time adds up to the totals', async () => {
  const since = new Date(Date.now() - 3_600_000).toISOString();
  const { total } = (await local('GET', '/local/traffic?user=admin')).body;
  for (const minutes of [1, 15]) {
    const { items } = (await local('GET', `/local/traffic/series?user=admin&since=${since}&minutes=${minutes}`)).body;
    for (const figure of ['calls', 'errors', 'savedTokens'])
      expect(items.reduce((sum, item) => sum + item[figure], 0)).toBe(total[figure]);
  }
  expect(total.calls).toBeGreaterThan(10);
  expect((await local('GET', `/local/traffic/series?user=admin&since=${since}&minutes=0`)).status).toBe(400);
});

test.each([
  ['a revoked token', (name) => stack.ok('DELETE', `tokens/test?user=${name}`)],
  ['a lost role', (name) => stack.apply(user(name))],
])("%s takes that login's calls out of the console, also after its agent has gone", async (what, revoke) => {
  const name = what.replaceAll(' ', '-');
  const guest = await stack.agent({ env: { MCPLOCAL_MCPD_TOKEN: await stack.addUser(name) } });
  const stream = await watch();
  await returns(text('of the guest'), {}, guest);
  const { id } = await stream.call('ok');
  await returns(text('of the admin'));
  const other = await stream.call('ok');
  await guest.close();
  expect((await local('GET', `calls/${id}`)).body.original.text).toBe('of the guest');

  await revoke(name);
  await expect.poll(async () => (await local('GET', `calls/${id}`)).status).toBe(404);
  expect((await local('POST', 'replay', { call: id })).status).toBe(404);
  const listed = (await watch()).earlier.map(({ call }) => call?.id);
  expect(listed).not.toContain(id);
  expect(listed).toContain(other.id);
});
