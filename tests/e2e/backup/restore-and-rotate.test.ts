// Two installations with different master keys. The tests build on one another.
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { KINDS } from '@mcpctl/shared/resources/kinds';
import { SEALED_TABLES } from '../../../src/mcpd/secrets/reseal';
import { Sealer } from '../../../src/mcpd/secrets/sealing';
import { run } from '../cli/run';
import {
  bin,
  manifest,
  project,
  realServer,
  ROOT,
  secret,
  server,
  startStack,
  textOf,
  type Stack,
} from '../../support/stack';
import { startReplica } from '../../support/replica';

const VALUE = 'the-value-of-the-secret';
const PASSWORD = 'a long enough password';
let source: Stack;
let target: Stack;
let token: string;

const path = (name: string) => join(source.dir, name);
const restore = (file: string, ...flags: string[]) =>
  target.cli(['restore', '--input', path(file), '--password-stdin', ...flags], { input: `${PASSWORD}\n` });
const names = async (plural: string) => (await target.ok('GET', plural)).items.map((item: any) => item.metadata.name);

/** The server starts only if it is given the secret's value, which no result would show. */
const [node, script] = realServer('everything');
const guarded = [
  node,
  '-e',
  `process.env.KEY === [...'${[...VALUE].reverse().join('')}'].reverse().join('') && import(${JSON.stringify(script)})`,
];

async function echo(stack: Stack, as = token) {
  const params = { name: 'echo', arguments: { message: 'hello' } };
  const body = { serverId: 'tools', project: 'team', method: 'tools/call', params };
  return textOf((await stack.ok('POST', 'mcp/proxy', body, as)).result);
}

beforeAll(async () => {
  [source, target] = await Promise.all([startStack(), startStack()]);
  await source.apply(
    secret('key', { value: VALUE }),
    server('tools', { command: guarded, env: { KEY: { secretRef: { name: 'key', key: 'value' } } }, pinned: true }),
    manifest('Profile', 'echoes', { spec: { server: 'tools', tools: ['echo'] } }),
    project('team', { servers: ['tools'], profiles: ['echoes'] }),
    manifest('Role', 'caller', { spec: { rules: [{ tools: ['tools/*'] }] } }),
  );
  token = await source.addUser('member', { role: 'caller' });
  await source.ok('PUT', 'users/member/password', { password: 'of the member' });
  await echo(source);
  await source.must(['backup', '--output', 'full.json', '--password-env', 'P'], { env: { P: PASSWORD } });
});
afterAll(() => Promise.all([source?.stop(), target?.stop()]));

