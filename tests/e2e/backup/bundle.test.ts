import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packBundle, unpackBundle } from '../../../src/mcpd/backup/bundle';
import { NO_CREDENTIALS } from '../../../src/mcpd/backup/contents';
import { parseWanted, planRestore } from '../../../src/mcpd/backup/plan-restore';
import { BUILT_IN_ROLES } from '../../../src/mcpd/resources/built-in';
import { keyOf } from '../../../src/mcpd/resources/records';
import { manifest, user } from '../../support/stack';

// Written by the first release. It is never made again: later releases must keep reading it.
const v1 = () => JSON.parse(readFileSync(new URL('version-1.json', import.meta.url), 'utf8'));
const password = 'fixture p\u00e4ssword';
const contents = (...items: unknown[]) => ({ items, pins: [], identities: [], ...NO_CREDENTIALS });

async function plan(existing: object[], items: object[], mode: any, operator = 'admin') {
  const stored = (await parseWanted(contents(...existing))).map(
    ({ keys: _keys, resourceVersion: _version, ...each }) => ({
      ...each,
      id: keyOf(each),
      version: 1,
    }),
  );
  const before = new Map<string, any>([...BUILT_IN_ROLES, ...stored].map((record) => [keyOf(record), record]));
  return planRestore(before, await parseWanted(contents(...items)), mode, { user: operator, claims: {} });
}
const admin = user('admin', { role: 'admin' });

test('a backup of version 1 opens, whichever way its password is composed', async () => {
  const opened = await unpackBundle(v1(), { password: password.normalize('NFD') });
  expect(opened.secrets).toEqual([{ name: 'wiki', values: [['token', 'fixture-secret-value']] }]);
  expect(opened.tokens).toMatchObject([{ user: 'robot', name: 'nightly', claims: { roles: ['viewer'] } }]);
  expect(opened.pins).toEqual([{ server: 'wiki', tools: '[{"name":"search","inputSchema":{"type":"object"}}]' }]);
  expect((await parseWanted(opened)).map(keyOf)).toContain('project/support');
});

test.each<[string, (bundle: any) => unknown, string]>([
  ['another file', (bundle) => delete bundle.format, 'not a backup'],
  ['a later version', (bundle) => (bundle.version = 2), 'format version 2'],
  ['an edit', (bundle) => bundle.items.pop(), 'checksum does not match'],
  ['damaged credentials', (bundle) => (bundle.credentials.data = 'AAAA'), 'checksum does not match'],
  ['an edit without a checksum', (bundle) => delete bundle.checksum && bundle.items.pop(), 'altered on purpose'],
  ['stripped credentials', (bundle) => delete bundle.checksum && (bundle.credentials = null), 'backup has none'],
  ['a huge N', (bundle) => delete bundle.checksum && (bundle.credentials.kdf.N = 2 ** 30), 'more than 256 MiB'],
  ['a huge p', (bundle) => delete bundle.checksum && (bundle.credentials.kdf.p = 1e6), 'kdf.p'],
  ['a short tag', (bundle) => delete bundle.checksum && (bundle.credentials.tag = 'AAAAAA=='), 'must be 16 bytes'],
])('%s is refused', async (_what, change, message) => {
  const bundle = v1();
  change(bundle);
  await expect(unpackBundle(bundle, { password })).rejects.toThrow(message);
});

test('without its password, only the readable part is to be had, and only on request', async () => {
  await expect(unpackBundle(v1(), {})).rejects.toThrow('needs its password');
  expect(await unpackBundle(v1(), { withoutCredentials: true })).toMatchObject({
    ...NO_CREDENTIALS,
    items: v1().items,
  });
});

test('any items come back from a file whose keys were put in another order', async () => {
  const reorder = (_key: string, value: any) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
  await fc.assert(
    fc.asyncProperty(fc.array(fc.json({ stringUnit: 'binary' })), async (texts) => {
      const items = texts.map((text) => JSON.parse(text));
      const file = JSON.stringify(await packBundle(contents(...items), undefined), reorder, 4);
      expect((await unpackBundle(JSON.parse(file), {})).items).toEqual(items);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('the first admin is no conflict, and any other user is', async () => {
  const items = [user('admin', { role: 'admin', description: 'old' }), user('robot', { role: 'viewer' })];
  expect((await plan([admin, user('robot')], items, 'fail')).conflicts).toEqual(['user/robot']);
});

test('a backup in which the operator is no admin leaves them one', async () => {
  const items = [user('admin', { role: 'viewer' }), user('operator', { role: 'admin' })];
  const { after, warnings } = await plan([admin], items, 'overwrite');
  expect(after.get('user/admin')!.spec).toEqual({ role: 'admin' });
  expect(warnings).toEqual([expect.stringContaining('"admin" is kept')]);

  const binding = (users: string[]) => manifest('RoleBinding', 'admins', { spec: { role: 'admin', users } });
  const existing = [admin, user('operator'), binding(['operator'])];
  await expect(plan(existing, [binding(['admin'])], 'overwrite', 'operator')).rejects.toThrow('rights from you');
});

test('more resources than one apply takes are read, and none twice', async () => {
  const items = Array.from({ length: 1001 }, (_, n) => user(`u${n % 1000}`));
  await expect(parseWanted(contents(...items))).rejects.toThrow('user "u0" is defined twice');
});
