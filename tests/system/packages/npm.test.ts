import { cpSync, existsSync, lstatSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { version } from '../../../package.json';
import { ROOT } from '../../support/stack';
import { startRegistry } from './registry';
import { doMainJob, newUser } from './user';

const TIMEOUT_MS = 400_000;
let registry;

beforeAll(async () => {
  registry = await startRegistry();
});
afterAll(() => registry.close());

/** A user whose npm knows only the stand-in. */
function offlineUser(commands, ...settings) {
  const user = newUser(commands);
  const offline = [`registry=${registry.url}`, 'audit=false', 'fund=false', 'update-notifier=false'];
  writeFileSync(join(user.env.HOME, '.npmrc'), [...offline, ...settings].join('\n'));
  user.env.npm_config_globalconfig = join(user.folder, 'no-npmrc');
  // Else node-gyp would download Node's headers, for optional parts of ssh2.
  user.env.npm_config_nodedir = user.env.HOME;
  return user;
}

/** The checkout's files as they are before any build. */
function cloneInto(folder) {
  const filter = (path) =>
    basename(path) !== 'node_modules' && !/^(\.git|dist|release|src\/db\/generated)$/.test(relative(ROOT, path));
  cpSync(ROOT, folder, { recursive: true, filter });
  return folder;
}

test('the tarball does the main job', { timeout: TIMEOUT_MS }, async () => {
  const user = offlineUser('node_modules/.bin');
  // With scripts, a stale dist/ would be built anew under the other tests.
  const { stdout } = await user.run('npm', ['pack', '--silent', '--ignore-scripts', ROOT]);
  expect(stdout).toBe(`mcpctl-${version}.tgz\n`);
  const packed = (await user.run('tar', ['-tf', stdout.trim()])).stdout;
  expect(packed).toContain('package/dist/THIRD-PARTY-LICENSES.txt');
  expect(packed).not.toMatch(/\.test\.ts|node_modules|db\/generated/);

  writeFileSync(join(user.folder, 'package.json'), '{}');
  await user.run('npm', ['install', `./${stdout.trim()}`]);
  await doMainJob(user, join(user.folder, 'node_modules/mcpctl'), user.folder);
});

test('packing a clone that was never built packs what the build then makes', async () => {
  const user = offlineUser('none');
  const clone = join(user.folder, 'clone');
  for (const file of ['package.json', 'pnpm-lock.yaml', 'scripts/repack.mjs'])
    cpSync(join(ROOT, file), join(clone, file));
  const build =
    "import fs from 'fs'; fs.mkdirSync('dist'); fs.writeFileSync('dist/.built', '1'); console.log('noise');";
  writeFileSync(join(clone, 'scripts/bootstrap.mjs'), build);
  const { stdout } = await user.run('npm', ['pack', '--silent', '--pack-destination', '..'], { cwd: clone });
  expect(stdout).toBe(`mcpctl-${version}.tgz\n`);
  expect((await user.run('tar', ['-tf', stdout.trim()])).stdout).toContain('package/dist/.built');
});

test(
  'a global install from git with scripts off builds itself once, and does the main job',
  { timeout: TIMEOUT_MS },
  async () => {
    const user = offlineUser('prefix/bin', 'ignore-scripts=true');
    const clone = cloneInto(join(user.folder, 'clone'));
    const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.org'];
    for (const args of [['init'], ['add', '.'], [...author, 'commit', '-qm', 'All']])
      await user.run('git', args, { cwd: clone });
    await user.run('npm', ['install', '-g', '--prefix', join(user.folder, 'prefix'), `git+${pathToFileURL(clone)}`]);
    const installed = join(user.folder, 'prefix/lib/node_modules/mcpctl');
    expect([lstatSync(installed).isDirectory(), existsSync(join(installed, 'dist'))]).toEqual([true, false]);
    const before = readdirSync(installed);

    user.env.npm_config_offline = 'true';
    await expect(user.command('mcpctl', '--version')).rejects.toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/"npm install .* failed[^]*could not be built/),
    });
    delete user.env.npm_config_offline;

    for (const first of await Promise.all(['mcplocal', 'mcpctl'].map((name) => user.command(name, '--version'))))
      expect(first).toMatchObject({ stdout: `${version}\n`, stderr: expect.stringContaining('building on first use') });
    expect(readdirSync(installed).toSorted()).toEqual([...before, 'dist'].toSorted());
    await doMainJob(user, installed, join(user.folder, 'prefix/lib'));
  },
);
