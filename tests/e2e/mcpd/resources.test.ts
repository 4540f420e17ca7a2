import { afterAll, beforeAll, expect, test } from 'vitest';
import { project, secret, server, startStack, type Stack } from '../../support/stack';

let stack: Stack;
const apply = (...items: unknown[]) => stack.api('POST', 'apply', { items });
const names = async (path: string) => (await stack.ok('GET', path)).items.map((item: any) => item.metadata.name);
const usesSecret = (name: string, secretName: string, key: string) =>
  server(name, { image: 'example.org/mcp:1', env: { TOKEN: { secretRef: { name: secretName, key } } } });

beforeAll(async () => {
  stack = await startStack();
});
afterAll(() => stack?.stop());

test('an apply takes documents in any order, and says what it did to each', async () => {
  const items = [
    project('p', { servers: ['s'] }),
    usesSecret('s', 'k', 'token'),
    secret('k', { token: 'long enough', pin: 1234 }),
  ];
  const first = (await apply(...items)).body;
  expect(first.items.map((item: any) => item.action)).toEqual(['created', 'created', 'created']);
  expect(first.warnings).toEqual(['secret "k": "pin" is shorter than 8 characters, so it is not masked']);
  const second = await apply(project('p', { servers: ['s'], description: 'new' }), ...items.slice(1));
  expect(second.body.items.map((item: any) => item.action)).toEqual(['configured', 'unchanged', 'unchanged']);
});

test('what get returns applies unchanged, and a Secret keeps its values', async () => {
  const manifests = (
    await Promise.all(['secrets', 'servers', 'projects', 'users'].map((kind) => stack.ok('GET', kind)))
  ).flatMap(({ items }) => items);
  expect(new Set((await apply(...manifests)).body.items.map((item: any) => item.action))).toEqual(
    new Set(['unchanged']),
  );
  const labelled = { ...manifests[0], metadata: { name: 'k', labels: { team: 'a' } } };
  await stack.apply(labelled);
  expect((await stack.ok('GET', 'secrets/k')).status.keys).toEqual(['token', 'pin']);
  expect((await apply({ ...labelled, metadata: { name: 'copy' } })).body.error).toContain('stringData: is required');
});

test('one bad document changes nothing, and so does a dry run', async () => {
  const good = server('good', { url: 'https://example.org/mcp' });
  expect((await apply(good, project('bad', { servers: ['god'] }))).body.issues).toEqual([
    { document: 1, path: ['spec', 'servers', 0], message: 'server "god" not found (did you mean "good"?)' },
  ]);
  expect((await stack.ok('POST', 'apply?dryRun=true', { items: [good] })).items[0].action).toBe('created');
  expect(await names('servers')).toEqual(['s']);
  expect(await stack.audit('target=server/good')).toEqual([]);
});

test.each([
  [{ imgae: 'x' }, 'spec.imgae: unknown field (did you mean "image"?)'],
  [
    { image: 'x', env: { A: { secretRef: { nmae: 'k', key: 'token' } } } },
    'spec.env.A.secretRef.nmae: unknown field (did you mean "name"?)',
  ],
  [{ image: 'x', memory: '1Gi' }, 'spec.memory: unknown field (it belongs under "limits")'],
  [
    { image: 'x', isolation: 'usr' },
    'spec.isolation: must be one of shared, user, connection, agent (did you mean "user"?)',
  ],
  [
    { image: 'x', env: { A: { secretRef: { name: 'k', key: 'tok' } } } },
    'spec.env.A.secretRef: secret "k" has no key "tok" (it has: token, pin)',
  ],
  [
    { image: 'x', env: { A: { secretRef: { name: 'absent', key: 'token' } } } },
    'spec.env.A.secretRef: secret "absent" not found; to make it: mcpctl create secret absent --prompt token',
  ],
  [{ image: 'x', env: { 'A B': 'c' } }, 'spec.env.A B: is not a valid variable name'],
  [{ image: 'x', env: { A: 'a\0b' } }, 'spec.env.A: must not contain a NUL character'],
  [{ command: 'node server.js' }, 'spec.command: must be a list, such as [node, server.js]'],
  [
    { command: ['node'], network: 'none' },
    'spec.network: applies to containers only, and this server has no image or package',
  ],
  [{ url: 'https://user:pass@example.org' }, 'spec.url: must not hold a login: use headers and a Secret'],
  [{ image: 'x', callTimeout: 30 }, 'spec.callTimeout: must be a duration with a unit, such as 30s, 10m or 2h'],
  [{}, 'spec: needs one of image, package, command, url, openapi or graphql'],
])('a fault is named with its field: %j', async (spec, message) => {
  const { status, body } = await apply(server('faulty', spec));
  expect([status, body.error]).toEqual([400, `server "faulty": ${message}`]);
});

test('an update from a stale read is refused, and of several at once one wins', async () => {
  const read = await stack.ok('GET', 'servers/s');
  const edits = [1, 2, 3, 4].map((n) =>
    stack.api('PUT', 'servers/s', { ...read, spec: { ...read.spec, description: `edit ${n}` } }),
  );
  expect((await Promise.all(edits)).map(({ status }) => status).sort()).toEqual([200, 409, 409, 409]);
  expect((await stack.ok('GET', `servers/${read.metadata.id}`)).metadata.resourceVersion).toBe(
    String(Number(read.metadata.resourceVersion) + 1),
  );
  expect((await stack.api('POST', 'servers', read)).status).toBe(409);
});

test('what is in use cannot be deleted or lose its key, unless its users go too', async () => {
  expect((await stack.api('DELETE', 'secrets/k')).body.error).toBe('secret "k" is used by server "s"');
  expect((await apply(secret('k', { other: 'long enough' }))).body.error).toContain('server "s" needs the key "token"');
  await stack.ok('POST', 'delete', {
    items: [
      { kind: 'Secret', name: 'k' },
      { kind: 'Server', name: 's' },
      { kind: 'Project', name: 'p' },
    ],
  });
  expect([await names('secrets'), await names('servers'), await names('projects')]).toEqual([[], [], []]);
});

test('labels select', async () => {
  const labelled = (name: string, labels: object) => ({ ...project(name, {}), metadata: { name, labels } });
  await stack.apply(labelled('a', { team: 'x', tier: 1 }), labelled('b', { team: 'y' }), labelled('c', {}));
  const select = (selector: string) => names(`projects?labelSelector=${encodeURIComponent(selector)}`);
  expect(await Promise.all(['team=x', 'team!=x', 'team,!tier', 'team in (x, y),tier=1'].map(select))).toEqual([
    ['a'],
    ['b', 'c'],
    ['b'],
    ['a'],
  ]);
  expect((await stack.api('GET', 'projects?labelSelector==x')).status).toBe(400);
});

test('too many documents, too large a body and broken JSON are refused without quoting it', async () => {
  expect((await apply(...Array(1001).fill({}))).body.code).toBe('too_large');
  expect((await apply('x'.repeat(9 * 2 ** 20))).body.error).toContain('over the limit of 8 MiB');
  const headers = { authorization: `Bearer ${stack.token}`, 'content-type': 'application/json' };
  const reply = await fetch(`${stack.daemon('mcpd').url}/api/v1/apply`, {
    method: 'POST',
    headers,
    body: '{"token": hunter2hunter2}',
  });
  expect(await reply.json()).toMatchObject({ error: 'the request body is not valid JSON' });
});
