import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { identifyProcess } from '@mcpctl/shared/local/processes';
import { newHome } from '../cli/run';
import { serveAwkward } from '../../fixtures/awkward/network.mjs';
import { fixture } from '../../support/stack';
import { background, cliLine, shellLine } from './support';

const LONG = '12345678901234567891';

async function remote() {
  const server = await serveAwkward();
  onTestFinished(() => void server.close());
  return server;
}

test('--stdio gives the server only its variables, runs no shell and starts no daemon', async () => {
  const { ok, folder, home } = newHome();
  writeFileSync(join(folder, 'token'), Buffer.from('\ufefffrom file\r\n', 'utf16le'));
  const stdio = `${shellLine(fixture('awkward', '--probe-kills'))} --label "$(touch ran)"`;
  const line = ['call', '--stdio', stdio, '--env', 'A=env:GIVEN', '--env', 'B=file:token', 'env'];
  const env = JSON.parse(await ok(line, { env: { GIVEN: 'from env' } }));
  expect([env.A, env.B, env.GIVEN]).toEqual(['from env', 'from file', undefined]);
  expect([existsSync(join(folder, 'ran')), existsSync(join(home, 'run'))]).toEqual([false, false]);
});

test('--stdio speaks 2026-07-28', async () => {
  const { protocolVersion, tools } = await newHome().json(['introspect', '--stdio', shellLine(fixture('modern'))]);
  expect([protocolVersion, tools[0].name]).toEqual(['2026-07-28', 'echo']);
});

test('Ctrl-C leaves no process, not even a child that ignores SIGTERM', async () => {
  const { stack, folder } = newHome();
  const script = `trap '' TERM; sleep 60 & echo $! $$ > pids; tee heard | ${shellLine(fixture('awkward'))}`;
  writeFileSync(join(folder, 'server.sh'), script);
  const call = background(stack, cliLine('call', '--stdio', 'sh server.sh', 'hang'));
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  await expect.poll(() => read('heard')).toContain('"hang"');
  call.child.kill('SIGINT');
  expect((await call.ended)[0]).toBe(130);
  expect(read('heard')).toContain('notifications/cancelled');
  await expect.poll(() => read('pids').split(' ').map(Number).map(identifyProcess)).toEqual([undefined, undefined]);
});

test.each(['mcp', 'sse'])('--url at /%s sends headers, and keeps every digit both ways', async (path) => {
  const server = await remote();
  const line = [
    'call',
    '--url',
    server.url(`/${path}`),
    '--header',
    'Authorization: Bearer env:T',
    'raw_line',
    `id=${LONG}`,
    '-o',
    'json',
  ];
  const output = await newHome().ok(line, { env: { T: 'sesame' } });
  expect(output).toContain(String.raw`\"id\":${LONG}`);
  expect(output).toContain('"rawNumber": 18446744073709551615');
  expect(new Set(server.headers.map((each) => each.authorization))).toEqual(new Set(['Bearer sesame']));
});

test('--url speaks 2026-07-28, with the headers that a schema asks for', async () => {
  const { stack, ok } = newHome();
  const server = background(stack, fixture('modern', '--http'));
  await expect.poll(() => server.output).toContain('/mcp');
  expect(await ok(['call', '--url', server.output.trim(), 'echo', '--tag', 'hé'])).toBe('{"tag":"hé"}\n');
});

test('a server that wants a login gets an error that says so', async () => {
  const { mcpctl } = newHome();
  const server = createServer((_request, response) => response.writeHead(401).end());
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const refused = await mcpctl(['introspect', '--url', `http://127.0.0.1:${(server.address() as any).port}`]);
  expect(refused.stderr).toContain('refused the request (HTTP 401)');
});

test('headers follow no redirect to another origin', async () => {
  const other = await remote();
  const server = createServer((_request, response) => response.writeHead(307, { location: other.url('/mcp') }).end());
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as any).port}`;
  const outcome = await newHome().mcpctl(['get', 'tools', '--url', url, '--header', 'X-Key=k']);
  expect(outcome).toMatchObject({ code: 3, stderr: expect.stringContaining('redirects to') });
  expect(other.headers).toEqual([]);
});

test('--url goes through the proxy of the environment', async () => {
  const asked: unknown[] = [];
  const proxy = createServer().on(
    'connect',
    ({ url }, socket) => (asked.push(url), socket.end('HTTP/1.1 502 No\r\n\r\n')),
  );
  onTestFinished(() => void proxy.close());
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const env = { HTTPS_PROXY: `http://127.0.0.1:${(proxy.address() as any).port}` };
  expect((await newHome().mcpctl(['introspect', '--url', 'https://mcp.invalid/mcp'], { env })).code).toBe(3);
  expect(asked).toContain('mcp.invalid:443');
});
