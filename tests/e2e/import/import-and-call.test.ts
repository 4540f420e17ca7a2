import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { bin, server, startStack, textOf, type Stack } from '../../support/stack';
import { ENVIRONMENT, samples, WITNESS } from './samples';
import { writeFiles } from './support';

const { answer } = await import(WITNESS);
const remote = createServer(async (request, response) => {
  const message: any = request.method === 'POST' ? await json(request) : undefined;
  if (message?.id === undefined) return void response.writeHead(message ? 202 : 405).end();
  const seen = { url: request.url, headers: request.headers };
  response.writeHead(200, { 'content-type': 'application/json' }).end(answer(message, seen));
});
const programs = mkdtempSync(join(tmpdir(), 'mcpctl-programs-'));
let stack: Stack, home: string, files: Record<string, string>;

beforeAll(async () => {
  // The real npx would go to the network.
  writeFileSync(join(programs, 'npx'), `#!/bin/sh\nexec "${process.execPath}" "${WITNESS}" "$@"\n`, { mode: 0o755 });
  await once(remote.listen(0, '127.0.0.1'), 'listening');
  stack = await startStack({ PATH: `${programs}:${process.env.PATH}` });
  home = stack.env.HOME!;
  files = samples(home, `http://127.0.0.1:${(remote.address() as AddressInfo).port}`);
  writeFiles(home, { ...files, 'shop/.gemini/settings.json': '{"mcpServers": {\n"a": hush-broken}}' });
});

afterAll(async () => {
  await stack?.stop();
  remote.close();
  rmSync(programs, { recursive: true });
});

const mcpctl = (...args: string[]) => stack.cli(args, { cwd: join(home, 'shop'), env: ENVIRONMENT });
const stored = async (kind: string): Promise<any[]> => (await stack.ok('GET', kind)).items;
const call = (serverId: string, name: string) =>
  stack.api('POST', 'mcp/proxy', { serverId, method: 'tools/call', params: { name, arguments: {} } });

async function seenBy(name: string) {
  const { body, text } = await call(name, 'seen');
  if (!body.result) throw new Error(text);
  return JSON.parse([...textOf(body.result)].reverse().join(''));
}

async function importText(text: string, ...flags: string[]) {
  writeFileSync(join(home, 'extra.json'), text);
  const { stdout, code } = await mcpctl('import', '../extra.json', '--yes', '-o', 'json', ...flags);
  return { ...JSON.parse(stdout), code };
}

test('without --yes or a terminal, the plan is shown and nothing is changed', async () => {
  const { code, stdout, stderr } = await mcpctl('import');
  expect([code, await stored('servers')]).toEqual([2, []]);
  expect(stdout).toMatch(/server\/notes +create +claude-code,claude-desktop +NOTES_TOKEN/);
  expect(stdout).toContain('skipped "gateway" in ~/.claude.json: it is mcpctl\'s own entry');
  expect(stdout).toContain('shop/.gemini/settings.json:2: not valid JSON');
  expect(stdout + stderr).not.toContain('hush');
});

test("every client's servers are imported, and get on a call what their entries gave them", async () => {
  const runs = [await mcpctl('import', '--yes', '-o', 'yaml'), await mcpctl('import', '../server.json', '-y')];
  expect(runs.map(({ code }) => code)).toEqual([0, 0]);
  expect(runs[0]!.stderr).toContain('~/.codex/config.toml: tickets, design');
  const bearer = { headers: { authorization: 'Bearer hush-from-the-shell' } };
  const expected = {
    notes: { env: { NOTES_TOKEN: 'hush-notes-1' } },
    ledger: { args: ['--api-key', 'hush-ledger'] },
    wiki: bearer,
    'team-tracker': { headers: { authorization: 'Bearer hush-tracker' } },
    db: {
      args: ['postgres://app:hush-db-password@db.example.org/app', `${home}/data`, '$(date)'],
      env: { PORT: '5432', VERSION: '1.10', VERBOSE: 'true', ACCOUNT: '12345678901234567890' },
    },
    search: { url: '/mcp?apiKey=hush%2Fsearch%26key&lang=en' },
    docs: { env: { DOCS: 'hush-docs-input' } },
    maps: { headers: { 'x-api-key': 'hush-from-the-shell' } },
    tasks: { args: ['--token=hush-tasks'] },
    older: { args: ['nested'] },
    tickets: { args: ['8080'], env: { VERSION: '1.10', VERBOSE: 'true', WIKI_TOKEN: 'hush-from-the-shell' } },
    design: { headers: { ...bearer.headers, 'x-region': 'eu-west-1' } },
    issues: { headers: { authorization: 'hush-from-the-shell' } },
    weather: { args: ['-y', '@example/weather@1.2.0', '--units', 'metric'], env: { WEATHER_KEY: 'hush-weather' } },
  };
  const names = (await stored('servers')).map(({ metadata }) => metadata.name);
  expect(names.toSorted()).toEqual(Object.keys(expected).toSorted());
  const seen = Object.fromEntries(await Promise.all(names.map(async (name) => [name, await seenBy(name)])));
  expect(seen).toMatchObject(expected);
  expect(seen.weather.env).not.toHaveProperty('WIKI_TOKEN');
  expect((await call('search', 'other')).status).toBe(403);

  const projects = (await stored('projects')).map(({ metadata, spec }) => [metadata.name, spec.servers]);
  expect(Object.fromEntries(projects)).toEqual({ 'billing-app': ['ledger'], shop: ['wiki'] });
  const log = await stack.must(['logs', 'ledger']);
  expect(log).toContain('started with --api-key [REDACTED]');
  expect(JSON.stringify([runs, log, await stored('servers'), await stack.audit()])).not.toContain('hush');
  for (const [path, text] of Object.entries(files)) expect(readFileSync(join(home, path), 'utf8')).toBe(text);
});

