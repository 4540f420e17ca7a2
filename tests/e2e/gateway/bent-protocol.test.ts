// Remote servers and HTTP agents that bend the protocol, as users of other gateways and clients have reported them.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { said, serveBent } from '../../fixtures/bent.mjs';
import { project, server, startStack, textOf, type Stack } from '../../support/stack';

let stack: Stack;
let bent: Awaited<ReturnType<typeof serveBent>>;
let count = 0;

beforeAll(async () => void ([stack, bent] = await Promise.all([startStack(), serveBent()])));
afterAll(async () => {
  await stack?.stop();
  bent?.close();
});

type Bend = (request: any) => unknown;
const event = (message: object) => `data: ${JSON.stringify(message)}\n\n`;
const failure = (message: string, id: unknown = null, code = -32000) => ({
  jsonrpc: '2.0',
  id,
  error: { code, message },
});

/** Registers a server, and gives a call of its tool as the text that the caller gets. */
async function register(bend?: Bend, spec: object = {}, settings: object = {}) {
  const name = `bent${++count}`;
  const state: any = bent.add(name, bend as any, settings);
  await stack.apply(server(name, { url: state.url, ...spec }));
  const call = async () => {
    const { body } = await stack.api('POST', 'mcp/proxy', {
      serverId: name,
      method: 'tools/call',
      params: { name: 'work' },
    });
    return body.result ? textOf(body.result) : (body.error.message ?? `${body.error}. ${body.hint}`);
  };
  return { name, state, call };
}

const onCall =
  (bend: Bend): Bend =>
  (request) =>
    request.isCall && bend(request);
const on =
  (method: string, bend: Bend): Bend =>
  (request) =>
    request.method === method && bend(request);
const redirect =
  (status: number, to: (url: string) => string): Bend =>
  ({ request, record, send }) =>
    !request.url.endsWith('/') && (record.redirected = true) && send(status, '', { location: to(request.url) });

/** The SSE transport of 2024-11-05. */
const overSse =
  (endpoint: (path: string) => string, bend: Bend = () => false): Bend =>
  (request) => {
    const { state, stream, send, id, answer } = request;
    if (request.request.method === 'GET')
      return (state.events = stream(`event: endpoint\ndata: ${endpoint(request.request.url)}\n\n`));
    if (!request.request.url.includes('?')) return send(405);
    if (bend(request)) return true;
    if (id !== undefined) state.events.write(event(answer));
    return send(202, 'Accepted');
  };

