import fc from 'fast-check';
import { expect, test } from 'vitest';
import { issuedToken } from '../secrets/credentials';
import { Mask } from '../secrets/mask';
import { boundedArguments } from './arguments';

const TOKEN = 'vK3pQ9xLm2Rt7Zb4Nc8Hd1Ws';
const sql = 'DROP TABLE orders';
const recorded = (value: unknown, declared = {}) =>
  JSON.parse(boundedArguments(new Mask([issuedToken(TOKEN)]), value, () => declared)!);
const padding = (count: number, value: unknown, prefix = 'pad') =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`${prefix}${n}`, value]));

test('small arguments are recorded as they are', () => {
  const args = { sql, limit: 5, nested: { list: [1, null, true] } };
  expect(recorded(args)).toEqual(args);
});

test('no padding before or after a declared argument pushes it out, and the row stays bounded JSON', () => {
  const long = fc.integer({ min: 0, max: 3000 }).map((length) => 'x'.repeat(length));
  const pad = fc.oneof(
    long,
    long.map((text) => Array(200).fill({ text })),
    long.map((text) => padding(50, [text])),
  );
  fc.assert(
    fc.property(fc.nat(300), fc.nat(300), pad, long, (before, after, value, prefix) => {
      const row = recorded({ ...padding(before, value, prefix), sql, ...padding(after, value) }, { sql: {} });
      expect(row.sql).toBe(sql);
      expect(JSON.stringify(row).length).toBeLessThan(48_000);
    }),
    { seed: 1, numRuns: 25, endOnFailure: true },
  );
});

test('whatever is left out is counted', () => {
  expect(recorded(padding(250, 1))['…']).toBe('150 more arguments');
  expect(recorded({ filter: padding(250, 1) }).filter['…']).toBe('150 more fields');
  expect(recorded({ ids: Array(250).fill(1) }).ids.at(-1)).toBe('… (150 more items)');
  expect(recorded({ sql: `SELECT 1;${' '.repeat(5000)}${sql}` }).sql).toBe(`SELECT 1; … (5000 blanks) ${sql}`);
});

test('a cut leaves no part of a credential, and keys that become the same stay apart', () => {
  for (let length = 1000; length < 1030; length++)
    expect(recorded({ text: `${'-'.repeat(length)}${TOKEN}${'-'.repeat(50)}` }).text).not.toContain('v');
  expect(Object.values(recorded({ [TOKEN]: 1, '[REDACTED]': 2 }))).toEqual([1, 2]);
});