test('a second run changes nothing', async () => {
  const { items, applied } = JSON.parse((await mcpctl('import', '--yes', '-o', 'json')).stdout);
  expect([applied, items.length, new Set(items.map(({ action }) => action))]).toEqual([
    false,
    15,
    new Set(['unchanged']),
  ]);
});

test('a Server or Secret that differs is replaced only with --overwrite', async () => {
  await stack.apply(server('mine', { command: ['mine'] }));
  const entries = (TOKEN: string) =>
    JSON.stringify({
      mcpServers: { mine: { command: 'npx', env: { TOKEN } }, bad: { command: 'x', env: { 'A B': 'c' } } },
    });
  expect(await importText(entries('hush-first'))).toMatchObject({
    code: 1,
    skipped: [
      { reason: expect.stringContaining('server "mine" exists') },
      { reason: expect.stringContaining('env.A B') },
    ],
  });
  expect((await importText(entries('hush-first'), '--overwrite')).items).toMatchObject([{ action: 'update' }]);
  expect((await importText(entries('hush-second'))).skipped[0].reason).toContain('secret "mine-credentials" exists');
  expect((await seenBy('mine')).env.TOKEN).toBe('hush-first');
});

test('a namesake from another file, or of a reserved name, gets a name of its own and keeps it', async () => {
  const notes = { command: process.execPath, args: [WITNESS], env: { NOTES_TOKEN: 'hush-other-account' } };
  for (const action of ['create', 'unchanged']) {
    const { items } = await importText(JSON.stringify({ mcpServers: { notes, mcpctl: notes } }), '--overwrite');
    expect(items).toMatchObject([
      { name: 'notes-claude-code', action },
      { name: 'mcpctl-claude-code', action },
    ]);
  }
  expect((await seenBy('notes')).env.NOTES_TOKEN).toBe('hush-notes-1');
});

test('at a terminal, a missing value is asked for and not shown', async (context) => {
  context.skip(spawnSync('script', ['--version']).status !== 0, "needs util-linux's script");
  writeFileSync(join(home, 'asked.json'), '{"servers": {"asked": {"command": "npx", "args": ["${input:password}"]}}}');
  const terminal = spawn('script', ['-qec', '"$NODE" "$CLI" import asked.json', '/dev/null'], {
    cwd: home,
    env: { ...stack.env, NODE: process.execPath, CLI: bin('mcpctl') },
  });
  const closed = once(terminal, 'close');
  let screen = '';
  terminal.stdout.on('data', (chunk) => (screen += chunk));
  for (const [question, reply] of Object.entries({ 'needs password': 'hush-typed', 'Import?': 'y' })) {
    await expect.poll(() => screen).toContain(question);
    terminal.stdin.write(`${reply}\r`);
  }
  await closed;
  expect(screen).not.toContain('hush');
  expect((await seenBy('asked')).args).toEqual(['hush-typed']);
});

test('config sources lists each file, and which client is connected', async () => {
  const { stdout, stderr } = await mcpctl('config', 'sources');
  expect(stdout).toMatch(/claude-code +user +~\/.claude.json +yes +notes,ledger\n/);
  expect(stdout).toMatch(/gemini +project +\S+ +no +\(unreadable\)/);
  expect([stdout.trim().split('\n').length, (stdout + stderr).includes('hush')]).toEqual([12, false]);
});
