import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { bin, fixture, server, startStack, textOf, type Stack } from '../../support/stack';

const TRACE = { traceparent: `00-${'a'.repeat(32)}-${'b'.repeat(16)}-01`, tracestate: 'a=1', baggage: 'tenant=7' };
let stack: Stack;
let answersPings = true;

/** A remote server whose one tool returns the headers and the `_meta` that it got. */
const mirror = createServer(async (request, response) => {
  if (request.method !== 'POST') return void response.writeHead(405).end();
  const { id, method, params } = (await json(request)) as any;
  if (id === undefined) return void response.writeHead(202).end();
  if (method === 'ping' && !answersPings) return void response.writeHead(503).end();
  const result = {
    initialize: {
      protocolVersion: '2025-11-25',
      capabilities: { tools: {} },
      serverInfo: { name: 'mirror', version: '1' },
    },
    'tools/list': { tools: [{ name: 'look', inputSchema: { type: 'object' } }] },
    'tools/call': {
      content: [{ type: 'text', text: JSON.stringify({ headers: request.headers, meta: params?._meta }) }],
    },
  }[method as string];
  const answer = result ? { result } : { error: { code: -32601, message: 'no such method' } };
  response.setHeader('content-type', 'application/json').end(JSON.stringify({ jsonrpc: '2.0', id, ...answer }));
});

const linesOf = (text: string) =>
  text
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));
const logOf = (daemon: string) => linesOf(readFileSync(join(stack.home, 'logs', `${daemon}.log`), 'utf8'));
const callAs = (token: string, name: string, args = {}) =>
  stack.api('POST', 'mcp/proxy', { serverId: 'odd', method: 'tools/call', params: { name, arguments: args } }, token);
