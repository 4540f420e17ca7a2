// One set of scenarios, for each generation and transport of agent against each generation and transport of server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { serveAwkward } from '../../fixtures/awkward/network.mjs';
import { fixture, project, server, startStack, textOf, type Stack } from '../../support/stack';

const UPSTREAMS = ['old-stdio', 'old-http', 'old-sse', 'old-ws', 'new-stdio', 'new-http'];
const AGENTS = [false, true].flatMap((modern) =>
  (['stdio', 'http'] as const).map((transport) => ({
    modern,
    transport,
    title: `${modern ? 'new' : 'old'} agent on ${transport}`,
  })),
);

let stack: Stack;
let network: Awaited<ReturnType<typeof serveAwkward>>;
let modernHttp: ReturnType<typeof spawn>;

beforeAll(async () => {
  [stack, network] = await Promise.all([startStack(), serveAwkward()]);
  modernHttp = spawn(process.execPath, fixture('modern', '--http').slice(1));
  const [modernUrl] = await once(modernHttp.stdout!, 'data');
  await stack.apply(
    server('old-stdio', { command: fixture('awkward') }),
    server('old-http', { url: network.url('/mcp') }),
    server('old-sse', { url: network.url('/sse') }),
    server('old-ws', { url: network.url('/ws') }),
    server('new-stdio', { command: fixture('modern') }),
    server('new-http', { url: String(modernUrl).trim() }),
    ...UPSTREAMS.map((name) => project(name, { servers: [name], toolNames: 'plain', proxyModel: 'passthrough' })),
  );
});

afterAll(async () => {
  modernHttp?.kill();
  await stack?.stop();
  network?.close();
});

describe.each(UPSTREAMS)('server %s', (upstream) => {
  const isNew = upstream.startsWith('new');

  describe.each(AGENTS)('$title', ({ modern, transport, title }) => {
    let client: Awaited<ReturnType<Stack['agent']>>;
    const notices: any[] = [];
    const noticesOf = (method: string) => notices.filter((notice) => notice.method === `notifications/${method}`);
    const call = async (name: string, args = {}, options = {}) =>
      textOf(await client.callTool({ name, arguments: args }, options));

    beforeAll(async () => {
      // A new run, so that the calls which the last agent cancelled cannot be mistaken for this one's.
      await stack.ok('POST', `instances/${upstream}/restart`);
      client = await stack.agent({
        project: upstream,
        modern,
        transport,
        capabilities: { elicitation: {}, sampling: {}, roots: {} },
        prepare(agent) {
          agent.fallbackNotificationHandler = async (notice) => void notices.push(notice);
          agent.setRequestHandler('elicitation/create', ({ params }) => ({
            action: 'accept',
            content: { name: `re: ${params.message}` },
          }));
          agent.setRequestHandler('sampling/createMessage', ({ params }) => ({
            role: 'assistant',
            model: 'm',
            content: params.messages[0].content as any,
          }));
          agent.setRequestHandler('roots/list', () => ({ roots: [{ uri: 'file:///work' }] }));
        },
      });
      if (modern) await client.listen({ toolsListChanged: true, resourceSubscriptions: ['note://common'] });
      else await client.subscribeResource({ uri: 'note://common' });
    });
    afterAll(() => client.close());

    test('gets the instructions, the tools and a resource, and sees mcpctl as the server', async () => {
      expect(client.getInstructions()).toBe(`How to use ${isNew ? 'modern' : 'awkward'}.`);
      expect((await client.listTools()).tools.map((tool) => tool.name)).toContain('touch');
      const result = await client.callTool({ name: 'echo', arguments: { tag: 'größe ☃' } });
      expect(JSON.parse(textOf(result))).toEqual({ tag: 'größe ☃' });
      expect(JSON.stringify(result)).not.toContain('"modern"');
      expect((await client.readResource({ uri: 'note://common' })).contents[0]).toMatchObject({
        text: expect.stringContaining('has note://common'),
      });
    });

    test('gets progress', async () => {
      const steps: unknown[] = [];
      const onprogress = ({ progress, message }: any) => steps.push([progress, message]);
      expect(await call('slow', { steps: 3, stepMs: 20, tag: title }, { onprogress })).toBe(`done ${title}`);
      // The SDK's client drops a notice that comes in one read with the result, so the last may be missing.
      expect(steps.slice(0, 2)).toEqual([
        [1, title],
        [2, title],
      ]);
    });

    test('gets log messages from the level that it set', async () => {
      if (!modern) await client.setLoggingLevel('warning');
      const _meta = modern ? { 'io.modelcontextprotocol/logLevel': 'warning' } : undefined;
      await client.callTool({ name: 'log', arguments: { data: title }, _meta });
      await expect
        .poll(() => noticesOf('message').map(({ params }) => params))
        .toEqual([{ level: 'error', data: title }]);
    });

    test('answers elicitation, sampling and roots', async () => {
      expect(JSON.parse(await call('elicit', { message: title }))).toEqual({
        action: 'accept',
        content: { name: `re: ${title}` },
      });
      expect(JSON.parse(await call('sample', { prompt: title }))).toMatchObject({ content: { text: title } });
      expect(JSON.parse(await call('roots'))).toEqual({ roots: [{ uri: 'file:///work' }] });
    });

    test('is told of a changed resource and a changed list', async () => {
      await call('touch', { uri: 'note://common' });
      await expect
        .poll(() => noticesOf('resources/updated').map(({ params }) => params.uri))
        .toEqual(['note://common']);
      const name = `late_${Number(modern)}_${transport}`;
      await call('add_tool', { name });
      await expect.poll(() => noticesOf('tools/list_changed').length).toBeGreaterThan(0);
      await expect.poll(async () => (await client.listTools()).tools.map((tool) => tool.name)).toContain(name);
    });

    test("cancels a call under the server's own request id", async () => {
      const state = async () => JSON.parse(await call('state'));
      const hangs = async () =>
        isNew
          ? (await state()).hanging
          : (await state()).seen.filter((seen: any) => seen.params?.name === 'hang').length;
      const before = await hangs();
      const controller = new AbortController();
      const hanging = call('hang', {}, { signal: controller.signal }).catch(() => 'cancelled');
      await expect.poll(hangs).toBe(before + 1);
      controller.abort();
      expect(await hanging).toBe('cancelled');
      const wasCancelled = async () => {
        const { seen, cancelled } = await state();
        if (isNew) return cancelled === before + 1;
        const last = seen.findLastIndex((each: any) => each.params?.name === 'hang');
        return seen
          .slice(last)
          .some((each: any) => each.method === 'notifications/cancelled' && each.params.requestId === seen[last].id);
      };
      await expect.poll(wasCancelled).toBe(true);
    });

    if (isNew)
      test('gets structured content that is no object in a form that its generation takes', async () => {
        await client.listTools();
        const { structuredContent } = await client.callTool({ name: 'numbers', arguments: {} });
        expect(structuredContent).toEqual(modern ? [1, 2] : { result: [1, 2] });
      });
  });
});
