import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { bin, startStack, type Stack } from '../../support/stack';

let stack: Stack;
beforeAll(async () => {
  stack = await startStack();
});
afterAll(() => stack?.stop());

const status = (path: string, headers: Record<string, string> = {}) =>
  new Promise((resolve, reject) => {
    const sent = request(stack.daemon('mcplocal').url + path, { headers }, (response) =>
      resolve(response.resume().statusCode),
    );
    sent.on('error', reject).end();
  });

test('the port needs the local token, which only its user can read', async () => {
  for (const path of ['/api/v1/servers', '/mcp', '/projects/x/mcp', '/local/status', '/api/v1/servers?token=x']) {
    expect([path, await status(path), await status(path, { authorization: `Bearer ${stack.token}` })]).toEqual([
      path,
      401,
      401,
    ]);
  }
  expect(await status('/api/v1/servers', { authorization: `Bearer ${stack.localToken}` })).toBe(200);
  expect(await status('/healthz')).toBe(200);
  const modes = ['local-token', 'credentials.json', 'run'].map((name) => statSync(join(stack.home, name)).mode & 0o777);
  expect(modes).toEqual([0o600, 0o600, 0o700]);
});

test.each([
  { origin: 'https://example.org' },
  { origin: 'http://localhost:1' },
  { origin: 'null' },
  { host: 'rebound.example.org' },
  { host: '127.0.0.1.example.org:80', origin: 'http://127.0.0.1.example.org:80' },
])('a web page is refused even with the token: %o', async (headers) => {
  for (const path of ['/api/v1/servers', '/mcp']) {
    expect(await status(path, { ...headers, authorization: `Bearer ${stack.localToken}` } as any)).toBe(403);
  }
});

test('a request piped into the relay is answered before it exits, and an unknown project is named', () => {
  const input = '\ufeff{"jsonrpc":"2.0","id":1,"method":"tools/list"}\r\n';
  const output = execFileSync(process.execPath, [bin('mcplocal'), '--project=nope'], {
    env: stack.env,
    input,
    encoding: 'utf8',
  });
  expect(JSON.parse(output).error.message).toBe('project "nope" not found. Try: mcpctl get projects');
});

test.each([
  ['/mcp', 'values', `[${'0,'.repeat(1.1e6)}0]`],
  ['/local/call', 'values', `[${'0,'.repeat(1.1e6)}0]`],
  ['/mcp', 'messages', `[${'{},'.repeat(1000)}{}]`],
])('%s refuses a body with too many %s', async (path, what, body) => {
  const headers = { authorization: `Bearer ${stack.localToken}`, 'content-type': 'application/json' };
  const response = await fetch(stack.daemon('mcplocal').url + path, { method: 'POST', headers, body });
  expect(response.status).toBe(413);
  expect(await response.text()).toMatch(new RegExp(`more than the limit of [\\d,]+ ${what}`));
});