describe.concurrent('a call works', () => {
  const bends: Record<string, Bend> = {
    'error: null beside the result': ({ id, answer, send }) =>
      id && answer.result && send(200, { ...answer, error: null }),
    'an empty error beside the result': onCall(({ answer, send }) =>
      send(200, { ...answer, error: { code: 0, message: '' } }),
    ),
    'no jsonrpc field': ({ id, answer, send }) => id && send(200, { ...answer, jsonrpc: undefined }),
    'ids as strings': ({ id, answer, stream }) => id && stream(event({ ...answer, id: String(id) })).end(),
    'a null id': ({ id, answer, send }) => id && send(200, { ...answer, id: null }),
    'extra fields in the envelope': onCall(({ answer, send }) =>
      send(200, { ...answer, method: 'tools/call', took: 3 }),
    ),
    'an answer in a list, after a BOM': onCall(({ answer, send }) => send(200, `\uFEFF${JSON.stringify([answer])}`)),
    'JSON labelled as text': ({ id, answer, send }) => id && send(200, answer, { 'content-type': 'text/plain' }),
    'JSON labelled as events': onCall(({ answer, stream }) => stream(JSON.stringify(answer)).end()),
    'events labelled as JSON': onCall(({ answer, send }) => send(200, event(answer))),
    'no blank line after the last event': onCall(({ answer, stream }) => stream(event(answer).trim()).end()),
    'streams that stay open, with pings': ({ id, answer, stream }) =>
      stream(`event: ping\ndata: alive\n\n${id ? event(answer) : ''}`),
    'a result with status 500': onCall(({ answer, send }) => send(500, answer)),
    'an answer on the GET stream': ({ request, isCall, state, stream, send, answer }) =>
      request.method === 'GET'
        ? (state.events = stream(': hello\n\n'))
        : isCall &&
          expect
            .poll(() => state.events)
            .toBeDefined()
            .then(() => state.events.write(event(answer)) && send(202)),
    'a stream that must be resumed': ({ request, isCall, state, stream, answer }) => {
      if (request.headers['last-event-id'] === '7') return stream(event(state.owed)).end();
      return isCall && (state.owed = answer) && stream('id: 7\nretry: 10\ndata:\n\n').end();
    },
    'server/discover is never answered': on('server/discover', () => true),
    'server/discover is only accepted': on('server/discover', ({ send }) => send(202)),
    'server/discover gets a page': on('server/discover', ({ send }) => send(200, '<html><title>Hello</title></html>')),
    'server/discover gets 401': on('server/discover', ({ send }) => send(401)),
    'server/discover drops the connection': on('server/discover', ({ response }) => response.destroy()),
    'notifications/initialized is never answered': on('notifications/initialized', () => true),
    'notifications/initialized is refused': on('notifications/initialized', ({ send }) => send(400, 'no id')),
    'unknown capabilities are refused': on(
      'initialize',
      ({ params, send }) => params.capabilities.elicitation?.form && send(400, 'Unrecognized field "form"'),
    ),
    'newer versions are refused': on(
      'initialize',
      ({ id, params, send }) =>
        params.protocolVersion !== '2024-11-05' && send(200, failure('Unsupported protocol version', id)),
    ),
    'no protocolVersion': on('initialize', ({ answer, send }) =>
      send(200, { ...answer, result: { capabilities: {} } }),
    ),
    'a redirect by 307': redirect(307, (url) => `${url}/`),
    'a redirect by 301': redirect(301, (url) => `${url}/`),
    'a redirect to another origin': redirect(308, (url) => `http://localhost:${bent.port}${url}/`),
    'a cookie that keeps the session on one node': ({ method, request, answer, send }) =>
      method === 'initialize'
        ? send(200, answer, { 'set-cookie': ['node=b; Path=/; HttpOnly', 'other=1; Path=/elsewhere'] })
        : request.headers.cookie !== 'node=b' && send(404),
    'SSE whose endpoint has an address of its own': overSse((path) => `http://localhost:1${path}?session=1`),
    'SSE that answers in the POST': overSse(
      (path) => `${path}?session=1`,
      ({ id, answer, send }) => id && send(200, answer),
    ),
  };
  test.for(Object.entries(bends))('with %s', async ([, bend], { expect }) => {
    const { call, state } = await register(bend);
    expect(await call()).toBe('ran work');
    expect(state.calls().filter(({ redirected }: any) => !redirected)).toHaveLength(1);
  });

  test.for<[string, Bend]>([
    ['fail with HTTP 404', ({ method, send }) => /^(resources|prompts)/.test(method) && send(404)],
    ['are never answered', ({ method }) => /^(resources|prompts)/.test(method)],
  ])('where the other lists %s', async ([, bend], { expect }) => {
    const { call } = await register(bend, {}, { capabilities: { tools: {}, resources: {}, prompts: {} } });
    expect(await call()).toBe('ran work');
  });

  test('where the server logs or reports progress for longer than its callTimeout', async ({ expect }) => {
    const notices = [
      () => ({ method: 'notifications/message', params: { level: 'info', data: 'busy' } }),
      ({ progressToken }: any) => ({ method: 'notifications/progress', params: { progressToken, progress: 1 } }),
    ];
    for (const notice of notices) {
      const work = onCall(({ params, answer, stream }) => {
        const events = stream('');
        const ticker = setInterval(() => events.write(event({ jsonrpc: '2.0', ...notice(params._meta) })), 100);
        return setTimeout(() => (clearInterval(ticker), events.end(event(answer))), 1500);
      });
      expect(await (await register(work, { callTimeout: '1s' })).call()).toBe('ran work');
    }
  });
});

