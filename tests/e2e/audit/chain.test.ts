// The chain, in process, on a real PostgreSQL. Two writers with one key stand for two replicas.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { pino } from 'pino';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { openDatabase, type Database } from '@mcpctl/db/database';
import { deferred } from '@mcpctl/shared/async';
import { followAudit } from '../../../src/mcpd/audit/follow';
import { AuditLog } from '../../../src/mcpd/audit/log';
import { queryAudit, scanAudit } from '../../../src/mcpd/audit/query';
import { expireEntries } from '../../../src/mcpd/audit/retention';
import { fromRanges, sealEntries, toRanges } from '../../../src/mcpd/audit/seals';
import { loadSigner, SIGNED_COLUMNS } from '../../../src/mcpd/audit/signer';
import { verifyChain } from '../../../src/mcpd/audit/verify';
import { Masker } from '../../../src/mcpd/secrets/masker';
import { MasterKey } from '../../../src/mcpd/secrets/master-key';

const folder = mkdtempSync(join(tmpdir(), 'mcpctl-test-'));
const masterKey = new MasterKey('a master key for the tests of the chain');
let database: Database;
let one: AuditLog;
let two: AuditLog;

const sql = async (text: string) => (await database.pool.query(text)).rows;
const replica = async (node: string) =>
  new AuditLog(database, new Masker(), node, pino({ level: 'silent' }), await loadSigner(database, masterKey));
const seal = (log = one) => sealEntries(database, log.signer);
const verify = (head?: string | null) => verifyChain(database, two.signer, head ?? undefined);
const findings = async () => (await verify()).problems.map(({ kind, id }) => [kind, id].join(' ').trim());
const copy = (id: number, to = "nextval('audit_log_id_seq')") =>
  sql(
    `INSERT INTO audit_log (id, ${SIGNED_COLUMNS}, mac) SELECT ${to}, ${SIGNED_COLUMNS}, mac FROM audit_log WHERE id = ${id}`,
  );

async function call(log: AuditLog, target = 'echo', outcome: 'ok' | 'error' = 'ok') {
  (await log.begin({ user: 'admin', action: 'tools/call', target, server: 'odd', arguments: { a: 1 } }))({ outcome });
  await log.flush();
}

/** Entries 1 and 2, 3 and 5, and 6 and 7 in a seal each. 4 is a gap, and 3 a refusal. */
async function history() {
  await call(one);
  await call(two);
  await Promise.all([seal(one), seal(two)]);
  await one.record({ action: 'login' }, { outcome: 'denied', error: 'wrong password' }, performance.now());
  await sql("SELECT nextval('audit_log_id_seq')");
  await call(two);
  await seal(one);
  await call(one);
  await call(two);
  await seal(two);
}

/** Draws an id at once, and commits when told to. */
async function slowChange() {
  const [written, commit] = [deferred(), deferred()];
  const done = database.prisma.$transaction(async (transaction) => {
    await one.recordIn(transaction, [{ action: 'update', target: 'slow' }], performance.now());
    written.resolve();
    await commit.promise;
  });
  await written.promise;
  return () => (commit.resolve(), done);
}
const sawWaitForWriters = () =>
  expect
    .poll(() => sql("SELECT FROM pg_stat_activity WHERE query LIKE '%AS writer FROM%' AND pid <> pg_backend_pid()"), {
      interval: 5,
    })
    .not.toEqual([]);

beforeAll(async () => void (database = await openDatabase({ stateDir: folder, onError: console.error })));
afterAll(async () => {
  await database?.close();
  rmSync(folder, { recursive: true });
});
beforeEach(async () => {
  await sql(
    "DELETE FROM audit_log; DELETE FROM audit_seals; DELETE FROM settings; SELECT setval('audit_log_id_seq', 1, false)",
  );
  [one, two] = await Promise.all([replica('one'), replica('two')]);
});

test('a log of two replicas with a gap, a crash and a call that outlasts its seal is intact', async () => {
  await history();
  const end = await two.begin({ action: 'tools/call', target: 'long' });
  await one.begin({ action: 'tools/call', target: 'crashed' });
  const { head } = await verify();
  end({ outcome: 'timeout', error: 'too slow' });
  await two.flush();
  await (await replica('one')).closeInterrupted('one');
  expect(await queryAudit(database, { limit: 2 })).toMatchObject([{ outcome: 'unknown' }, { outcome: 'timeout' }]);
  expect(await verify(head)).toMatchObject({ ok: true, entries: 8, unsealed: 0, givenHead: 'found', problems: [] });
});

