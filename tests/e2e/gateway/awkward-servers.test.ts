// What has broken other gateways on the way from an agent to a server and back.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { serveAwkward } from '../../fixtures/awkward/network.mjs';
import { ODD_DEFINITIONS, ODD_NAMES, TOOLS } from '../../fixtures/awkward/tools.mjs';
import { rawAgent } from '../../support/raw-agent';
import { fixture, project, secret, server, startStack, textOf, type Stack } from '../../support/stack';

let stack: Stack;
let network: Awaited<ReturnType<typeof serveAwkward>>;
let client: Awaited<ReturnType<Stack['agent']>>;
const call = async (name: string, args = {}, options = {}) =>
  textOf(await client.callTool({ name, arguments: args }, options));
const proxy = (serverId: string, name: string, args = {}) =>
  stack.api('POST', 'mcp/proxy', { serverId, method: 'tools/call', params: { name, arguments: args } });

beforeAll(async () => {
  [stack, network] = await Promise.all([startStack(), serveAwkward()]);
  const headers = { authorization: { secretRef: { name: 'api', key: 'token' }, prefix: 'Bearer ' } };
  await stack.apply(
    secret('api', { token: 'token-for-the-remote\n' }),
    server('one', { command: fixture('awkward', '--label', 'one', '--cursor-loop') }),
    server('two', { command: fixture('awkward', '--label', 'two'), callTimeout: '1s' }),
    ...['mcp', 'sse', 'ws'].map((path) => server(path, { url: network.url(`/${path}`), headers })),
    project('all', { servers: ['one', 'two', 'mcp', 'sse', 'ws'], proxyModel: 'passthrough' }),
    project('filtered', { servers: ['one'] }),
  );
  await stack.start('one', 'two', 'mcp', 'sse', 'ws');
  client = await stack.agent({ project: 'all' });
});

afterAll(async () => {
  await stack?.stop();
  network?.close();
});

describe('names and lists', () => {
  test('every page is read, a cursor loop ends, and odd names are distinct, valid and callable', async () => {
    const names = (await client.listTools()).tools.map((tool) => tool.name).filter((name) => name.startsWith('one__'));
    expect(new Set(names).size).toBe(Object.keys(TOOLS).length);
    for (const name of names) expect(name).toMatch(/^[\w-]{1,48}$/);
    expect(await Promise.all(names.slice(0, ODD_NAMES.length).map((name) => call(name)))).toEqual(
      ODD_NAMES.map((name) => `ran ${name}`),
    );
  });

  test('a definition arrives whole', async () => {
    const { tools } = await client.listTools();
    expect(tools.find((tool) => tool.name === 'one__either')).toMatchObject({
      ...ODD_DEFINITIONS.either,
      annotations: { readOnlyHint: true },
    });
    const raw = rawAgent(stack, 'all');
    raw.send({ id: 1, method: 'tools/list' });
    expect((await raw.answer(1)).result.tools).toContainEqual({ name: 'one__either', ...ODD_DEFINITIONS.either });
    raw.child.kill();
  });

  test('two servers with one tool, prompt, resource or template are both reachable', async () => {
    expect([await call('one__search'), await call('two__search')]).toEqual(['searched one', 'searched two']);
    const prompt = await client.getPrompt({ name: 'two__greet', arguments: { who: 'you' } });
    expect(prompt.messages[0].content).toMatchObject({ text: 'two greets you' });

    const common = (await client.listResources()).resources.filter((resource) => resource.name === 'common');
    const read = async (uri: string) => (await client.readResource({ uri })).contents[0];
    expect(await read(common[0].uri)).toEqual({ uri: 'note://common', text: 'one has note://common' });
    expect(await read(common[1].uri)).toEqual({ uri: common[1].uri, text: 'two has note://common' });

    const { uriTemplate } = (await client.listResourceTemplates()).resourceTemplates[1];
    expect(await read(uriTemplate.replace('{id}', '7'))).toMatchObject({ text: 'two has row://7' });
    const complete = async (ref: any) =>
      (await client.complete({ ref, argument: { name: 'id', value: '4' } })).completion.values;
    expect(await complete({ type: 'ref/resource', uri: uriTemplate })).toEqual(['two row://{id} 4']);
    expect(await complete({ type: 'ref/prompt', name: 'two__greet' })).toEqual(['two greet 4']);
  });

  test('a link in a result leads back to the server that gave it', async () => {
    const content = ['row://9', 'unlisted://thing'].map((uri) => ({ type: 'resource_link', name: 'link', uri }));
    const result: any = await client.callTool({ name: 'two__returns', arguments: { result: { content } } });
    const texts = await Promise.all(
      result.content.map(async ({ uri }: any) => ((await client.readResource({ uri })).contents[0] as any).text),
    );
    expect(texts).toEqual(['two has row://9', 'two has unlisted://thing']);
  });

  test('with plain names, a clash is an error that names both servers', async () => {
    await stack.apply(project('clash', { servers: ['one', 'two'], toolNames: 'plain' }));
    const agent = await stack.agent({ project: 'clash' });
    await expect(agent.listTools()).rejects.toThrow(
      /servers "one" and "two" both offer the tool .*toolNames: prefixed/,
    );
  });

  test('an unknown tool gets a suggestion, and is not run', async () => {
    await expect(call('on__search')).rejects.toThrow('did you mean "one__search"');
  });
});

