import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openDatabase, type Database } from '@mcpctl/db/database';

const stateDir = mkdtempSync(join(tmpdir(), 'mcpctl-hot-'));
const echo = { name: 'echo', text: 'SELECT unnest($1::text[] || $2::text)' };
let database: Database;

beforeAll(async () => {
  database = await openDatabase({ stateDir, onError() {} });
});
afterAll(async () => {
  await database?.close();
  rmSync(stateDir, { recursive: true, force: true });
});

test('any text comes back as it went in, alone or in a list', async () => {
  const text = fc.option(fc.oneof(fc.constant('NULL'), fc.string({ unit: fc.constantFrom(...'a"\\{}, \'\né😀') })));
  await fc.assert(
    fc.asyncProperty(fc.array(text), text, async (list, one) => {
      expect(await database.hot.run(echo, [list, one])).toEqual([...list, one]);
    }),
    { seed: 9 },
  );
});

test('it works again after a failed statement and after a lost connection', async () => {
  const divide = { name: 'divide', text: 'SELECT 6 / $1::int' };
  await expect(database.hot.run(divide, [0])).rejects.toThrow('division by zero');
  expect(await database.hot.run(divide, [2])).toEqual(['3']);
  const [pid] = await database.hot.run({ name: 'pid', text: 'SELECT pg_backend_pid()' }, []);
  await database.pool.query('SELECT pg_terminate_backend($1, 5000)', [pid]);
  await expect.poll(() => database.hot.run(divide, [3])).toEqual(['2']);
});
