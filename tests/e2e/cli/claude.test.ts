import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { bin, ROOT } from '../../support/stack';
import { newHome } from './run';

const OTHER =
  '{\r\n\t// the team wiki\r\n\t"mcpServers": {\r\n\t\t"wiki": {\r\n\t\t\t"command": "wiki-é"\r\n\t\t}\r\n\t},\r\n\t"id": 12345678901234567890\r\n}\r\n';
let folder, home, mcpctl, file;

beforeEach(() => {
  ({ folder, home, mcpctl } = newHome());
  file = join(folder, '.mcp.json');
});

const entries = () => JSON.parse(readFileSync(file, 'utf8')).mcpServers;

test('generate launches this installation and this home', async () => {
  await mcpctl(['claude', 'generate', '--project', 'support'], { env: { PATH: folder } });
  const args = [join(ROOT, 'dist/mcplocal.js'), '--project', 'support'];
  expect(entries()).toEqual({ mcpctl: { command: process.execPath, args, env: { MCPCTL_HOME: home } } });
});

test('with mcplocal on PATH and the default home, the entry suits any machine', async () => {
  await mcpctl(['claude', 'add', 'support']);
  mkdirSync(join(folder, 'bin'));
  symlinkSync(bin('mcplocal'), join(folder, 'bin/mcplocal'));
  await mcpctl(['claude', 'add', 'support'], { env: { PATH: join(folder, 'bin'), MCPCTL_HOME: '' } });
  expect(entries()).toEqual({ support: { command: 'mcplocal', args: ['--project', 'support'] } });
});

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE with a mark', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
])('adding and removing an entry gives a %s file back byte for byte', async (_name, encode) => {
  writeFileSync(file, encode(OTHER));
  await mcpctl(['claude', 'generate']);
  expect((await mcpctl(['claude', 'show', '-o', 'name'])).stdout).toBe('wiki\nmcpctl\n');
  await mcpctl(['claude', 'remove']);
  expect(readFileSync(file)).toEqual(encode(OTHER));
});

test("a link, the file's mode and the user's own variables stay", async () => {
  const target = join(folder, 'shared.json');
  writeFileSync(target, JSON.stringify({ mcpServers: { mcpctl: { command: 'mcplocal', env: { MINE: '1' } } } }));
  chmodSync(target, 0o600);
  symlinkSync(target, file);
  await mcpctl(['claude', 'generate']);
  expect(entries().mcpctl.env).toEqual({ MINE: '1', MCPCTL_HOME: home });
  expect([lstatSync(file).isSymbolicLink(), statSync(file).mode & 0o777]).toEqual([true, 0o600]);
});

test.each([
  ['{\n"mcpServers": {\n"a" {}}}', '.mcp.json:3: not valid JSON'],
  ['{"mcpServers": []}', 'mcpServers is not an object'],
  ['{"mcpServers": {}, "mcpServers": {}}', 'more than once'],
  ['{"mcpServers": {"mcpctl": {"command": "other"}}}', 'does not launch mcplocal'],
])('%j is refused and left as it is', async (text, cause) => {
  writeFileSync(file, text);
  expect((await mcpctl(['claude', 'generate'])).stderr).toContain(cause);
  expect(readFileSync(file, 'utf8')).toBe(text);
});

test('a dry run prints the file and writes none', async () => {
  const { stdout } = await mcpctl(['claude', 'add', 'support', '--dry-run']);
  expect(Object.keys(JSON.parse(stdout).mcpServers)).toEqual(['support']);
  expect(existsSync(file)).toBe(false);
});
