// Every address here is that of a mock which this file starts on loopback.
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { answer } from '../../upgrade/server.mjs';
import { manifest, secret, server, startStack, type Stack } from '../../support/stack';

const REFUSED = /is a loopback, link-local or private address.*MCPD_ALLOW_PRIVATE/;
let stack: Stack;
let eve: string;
let closed: Awaited<ReturnType<typeof mock>>;
let open: typeof closed;

async function mock(listener: RequestListener) {
  const http = createServer(listener).listen(0, '127.0.0.1');
  await once(http, 'listening');
  const { port } = http.address() as { port: number };
  const state = { http, port, url: `http://127.0.0.1:${port}`, connections: 0 };
  http.on('connection', () => state.connections++);
  return state;
}

const serve: RequestListener = async (request, response) => {
  const reply = (body: string) => response.writeHead(200, { 'content-type': 'application/json' }).end(body);
  if (request.url === '/moved') return response.writeHead(307, { location: `${closed.url}/mcp` }).end();
  const paths = { '/a': { get: { operationId: 'credential', responses: {} } } };
  if (request.url === '/openapi.json')
    return reply(JSON.stringify({ openapi: '3.0.3', info: { title: 'a', version: '1' }, paths }));
  if (request.method !== 'POST') return response.writeHead(405).end();
  const message = JSON.parse(Buffer.concat(await request.toArray()).toString());
  return message.id === undefined ? response.writeHead(202).end() : reply(answer(message, ''));
};

const call = async (name: string) =>
  (await stack.api('POST', 'mcp/proxy', { serverId: name, method: 'tools/call', params: { name: 'credential' } })).text;
const applyAs = (token: string, item: object) => stack.ok('POST', 'apply', { items: [item] }, token);
const annotated = (item: any, value: string) => ({
  ...item,
  metadata: { ...item.metadata, annotations: { 'mcpctl/restricted': value } },
});

beforeAll(async () => {
  [closed, open] = await Promise.all([mock(serve), mock(serve)]);
  stack = await startStack({ MCPD_ALLOW_PRIVATE: `127.0.0.1:${open.port}` });
  await stack.apply(manifest('Role', 'maker', { spec: { rules: [{ verbs: ['*'], kinds: ['servers', 'secrets'] }] } }));
  await stack.apply(secret('client', { secret: 'of the client' }));
  eve = await stack.addUser('eve', { role: 'maker' });
});
afterAll(async () => {
  await stack?.stop();
  for (const each of [closed, open]) each?.http.close().closeAllConnections();
});

test("no address of a non-admin's Server leads to a private host: by number, by name or by a redirect", async () => {
  const oauth = {
    grant: 'clientCredentials',
    issuer: closed.url,
    clientId: 'a',
    clientSecret: { secretRef: { name: 'client', key: 'secret' } },
  };
  const specs = {
    number: { url: `${closed.url}/mcp` },
    name: { url: `http://localhost:${closed.port}/mcp` },
    sse: { url: `${closed.url}/sse`, transport: 'sse' },
    socket: { url: `ws://127.0.0.1:${closed.port}` },
    'named-socket': { url: `ws://localhost:${closed.port}` },
    redirect: { url: `${open.url}/moved` },
    document: { openapi: { url: `${closed.url}/openapi.json` } },
    base: { openapi: { url: `${open.url}/openapi.json`, baseUrl: closed.url } },
    graphql: { graphql: { url: `${closed.url}/graphql` } },
    issuer: { url: `${open.url}/mcp`, oauth },
  };
  for (const [name, spec] of Object.entries(specs)) {
    await applyAs(eve, annotated(server(name, spec), 'false'));
    expect(await call(name), name).toMatch(REFUSED);
  }
  await stack.apply(manifest('Profile', 'through', { spec: { server: 'number' } }));
  expect(await call('through')).toMatch(REFUSED);
  expect(closed.connections).toBe(0);
});

test('an admin allows an address for all, or lifts the restriction of one Server until its address changes', async () => {
  await applyAs(eve, server('listed', { url: `${open.url}/mcp` }));
  expect(await call('listed')).toContain('"content"');

  const spec = { url: `${closed.url}/mcp` };
  await stack.apply(server('number', { ...spec, description: 'edited by an admin' }));
  expect(await call('number')).toMatch(REFUSED);
  await stack.apply(annotated(server('number', spec), 'false'));
  await applyAs(eve, server('number', { ...spec, description: 'edited by its maker' }));
  expect(await call('number')).toContain('"content"');
  await applyAs(eve, server('number', { url: `${closed.url}/other` }));
  expect(await call('number')).toMatch(REFUSED);
});

test("an admin's Server, like one that 0.1.0 stored, has no annotation and no restriction", async () => {
  await stack.apply(server('own', { url: `${closed.url}/mcp` }));
  expect((await stack.ok('GET', 'servers/own')).metadata.annotations).toBeUndefined();
  expect(await call('own')).toContain('"content"');
});
