import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { afterEach, expect, test } from 'vitest';
import { bin } from '../../support/stack';
import { useStack } from './run';

const { stack, env, mcpctl, ok, json } = useStack();
const adminPassword = () => stack.adminPassword;
const login = (user, input) => mcpctl(['login', '--user', user, '--password-stdin'], { input });
const whoami = (...flags) => ok(['whoami', '-o', 'name', ...flags]);

afterEach(() => ok(['login', '--user', 'admin'], { input: adminPassword() }));

test('after logout, both routes say how to log in', async () => {
  await ok(['logout']);
  for (const route of [[], ['--direct']]) {
    expect(await mcpctl(['get', 'servers', ...route])).toMatchObject({
      code: 4,
      stderr: expect.stringContaining('mcpctl login'),
    });
  }
  expect((await mcpctl(['status'])).stdout).toMatch(/^database +ok.*\nlogin +down/m);
});

test('a new user gets a password, logs in and changes it', async () => {
  await ok(['create', 'user', 'reviewer']);
  await ok(['passwd', 'reviewer'], { input: 'first password\r\n' });
  expect((await login('reviewer', 'wrong password\n')).code).toBe(4);
  expect(await whoami()).toBe('admin\n');
  await login('reviewer', 'first password\n');
  expect([await whoami(), await whoami('--direct')]).toEqual(['reviewer\n', 'reviewer\n']);
  expect((await mcpctl(['create', 'project', 'p'])).code).toBe(4);
  await ok(['passwd'], { input: 'first password\nsecond password\n' });
  expect((await login('reviewer', 'second password')).code).toBe(0);
});

test('an API token works from the environment and from stdin, until it is deleted', async () => {
  await ok(['create', 'user', 'ci']);
  const token = await ok(['create', 'token', 'deploy', '--user', 'ci']);
  const withToken = { env: { MCPLOCAL_MCPD_TOKEN: token.trim() } };
  expect(await ok(['whoami', '-o', 'name'], withToken)).toBe('ci\n');
  expect(await json(['get', 'token', 'deploy'])).toMatchObject({ name: 'deploy', user: 'ci' });

  await ok(['login', '--token-stdin'], { input: token });
  expect(await whoami()).toBe('ci\n');
  await ok(['delete', 'token', 'deploy']);
  expect((await mcpctl(['whoami'])).code).toBe(4);
});

test('at a terminal, login asks and does not show the password', async (context) => {
  context.skip(spawnSync('script', ['--version']).status !== 0, "needs util-linux's script");
  await ok(['logout']);
  const terminal = spawn('script', ['-qec', '"$NODE" "$CLI" login', '/dev/null'], {
    env: { ...env, NODE: process.execPath, CLI: bin('mcpctl') },
  });
  const closed = once(terminal, 'close');
  let screen = '';
  terminal.stdout.on('data', (chunk) => (screen += chunk));
  for (const [question, answer] of Object.entries({ 'User: ': 'admin', 'Password: ': adminPassword() })) {
    await expect.poll(() => screen).toContain(question);
    terminal.stdin.write(`${answer}\r`);
  }
  await closed;
  expect(screen).not.toContain(adminPassword());
  expect(await whoami()).toBe('admin\n');
});
