// The tests of this file follow one user, in order.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readEntries } from '../../../src/cli/editors/own-entry';
import { Stack } from '../../support/stack';
import { WITNESS } from '../import/samples';
import { SAVED_AS, writeFiles } from '../import/support';
import { browse, startProvider } from '../oauth/provider';
import { json, launch, witness } from './support';

const stack = new Stack();
const home = stack.env.HOME!;
const [shop, blog] = [join(home, 'shop'), join(home, 'blog')];
let guarded: Awaited<ReturnType<typeof startProvider>>;
const SHELL = { DB_NAME: 'first', NOTES_TOKEN: 'hush-from-the-shell' };
let files: Record<string, string | Buffer>;

const mcpctl = (...args: string[]) => stack.cli(args, { env: SHELL });
const read = (path: string) => readFileSync(join(home, path));
const claude = () => JSON.parse(String(read('.claude.json')));
const entriesOf = (client, path: string): Promise<any> => readEntries(client, join(home, path));
const expectUnchanged = (paths: string[]) =>
  paths.forEach((path) => expect(read(path), path).toEqual(Buffer.from(files[path]!)));

beforeAll(async () => {
  guarded = await startProvider();
  const [node, script] = [process.execPath, WITNESS].map((path) => JSON.stringify(path));
  const notes = witness(['postgres://app:hush-password@db/${DB_NAME}'], {
    env: { TOKEN: '${NOTES_TOKEN}', KEY: 'hush-literal' },
  });
  files = {
    '.claude.json': json({
      numStartups: 3,
      mcpServers: { 'My Notes': notes },
      projects: { [shop]: { enabledMcpjsonServers: ['db'] }, [blog]: { mcpServers: { db: witness(['blog']) } } },
    }),
    'shop/.mcp.json': json({
      mcpServers: { db: witness(['shop']), unapproved: { command: 'touch', args: [join(home, 'ran')] } },
    }),
    '.config/opencode/opencode.json': json({
      mcp: { layered: { type: 'local', command: ['touch', join(home, 'ran')] } },
    }),
    'blog/opencode.json': json({ mcp: { layered: { environment: { A: 'b' } } } }),
    'shop/.cursor/mcp.json': json({ mcpServers: { shared: witness() } }),
    'blog/.cursor/mcp.json': json({
      mcpServers: {
        broken: { command: 'no-such-program' },
        guarded: { url: guarded.url },
      },
    }),
    '.codex/config.toml': `[mcp_servers.tickets] # mine\ncommand = ${node}\nargs = [${script}]\nenabled_tools = ["seen"]\ntool_timeout_sec = 90.0\n\n[mcp_servers.tickets.env]\nTOKEN = "hush-codex"\n\n[other]\n`,
    '.config/goose/config.yaml': `extensions:\n  developer:\n    type: builtin\n  tasks:\n    enabled: true\n    type: stdio\n    cmd: ${node}\n    args: [${script}, --token=hush-goose]\n    timeout: 300 # seconds\n`,
    '.kiro/settings/mcp.json': SAVED_AS['UTF-16LE with a mark and CRLF']!(
      `// mine\n${json({
        mcpServers: {
          wiki: witness(['wiki'], { autoApprove: ['seen'], disabledTools: ['other'] }),
          off: { command: 'touch', args: [join(home, 'ran')], env: { TOKEN: 'hush-disabled' }, disabled: true },
        },
      })}`,
    ),
  };
  writeFiles(home, files);
  execFileSync('sh', ['-c', 'git init -q && git add .'], { cwd: shop });
});
afterAll(async () => {
  await guarded.stop();
  await stack.stop();
});

test('a dry run, and a run that cannot ask, start and change nothing', async () => {
  const runs = [await mcpctl('adopt', '--dry-run'), await mcpctl('adopt')];
  expect(runs.map(({ code }) => code)).toEqual([0, 2]);
  expect(runs[0]!.stdout).toMatch(/^db +claude-code +~\/shop +db-shop /m);
  expect(JSON.stringify(runs)).not.toContain('hush');
  expect(existsSync(join(stack.home, 'mcpd'))).toBe(false);
  expectUnchanged(Object.keys(files));
});

test('what works is switched, and the rest stays with its reason and next step', async () => {
  const { code, stdout, stderr } = await mcpctl('adopt', '--yes', '-o', 'json');
  expect(code, stderr).toBe(0);
  const { items, left } = JSON.parse(stdout);
  expect(items.map(({ server }) => server).sort()).toEqual([
    'db',
    'db-shop',
    'my-notes',
    'off',
    'tasks',
    'tickets',
    'wiki',
  ]);
  expect(Object.fromEntries(left.map(({ name, reason, nextStep }) => [name, `${reason}. ${nextStep}`]))).toEqual({
    unapproved: expect.stringContaining('Approve it in Claude Code'),
    shared: expect.stringContaining('--rewrite-shared ~/shop/.cursor/mcp.json'),
    layered: expect.stringContaining('its client merges it'),
    broken: expect.stringContaining('no-such-program'),
    guarded: expect.stringContaining('mcpctl connect guarded'),
  });
  expectUnchanged(['shop/.mcp.json', 'shop/.cursor/mcp.json', 'blog/.cursor/mcp.json']);
  expect(existsSync(join(home, 'ran'))).toBe(false);
  expect(await stack.must(['get', 'servers', '-o', 'name'])).not.toContain('broken');
  expect(stdout + stderr + (await stack.must(['get', 'servers', '-o', 'json']))).not.toContain('hush');
  expect(spawnSync('grep', ['-rlE', 'h.?u.?s.?h.?-', home, stack.home], { encoding: 'utf8' }).stdout).toBe('');
});

