import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../../src/db/database';
import { migrate } from '../../../src/db/migrate';

const folder = mkdtempSync(join(tmpdir(), 'mcpctl-test-'));
let main;

beforeAll(async () => void (main = await openDatabase({ stateDir: folder, onError: console.error })));
afterAll(async () => {
  await main?.close();
  rmSync(folder, { recursive: true });
});

async function emptyDatabase(options = '') {
  const url = new URL(main.url);
  url.pathname = `d${randomUUID().replaceAll('-', '')}`;
  await main.pool.query(`CREATE DATABASE ${url.pathname.slice(1)} ${options}`);
  return url;
}

async function open(url, onError = console.error) {
  const database = await openDatabase({ url: String(url), stateDir: join(folder, 'unused'), onError });
  onTestFinished(database.close);
  return database;
}

function poolOn(url) {
  const pool = new pg.Pool({ connectionString: String(url) });
  onTestFinished(() => pool.end());
  return pool;
}

const SQL_TYPES = {
  String: 'text',
  Int: 'integer',
  BigInt: 'bigint',
  Float: 'double precision',
  Boolean: 'boolean',
  Bytes: 'bytea',
  Json: 'jsonb',
  DateTime: 'timestamp(3) without time zone',
  'db.Uuid': 'uuid',
  'db.Json': 'json',
  'db.Timestamptz(3)': 'timestamp(3) with time zone',
};

