import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSchema, graphql } from 'graphql';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { manifest, project, secret, server, startStack, textOf, type Stack } from '../../support/stack';
import { documentOf, jsonBody, startApi } from './support';

const TOKEN = 'shop-token-0123456789';
const PET = '{ "id": 9007199254740993,\n  "name": "Rex" }';
const JSON_TYPE = { 'content-type': 'application/json' };
const fromSecret = { secretRef: { name: 'shop', key: 'token' } };
const headers = { Authorization: { ...fromSecret, prefix: 'Bearer ' }, Cookie: 'session=ours' };
const parameters = [
  { name: 'extra', in: 'query', schema: { type: 'object' } },
  ...['session', 'theme'].map((name) => ({ name, in: 'cookie' })),
];
const paths = {
  '/things/{id}': { get: { operationId: 'get', parameters }, delete: { operationId: 'remove' } },
  '/things': { post: { operationId: 'add', requestBody: jsonBody({ properties: { code: { type: 'string' } } }) } },
};
const schema = buildSchema('type Pet { name: String, age: Int } type Query { pet(name: String!): Pet }');
const fail = (message: string) => Promise.reject(new Error(message));
const rootValue = { pet: ({ name }: any) => (name ? { name, age: () => fail('age unknown') } : fail('no such pet')) };

let stack: Stack;
let api: Awaited<ReturnType<typeof startApi>>, elsewhere: typeof api;
let hungUp = false;
let issued = 0;

beforeAll(async () => {
  const document = () => JSON.stringify(documentOf(paths, { servers: [{ url: `${api.url}/v1` }] }));
  elsewhere = await startApi((_, response) => response.end(document()));
  api = await startApi(async ({ url, headers: sent, body }, response) => {
    const send = (status: number, fields: object, content?: string | Buffer) =>
      response.writeHead(status, { ...fields }).end(content);
    const json = (value: object) => send(200, JSON_TYPE, JSON.stringify(value));
    const routes: Record<string, () => unknown> = {
      '/openapi.json': () => (sent.authorization ? send(200, {}, document()) : send(401, {})),
      '/v1/things': () => send(201, JSON_TYPE, body),
      '/v1/things/1': () => send(200, JSON_TYPE, PET),
      '/v1/things/paged': () =>
        send(200, { ...JSON_TYPE, link: `<${url}&page=2>; rel="next"`, 'set-cookie': 'a=b' }, '[]'),
      '/v1/things/photo': () => send(200, { 'content-type': 'image/png' }, Buffer.from([137, 0])),
      '/v1/things/zip': () => send(200, { 'content-type': 'application/zip' }, Buffer.from([80, 0])),
      '/v1/things/latin': () => send(200, { 'content-type': 'text/plain; charset=ISO-8859-1' }, Buffer.from([233])),
      '/v1/things/empty': () => send(204, {}),
      '/v1/things/echo': () => json({ seen: sent.authorization }),
      '/v1/things/moved': () => send(301, { location: '1' }),
      '/v1/things/away': () => send(302, { location: `${elsewhere.url}/v1/things/1` }),
      '/v1/things/above': () => send(307, { location: '/v1-admin' }),
      '/v1/things/loop': () => send(302, { location: 'loop' }),
      '/v1/things/huge': () => send(200, { 'content-encoding': 'gzip' }, gzipSync(Buffer.alloc(17 * 2 ** 20))),
      '/v1/things/cut': () => response.destroy(),
      '/v1/things/slow': () => response.on('close', () => (hungUp = true)),
      '/v1/things/fresh': () =>
        sent.authorization === 'Bearer access-token-number-1' ? send(401, {}) : json({ seen: sent.authorization }),
      '/token': () => json({ access_token: `access-token-number-${++issued}`, token_type: 'Bearer' }),
      '/.well-known/oauth-authorization-server': () =>
        json({
          issuer: api.url,
          authorization_endpoint: `${api.url}/auth`,
          token_endpoint: `${api.url}/token`,
          response_types_supported: ['code'],
        }),
      '/graphql': async () => {
        const { query, variables } = JSON.parse(body.toString());
        json(await graphql({ schema, source: query, variableValues: variables, rootValue }));
      },
    };
    await (routes[url.split('?')[0]!] ?? (() => send(404, JSON_TYPE, '{"message":"no such thing"}')))();
  });
  stack = await startStack();
  const openapi = { url: `${api.url}/openapi.json`, baseUrl: `${api.url}/v1?key=$(KEY)` };
  await stack.apply(secret('shop', { token: TOKEN }), server('shop', { openapi, headers, env: { KEY: fromSecret } }));
});
afterAll(() => Promise.all([stack?.stop(), api?.stop(), elsewhere?.stop()]));