test('any text is signed as PostgreSQL stores it, in blocks of any size', async () => {
  const unit = fc.oneof(
    fc.constantFrom('\0', '\ud800', '\udc00', '\\', '"', ',', '{', 'NULL'),
    fc.string({ unit: 'binary' }),
  );
  const texts = fc.sample(fc.string({ unit }), { numRuns: 1100, seed: 5 });
  const long = fc.sample(fc.string({ unit: 'binary', minLength: 1000, maxLength: 1100 }), { numRuns: 1, seed: 5 });
  await Promise.all(
    [...texts, ...long].map(async (text) =>
      (await one.begin({ action: 'resources/read', target: text, arguments: { text } }))({
        outcome: 'error',
        error: text,
      }),
    ),
  );
  await one.flush();
  await database.prisma.$transaction((transaction) =>
    one.recordIn(
      transaction,
      texts.slice(0, 100).map((target) => ({ action: 'update', target })),
      performance.now(),
    ),
  );
  expect(await queryAudit(database, { outcome: 'pending' })).toEqual([]);
  expect(await verify()).toMatchObject({ problems: [], entries: 1201, head: expect.stringMatching(/^2:/) });
});

test.each(SIGNED_COLUMNS.split(', '))('a change of %s is found, in a call and in a refusal', async (column) => {
  await history();
  const changed = { time: "time + '1ms'", duration_ms: 'duration_ms + 1' }[column] ?? `coalesce(${column} || 'x', '')`;
  await sql(`UPDATE audit_log SET ${column} = ${changed} WHERE id IN (3, 5)`);
  expect(await findings()).toEqual(['altered 3', 'altered 5']);
});

test.each([
  ['a deleted entry', () => sql('DELETE FROM audit_log WHERE id = 3'), ['deleted 3']],
  ['a deleted first and last entry', () => sql('DELETE FROM audit_log WHERE id IN (1, 7)'), ['deleted 1', 'deleted 7']],
  ['a removed MAC', () => sql('UPDATE audit_log SET mac = NULL WHERE id = 2'), ['inserted 2']],
  ['a time that is none', () => sql("UPDATE audit_log SET time = 'infinity' WHERE id = 2"), ['altered 2']],
  ['a copy in a gap', () => copy(3, '4'), ['inserted 4', 'duplicated 4']],
  ['a copy before the start', () => copy(3, '0'), ['inserted 0', 'duplicated 3']],
  ['a copy at the end', () => copy(3), ['duplicated 8']],
  [
    'a deleted seal',
    () => sql('DELETE FROM audit_seals WHERE number = 2; DELETE FROM audit_log WHERE id IN (3, 5)'),
    ['chain'],
  ],
  [
    'a deleted start',
    () =>
      sql(
        'DELETE FROM audit_seals WHERE number = 1; DELETE FROM audit_log WHERE id < 3; UPDATE audit_seals SET expired = mac',
      ),
    ['chain'],
  ],
  [
    'an altered seal',
    () => sql("UPDATE audit_seals SET ids = '5' WHERE number = 2; DELETE FROM audit_log WHERE id = 3"),
    ['chain', 'chain', 'inserted 5'],
  ],
  [
    'seals that mcpd is left to make anew',
    () => sql('DELETE FROM audit_seals; DELETE FROM audit_log WHERE id = 2'),
    ['chain 3', 'chain 6'],
  ],
])('%s is found', async (_name, tamper, expected) => {
  await history();
  await tamper();
  expect(await findings()).toEqual(expected);
});

test('an outcome cannot be taken back, and a restart does not vouch for an altered pending entry', async () => {
  const end = await one.begin({ action: 'tools/call' });
  const [{ mac }] = await sql('SELECT mac FROM audit_log');
  end({ outcome: 'error' });
  await one.flush();
  await two.begin({ action: 'tools/call', user: 'admin' });
  await seal();
  await sql(`UPDATE audit_log SET outcome = 'pending', duration_ms = NULL, mac = '${mac}' WHERE id = 1`);
  expect(await findings()).toEqual(['altered']);
  await sql("UPDATE audit_log SET user_name = 'other' WHERE id = 2");
  await (await replica('two')).closeInterrupted('two');
  expect(await findings()).toEqual(['altered 2']);
});