describe.concurrent('lists', () => {
  const namesOf = async (name: string, list = 'tools') =>
    (await stack.ok('GET', `catalogues/${name}`))[list].map((item: any) => item.name);

  test('tools that are not announced are listed', async ({ expect }) => {
    expect(await namesOf((await register(undefined, {}, { capabilities: null })).name)).toEqual(['work']);
  });

  test('a slow list of prompts comes after the tools', async ({ expect }) => {
    const hold = on('prompts/list', ({ state, answer, send }) => (state.release ??= () => send(200, answer)));
    const settings = {
      capabilities: { tools: {}, prompts: {} },
      results: { 'prompts/list': { prompts: [{ name: 'late' }] } },
    };
    const { name, state, call } = await register(hold, {}, settings);
    expect(await call()).toBe('ran work');
    state.release();
    await expect.poll(() => namesOf(name, 'prompts')).toEqual(['late']);
  });

  test('follow a redeployed server, running or not', async ({ expect }) => {
    const { name, state, call } = await register();
    await stack.apply(project(name, { servers: [name], toolNames: 'plain', proxyModel: 'passthrough' }));
    const listed = async () =>
      (await (await stack.agent({ project: name, transport: 'http' })).listTools()).tools[0].name;
    await call();
    state.tools = [{ name: 'second', inputSchema: { type: 'object' } }];
    await expect.poll(listed).toBe('second');
    await stack.ok('POST', `instances/${name}/stop`);
    state.tools = [{ name: 'third', inputSchema: { type: 'object' } }];
    await expect.poll(() => namesOf(name)).toEqual(['third']);
  });
});

describe.concurrent("the caller gets the server's own words", () => {
  test.for<[string, Bend, string]>([
    ['a JSON-RPC error with status 400', ({ id, send }) => send(400, failure('no such row', id)), 'no such row'],
    [
      'an error that is only text',
      ({ id, send }) => send(200, { jsonrpc: '2.0', id, error: 'no such row' }),
      'no such row',
    ],
    ['an error without an id', ({ send }) => send(200, failure('no such row')), 'no such row'],
    [
      'a long body',
      ({ send }) => send(500, { message: 'disk is full', trace: 'at x\n'.repeat(2000) }),
      'HTTP 500: disk is full.',
    ],
    [
      'a page',
      ({ send }) => send(502, `<html><title>Bad Gateway</title>${' '.repeat(900)}</html>`),
      'HTTP 502: Bad Gateway.',
    ],
    ['a rate limit', ({ send }) => send(429, 'slow down', { 'retry-after': '30' }), 'slow down. It asks to wait 30 s'],
    ['JSON that is not MCP', ({ send }) => send(200, { detail: 'wrong path' }), 'is not MCP: wrong path'],
  ])('from %s', async ([, bend, words], { expect }) => {
    const { call, state } = await register(onCall(bend));
    expect(await call()).toContain(words);
    expect(state.calls()).toHaveLength(1);
  });
});

test("a Server's headers go to no other origin", async () => {
  const bend: Bend = (request) =>
    redirect(307, (url) => `http://localhost:${bent.port}${url}/`)(request) ||
    (!request.request.headers['x-key'] && request.send(401));
  const { call } = await register(bend, { headers: { 'x-key': 'open' } });
  expect(await call()).toMatch(/redirects to http:\/\/localhost.*does not get its credentials.*Make that its url/);
});