describe('backup and restore', () => {
  test('no file shows a credential, and a plain one says that it has none', async () => {
    const { stderr } = await source.cli(['backup', '--output', 'plain.json']);
    expect(stderr).toContain('no values of Secrets');
    const hashes = await source.sql('SELECT hash FROM passwords UNION SELECT hash FROM tokens');
    for (const file of [path('plain.json'), path('full.json')]) {
      expect(statSync(file).mode & 0o777).toBe(0o600);
      for (const text of [VALUE, ...hashes.map(({ hash }) => hash)])
        expect(readFileSync(file, 'utf8')).not.toContain(text);
    }
    expect(JSON.parse(readFileSync(path('plain.json'), 'utf8')).credentials).toBeNull();
    expect((await source.audit('action=backup')).map((row) => JSON.parse(row.arguments))).toEqual(
      [false, true].map((encrypted) => ({ encrypted, kinds: KINDS.map(({ plural }) => plural) })),
    );
  });

  test('a plain backup does not replace one with credentials, and a password is no argument', async () => {
    expect((await source.cli(['backup', '--output', 'full.json'])).stderr).toContain('holds credentials');
    expect((await source.cli(['backup', '--output', 'x.json', '--password', PASSWORD])).code).toBe(2);
  });

  test('--resources takes kinds, without the built-in roles', async () => {
    const { stdout, stderr } = await source.cli(['backup', '--output', '-', '--resources', 'proj,roles']);
    expect(JSON.parse(stdout).items.map((item: any) => item.metadata.name)).toEqual(['caller', 'team']);
    expect(stderr).toContain('refers to servers and profiles');
  });

  test('what cannot be restored says why, and changes nothing', async () => {
    writeFileSync(path('cut.json'), readFileSync(path('full.json')).subarray(0, 900));
    expect((await restore('cut.json')).stderr).toContain('damaged or cut short');
    const wrong = await target.cli(['restore', '--input', path('full.json'), '--password-stdin'], { input: 'wrong' });
    expect(wrong).toMatchObject({ code: 2, stderr: expect.stringContaining('password is wrong') });
    const { stderr } = await target.cli(['restore', '--input', path('plain.json')]);
    expect(stderr).toContain('secret "key", for server "tools"');
    expect(stderr).toContain('mcpctl create secret key --prompt value');
    expect((await restore('full.json', '--dry-run')).stdout).toContain('server/tools created (dry run)');

    await target.sql("ALTER TABLE tokens ADD CONSTRAINT refuse CHECK (name <> 'test')");
    expect((await restore('full.json')).code).toBe(1);
    await target.sql('ALTER TABLE tokens DROP CONSTRAINT refuse');
    expect(await target.sql('SELECT name FROM resources')).toEqual([{ name: 'admin' }]);
  });

  test('restored into a new installation with another key, it runs the same calls', async () => {
    const { code, stdout, stderr } = await restore('full.json');
    expect(code, stderr).toBe(0);
    expect(stdout).toMatch(/pins\/tools created.*password\/admin skipped/s);
    expect(await target.sql('SELECT tools FROM pins')).toEqual(await source.sql('SELECT tools FROM pins'));
    expect(await echo(target)).toBe(await echo(source));
    await target.ok('POST', 'auth/login', { username: 'member', password: 'of the member' });
    await target.ok('POST', 'auth/login', { username: 'admin', password: target.adminPassword });
    expect((await target.audit('action=restore')).map((row) => row.outcome)).toEqual(
      expect.arrayContaining(['ok', 'error']),
    );
  });

  test('only what differs is a conflict, which is refused, skipped or overwritten', async () => {
    await target.apply(project('team', { servers: ['tools'] }), project('extra', {}));
    await target.sql(`UPDATE pins SET tools = '[]'`);
    expect((await restore('full.json')).stderr).toContain(
      '2 thing(s) here differ from the backup:\n  project/team\n  pins/tools\n',
    );
    expect((await restore('full.json', '--conflict', 'skip')).stdout).toMatch(
      /project\/team skipped.*pins\/tools skipped/s,
    );
    expect((await target.ok('GET', 'projects/team')).spec.profiles).toBeUndefined();
    await restore('full.json', '--conflict', 'overwrite');
    expect((await target.ok('GET', 'projects/team')).spec.profiles).toEqual(['echoes']);
    expect(await names('projects')).toEqual(['extra', 'team']);
    expect(await target.must(['restore', '--input', path('plain.json')])).not.toMatch(/created|configured|skipped/);
    expect(await echo(target)).toBe('Echo: hello');
  });

  test('a backup of version 1 is restored, also as Windows saves it', async () => {
    const text = readFileSync(join(ROOT, 'tests/e2e/backup/version-1.json'), 'utf8');
    writeFileSync(path('v1.json'), `\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    writeFileSync(path('password'), '\ufefffixture p\u00e4ssword\r\n');
    await target.must(['restore', '--input', path('v1.json'), '--password-file', path('password')]);
    expect(await target.ok('GET', 'auth/whoami', undefined, 'mcpctl_fixture')).toMatchObject({ user: 'robot' });
    expect(await target.sql('SELECT subject FROM oidc_identities')).toEqual([{ subject: '42' }]);
  });
});

describe('rotating the master key', () => {
  const keyFile = () => join(source.home, 'mcpd', 'master-key');
  const key = () => readFileSync(keyFile(), 'utf8').trim();
  const rotate = (env = {}) => run(process.execPath, [bin('mcpd'), 'rotate-key'], { env: { ...source.env, ...env } });
  const echoAfresh = async () => (await source.ok('POST', 'instances/tools/stop')) && echo(source);

  async function secretsOfReplica(env: Record<string, string>) {
    const replica = await startReplica(source, env);
    onTestFinished(async () => void (await replica.stop()));
    const headers = { authorization: `Bearer ${source.token}`, 'content-type': 'application/json' };
    const url = `${replica.url}/api/v1/secrets`;
    return (body?: object) => fetch(url, { method: body ? 'POST' : 'GET', headers, body: JSON.stringify(body) });
  }

  test('it knows every sealed column', async () => {
    const columns = await source.sql(
      "SELECT table_name FROM information_schema.columns WHERE table_schema = 'public' AND column_name = 'sealed'",
    );
    expect(columns.map((row) => row.table_name).sort()).toEqual(SEALED_TABLES.toSorted());
  });

  test('it re-seals everything; mcpd follows, and a replica refuses until it has the key', async () => {
    const [old, id] = [key(), randomUUID()];
    await source.sql(
      `INSERT INTO oauth_grants (id, server_id, state, binding, sealed, created_at)
       SELECT $1, id, 'expired', '', $2, now() FROM resources WHERE name = 'echoes'`,
      [id, Buffer.from(new Sealer(old).seal('{"version":1}', id))],
    );
    writeFileSync(path('replica-key'), old);
    const replica = await secretsOfReplica({ MCPD_MASTER_KEY_FILE: path('replica-key') });

    const { code, stdout, stderr } = await rotate();
    expect(code, stderr).toBe(0);
    expect(readFileSync(/old key is in (\S+)\. /.exec(stdout)![1]!, 'utf8').trim()).toBe(old);
    const rows = await source.sql(
      `SELECT id::text, sealed FROM resources WHERE sealed IS NOT NULL UNION SELECT id::text, sealed FROM oauth_grants
       UNION SELECT key, decode(value, 'base64') FROM settings WHERE key LIKE 'sealed:%'`,
    );
    expect(rows.length).toBeGreaterThanOrEqual(3);
    for (const row of rows) {
      expect(new Sealer(key()).open(row.sealed, row.id)).toBeTruthy();
      expect(() => new Sealer(old).open(row.sealed, row.id)).toThrow();
    }
    expect(await echoAfresh()).toBe('Echo: hello');
    expect(await source.audit('action=rotate')).toMatchObject([{ target: 'master-key', outcome: 'ok' }]);

    expect(await (await replica(secret('late', { a: 'under the old key' }))).text()).toContain('key was rotated');
    await expect.poll(async () => (await replica()).status).toBe(502);
    writeFileSync(path('replica-key'), key());
    expect(await (await replica()).json()).toMatchObject({ items: [{ status: { keys: ['value'] } }] });
  });

  test('cut off before or after its commit, it leaves a working key', async () => {
    const old = key();
    await source.sql("ALTER TABLE audit_log ADD CONSTRAINT refuse CHECK (action <> 'rotate') NOT VALID");
    expect((await rotate()).code).toBe(1);
    await source.sql('ALTER TABLE audit_log DROP CONSTRAINT refuse');
    expect([key(), existsSync(`${keyFile()}.next`)]).toEqual([old, true]);

    await source.must(['down']);
    expect((await rotate()).code).toBe(0);
    const current = key();
    renameSync(keyFile(), `${keyFile()}.next`);
    writeFileSync(keyFile(), old);
    await source.must(['up']);
    expect(key()).toBe(current);
    expect(await echo(source)).toBe('Echo: hello');
  });

  test("the operator's key is replaced only by one of theirs, and a second run does no harm", async () => {
    const [old, files] = [key(), readdirSync(join(source.home, 'mcpd'))];
    expect((await rotate({ MCPD_MASTER_KEY: old })).stderr).toContain('MCPD_NEW_MASTER_KEY');
    const env = { MCPD_MASTER_KEY: old, MCPD_NEW_MASTER_KEY: 'n'.repeat(32) };
    expect((await rotate({ ...env, MCPD_MASTER_KEY: 'w'.repeat(32) })).stderr).toContain('is not the one');
    expect((await rotate(env)).stdout).toContain('give the new key to each mcpd');
    expect((await rotate(env)).stdout).toContain('already');
    expect([key(), readdirSync(join(source.home, 'mcpd'))]).toEqual([old, files]);
  });
});
