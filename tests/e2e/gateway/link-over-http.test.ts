import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fixture, project, server, Stack, startStack, textOf } from '../../support/stack';

let nas: Stack, laptop: Stack, agent;
/** What the proxy does to the requests of a tunnel, in turn. */
let faults: string[] = [];
let turn = 0;

const proxy = createServer(({ method, url: path, headers }, response) => {
  delete headers.upgrade;
  delete headers.connection;
  const incoming = response.req;
  const fault = path.includes('/tunnels/') ? faults[turn++ % faults.length] : undefined;
  if (Number(headers['content-length']) > 100_000)
    return void incoming.resume().on('end', () => response.writeHead(413).end());
  if (fault === 'other replica')
    return void response.writeHead(404).end('{"error": "no such tunnel", "code": "not_found"}');
  const onward = request(nas.daemon('mcpd').url + path, { method, headers }, (answer) => {
    if (fault === 'lost answer') return void response.destroy();
    if (fault !== 'half an answer') return void answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    response.writeHead(answer.statusCode, answer.headers);
    answer.once('data', (chunk) => response.write(chunk.subarray(0, chunk.length >> 1), () => response.destroy()));
  });
  incoming.pipe(onward.on('error', () => response.destroy()));
});

const echo = async (text) => JSON.parse(textOf(await agent.callTool({ name: 'a__echo', arguments: { text } }))).text;

beforeAll(async () => {
  nas = await startStack();
  await nas.apply(
    server('a', { command: fixture('awkward') }),
    project('p', { servers: ['a'], proxyModel: 'passthrough' }),
  );
  await nas.start('a');
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  laptop = new Stack();
  await laptop.must(['login', `http://127.0.0.1:${(proxy.address() as any).port}`, '--token-stdin'], {
    input: nas.token,
  });
  agent = await laptop.agent({ project: 'p' });
});

afterAll(async () => {
  await laptop?.stop();
  proxy.close();
  proxy.closeAllConnections();
  await nas?.stop();
});

test('calls pass a proxy that drops Upgrade, also those that are larger than its limit', async () => {
  const texts = ['grüß 🌍', 'x'.repeat(700_000)];
  expect(await Promise.all(texts.map(echo))).toEqual(texts);
});

test('each call runs once and arrives whole, though requests go astray and answers get lost', async () => {
  const before = (await nas.audit('action=tools/call')).length;
  faults = ['', 'other replica', 'lost answer', '', 'half an answer', '', ''];
  const texts = Array.from({ length: 6 }, (_, index) => String(index).repeat(10 ** index));
  for (const text of texts) expect(await echo(text)).toBe(text);
  faults = [];
  expect(await nas.audit('action=tools/call')).toHaveLength(before + texts.length);
});

test('a tunnel is open only to the token that opened it, and only at its offset', async () => {
  const path = `mcp/tunnels/${(await nas.ok('POST', 'mcp/tunnels')).id}`;
  expect((await nas.api('GET', `${path}?offset=0`, undefined, await nas.addUser('other'))).status).toBe(404);
  expect((await nas.api('GET', `${path}?offset=5`)).status).toBe(400);
  expect((await nas.api('POST', path, { offset: 5, data: '' })).status).toBe(400);
  await nas.ok('DELETE', path);
});