test('a cut end is found by the head, and only by that', async () => {
  await history();
  const { head } = await verify();
  await sql('DELETE FROM audit_seals WHERE number = 3; DELETE FROM audit_log WHERE id > 5');
  expect(await verify()).toMatchObject({ ok: true });
  expect(await verify(head)).toMatchObject({ ok: false, givenHead: 'missing', problems: [{ kind: 'head' }] });
});

test('retention removes whole seals, is recorded, and leaves a chain that holds', async () => {
  await call(one);
  const { head } = await verify();
  await call(two);
  await seal();
  await expect.poll(() => sql("SELECT FROM audit_seals WHERE sealed_at > now() - '2ms'::interval")).toEqual([]);
  const cutoff = new Date();
  await call(one, 'kept');
  await seal();
  expect([await expireEntries(database, one, cutoff), await expireEntries(database, two, cutoff)]).toEqual([
    true,
    false,
  ]);
  expect(await queryAudit(database, {})).toMatchObject([
    { action: 'expire', arguments: expect.stringContaining('"entries":2') },
    { target: 'kept' },
  ]);
  expect(await verify(head)).toMatchObject({ ok: true, entries: 2, expiredThrough: '2', givenHead: 'expired' });
  await sql("UPDATE audit_seals SET sealed_at = '2001-01-01' WHERE number = 3");
  await expect(expireEntries(database, one, cutoff)).rejects.toThrow('seal 3 was altered');
});

test('entries from before the key are counted, not passed as checked', async () => {
  await sql(
    "DELETE FROM settings; INSERT INTO audit_log (time, node, action, outcome) VALUES (now(), 'two', 'login', 'pending')",
  );
  two = await replica('two');
  await two.closeInterrupted('two');
  await call(two);
  expect(await verify()).toMatchObject({ ok: true, entries: 1, unsigned: 1 });
});

test('neither the sealer nor a follower passes an id that commits late', async () => {
  const follower = followAudit(database, {});
  await follower.next();
  const commit = await slowChange();
  await call(two, 'quick');
  const seen: unknown[] = [];
  await follower.next();
  const reading = (async () => {
    for await (const batch of follower) if (seen.push(...batch.map(({ target }) => target)) > 0) return;
  })();
  const sealing = seal();
  await sawWaitForWriters();
  await commit();
  await Promise.all([reading, sealing]);
  expect(seen).toEqual(['slow', 'quick']);
  expect(await sql('SELECT ids FROM audit_seals')).toEqual([{ ids: '1-2' }]);
});

test('pages by id and by time hold each entry once, pending or not', async () => {
  await sql(`INSERT INTO audit_log (time, node, action, outcome)
    SELECT to_timestamp(n * 7 % 5), 'one', 'login', CASE WHEN n % 3 = 0 THEN 'pending' ELSE 'ok' END FROM generate_series(1, 20) n`);
  for (const [since, order] of [
    [undefined, 'id'],
    [new Date(0), 'time, id'],
  ] as const) {
    const expected = (await sql(`SELECT id FROM audit_log ORDER BY ${order}`)).map(({ id }) => id);
    const [paged, scanned]: string[][] = [[], []];
    for (let page = 0; page < 8; page++)
      paged!.push(...(await queryAudit(database, { since, before: paged!.at(-1), limit: 3 })).map(({ id }) => id));
    for await (const batch of scanAudit(database, { since }, 3)) scanned!.push(...batch.map(({ id }) => id));
    expect([paged!.toReversed(), scanned]).toEqual([expected, expected]);
  }
});

test('ranges give back the ids they were made of', () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.integer({ min: 1, max: 30 })), (numbers) => {
      const ids = numbers.toSorted((a, b) => a - b).map(String);
      expect([...fromRanges(toRanges(ids))]).toEqual(ids);
    }),
    { seed: 5 },
  );
});

test('an entry that was committed without a reply does not stay pending', async () => {
  async function run(statement, values) {
    await database.hot.run(statement, values);
    throw new Error('Connection terminated unexpectedly');
  }
  const cutOff = { ...database, hot: { run } } as any;
  const log = new AuditLog(cutOff, new Masker(), 'one', pino({ level: 'silent' }), one.signer);
  await one.begin({ action: 'tools/call', target: 'running' });
  await expect(log.begin({ action: 'tools/call', target: 'refused' })).rejects.toThrow('refused, because');
  await expect
    .poll(() => sql('SELECT target, outcome, error FROM audit_log ORDER BY id'))
    .toEqual([
      { target: 'running', outcome: 'pending', error: null },
      { target: 'refused', outcome: 'error', error: expect.stringContaining('did not run') },
    ]);
  expect(await findings()).toEqual([]);
});
