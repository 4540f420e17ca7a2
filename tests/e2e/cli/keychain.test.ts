import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { newHome, run } from './run';

const hasKeyring = spawnSync('sh', ['-c', 'command -v gnome-keyring-daemon && command -v dbus-daemon']).status === 0;

function start(program, args, env, input = '') {
  const child = spawn(program, args, { env, stdio: ['pipe', 'ignore', 'ignore'] });
  // One that reads no input may have closed it already.
  child.stdin.on('error', () => {}).end(input);
  onTestFinished(() => void child.kill());
}

test('with a Secret Service, the token is kept there, and is found without the bus in the environment', async (context) => {
  context.skip(!hasKeyring, 'needs gnome-keyring-daemon and dbus-daemon');
  const { folder, home, env, mcpctl } = newHome();
  const address = `unix:path=${folder}/own-bus`;
  const desktop = { ...env, MCPCTL_KEYCHAIN: '', DBUS_SESSION_BUS_ADDRESS: address, XDG_RUNTIME_DIR: folder };
  const listNames = [
    '--session',
    '--print-reply',
    '--dest=org.freedesktop.DBus',
    '/',
    'org.freedesktop.DBus.ListNames',
  ];
  const names = async () => (await run('dbus-send', listNames, { env: desktop })).stdout;
  start('dbus-daemon', ['--session', '--nofork', `--address=${address}`], desktop);
  await expect.poll(names).toContain('org.freedesktop.DBus');
  start('gnome-keyring-daemon', ['--foreground', '--unlock', '--components=secrets'], desktop, 'keyring password');
  await expect.poll(names).toContain('org.freedesktop.secrets');

  await mcpctl(['up']);
  const input = readFileSync(join(home, 'mcpd/admin-password'));
  const login = await mcpctl(['login', '--user', 'admin', '-o', 'json'], { input, env: desktop });
  expect(JSON.parse(login.stdout).storedIn).toBe('keychain');
  expect(readFileSync(join(home, 'credentials.json'), 'utf8')).not.toContain('encrypted');
  for (const route of [[], ['--direct']])
    expect((await mcpctl(['whoami', '-o', 'name', ...route])).stdout).toBe('admin\n');
});
