import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fixture, project, secret, server, startStack, textOf, type Stack } from '../../support/stack';

const VALUE = 'xoxb-Qq7/"tricky"+välue&9Zz';
const FORMS = [
  VALUE,
  JSON.stringify(VALUE).slice(1, -1),
  encodeURIComponent(VALUE),
  Buffer.from(VALUE).toString('base64'),
];
let stack: Stack;
let agent: Awaited<ReturnType<Stack['agent']>>;
const call = async (name: string, args = {}, options = {}) =>
  textOf(await agent.callTool({ name: `vault__${name}`, arguments: args }, options));
const state = async () => JSON.parse(await call('state'));

beforeAll(async () => {
  stack = await startStack({
    MCPD_MASTER_KEY: 'a master key of more than thirty-two characters',
    PRIVATE_TO_MCPD: 'yes',
    MCPD_LOG_LEVEL: 'trace',
  });
  const env = {
    TOKEN: { secretRef: { name: 'vault', key: 'token' } },
    FLAG: { secretRef: { name: 'vault', key: 'flag' } },
  };
  await stack.apply(
    secret('vault', { token: VALUE, flag: 'true' }),
    server('vault', { command: fixture('awkward'), env }),
    project('work', { servers: ['vault'] }),
  );
  agent = await stack.agent({ project: 'work' });
});
afterAll(() => stack?.stop());

test("a server gets its secrets and nothing of mcpd's environment, and a short value is left alone", async () => {
  const env = JSON.parse(await call('env'));
  expect(env).toMatchObject({ TOKEN: '[REDACTED]', FLAG: 'true', PATH: stack.env.PATH });
  expect(Object.keys(env).filter((name) => /MCPD_|PRIVATE|DOCKER|MCPCTL_HOME/.test(name))).toEqual([]);
});

test('a value is masked in results, errors, progress and logs, in every encoding', async () => {
  const progress: string[] = [];
  for (const form of FORMS) {
    expect(JSON.parse(await call('echo', { [form]: `<${form}>` }))).toEqual({ '[REDACTED]': '<[REDACTED]>' });
    await expect(call('throws', { message: `bad ${form}` })).rejects.toMatchObject({
      message: expect.stringContaining('bad [REDACTED]'),
      data: { message: 'bad [REDACTED]' },
    });
    await call(
      'slow',
      { steps: 2, stepMs: 20, tag: form },
      { onprogress: ({ message }: any) => progress.push(message) },
    );
    await call('print', { stream: 'stderr', line: `token=${form}` });
  }
  expect(new Set(progress)).toEqual(new Set(['[REDACTED]']));
  await expect
    .poll(async () => (await stack.api('GET', 'servers/vault/logs')).text.match(/token=\[REDACTED]/g))
    .toHaveLength(FORMS.length);
  expect(await call('crash', { message: `dying with ${VALUE}` })).toMatch(/exited with code 7.*dying with \[REDACTED]/);
});

