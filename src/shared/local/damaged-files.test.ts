import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { loadLogin, saveLogin } from './credentials';
import { localToken, recordPath, runningDaemon } from './daemons';
import { resolveHome } from './home';
import { acquireLock } from './lock';
import { identifyProcess } from './processes';

const root = mkdtempSync(join(tmpdir(), 'mcpctl-damaged-'));
afterAll(() => rmSync(root, { recursive: true }));

function save(path: string, content: string | Buffer) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

describe.each([
  ['cut short', '{"version": 1, "pi'],
  ['of another shape', '{ }'],
  ['all zeros', Buffer.alloc(64)],
  ['no text', Buffer.from([0x7b, 0xff, 0xfe, 0x80])],
])('a file that is %s', (name, content) => {
  const home = resolveHome({ MCPCTL_HOME: join(root, name) });

  test('is discarded as the record of a daemon that has ended, and named while that daemon runs', () => {
    const record = recordPath(home, 'mcpd');
    save(record, content);
    expect(runningDaemon(home, 'mcpd')).toBeUndefined();
    expect(existsSync(record)).toBe(false);
    save(record, content);
    save(join(home.mcpd, 'lock'), JSON.stringify(identifyProcess(process.ppid)));
    const named = { message: `${record} is damaged`, hint: expect.stringContaining(`kill ${process.ppid}`) };
    expect(() => runningDaemon(home, 'mcpd')).toThrow(expect.objectContaining(named));
  });

  test('is named as a lock or as the local token', () => {
    const lock = join(home.run, 'mcplocal.lock');
    for (const path of [lock, home.localToken]) save(path, content);
    expect(() => acquireLock(lock)).toThrow(`${lock} is damaged`);
    expect(() => localToken(home)).toThrow(`${home.localToken} is damaged`);
  });

  test('is mended by a login, as the stored logins or as their key', async () => {
    process.env.MCPCTL_KEYCHAIN = 'off';
    const login = { mcpdUrl: 'http://127.0.0.1:1', user: 'admin', token: 'made-up' };
    for (const path of [home.credentials, join(home.root, 'credentials.key')]) {
      save(path, content);
      await expect(loadLogin(home, login.mcpdUrl)).rejects.toThrow(path);
      await saveLogin(home, login);
      expect(await loadLogin(home, login.mcpdUrl)).toEqual(login);
    }
  });
});

test('an empty local token is refused, since an empty guess would match it', () => {
  const home = resolveHome({ MCPCTL_HOME: join(root, 'empty') });
  save(home.localToken, '');
  expect(() => localToken(home)).toThrow('is damaged');
});
