import { chmodSync, existsSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJsonObject } from '@mcpctl/shared/local/config';
import { resolveHome } from '@mcpctl/shared/local/home';
import { CLIENT_NAMES, clientOf, fileToEdit } from '../../../src/cli/editors/clients';
import { readBackup } from '../../../src/cli/editors/backups';
import { setInDocument, parseDocument } from '../../../src/cli/editors/documents';
import { withValueAt } from '../../../src/cli/local/field-path';
import { commandLineOf, standardFields } from '../../../src/cli/editors/launch-fields';
import { addOwnEntry, readEntries, removeOwnEntries } from '../../../src/cli/editors/own-entry';
import { parseToml, setTomlTable } from '../../../src/cli/editors/toml';
import { setJsonField } from '../../../src/cli/local/json-text';
import { newHome } from '../cli/run';
import { newerSamples, samples } from './samples';
import { newFolder, SAVED_AS, writeFiles } from './support';

const PATH: [string, string] = ['mcp_servers', 'mcpctl'];

test.each(CLIENT_NAMES)('adding to %s and removing again gives the file back byte for byte', async (client) => {
  for (const save of Object.values(SAVED_AS)) {
    const home = newFolder();
    writeFiles(
      home,
      Object.fromEntries(
        Object.entries({ ...samples(home, 'https://example.org'), ...newerSamples() }).map(([path, text]) => [
          path,
          save(text),
        ]),
      ),
    );
    const file = fileToEdit(clientOf(client), 'user', { home, cwd: home, platform: process.platform, env: {} })!;
    const context = {
      home: resolveHome({ MCPCTL_HOME: join(home, 'state') }),
      format: 'table' as const,
      direct: false,
    };
    const request = { client, file, scope: 'user' as const, name: 'mcpctl' };
    const [bytes, entries] = [readFileSync(file), await readEntries(client, file)];
    await addOwnEntry(context, request);
    await addOwnEntry(context, { ...request, project: 'support' });
    const { mcpctl, ...others } = await readEntries(client, file);
    expect(others).toEqual(entries);
    expect(commandLineOf(mcpctl).slice(-2)).toEqual(['--project', 'support']);
    expect(standardFields(mcpctl).env).toEqual({ MCPCTL_HOME: context.home.root });
    await removeOwnEntries(context, request);
    expect(readFileSync(file)).toEqual(bytes);
  }
});

test('a link and the mode stay, the old file is kept, and a second add changes nothing', async () => {
  const { folder, env, json, mcpctl } = newHome();
  const [link, target, text] = [
    join(env.HOME!, '.codex/config.toml'),
    join(folder, 'real.toml'),
    '[mcp_servers.a]\ncommand = "a"\n',
  ];
  writeFiles(folder, { 'real.toml': text, 'user/.codex/other': '' });
  chmodSync(target, 0o666);
  symlinkSync(target, link);
  const { backup } = await json(['client', 'add', 'codex']);
  expect([lstatSync(link).isSymbolicLink(), statSync(target).mode & 0o777]).toEqual([true, 0o666]);
  expect([String(readBackup(resolveHome(env), backup)), statSync(backup).mode & 0o777]).toEqual([text, 0o600]);
  expect(readFileSync(backup, 'utf8')).not.toContain('mcp_servers');
  expect((await json(['client', 'add', 'codex'])).action).toBe('unchanged');
  expect((await mcpctl(['client', 'remove', 'codex', '--entry', 'a'])).stderr).toContain('does not launch mcplocal');
});

test("a project's file is created, also behind a link to nothing, but not on a dry run", async () => {
  const { folder, ok } = newHome();
  writeFiles(folder, { '.vscode/other': '' });
  symlinkSync('../real.json', join(folder, '.vscode/mcp.json'));
  await ok(['client', 'add', 'vscode', '--scope', 'project', '--dry-run']);
  expect(existsSync(join(folder, 'real.json'))).toBe(false);
  await ok(['client', 'add', 'vscode', '--scope', 'project']);
  expect(JSON.parse(readFileSync(join(folder, 'real.json'), 'utf8')).servers.mcpctl.type).toBe('stdio');
});