test('a value is in no API reply, table or file', async () => {
  const paths = [
    'secrets',
    'secrets/vault',
    'servers',
    'instances',
    'audit?limit=1000',
    'servers/vault/logs',
    'health/overview',
    'metrics',
  ];
  const replies = await Promise.all(paths.map(async (path) => (await stack.api('GET', path)).text));
  const tables = await stack.sql("SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
  const rows = await Promise.all(tables.map(({ tablename }) => stack.sql(`SELECT t::text FROM "${tablename}" t`)));
  await stack.sql('CHECKPOINT');
  const files = readdirSync(stack.home, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const places = [...replies, JSON.stringify(rows)].map((text) => Buffer.from(text));
  places.push(...files.map((file) => readFileSync(join(file.parentPath, file.name))));
  for (const form of [...FORMS, 'xoxb-Qq7', Buffer.from(VALUE).toString('hex')])
    expect(places.filter((place) => place.includes(form))).toHaveLength(0);
  expect(places.filter((place) => place.includes('[REDACTED]')).length).toBeGreaterThan(3);
});

test('a running server follows a change of its Secret, and the old value stays masked', async () => {
  const before = await state();
  await stack.apply(secret('vault', { token: 'the second value', flag: 'no' }));
  expect(JSON.parse(await call('env'))).toMatchObject({ TOKEN: '[REDACTED]', FLAG: 'no' });
  expect((await state()).pid).not.toBe(before.pid);
  expect(await call('echo', { old: VALUE })).toBe('{"old":"[REDACTED]"}');
});

test('a call is recorded with who, what, when, outcome and duration, and its arguments masked and bounded', async () => {
  const since = new Date().toISOString();
  await call('either', { id: 'a\0b', password: 'hunter2', blob: 'x'.repeat(100_000), last: 1 });
  await call('typed_error');
  const [failed, entry] = await stack.audit(`since=${since}`);
  expect(entry).toMatchObject({
    user: 'admin',
    action: 'tools/call',
    server: 'vault',
    project: 'work',
    target: 'either',
    outcome: 'ok',
    address: '127.0.0.1',
  });
  expect(entry.durationMs).toBeGreaterThan(0);
  expect(JSON.parse(entry.arguments)).toEqual({
    id: 'a\0b',
    password: '[REDACTED]',
    blob: `${'x'.repeat(1024)}… (98976 more characters)`,
    last: 1,
  });
  expect(failed).toMatchObject({ outcome: 'error', error: 'no such row', connection: entry.connection });
  expect(await stack.audit('target=secret/vault')).toMatchObject(
    ['update', 'create'].map((action) => ({ action, arguments: '{"keys":["token","flag"]}' })),
  );
  expect(await stack.audit('action=login')).toMatchObject([{ user: 'admin', outcome: 'ok' }]);
});

test('concurrent calls each get their own outcome', async () => {
  const since = new Date().toISOString();
  await Promise.all(
    Array.from({ length: 60 }, (_, n) =>
      call('returns', { n, result: { content: [{ type: 'text', text: `${n}` }], isError: true } }),
    ),
  );
  const entries = await stack.audit(`since=${since}`);
  expect(entries).toHaveLength(60);
  for (const entry of entries) expect(entry.error).toBe(String(JSON.parse(entry.arguments).n));
});

test('the row is committed before the call goes upstream, and without a row there is no call', async () => {
  const { pid } = await state();
  const held = call('held');
  await expect.poll(async () => (await state()).seen.some((seen: any) => seen.params?.name === 'held')).toBe(true);
  expect(await stack.sql("SELECT outcome FROM audit_log WHERE target = 'held'")).toEqual([{ outcome: 'pending' }]);
  process.kill(pid, 'SIGUSR2');
  await held;

  await stack.sql("ALTER TABLE audit_log ADD CONSTRAINT full_disk CHECK (target <> 'search') NOT VALID");
  expect(await call('search')).toContain('refused, because the audit log cannot be written');
  await stack.sql('ALTER TABLE audit_log DROP CONSTRAINT full_disk');
  expect((await state()).seen.filter((seen: any) => seen.params?.name === 'search')).toEqual([]);
});

test("a method that would disturb the server's session is refused, and recorded", async () => {
  const { status } = await stack.api('POST', 'mcp/proxy', { serverId: 'vault', method: 'initialize', params: {} });
  expect([status, await stack.audit('action=initialize')]).toMatchObject([400, [{ outcome: 'error' }]]);
});

test('mcpd refuses to start with another master key, and opens the secrets with the right one', async () => {
  await stack.must(['down']);
  const wrong = await stack.cli(['up'], { env: { MCPD_MASTER_KEY: 'another key of more than thirty-two characters' } });
  expect(wrong.stderr).toContain('the master key is not the one that this database was set up with');
  await stack.must(['up']);
  expect(JSON.parse(await call('env'))).toMatchObject({ FLAG: 'no' });
});