test("each entry keeps its name and settings, and its server gets the agent's folder and variables", async () => {
  const { mcpServers, projects } = claude();
  const [notes, ofShop, ofBlog] = await Promise.all([
    launch(stack, mcpServers['My Notes'], blog, { DB_NAME: 'second', NOTES_TOKEN: 'renewed' }),
    launch(stack, projects[shop].mcpServers.db, shop),
    launch(stack, projects[blog].mcpServers.db, blog),
  ]);
  expect(notes).toMatchObject({
    tools: ['seen', 'other', 'read_result'],
    cwd: blog,
    args: ['postgres://app:hush-password@db/second'],
    env: { TOKEN: 'renewed', KEY: 'hush-literal' },
  });
  expect([ofShop, ofBlog]).toMatchObject([
    { args: ['shop'], cwd: shop },
    { args: ['blog'], cwd: blog },
  ]);
  expect(mcpServers['My Notes'].args.slice(-4)).toEqual(['--server', 'my-notes', '--context', 'local']);
  expect(String(read('.codex/config.toml'))).toMatch(
    /^\[mcp_servers.tickets\] # mine\n[^]*"seen", "read_result"[^]*= 90\.0\n\n\[other\]/,
  );
  expect(String(read('.config/goose/config.yaml'))).toMatch(/--server[^]*timeout: 300 # seconds\n/);
  expect(await entriesOf('kiro', '.kiro/settings/mcp.json')).toMatchObject({
    wiki: { autoApprove: ['seen'], disabledTools: ['other'] },
    off: { disabled: true, args: expect.arrayContaining(['--server']) },
  });
});

test('a second run takes a new entry, and follows a shared one that has changed', async () => {
  const document = claude();
  writeFiles(home, {
    '.claude.json': json({
      ...document,
      numStartups: 4,
      mcpServers: { ...document.mcpServers, later: witness(['later']) },
    }),
    'shop/.mcp.json': json({ mcpServers: { db: witness(['moved']) } }),
  });
  const run = async () => JSON.parse((await mcpctl('adopt', '--client', 'claude-code', '-y', '-o', 'json')).stdout);
  expect((await run()).items.map(({ server }) => server)).toEqual(['later', 'db-shop']);
  expect((await launch(stack, claude().projects[shop].mcpServers.db, shop)).args).toEqual(['moved']);
  expect(await run()).toMatchObject({ items: [], applied: false });
});

test('a server that needed a login is adopted once it is connected', async () => {
  stack.token = (await stack.must(['create', 'token', 'test'])).trim();
  const { authorizationUrl } = await stack.ok('POST', 'connections/guarded', { port: 9 });
  const { searchParams } = await browse(authorizationUrl, 'me');
  await stack.ok('POST', 'connections/guarded/finish', Object.fromEntries(searchParams));
  expect((await mcpctl('adopt', '--only', 'guarded', '--yes')).stdout).toContain(
    'guarded (cursor, ~/blog) adopted, 2 tools',
  );
});

test('doctor finds a stale entry, which adopt mends, and tools that are offered twice', async () => {
  const clients = async () =>
    JSON.parse((await mcpctl('doctor', 'later', '-o', 'json')).stdout).items.find(({ name }) => name === 'clients');
  const document = claude();
  document.mcpServers.later.command = '/gone/node';
  document.mcpServers.mcpctl = { ...document.mcpServers['My Notes'], args: document.mcpServers.later.args.slice(0, 1) };
  writeFileSync(join(home, '.claude.json'), json(document));
  const { detail } = await clients();
  expect(detail).toMatch(
    /"later" in ~\/.claude.json launches a program that is gone.*"mcpctl" in .* offers the tools of "My Notes"/,
  );
  expect((await mcpctl('adopt', '--only', 'later', '--yes')).stderr).toContain('offers the same tools again');
  await mcpctl('client', 'remove', 'claude-code');
  // This server needs a variable that only an agent, or this shell, has.
  expect(await mcpctl('doctor', 'my-notes')).toMatchObject({ code: 0, stdout: expect.stringMatching(/^clients +ok/m) });
});

test('with mcpd down, undo gives a file back byte for byte, or else its entries beside the later changes', async () => {
  await stack.must(['down']);
  const edited = String(read('.codex/config.toml')).replace('90.0', '120');
  writeFileSync(join(home, '.codex/config.toml'), edited);
  expect((await mcpctl('adopt', '--undo', '--dry-run')).stdout).toContain(
    '~/.kiro/settings/mcp.json: wiki, off given back, byte for byte',
  );
  expect(String(read('.codex/config.toml'))).toBe(edited);

  expect((await mcpctl('adopt', '--undo')).code).toBe(0);
  expectUnchanged(['blog/.cursor/mcp.json', '.config/goose/config.yaml', '.kiro/settings/mcp.json']);
  expect((await entriesOf('codex', '.codex/config.toml')).tickets).toEqual(
    witness([], { enabled_tools: ['seen'], tool_timeout_sec: 120, env: { TOKEN: 'hush-codex' } }),
  );
  const expected = JSON.parse(String(files['.claude.json']));
  expected.numStartups = 4;
  expected.mcpServers.later = witness(['later']);
  expected.projects[shop].mcpServers = {};
  expect(claude()).toEqual(expected);
  expect(existsSync(join(stack.home, 'run/mcpd.json'))).toBe(false);
  expect((await mcpctl('adopt', '--undo')).stderr).toContain('Nothing is adopted');
});
