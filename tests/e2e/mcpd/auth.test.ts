import { statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { fixture, server, startStack, textOf, user, type Stack } from '../../support/stack';

let stack: Stack;
const login = (username: string, password: string) => stack.api('POST', 'auth/login', { username, password }, null);
const whoami = (token: string) => stack.api('GET', 'auth/whoami', undefined, token);

async function userWithPassword(name: string, password: string) {
  await stack.apply(user(name));
  await stack.ok('PUT', `users/${name}/password`, { password });
}

beforeAll(async () => {
  // Without the preload, which makes passwords cheap.
  stack = await startStack({ NODE_OPTIONS: '' });
  await stack.apply(server('tools', { command: fixture('awkward') }));
});
afterAll(() => stack?.stop());

test('the first admin has a generated password in a private file, and no other', async () => {
  expect(statSync(join(stack.home, 'mcpd/admin-password')).mode & 0o777).toBe(0o600);
  expect(stack.adminPassword.length).toBeGreaterThanOrEqual(24);
  for (const guess of ['admin', '']) expect((await login('admin', guess)).status).toBe(401);
  expect((await login('admin', stack.adminPassword)).body).toMatchObject({
    user: 'admin',
    roles: ['admin'],
    tokenType: 'session',
  });
});

test('passwords and tokens are stored as hashes, and a long password counts to its end', async () => {
  const password = `${'long '.repeat(20)}end`;
  await userWithPassword('long', password);
  expect((await login('long', `${password.slice(0, -1)}x`)).status).toBe(401);
  const { token } = (await login('long', password)).body;
  const stored = JSON.stringify([await stack.sql('SELECT * FROM tokens'), await stack.sql('SELECT * FROM passwords')]);
  expect(stored).toContain('$2b$12$');
  for (const plain of [token, stack.token, password]) expect(stored).not.toContain(plain);
});

test('a session ends with logout, with a new password, and with time', async () => {
  await userWithPassword('ending', 'first password');
  const [loggedOut, replaced, current] = await Promise.all(
    [1, 2, 3].map(async () => (await login('ending', 'first password')).body.token),
  );
  await stack.ok('POST', 'auth/logout', undefined, loggedOut);
  expect([(await whoami(loggedOut)).status, (await whoami(replaced)).status]).toEqual([401, 200]);

  const change = (currentPassword: string) =>
    stack.api('PUT', 'users/ending/password', { password: 'second password', currentPassword }, current);
  expect([(await change('wrong')).status, (await change('first password')).status]).toEqual([401, 200]);
  expect([(await whoami(replaced)).status, (await whoami(current)).status]).toEqual([401, 200]);

  const { token } = await stack.ok('POST', 'tokens', { name: 'brief', expiresIn: '1ms' }, current);
  await expect
    .poll(async () => (await whoami(token)).body)
    .toMatchObject({ error: 'the token has expired', hint: 'Run: mcpctl login' });
});

test('failed logins are limited, also in a burst, and are recorded without what was typed', async () => {
  await userWithPassword('guessed', 'the real password');
  const replies = await Promise.all(Array.from({ length: 14 }, (_, index) => login('guessed', `guess ${index}`)));
  expect(replies.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), ...Array(4).fill(429)]);
  expect((await login('guessed', 'the real password')).body.hint).toMatch(/Try again in \d+ seconds/);
  expect((await login('admin', stack.adminPassword)).status).toBe(200);

  await login('my-password-in-the-wrong-field', 'x');
  const everything = JSON.stringify(await stack.audit('limit=1000'));
  expect(everything).not.toMatch(/wrong-field|guess \d/);
});

test('a developer calls tools and reads only their own audit entries and tokens', async () => {
  const token = await stack.addUser('reader');
  const call = { serverId: 'tools', method: 'tools/call', params: { name: 'search' } };
  expect(textOf((await stack.ok('POST', 'mcp/proxy', call, token)).result)).toBe('searched awkward');
  expect((await stack.ok('GET', 'audit', undefined, token)).items).toMatchObject([
    { user: 'reader', target: 'search' },
  ]);
  expect((await stack.ok('GET', 'tokens', undefined, token)).items).toMatchObject([{ user: 'reader', name: 'test' }]);
  const refused = [
    stack.api('GET', 'audit?user=admin', undefined, token),
    stack.api('POST', 'tokens', { name: 'mine', user: 'admin' }, token),
    stack.api('POST', 'tokens', { name: 'renewed' }, token),
    stack.api('DELETE', 'tokens/stack?user=admin', undefined, token),
    stack.api('PUT', 'users/admin/password', { password: 'now it is mine' }, token),
  ];
  expect((await Promise.all(refused)).map(({ status }) => status)).toEqual(Array(5).fill(403));
});

test('a revoked token or a deleted user stops an agent that is connected', async () => {
  for (const [name, revocation] of [
    ['revoked', 'tokens/test?user=revoked'],
    ['deleted', 'users/deleted'],
  ]) {
    const agent = await stack.agent({ env: { MCPLOCAL_MCPD_TOKEN: await stack.addUser(name) } });
    const call = async () => textOf(await agent.callTool({ name: 'tools__search' }));
    expect(await call()).toBe('searched awkward');
    await stack.ok('DELETE', revocation);
    expect(await call()).toMatch(/revoked. Run: mcpctl login/);
  }
});

test('the last admin stays', async () => {
  expect((await stack.api('DELETE', 'users/admin')).body.error).toBe('this would leave no admin');
  expect((await stack.api('POST', 'apply', { items: [user('admin', { role: 'developer' })] })).status).toBe(409);
});