async function call(name: string, args: object, serverId = 'shop') {
  const { body } = await stack.api('POST', 'mcp/proxy', {
    serverId,
    method: 'tools/call',
    params: { name, arguments: args },
  });
  return body.result ?? body;
}
const get = (id: string) => call('get', { id });

test("a call carries the Server's credentials whatever its arguments, and its answer comes back verbatim", async () => {
  const args = { id: '1', extra: { KEY: 'mine', 'key[]': 'mine', color: 'red' }, session: 'mine', theme: 'dark' };
  expect((await call('get', args)).content).toEqual([{ type: 'text', text: PET }]);
  expect(api.seen.at(-1)).toMatchObject({
    url: `/v1/things/1?color=red&key=${TOKEN}`,
    headers: { authorization: `Bearer ${TOKEN}`, cookie: 'session=ours; theme=dark' },
  });
  expect(await stack.audit('server=shop')).toContainEqual(expect.objectContaining({ server: 'shop' }));
});

test('each kind of answer becomes its kind of block, with secrets masked', async () => {
  expect((await get('photo')).content).toEqual([{ type: 'image', mimeType: 'image/png', data: 'iQA=' }]);
  expect((await get('zip')).content[0].resource).toEqual({
    uri: `${api.url}/v1/things/zip`,
    mimeType: 'application/zip',
    blob: 'UAA=',
  });
  expect(textOf(await get('latin'))).toBe('é');
  expect(textOf(await get('empty'))).toBe('HTTP 204 No Content');
  const paged = textOf(await get('paged'));
  expect(paged).toMatch(/^\[\]\nHTTP 200 OK\nlink: <.*page=2>; rel="next"$/);
  expect(paged + textOf(await get('echo'))).not.toContain(TOKEN);
  const missing = await get('other');
  expect([missing.isError, textOf(missing)]).toEqual([true, 'HTTP 404 Not Found\n{"message":"no such thing"}']);
});

test('redirects are followed only within the base URL', async () => {
  expect(textOf(await get('moved'))).toBe(PET);
  for (const result of [
    await get('away'),
    await get('above'),
    await get('loop'),
    await call('remove', { id: 'moved' }),
  ])
    expect([result.isError, textOf(result)]).toEqual([true, expect.stringMatching(/location: .*\nNot followed/)]);
  expect(elsewhere.seen.filter(({ url }) => url.includes('things'))).toEqual([]);
  expect(api.seen.map(({ url }) => url).join()).not.toContain('admin');
});

test('bad arguments send nothing, and a failed request says why', async () => {
  const before = api.seen.length;
  expect(textOf(await call('get', { id: '1', thme: 'a' }))).toBe(
    'Nothing was sent: unknown argument "thme" (did you mean "theme"?)',
  );
  expect(textOf(await call('remove', {}))).toContain('needs "id"');
  expect(await call('remove', { id: '..' })).toMatchObject({ isError: true });
  expect(api.seen).toHaveLength(before);
  expect(await get('huge')).toMatchObject({ code: 'too_large', error: expect.stringContaining('16 MiB') });
  expect(await get('cut')).toMatchObject({
    code: 'unreachable',
    error: expect.stringContaining('server "shop": the request to'),
  });
});

test.each([false, true])('an agent (modern: %s) gets the tools under policy, and can cancel', async (modern) => {
  await stack.apply(
    manifest('Profile', 'reader', { spec: { server: 'shop', policy: { readOnly: true } } }),
    project('reading', { profiles: ['reader'] }),
  );
  await stack.start('reader');
  const agent = await stack.agent({ project: 'reading', modern, transport: 'http' });
  const names = (await agent.listTools()).tools.map(({ name }) => name);
  expect(names.filter((name) => name.startsWith('reader'))).toEqual(['reader__get']);
  expect(textOf(await agent.callTool({ name: 'reader__get', arguments: { id: '1', _intent: 'name' } }))).toBe(PET);

  const cancel = new AbortController();
  hungUp = false;
  const slow = agent.callTool({ name: 'reader__get', arguments: { id: 'slow' } }, { signal: cancel.signal });
  await expect.poll(() => api.seen.at(-1)!.url).toContain('slow');
  cancel.abort();
  await expect(slow).rejects.toThrow();
  await expect.poll(() => hungUp).toBe(true);
});