test('in TOML, only the lines of the entry go, and none of the comments', () => {
  const kept = 'note = """\n[mcp_servers.mcpctl]\n"""\n# above';
  const text = `${kept}\n[mcp_servers."mcpctl"] # beside\nargs = [ # inside\n  "]#",\n]\n\n[mcp_servers.mcpctl.env]\nA = "1"\n\n# next\n[[other]]\n`;
  expect(setTomlTable(text, PATH, undefined, '')).toBe(`${kept}\n# beside\n# inside\n\n# next\n[[other]]\n`);
});

test('in TOML, a changed entry stays in its place, with the lines that did not change', () => {
  const text = '[mcp_servers.mcpctl]\ncommand = "a"\nlimit = 1.0 # s\n\n[mcp_servers.mcpctl.env]\nA = "1"\n\n[other]\n';
  expect(setTomlTable(text, PATH, { command: 'b', limit: 1 }, '')).toBe(
    '[mcp_servers.mcpctl]\ncommand = "b"\nlimit = 1.0 # s\n\n[other]\n',
  );
});

test('in YAML, setting or removing an entry keeps the other lines as they are written', async () => {
  const [head, tail] = ['# top\nmodel:    "x"   # beside\n', '\n# below\nother: [ 1,2 ]\n'];
  const layouts = fc.constantFrom<[string, string | number]>(
    ['s:\n  a:\n    cmd: x # c\n    args:\n    - 1\n  b: {}\n', 'a'],
    ['s:\n    b: 1\n    a: {cmd: x}\n', 'a'],
    ['s:\n  - cmd: x\n    keep: |\n      text\n  - cmd: y\n', 0],
    ['s:\n- cmd: x\n', 0],
    ['s:\n- cmd: x\n', 1],
    ['s: []\n', 0],
    ['s:\n', 'a'],
    ['', 'a'],
  );
  const fields = {
    cmd: fc.string(),
    args: fc.array(fc.constantFrom('a: b', '', '1', 'x\ny')),
    env: fc.constant({ A: '#' }),
  };
  const entry = fc.record(fields, { requiredKeys: [], noNullPrototype: true });
  const property = fc.asyncProperty(
    layouts,
    entry,
    fc.constantFrom('\n', '\r\n'),
    async ([middle, key], value, eol) => {
      const text = (head + middle + tail).replaceAll('\n', eol);
      const edited = await setInDocument(text, 'a.yaml', ['s', key], value);
      const expected = withValueAt(await parseDocument(text, 'a.yaml'), ['s', key], value);
      expect(await parseDocument(edited, 'a.yaml')).toEqual(expected);
      for (const kept of [head, tail]) expect(edited).toContain(kept.replaceAll('\n', eol));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each(['', '[mcp_servers]\nmcpctl = { command = "a" }', 'mcp_servers.mcpctl.command = "a"\n'])(
  '%j takes the entry',
  (text) => {
    const mcpctl = { command: 'a "b" \\', args: [], env: { 'A.B': 'c' } };
    expect(parseToml(setTomlTable(text, PATH, mcpctl, ''), '')).toEqual({ mcp_servers: { mcpctl } });
  },
);

test('an inline table of all servers is refused', () => {
  expect(() => setTomlTable('mcp_servers = { a = {} }', PATH, {}, 'a.toml')).toThrow('cannot be edited safely');
});

test('in JSON, setting or removing a field keeps the others and every comment', async () => {
  const gap = fc.constantFrom('', ' ', '\n', ' // a, b\n', '/* , */', '\r\n  // c\r\n  ');
  const edit = fc.record({
    key: fc.constantFrom('a', 'b', 'c', 'new'),
    value: fc.constantFrom(undefined, 2, { x: [1] }),
  });
  const gaps = fc.array(gap, { minLength: 7, maxLength: 7 });
  const property = fc.asyncProperty(
    gaps,
    fc.subarray(['a', 'b', 'c']),
    fc.boolean(),
    edit,
    async (spaces, keys, trailing, { key, value }) => {
      const fields = keys.map((name, index) => `${spaces[2 * index]}"${name}": 1${spaces[2 * index + 1]}`);
      const text = `{${fields.join(',')}${trailing && keys.length > 0 ? ',' : ''}${spaces[6]}}`;
      const edited = setJsonField(text, [key], value);
      expect(await parseJsonObject(edited, '')).toEqual({ ...(await parseJsonObject(text, '')), [key]: value });
      expect(edited.match(/\/[/*] [a-c,]/g)).toEqual(text.match(/\/[/*] [a-c,]/g));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