describe('results', () => {
  test('a text-only error of a tool with an output schema reaches the agent, filtered or not', async () => {
    for (const agent of [client, await stack.agent({ project: 'filtered' })]) {
      await agent.listTools();
      expect(await agent.callTool({ name: 'one__typed_error', arguments: {} })).toMatchObject({
        isError: true,
        content: [{ text: 'no such row' }],
      });
    }
  });

  test('media, annotations and _meta stay as they are, filtered or not', async () => {
    const data = Buffer.alloc(300_000, 7).toString('base64');
    const result = {
      content: [
        { type: 'image', mimeType: 'image/png', data, annotations: { priority: 0.5 } },
        { type: 'audio', mimeType: 'audio/wav', data, _meta: { 'example.org/a': 1 } },
      ],
      _meta: { 'example.org/trace': 'abc' },
    };
    for (const agent of [client, await stack.agent({ project: 'filtered' })]) {
      expect(await agent.callTool({ name: 'one__returns', arguments: { result } })).toEqual(result);
    }
  });

  test("a server's error keeps its code, message and data", async () => {
    await expect(call('one__throws', { message: 'no' })).rejects.toMatchObject({
      code: -32050,
      data: { message: 'no' },
    });
  });

  test.each(['one', 'mcp', 'sse', 'ws'])('20 MB in one line come through from "%s"', async (name) => {
    const text = await call(`${name}__big`, { bytes: 20_000_000 });
    expect(text === textOf(TOOLS.big({ bytes: 20_000_000 }))).toBe(true);
  });

  test('64-bit integers and _meta keep every digit, both ways', async () => {
    const raw = rawAgent(stack, 'all');
    raw.write(
      '{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"one__raw_line","arguments":{"id":9007199254740993},"_meta":{"example.org/x":1}}}',
    );
    expect(textOf((await raw.answer(1)).result)).toContain(
      '"arguments":{"id":9007199254740993},"_meta":{"example.org/x":1,"progressToken":',
    );
    expect(raw.lines.at(-1)).toContain('"rawNumber":18446744073709551615');
    raw.child.kill();
  });

  test('a log line on stdout goes to the logs', async () => {
    expect(await call('one__print', { stream: 'stdout', line: '{"level":"info","msg":"not MCP"}' })).toBe('printed');
    const { text } = await stack.api('GET', 'servers/one/logs');
    expect(text).toContain('says a banner');
    expect(text).toContain('not MCP');
  });
});

describe('time', () => {
  test('progress keeps a call alive past the timeout, and silence ends it', async () => {
    expect(await call('two__slow', { steps: 12, stepMs: 150, tag: 'late' }, { onprogress() {} })).toBe('done late');
    expect(await call('two__hang')).toContain('gave no answer or progress for 1s');
    expect(await stack.audit('target=hang&server=two')).toMatchObject([{ outcome: 'timeout' }]);
  });

  test('an agent that disconnects has its call cancelled upstream', async () => {
    const raw = rawAgent(stack, 'all');
    raw.call('mine', 'ws__hang');
    await expect.poll(() => network.seen.some((seen) => seen.params?.name === 'hang')).toBe(true);
    raw.child.kill('SIGKILL');
    const { id } = network.seen.find((seen) => seen.params?.name === 'hang');
    await expect
      .poll(() => network.seen.at(-1))
      .toMatchObject({ method: 'notifications/cancelled', params: { requestId: id } });
    await expect.poll(() => stack.audit('target=hang&server=ws')).toMatchObject([{ outcome: 'cancelled' }]);
  });
});

