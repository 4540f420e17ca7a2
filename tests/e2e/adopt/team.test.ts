import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { server, Stack, startStack } from '../../support/stack';
import { WITNESS } from '../import/samples';
import { writeFiles } from '../import/support';
import { json, launch, witness } from './support';

const PASSWORD = 'a long password';
const laptop = new Stack();
const home = laptop.env.HOME!;
const LONG_NAME = 'a-server-with-a-name-that-is-much-too-long';
let team: Stack;

const entries = () => JSON.parse(readFileSync(join(home, '.claude.json'), 'utf8')).mcpServers;
const invite = async (name: string, ...flags: string[]) =>
  JSON.parse(await team.must(['invite', name, '-o', 'json', ...flags]));
const accept = (code: string, password = PASSWORD) => team.api('POST', 'auth/join', { code, password }, null);

beforeAll(async () => {
  [team] = await Promise.all([startStack(), laptop.up()]);
  const command = [process.execPath, WITNESS, 'team'];
  await team.apply(server('chat', { command }), server(LONG_NAME, { command }));
});
afterAll(() => Promise.all([laptop.stop(), team?.stop()]));

test("a teammate joins with one command, and keeps the laptop's servers beside the team's", async () => {
  writeFiles(home, { '.claude.json': json({ mcpServers: { chat: witness(['laptop']) } }) });
  await laptop.must(['adopt', '--yes']);
  const [, ...words] = (await team.must(['invite', 'newcomer'])).trim().split(' ');
  await laptop.must([...words, '--client', 'claude-code'], { input: `${PASSWORD}\n` });
  await team.start('chat', LONG_NAME);
  const [own, shared] = await Promise.all([launch(laptop, entries().chat, home), launch(laptop, entries().team, home)]);
  expect([own.args, shared.args]).toEqual([['laptop'], ['team']]);
  expect(shared.tools).toContain('chat__seen');
  expect((await team.api('POST', 'auth/login', { username: 'newcomer', password: PASSWORD }, null)).body.roles).toEqual(
    ['developer'],
  );
  expect(JSON.stringify(await team.audit())).not.toContain(words[2]);
});

test('each command says which mcpd it goes to, and adopt and up stay on the laptop', async () => {
  const [current, local] = [await laptop.cli(['get', 'all']), await laptop.cli(['get', 'all', '--context', 'local'])];
  expect([current.stderr, local.stderr]).toEqual([
    `context: team (${team.daemon('mcpd').url})\n`,
    `context: local (${laptop.daemon('mcpd').url})\n`,
  ]);
  expect([current.stdout.includes(LONG_NAME), local.stdout.includes(LONG_NAME)]).toEqual([true, false]);
  writeFiles(home, { '.cursor/mcp.json': json({ mcpServers: { notes: witness() } }) });
  expect(JSON.parse(await laptop.must(['adopt', '--yes', '-o', 'json']))).toMatchObject({
    context: 'local',
    items: [{ name: 'notes' }],
  });
  await laptop.must(['up']);
  expect(await laptop.must(['context', 'current'])).toBe('team\n');
});

test('--intent and run go to the mcpd that --context names', async () => {
  const outputs = await Promise.all([
    laptop.must(['chat/seen', '--intent', 'its arguments', '--context', 'local']),
    laptop.must(['run', '-', '--context', 'local'], { input: "return (await call('chat__seen')).text()" }),
  ]);
  // The witness answers backwards.
  expect(outputs.map((text) => JSON.parse([...text].toReversed().join('')).args)).toEqual([['laptop'], ['laptop']]);
});

test("under a long entry name, no tool's name passes 64 characters with the client's prefix", async () => {
  const entry = 'the-servers-of-our-whole-team';
  await laptop.must(['client', 'add', 'claude-code', '--entry', entry, '--context', 'team']);
  const { tools } = await launch(laptop, entries()[entry], home);
  expect(new Set(tools).size).toBe(5);
  expect(tools.filter((name) => `mcp__${entry}__${name}`.length > 64)).toEqual([]);
});

test('a code works once, and not as a token, after a newer one, when withdrawn or when expired', async () => {
  const [replaced, { code }] = [await invite('second'), await invite('second')];
  expect((await team.api('GET', 'auth/whoami', undefined, code)).status).toBe(401);
  expect([
    (await accept(replaced.code)).status,
    (await accept(team.token)).status,
    (await accept(code, 'short')).status,
  ]).toEqual([401, 401, 400]);
  expect((await Promise.all([accept(code), accept(code)])).map(({ status }) => status).sort()).toEqual([200, 401]);
  expect((await team.api('POST', 'users/second/invitation', {})).status).toBe(409);

  await team.addUser('third');
  const withdrawn = await team.ok('POST', 'users/third/invitation', {});
  await team.ok('DELETE', 'tokens/invitation?user=third');
  expect((await accept(withdrawn.code)).status).toBe(401);
  const expired = await team.ok('POST', 'users/third/invitation', {});
  await team.sql("update tokens set expires_at = now() - interval '1 second' where name = 'invitation'");
  expect((await accept(expired.code)).status).toBe(401);
});

test('an invitation that is refused leaves no user behind', async () => {
  expect((await team.cli(['invite', 'fourth', '--expires-in', '1000d'])).stderr).toContain('at most 30d');
  expect((await team.api('GET', 'users/fourth')).status).toBe(404);
});

test('an invitation never replaces an API token of the same name', async () => {
  await team.addUser('fifth');
  const { token } = await team.ok('POST', 'tokens', { name: 'invitation', user: 'fifth' });
  expect(await team.api('POST', 'users/fifth/invitation', {})).toMatchObject({
    status: 409,
    text: expect.stringContaining('has an API token'),
  });
  expect((await team.ok('GET', 'auth/whoami', undefined, token)).user).toBe('fifth');
});