/** Each column, index and foreign key that schema.prisma declares, in the words of `factsOfDatabase`. */
function factsOfSchema(source) {
  const models = new Map();
  for (const [, name, body] of source.replace(/\/\/.*/g, '').matchAll(/^model (\w+) \{([^]*?)^\}/gm)) {
    const lines = body.split('\n').map((line) => line.trim());
    const column = (field) => /@map\("(.+?)"\)/.exec(lines.find((line) => line.startsWith(`${field} `)))?.[1] ?? field;
    const columns = (list) => list.split(/, */).map(column).join(', ');
    models.set(name, { table: /@@map\("(.+?)"\)/.exec(body)?.[1] ?? name, lines: lines.filter(Boolean), columns });
  }
  const KINDS = { id: 'primary', unique: 'unique', index: 'index' };
  const action = (line, event, usual) =>
    (new RegExp(`${event}: (\\w+)`).exec(line)?.[1] ?? usual).replace(/\B[A-Z]/g, ' $&').toLowerCase();

  return [...models.values()].flatMap(({ table, lines, columns }) =>
    lines.flatMap((line) => {
      const [, kind, list] = /^@@(id|unique|index)\(\[(.+?)\]/.exec(line) ?? [];
      if (line.startsWith('@@')) return kind ? `${table} ${KINDS[kind]} (${columns(list)})` : [];
      const [, field, type, modifier] = /^(\w+) +(\w+)(\?|\[\])?/.exec(line);
      const other = models.get(type);
      if (other) {
        const [, from, to] = /fields: \[(.+?)\], references: \[(.+?)\]/.exec(line) ?? [];
        const actions = `${action(line, 'onDelete', modifier ? 'SetNull' : 'Restrict')}, ${action(line, 'onUpdate', 'Cascade')}`;
        return from ? `${table} (${columns(from)}) refers to ${other.table} (${other.columns(to)}): ${actions}` : [];
      }
      const sqlType = SQL_TYPES[/@(db\.\S+)/.exec(line)?.[1] ?? type] + (modifier === '[]' ? '[]' : '');
      // Prisma makes ids of these kinds itself.
      const hasDefault = /@default\((?!uuid|cuid)/.test(line);
      const keys = [...line.matchAll(/@(id|unique)\b/g)].map(([, key]) => `${table} ${KINDS[key]} (${columns(field)})`);
      return [
        `${table}.${columns(field)} ${sqlType}${modifier ? '' : ' not null'}${hasDefault ? ' default' : ''}`,
        ...keys,
      ];
    }),
  );
}

async function factsOfDatabase(pool) {
  const names = (table, numbers) => `(SELECT string_agg(attname, ', ' ORDER BY place)
    FROM unnest(${numbers}) WITH ORDINALITY AS k (number, place) JOIN pg_attribute ON attrelid = ${table} AND attnum = number)`;
  const action = (code) =>
    `'{"a": "no action", "r": "restrict", "c": "cascade", "n": "set null"}'::json ->> ${code}::text`;
  const { rows } = await pool.query(`
    WITH t AS (SELECT oid, relname FROM pg_class
      WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace AND relname <> 'mcpctl_migrations')
    SELECT concat(relname, '.', attname, ' ', format_type(atttypid, atttypmod),
        CASE WHEN attnotnull THEN ' not null' END, CASE WHEN atthasdef THEN ' default' END) AS fact
      FROM t JOIN pg_attribute ON attrelid = t.oid WHERE attnum > 0 AND NOT attisdropped
    UNION ALL SELECT format('%s %s (%s)', relname,
        CASE WHEN indisprimary THEN 'primary' WHEN indisunique THEN 'unique' ELSE 'index' END, ${names('t.oid', 'indkey')})
      FROM t JOIN pg_index ON indrelid = t.oid AND indexprs IS NULL -- Prisma cannot declare an expression.
    UNION ALL SELECT format('%s (%s) refers to %s (%s): %s, %s', relname, ${names('t.oid', 'conkey')},
        confrelid::regclass, ${names('confrelid', 'confkey')}, ${action('confdeltype')}, ${action('confupdtype')})
      FROM t JOIN pg_constraint ON conrelid = t.oid WHERE contype = 'f'`);
  return rows.map(({ fact }) => fact);
}

test('the migrations make exactly what schema.prisma declares', async () => {
  const declared = factsOfSchema(readFileSync(new URL('../../../src/db/schema.prisma', import.meta.url), 'utf8'));
  expect(declared).toEqual(
    expect.arrayContaining([
      'tokens.expires_at timestamp(3) with time zone',
      'resources unique (kind, name)',
      'tokens (user_id) refers to resources (id): cascade, cascade',
    ]),
  );
  expect((await factsOfDatabase(main.pool)).toSorted()).toEqual(declared.toSorted());
});

function migrations(files) {
  const made = mkdtempSync(join(folder, 'migrations-'));
  for (const [name, sql] of Object.entries(files)) writeFileSync(join(made, name), sql);
  return pathToFileURL(`${made}/`);
}

test('of migrators that race, one applies each file', async () => {
  const url = await emptyDatabase();
  const files = migrations({ '2_b.sql': 'INSERT INTO a VALUES (1)', '1_a.sql': 'CREATE TABLE a (n int)' });
  const applied = await Promise.all(Array.from({ length: 6 }, () => migrate(poolOn(url), files)));
  expect(applied.flat()).toEqual(['1_a.sql', '2_b.sql']);
  expect((await poolOn(url).query('TABLE a')).rows).toEqual([{ n: 1 }]);
});

test('a migration that fails changes nothing, and can be applied once mended', async () => {
  const pool = poolOn(await emptyDatabase());
  const first = { '1_a.sql': 'CREATE TABLE a (n int)' };
  const broken = migrations({ ...first, '2_b.sql': 'CREATE TABLE b (n int); SELECT 1 / 0' });
  await expect(migrate(pool, broken)).rejects.toThrow('migration 2_b.sql failed: division by zero');
  expect(await migrate(pool, migrations({ ...first, '2_b.sql': 'CREATE TABLE b (n int)' }))).toEqual(['2_b.sql']);
});

test('refuses a database of a newer release, and one that is not UTF8', async () => {
  const url = await emptyDatabase();
  await (await open(url)).pool.query("INSERT INTO mcpctl_migrations (name) VALUES ('9999_later.sql')");
  await expect(open(url)).rejects.toThrow(/newer release.*9999_later\.sql/);
  await expect(open(await emptyDatabase("ENCODING 'LATIN1' TEMPLATE template0"))).rejects.toThrow('encoding LATIN1');
});

test("keeps times exact whatever the server's zone, and tables in the schema that the URL names", async () => {
  const url = await emptyDatabase();
  await poolOn(url).query(`CREATE SCHEMA own; ALTER DATABASE ${url.pathname.slice(1)} SET timezone = 'Asia/Tokyo'`);
  await expect(open(`${url}&schema=own`)).rejects.toThrow('no schema "own" first on its search path');
  const { prisma, pool, embedded } = await open(`${url}&options=-csearch_path%3Down`);
  const time = new Date('2026-01-02T03:04:05.678Z');
  await prisma.auditEntry.create({ data: { time, node: 'n', action: 'call', outcome: 'ok' } });
  expect((await pool.query('SELECT time FROM own.audit_log')).rows).toEqual([{ time }]);
  expect([embedded, main.embedded]).toEqual([false, true]);
});

test('a failure to connect names the cause, and never the password', async () => {
  const silent = createServer((socket) => socket.resume()).listen(0, '127.0.0.1');
  await once(silent, 'listening');
  onTestFinished(() => void silent.close());
  const { host, password } = new URL(main.url);
  for (const [url, cause] of [
    [`postgresql://mcpctl:hunter2@${host}/mcpctl`, /password authentication failed.*Check the user and the password/],
    [`postgresql://mcpctl:${password}@${host}/typo`, /"typo" does not exist.*Create the database/],
    [`postgresql://a:hunter2@127.0.0.1:${silent.address().port}/b?connect_timeout=0.2`, /127\.0\.0\.1.*timeout/],
    [`postgresql://a:hunter2#x@${host}/b`, /not a PostgreSQL URL/],
    [`postgresql://a:12/hunter2@${host}/b`, /not a PostgreSQL URL/],
    [`mysql://a:hunter2@${host}/b`, /not a PostgreSQL URL/],
  ]) {
    const { fullMessage } = await open(url).catch((error) => error);
    expect(fullMessage).toMatch(cause);
    expect(fullMessage).not.toMatch(new RegExp(`hunter2|${password}`));
  }
});

test('lost connections, idle or checked out, are reported and replaced', async () => {
  const [url, errors] = [await emptyDatabase(), []];
  const { pool, prisma } = await open(url, (error) => errors.push(error.message));
  const [held, idle] = [await pool.connect(), await pool.connect()];
  idle.release();
  await main.pool.query('SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = $1', [
    url.pathname.slice(1),
  ]);
  await expect.poll(() => errors.filter((message) => message.includes('administrator command')).length).toBe(2);
  held.release();
  expect(await prisma.setting.count()).toBe(0);
});

test('a connection that is lost in a transaction is unreachable, and a wrong query is not', async () => {
  const { prisma } = await open(await emptyDatabase(), () => {});
  const lost = prisma.$transaction(
    (transaction) => transaction.$executeRaw`SELECT pg_terminate_backend(pg_backend_pid())`,
  );
  await expect(lost).rejects.toMatchObject({
    code: 'unreachable',
    message: 'mcpd cannot use its database: terminating connection due to administrator command',
  });
  await expect(prisma.$executeRaw`SELECT 1 / 0`).rejects.toMatchObject({ code: 'P2010' });
});