test('a document from another origin neither sees the credentials nor decides where they go', async () => {
  await stack.apply(
    server('led', { openapi: elsewhere.url, headers }),
    server('told', { openapi: { url: elsewhere.url, baseUrl: `${api.url}/v1` }, headers }),
    server('locked', { openapi: `${api.url}/openapi.json`, headers }),
  );
  expect((await call('get', { id: '1' }, 'led')).error).toContain(`sends credentials to ${api.url}/v1`);
  expect(textOf(await call('get', { id: '1' }, 'told'))).toBe(PET);
  expect(JSON.stringify(elsewhere.seen)).not.toMatch(/shop-token|ours/);
  expect((await call('get', { id: '1' }, 'locked')).hint).toContain('openapi.baseUrl');
});

test('the CLI sends a local file, and the stored Server applies again unchanged', async () => {
  writeFileSync(join(stack.dir, 'api.yaml'), `\ufeff${stringify(documentOf(paths))}`, 'utf16le');
  await stack.must([
    'create',
    'server',
    'local',
    '--openapi',
    'api.yaml',
    '--base-url',
    `${api.url}/v1`,
    '--method',
    'post',
  ]);
  expect(await stack.must(['call', 'local/add', '--args-json', '{"code":"007"}'])).toBe('{"code":"007"}\n');
  const input = await stack.must(['get', 'server', 'local', '-o', 'yaml']);
  expect(await stack.must(['apply', '-f', '-'], { input })).toContain('unchanged');
  expect(await stack.must(['describe', 'server', 'local'])).not.toContain('operationId');
  expect((await stack.cli(['create', 'server', 'x', '--url', api.url, '--method', 'GET'])).stderr).toContain(
    'needs --openapi',
  );
});

test('GraphQL passes errors on, and fails a call only where there is no data', async () => {
  await stack.must([
    'create',
    'server',
    'pets',
    '--graphql',
    `${api.url}/graphql`,
    '--secret-header',
    'X-Key=shop/token',
  ]);
  expect(textOf(await call('pet', { name: '"Rex"', select: 'name' }, 'pets'))).toBe(
    '{"data":{"pet":{"name":"\\"Rex\\""}}}',
  );
  expect(api.seen.at(-1)!.headers['x-key']).toBe(TOKEN);
  const [partial, failed] = [await call('pet', { name: 'Rex' }, 'pets'), await call('pet', { name: '' }, 'pets')];
  expect([partial.isError, partial.content[1].text]).toEqual([undefined, 'The data is partial. Errors: age unknown']);
  expect([failed.isError, textOf(failed)]).toEqual([true, expect.stringContaining('no such pet')]);
});

test('OAuth tokens are sent, renewed when refused, and masked', async () => {
  const oauth = { grant: 'clientCredentials', clientId: 'mcpd', clientSecret: fromSecret, issuer: api.url };
  await stack.apply(server('guarded', { openapi: { document: documentOf(paths), baseUrl: `${api.url}/v1` }, oauth }));
  expect(textOf(await call('get', { id: 'fresh' }, 'guarded'))).toMatch(/^\{"seen":"Bearer (?!access-token)/);
  expect(api.seen.at(-1)!.headers.authorization).toBe('Bearer access-token-number-2');
});

test.each([
  [{ openapi: './api.yaml' }, 'mcpd reads no file'],
  [{ openapi: { url: 'file:///api.yaml' } }, 'mcpd reads no file'],
  [{ openapi: {} }, 'needs either url or document'],
  [{ openapi: { document: 'x', methods: ['TRACE'] } }, 'must be one of GET'],
  [{ openapi: { document: 'x', baseurl: 'y' } }, 'did you mean'],
  [{ openapi: { document: 'x' }, oauth: {} }, 'needs openapi.baseUrl'],
  [{ openapi: { document: 'x' }, command: ['x'] }, 'cannot be used with openapi'],
  [{ openapi: { document: 'x' }, env: { KEY: 'a' } }, 'has no effect with openapi'],
])('refuses %j', async (spec, message) => {
  expect((await stack.api('POST', 'apply', { items: [server('bad', spec)] })).text).toContain(message);
});