describe.concurrent('a lost session', () => {
  /** Counts the calls that ran. `refuse` answers a request in any session but the last. */
  const withSessions =
    (refuse: Bend): Bend =>
    (request) => {
      const { method, state, send, answer, isCall } = request;
      if (method === 'initialize')
        return send(200, answer, { 'mcp-session-id': (state.session = `s${state.seen.length}`) });
      if (request.request.headers['mcp-session-id'] !== state.session) return refuse(request);
      if (isCall) state.runs = (state.runs ?? 0) + 1;
      return isCall && state.afterRun?.(request);
    };

  test.for<[string, Bend]>([
    ['404', ({ send }) => send(404)],
    ['400 in an event', ({ send }) => send(400, event(failure('Bad Request: Server not initialized')))],
    ['401', ({ send }) => send(401, failure('Unknown session id'))],
    ['410 without a word', ({ send }) => send(410)],
    ['a JSON-RPC error', ({ id, send }) => send(200, failure('Session has expired', id))],
    ["the Python SDK's error", ({ id, send }) => send(200, failure('Invalid request parameters', id, -32602))],
  ])('shown by %s goes unnoticed', async ([, refuse], { expect }) => {
    const { call, state } = await register(withSessions(refuse));
    await call();
    state.session = 'gone';
    expect(await call()).toBe('ran work');
    expect(state.runs).toBe(2);
  });

  test.for<[string, Bend]>([
    ['503', ({ send }) => send(503, failure('Unknown session id'))],
    ['500 without a word', ({ send }) => send(500)],
  ])('shown by %s after the call ran costs that call, which is not sent again', async ([, refuse], { expect }) => {
    const { call, state } = await register(withSessions(refuse));
    state.afterRun = (request: any) => {
      Object.assign(state, { session: 'gone', afterRun: undefined });
      return refuse(request);
    };
    expect(await call()).toContain('HTTP 50');
    expect(await call()).toBe('ran work');
    expect(state.runs).toBe(2);
  });

  test.for([200, 404])("is not read into a tool's own error with status %i", async (status, { expect }) => {
    const { call, state } = await register(withSessions(({ send }) => send(404)));
    state.afterRun = ({ id, send }: any) => send(status, failure('Browser session not found', id));
    expect(await call()).toBe('Browser session not found');
    expect(state.runs).toBe(1);
    expect(state.seen.filter(({ method }: any) => method === 'initialize')).toHaveLength(1);
  });

  test('is renewed over SSE while the old stream stays open', async ({ expect }) => {
    let session = 1;
    const refuse: Bend = ({ request, send }) =>
      !request.url.endsWith(`=${session}`) && send(404, 'Could not find session');
    const { call } = await register(
      overSse((path) => `${path}?session=${session}`, refuse),
      { transport: 'sse' },
    );
    await call();
    session++;
    expect(await call()).toBe('ran work');
  });
});

describe('an agent of 2025 on HTTP', () => {
  const LONG = '18446744073709551615';
  let remote: Awaited<ReturnType<typeof register>>;
  const post = (body: string, headers: object = {}) =>
    fetch(stack.mcpUrl('agents'), {
      method: 'POST',
      headers: { authorization: `Bearer ${stack.localToken}`, 'content-type': 'application/json', ...headers },
      body,
    });

  beforeAll(async () => {
    const result = JSON.stringify({ ...said('ok'), structuredContent: { id: 0 } }).replace(':0', `:${LONG}`);
    remote = await register(
      onCall(({ id, stream }) => stream(`data: {"jsonrpc":"2.0","id":${id},"result":${result}}\n\n`).end()),
    );
    await stack.apply(project('agents', { servers: [remote.name], toolNames: 'plain' }));
    await stack.start(remote.name);
  });

  test.each(['application/json', 'application/json, text/event-stream'])(
    'keeps 64-bit integers in ids, arguments and results, accepting %s',
    async (accept) => {
      const greeting = await post('{"jsonrpc":"2.0","id":0,"method":"initialize","params":{"capabilities":null}}', {
        accept,
      });
      const session = { accept, 'mcp-session-id': greeting.headers.get('mcp-session-id') };
      const call = `{"jsonrpc":"2.0","id":${LONG},"method":"tools/call","params":{"name":"work","arguments":{"row":${LONG}}}}`;
      const answer = await (await post(call, session)).text();
      expect(answer).toContain(`"id":${LONG},"result"`);
      expect(answer).toContain(`"structuredContent":{"id":${LONG}}`);
      expect(remote.state.calls().at(-1).body).toContain(`{"row":${LONG}}`);
    },
  );

  test('may leave out the session, the version of JSON-RPC and its parameters', async () => {
    const answer: any = await (await post('{"id":1,"method":"tools/list","params":null}')).json();
    expect(answer.result.tools[0].name).toBe('work');
    expect((await post('{"jsonrpc":"2.0","id":null,"method":"notifications/initialized"}')).status).toBe(202);
    expect((await post('{"hello":1}')).status).toBe(400);
  });
});