const viaMcplocal = (path: string, headers = {}, body?: object) =>
  fetch(stack.daemon('mcplocal').url + path, {
    method: body ? 'POST' : 'GET',
    headers: { authorization: `Bearer ${stack.localToken}`, 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });

beforeAll(async () => {
  await once(mirror.listen(0, '127.0.0.1'), 'listening');
  stack = await startStack({ MCPD_TRUST_PROXY: 'loopback' });
  const url = `http://127.0.0.1:${(mirror.address() as AddressInfo).port}/mcp`;
  await stack.apply(server('odd', { command: fixture('awkward') }), server('mirror', { url }));
  await stack.start('odd', 'mirror');
});
afterAll(async () => {
  await stack?.stop();
  mirror.close();
});

test("an agent's connection is listed by its client's name, and has a timeline", async () => {
  const agent = await stack.agent();
  await agent.callTool({ name: 'odd__echo', arguments: { n: 1 } });
  await agent.callTool({ name: 'odd__typed_error' });
  await agent.close();
  const listed = async () => (await stack.ok('GET', 'audit/connections')).items;
  await expect
    .poll(listed)
    .toMatchObject([{ client: 'test-agent-0 1', user: 'admin', calls: 2, failures: 1, endedAt: expect.any(String) }]);
  const [{ id }] = await listed();
  expect(await stack.must(['audit', 'connections'])).toMatch(new RegExp(`${id} +admin +test-agent-0 1`));
  expect(await stack.must(['audit', 'timeline', id])).toMatch(
    /\+0\.000s +connect .*\n.* echo +ok .*\{"n":1\}\n.* typed_error +error .*\n.* disconnect/,
  );
  const stranger = await stack.addUser('stranger');
  expect((await stack.ok('GET', `audit/connections?connection=${id}`, undefined, stranger)).items).toEqual([]);
  for (const route of ['follow', 'export', 'connections'])
    expect((await stack.api('GET', `audit/${route}?user=admin`, undefined, stranger)).status).toBe(403);
});

test("follow shows a long call as pending and then with its outcome, only one's own, and ends on revocation", async () => {
  const token = await stack.addUser('follower');
  await callAs(token, 'echo');
  const child = spawn(process.execPath, [bin('mcpctl'), 'get', 'audit', '-f', '-o', 'json'], {
    env: { ...stack.env, MCPLOCAL_MCPD_TOKEN: token },
  });
  onTestFinished(() => void child.kill());
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  const seen = () => linesOf(output).map(({ target, outcome }) => `${target} ${outcome}`);
  await expect.poll(seen).toEqual(['echo ok']);
  await callAs(stack.token, 'echo');
  const held = callAs(token, 'held');
  await expect.poll(seen).toEqual(['echo ok', 'held pending']);
  process.kill((await stack.ok('GET', 'instances/odd')).details.pid, 'SIGUSR2');
  await held;
  await expect.poll(seen).toEqual(['echo ok', 'held pending', 'held ok']);
  const exit = once(child, 'exit');
  await stack.ok('DELETE', 'tokens/test?user=follower');
  expect((await exit)[0]).toBe(4);
});

test('an export holds all that fits, oldest first, and is recorded', async () => {
  const token = await stack.addUser('exported');
  await callAs(token, '=HYPERLINK("x")');
  await callAs(token, 'echo', { text: 'é\n' });
  const expected = (await stack.audit('user=exported')).toReversed();
  expect(linesOf(await stack.must(['audit', 'export', '--user', 'exported']))).toEqual(expected);
  const csv = (await stack.must(['audit', 'export', '--user', 'exported', '--format', 'csv'])).split('\r\n');
  expect(csv).toEqual([
    expect.stringMatching(/^id,time,user,/),
    expect.stringContaining(`,"'=HYPERLINK(""x"")",`),
    expect.stringContaining('é'),
    '',
  ]);
  expect(await stack.audit('action=export')).toMatchObject([{ outcome: 'ok' }, { arguments: '{"user":"exported"}' }]);
});

test('one request id is in the logs of both daemons and in the audit log', async () => {
  await stack.must(['instance', 'start', 'odd'], { env: { MCPCTL_REQUEST_ID: 'ci-42' } });
  expect(await stack.must(['get', 'audit', '--request-id', 'ci-42'])).toMatch(/start +odd/);
  const logged = (requestId: string) =>
    ['mcplocal', 'mcpd'].map((name) => logOf(name).some((line) => line.requestId === requestId));
  await expect.poll(() => logged('ci-42')).toEqual([true, true]);
  const odd = await viaMcplocal('/api/v1/servers', { 'x-request-id': 'a b<c>' });
  expect(odd.headers.get('x-request-id')).toMatch(/^[\da-f]{16}$/);

  const agent = await stack.agent();
  await stack.apply({
    apiVersion: 'mcpctl/v1',
    kind: 'Server',
    metadata: { name: 'odd' },
    spec: { command: fixture('awkward'), callTimeout: '100ms' },
  });
  await agent.callTool({ name: 'odd__hang' });
  const [{ requestId }] = await stack.audit('target=hang');
  await expect.poll(() => logged(requestId)).toEqual([true, true]);

  await stack.sql('ALTER TABLE jobs RENAME expires_at TO gone');
  const failed = await viaMcplocal('/api/v1/jobs', { 'x-request-id': 'ci-43' });
  await stack.sql('ALTER TABLE jobs RENAME gone TO expires_at');
  expect(await failed.json()).toMatchObject({ code: 'failed', hint: 'Request id: ci-43' });
});

test("trace context goes from HTTP headers to a server's _meta and headers", async () => {
  const reply = await viaMcplocal('/api/v1/mcp/proxy', TRACE, {
    serverId: 'mirror',
    method: 'tools/call',
    params: { name: 'look' },
  });
  const agent = new Client({ name: 'traced', version: '1' });
  const headers = { ...TRACE, authorization: `Bearer ${stack.localToken}` };
  await agent.connect(new StreamableHTTPClientTransport(new URL(stack.mcpUrl()), { requestInit: { headers } }));
  onTestFinished(() => agent.close());
  for (const result of [((await reply.json()) as any).result, await agent.callTool({ name: 'mirror__look' })])
    expect(JSON.parse(textOf(result))).toMatchObject({ headers: TRACE, meta: TRACE });
});

test('behind a trusted proxy, the address is the one that the proxy added', async () => {
  await fetch(`${stack.daemon('mcpd').url}/api/v1/servers`, {
    headers: { 'x-forwarded-for': '192.0.2.1, 198.51.100.7' },
  });
  expect(await stack.audit('limit=1')).toMatchObject([{ outcome: 'denied', address: '198.51.100.7' }]);
});

test('a probe times each running instance, and finds one that does not answer', async () => {
  await stack.start('odd');
  expect(await stack.must(['status', '--probe'])).toMatch(/instance\/mirror +ok +answered in [\d.]+ ms/);
  answersPings = false;
  const probed = async () => (await stack.ok('GET', 'health/overview?probe=true')).instances;
  await expect.poll(probed).toMatchObject([
    { name: 'mirror', state: 'running', healthy: false },
    { name: 'odd', healthy: true },
  ]);
  expect(await stack.cli(['status', '--probe'])).toMatchObject({ code: 1, stderr: expect.stringContaining('503') });
});

test('both daemons have metrics', async () => {
  const { text } = await stack.api('GET', 'metrics');
  for (const line of [
    'mcpd_instances{server="odd",state="running"} 1',
    'mcpd_refusals_total{code="forbidden"} 3',
    'mcpd_jobs{state="running"} 0',
    'mcpd_approvals{state="pending"} 0',
  ])
    expect(text).toContain(line);
  expect(await (await viaMcplocal('/metrics')).text()).toContain('mcplocal_calls_total{project="",server="odd"} 3');
  expect((await fetch(`${stack.daemon('mcplocal').url}/metrics`)).status).toBe(401);
});

test('entries are sealed unasked, and verify finds one that was altered', async () => {
  await expect
    .poll(() => stack.sql('SELECT FROM audit_log WHERE id > (SELECT coalesce(max(last_id), 0) FROM audit_seals)'))
    .toEqual([]);
  const head = /^head: (.+)$/m.exec(await stack.must(['audit', 'verify']))![1]!;
  const [{ id }] = await stack.sql("UPDATE audit_log SET outcome = 'ok' WHERE target = 'typed_error' RETURNING id");
  const { code, stdout } = await stack.cli(['audit', 'verify', '--head', head]);
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(`^entry ${id} does not match its MAC[^]*given head is in the chain`),
  ]);
});

test('with a retention, old entries go and the chain holds', async () => {
  await stack.must(['down']);
  await stack.must(['up'], { env: { MCPD_AUDIT_RETENTION: '1s' } });
  await expect.poll(() => stack.audit('target=typed_error')).toEqual([]);
  expect(await stack.ok('POST', 'audit/verify')).toMatchObject({ ok: true, expiredThrough: expect.any(String) });
});