describe('remote servers', () => {
  const runsOf = (tag: string) => network.seen.filter((seen) => seen.params?.arguments?.tag === tag).length;

  test('get the secret in a header, on every transport', () => {
    expect(new Set(network.headers.map((headers) => headers.authorization))).toEqual(
      new Set(['Bearer token-for-the-remote']),
    );
  });

  test('after one forgets the session, the next calls work, and each runs once', async () => {
    network.forgetSessions();
    const tags = ['first', 'second', 'third'];
    expect(await Promise.all(tags.map((tag) => call('mcp__echo', { tag })))).toEqual(
      tags.map((tag) => JSON.stringify({ tag })),
    );
    expect(tags.map(runsOf)).toEqual([1, 1, 1]);
  });

  test.each(['mcp', 'sse', 'ws'])(
    'a call that may have run on "%s" is not sent again, and the next works',
    async (name) => {
      await expect.poll(() => call(`${name}__search`)).toBe('searched awkward');
      const lost = call(`${name}__hang`, { tag: name });
      await expect.poll(() => runsOf(name)).toBe(1);
      network.forgetSessions();
      network.hangUp();
      expect(await lost).toContain(`mcpctl: server "${name}"`);
      expect(await call(`${name}__search`)).toBe('searched awkward');
      expect(runsOf(name)).toBe(1);
    },
  );

  test('a refusal names its status', async () => {
    await stack.apply(server('locked', { url: network.url('/locked') }));
    expect((await proxy('locked', 'echo')).body).toMatchObject({
      error: expect.stringContaining('HTTP 401'),
      hint: expect.stringContaining('credentials'),
    });
  });
});

describe('starting', () => {
  test('ten first calls at once start one process', async () => {
    const starts = join(stack.dir, 'starts');
    await stack.apply(server('lazy', { command: fixture('awkward', '--starts', starts) }));
    expect((await stack.ok('GET', 'servers/lazy')).status.state).toBe('stopped');
    const replies = await Promise.all(Array.from({ length: 10 }, () => proxy('lazy', 'search')));
    expect(replies.map(({ body }) => textOf(body.result))).toEqual(Array(10).fill('searched awkward'));
    expect(readFileSync(starts, 'utf8').trim().split('\n')).toHaveLength(1);
  });

  test.each(['--probe-kills', '--probe-ignored'])('a server with %s works', async (flag) => {
    await stack.apply(server(flag.slice(2), { command: fixture('awkward', flag) }));
    expect(textOf((await proxy(flag.slice(2), 'search')).body.result)).toBe('searched awkward');
  });

  test('servers that are missing or hang leave the others listed, and status names the cause', async () => {
    await stack.apply(
      server('missing', { command: ['no-such-program'] }),
      server('stuck', { command: [process.execPath, '-e', 'process.stdin.resume()'], startTimeout: '1h' }),
      server('slow', { command: [process.execPath, '-e', 'process.stdin.resume()'], startTimeout: '200ms' }),
      project('mixed', { servers: ['missing', 'stuck', 'slow', 'one'] }),
    );
    const agent = await stack.agent({ project: 'mixed' });
    expect((await agent.listTools()).tools.map((tool) => tool.name)).toContain('one__echo');
    expect(agent.getInstructions()).toMatch(/Server "missing" is not available: .*no-such-program/);
    const status = async (name: string) => (await stack.ok('GET', `servers/${name}`)).status;
    expect(await status('stuck')).toMatchObject({ state: 'starting' });
    await expect
      .poll(() => status('slow'))
      .toMatchObject({ state: 'failed', message: expect.stringContaining('within 200ms') });
    await stack.ok('POST', 'delete', {
      items: [
        { kind: 'Project', name: 'mixed' },
        ...['missing', 'stuck', 'slow'].map((name) => ({ kind: 'Server', name })),
      ],
    });
  });
});
