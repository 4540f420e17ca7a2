import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { newHome } from './run';

let home, mcpctl;

beforeEach(() => {
  ({ home, mcpctl } = newHome());
  mkdirSync(home, { mode: 0o700 });
});

async function foreignServer(handler) {
  const server = createServer(handler);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

test.each([
  ['gte servers', 'Did you mean get?'],
  ['get sevrers', 'did you mean "servers"?'],
  ['get', 'a kind is missing'],
  ['get servers --wach', "unknown option '--wach'"],
  ['get servers --since 1h', '--since does not apply to servers'],
  ['delete servers', 'a name is missing'],
  ['delete servers --selector=', '--selector is empty'],
  ['delete audit 1', 'takes no names'],
  ['create', 'needs a command'],
  ['call slack__post', 'is not SERVER/TOOL'],
  ['call a/b --timeout 5', '--timeout is "5"'],
  ['call a/b --args-json [1]', 'not a JSON object'],
  ['call a/b --args-json -', '--args-json is empty'],
  ['apply -f missing.yaml', 'cannot read missing.yaml'],
  ['apply -f -', 'there is no manifest in stdin'],
  ['config set mcpd-url localhost:1', 'not a plain http(s) URL'],
])('"%s" exits with 2 and a JSON error, and starts nothing', async (line, cause) => {
  const { code, stdout, stderr } = await mcpctl([...line.split(' '), '-o', 'json']);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(JSON.parse(stderr)).toMatchObject({ error: expect.stringContaining(cause), hint: expect.stringMatching(/./) });
  expect(existsSync(join(home, 'logs'))).toBe(false);
});

test.each([
  'login --password hunter2',
  'login --token=hunter2',
  'login --secret=hunter2',
  'create secret a --from-literal=token=hunter2',
  'create secret a --from-env token=hunter2',
  'create secret a --from-file token=hunter2',
  'create secret a --from-stdin token=hunter2',
  'create secret a token=hunter2',
  'create server a --secret-env TOKEN=hunter2',
  'call a/b --args-json {"token":hunter2}',
])('"%s" is refused without repeating the secret', async (line) => {
  const { code, stderr } = await mcpctl(line.split(' '));
  expect(code).toBe(2);
  expect(stderr).not.toContain('hunter2');
});

test('input past the limits is refused', async () => {
  expect((await mcpctl(['apply', '-f', '-'], { input: '#'.repeat(9 << 20) })).stderr).toContain('larger than 8 MiB');
  const input = 'kind: User\n---\n'.repeat(1001);
  expect((await mcpctl(['apply', '-f', '-'], { input })).stderr).toContain('at most 1000 manifests');
});

test('config mends a bad value, and keeps comments and other fields', async () => {
  const file = join(home, 'config.json');
  writeFileSync(file, '{\n  // mine\n  "llm": {},\n  "mcpdUrl": 5\n}\n');
  expect((await mcpctl(['config', 'view'])).code).toBe(2);
  await mcpctl(['config', 'set', 'mcpd-url', 'https://mcpd.example/']);
  expect((await mcpctl(['config', 'get', 'mcpd-url'])).stdout).toBe('https://mcpd.example\n');
  await mcpctl(['config', 'reset']);
  expect(readFileSync(file, 'utf8')).toBe('{\n  // mine\n  "llm": {},\n  "version": 1\n}\n');
  expect((await mcpctl(['config', 'path'])).stdout).toBe(`${file}\n`);
});

test('up leaves a remote mcpd-url alone, and is reached as the context local', async () => {
  await mcpctl(['config', 'set', 'mcpd-url', 'https://mcpd.example']);
  expect(await mcpctl(['up'])).toMatchObject({ code: 0, stdout: expect.stringContaining('--context local') });
  expect((await mcpctl(['config', 'get', 'mcpd-url'])).stdout).toBe('https://mcpd.example\n');
  expect((await mcpctl(['whoami', '--context', 'local', '-o', 'name'])).stdout).toBe('admin\n');
});

test.each([
  [200, '<html>'],
  [200, '{"hello": "world"}'],
  [301, ''],
])('another program on the port (%i %s) is named as such, and does not become mcpd-url', async (status, body) => {
  const url = await foreignServer((_request, response) => response.writeHead(status).end(body));
  const { code, stderr } = await mcpctl(['login', url, '--user', 'admin'], { input: 'password\n' });
  expect({ code, stderr }).toEqual({ code: 3, stderr: expect.stringContaining('did not answer as mcpd does') });
  expect(existsSync(join(home, 'config.json'))).toBe(false);
});
