import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { KINDS } from '@mcpctl/shared/resources/kinds';
import { secret, textOf } from '../../support/stack';
import { dumpRows, MIGRATIONS, migrationText, tablesOf } from '../../upgrade/dump';
import { CHECKSUM_FILE, checksumOf } from '../../upgrade/files';
import { Installation, setNames, SETS, STAND_INS, startPostgres } from '../../upgrade/installation';
import { answer, digestOf, LONG_TEXT } from '../../upgrade/server.mjs';

/** The tables that the newest set may leave empty, and why. */
const MAY_BE_EMPTY = {
  masked_passages: 'It only refuses calls, and only for a week.',
  replicas: 'An mcpd removes its row when it stops.',
  instance_owners: 'Its rows go with their replica.',
};

const read = (name: string, file: string) => readFileSync(join(SETS, name, file), 'utf8');

let postgres: Awaited<ReturnType<typeof startPostgres>>;
beforeAll(async () => void (postgres = await startPostgres()));
afterAll(() => postgres?.stop());

async function load(name: string) {
  const site = new Installation(await postgres.newDatabase(), ['unpinned']);
  cpSync(join(SETS, name, 'home'), site.home, { recursive: true });
  await site.sql(read(name, 'database.sql'));
  return site;
}

async function call(site: Installation, serverId: string, name: string, token?: string) {
  const { body } = await site.api('POST', 'mcp/proxy', { serverId, method: 'tools/call', params: { name } }, token);
  return body.result ? textOf(body.result) : body.code;
}

describe.each(setNames())('what %s stored', (name) => {
  const facts = JSON.parse(read(name, 'facts.json'));
  let site: Installation;
  beforeAll(async () => {
    site = await load(name);
    await site.startMcpd();
    site.token = (await site.logIn('admin', facts.adminPassword)).token;
  });
  afterAll(() => site?.stop());

  test('is as it was written, and so are its migrations', () => {
    expect(checksumOf(join(SETS, name)), 'A stored set never changes.').toBe(read(name, CHECKSUM_FILE));
    const sql = read(name, 'database.sql');
    const migrations = sql.match(/(?<=^-- End of ).*/gm)!;
    const edited = migrations.filter((file) => !sql.includes(migrationText(file)));
    expect(edited, 'A released migration never changes. Add another.').toEqual([]);
  });

  test('the stored login, contexts, passwords and tokens work, with their rights', async () => {
    expect(await site.json('--context', 'team', 'whoami')).toMatchObject({ user: 'admin' });
    expect(await site.must(['context', 'list'])).toMatch(/other +https:\/\/mcpd\.example\.org/);
    expect(await site.logIn('reviewer', facts.userPassword)).toMatchObject({ roles: ['writer'] });
    expect(await call(site, 'notes', 'credential', facts.apiToken)).toBe(digestOf(facts.secret));
    expect(await call(site, 'notes', 'long', facts.apiToken)).toBe('forbidden');
  });

  test('every resource is there, and is still a valid manifest', async () => {
    const paths = facts.resources.map((each) => each.replace('/', 's/'));
    const { items } = await site.apply(...(await Promise.all(paths.map((path) => site.ok('GET', path)))));
    expect(items.map(({ action }) => action)).toEqual(paths.map(() => 'unchanged'));
  });

  test('pins, quota use, the approval and the job hold', async () => {
    await site.start('notes');
    expect((await site.ok('GET', 'definitions?server=notes')).items).toMatchObject([{ tool: 'unpinned' }]);
    expect(await call(site, 'notes', 'counted')).toBe('rate_limited');
    expect(await site.ok('GET', `approvals/${facts.approval}`)).toMatchObject({ state: 'approved' });
    expect(textOf((await site.ok('GET', `jobs/${facts.job}`)).result)).toBe(digestOf(facts.secret));
  });

  test('the OAuth token reaches its server', async () => {
    const tracker = createServer(async (request, response) => {
      if (request.method !== 'POST') return response.writeHead(405).end();
      const message: any = await json(request);
      if (message.id === undefined) return response.writeHead(202).end();
      response.setHeader('content-type', 'application/json').end(answer(message, request.headers.authorization));
    }).listen(0, '127.0.0.1');
    onTestFinished(() => tracker.close().closeAllConnections());
    await once(tracker, 'listening');
    site.lead('tracker', `http://127.0.0.1:${(tracker.address() as any).port}`);
    expect(await call(site, 'tracker', 'credential')).toBe(digestOf(`Bearer ${facts.oauthToken}`));
  });

  test('mcplocal has its totals, correction, proxy model and cached result', async () => {
    const top = await site.must(['top']);
    expect(top).toMatch(/notes\W+long +1 /);
    const correction = await site.console('GET', `corrections/${facts.correction}`);
    expect(await correction.json()).toMatchObject({ edited: 'corrected', proxyModel: 'mine' });
    await site.must(['proxymodel', 'validate', 'mine']);
    const agent = await site.agent({ project: 'work' });
    expect(textOf(await agent.callTool({ name: 'reader__credential' }))).toBe(digestOf(facts.profileSecret));
    const page = await agent.callTool({ name: 'read_result', arguments: { handle: facts.handle, page: 1 } });
    expect(textOf(page)).toContain(LONG_TEXT.slice(0, 1000));
  });

  test('the audit chain is intact, and goes on', async () => {
    await call(site, 'notes', 'credential');
    const report = await site.json('audit', 'verify', '--head', facts.auditHead);
    expect(report).toMatchObject({ ok: true, givenHead: 'found', unsigned: 0 });
  });

  test('both backups restore into a new installation', async () => {
    const fresh = new Installation(await postgres.newDatabase());
    onTestFinished(() => fresh.stop());
    await fresh.startMcpd();
    fresh.token = (await fresh.logIn('admin', fresh.adminPassword)).token;
    const env = { MCPLOCAL_MCPD_URL: STAND_INS.mcpd, MCPLOCAL_MCPD_TOKEN: fresh.token };
    const restore = (file: string, ...flags: string[]) =>
      fresh.must(['restore', '--input', join(SETS, name, file), ...flags], { env, input: facts.backupPassword });

    await fresh.apply(
      secret('notes', { token: 'typed-again', other: 'typed-again' }),
      secret('client', { secret: 'x' }),
    );
    const restored = await restore('backup.json');
    expect(facts.resources.filter((each) => !restored.includes(`${each} `))).toEqual([]);
    expect(await call(fresh, 'notes', 'credential')).toBe(digestOf('typed-again'));

    await restore('backup-encrypted.json', '--password-stdin', '--conflict', 'overwrite');
    expect(await call(fresh, 'notes', 'credential', facts.apiToken)).toBe(digestOf(facts.secret));
    expect(await fresh.logIn('reviewer', facts.userPassword)).toMatchObject({ roles: ['writer'] });
  });

  test('a backup of a newer version is refused', async () => {
    const input = JSON.stringify({ ...JSON.parse(read(name, 'backup.json')), version: 999, items: 'of another shape' });
    const { code, stderr } = await site.cli(['restore', '--input', '-'], { input });
    expect([code, stderr]).toEqual([2, expect.stringMatching(/format version 999[^]*Upgrade/)]);
  });
});

describe('the newest set', () => {
  const name = setNames().at(-1)!;
  const advice = 'Extend tests/upgrade/populate.ts, and run: npm run upgrade:set';
  const loaded = async () => {
    const site = await load(name);
    onTestFinished(() => site.stop());
    return site;
  };

  test('has every migration and kind, and a row in every table', async () => {
    const site = await loaded();
    const column = async (query: string) => (await site.sql(query)).map((row) => Object.values(row)[0]).toSorted();
    expect(await column('SELECT name FROM mcpctl_migrations'), advice).toEqual(readdirSync(MIGRATIONS).toSorted());
    expect(await column('SELECT DISTINCT kind FROM resources'), advice).toEqual(
      KINDS.map(({ kind }) => kind).toSorted(),
    );
    const empty = (await tablesOf(site)).map((table) => `SELECT '${table}' WHERE NOT EXISTS (SELECT FROM ${table})`);
    expect(await column(empty.join(' UNION ')), advice).toEqual(Object.keys(MAY_BE_EMPTY).toSorted());
  });

  test.for([
    ['a migration', "INSERT INTO mcpctl_migrations VALUES ('9999_later.sql')", /newer release/],
    ['a Secret', 'UPDATE resources SET sealed = set_byte(sealed, 0, 99)', /format version 99/],
    ['an OAuth grant', 'UPDATE oauth_grants SET sealed = set_byte(sealed, 0, 99)', /format version 99/],
    [
      "the audit log's key",
      "UPDATE settings SET value = encode(set_byte(decode(value, 'base64'), 0, 99), 'base64') WHERE key = 'sealed:audit-key'",
      /format version 99/,
    ],
  ] as const)('with %s of a newer release, mcpd refuses it and changes no row', async ([, change, complaint]) => {
    const site = await loaded();
    await site.sql(change);
    const before = await dumpRows(site);
    const refusal = await site.startMcpd().catch(String);
    expect(refusal).toMatch(complaint);
    expect(refusal).toContain('Upgrade mcpctl');
    expect(await dumpRows(site)).toBe(before);
  });
});
