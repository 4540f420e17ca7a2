// `npm run test:popular-servers [-- FOLDER]`: installs servers from npm, and runs check.ts where it can reach only loopback.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { browserPath, NO_BROWSER } from '../../tests/support/chromium';
import { loopbackOnly } from '../loopback-only';
import { SERVERS } from './servers';

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

const folder = resolve(process.argv[2] ?? join(import.meta.dirname, '../../node_modules/.cache/popular-servers'));
const isolation =
  loopbackOnly() ?? fail('These servers run only in a network namespace, which takes Linux, unshare and ip.');
if (!browserPath) fail(`This check ${NO_BROWSER}.`);

function installedVersion(name: string): unknown {
  const path = join(folder, 'node_modules', name, 'package.json');
  return existsSync(path) && (JSON.parse(readFileSync(path, 'utf8')) as { version: string }).version;
}

if (SERVERS.some(({ npm, version }) => installedVersion(npm) !== version)) {
  console.log(`Installing ${SERVERS.length} servers into ${folder}`);
  const options = ['--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund', '--save-exact'];
  const packages = SERVERS.map(({ npm, version }) => `${npm}@${version}`);
  if (spawnSync('npm', ['install', ...options, ...packages], { stdio: 'inherit' }).status !== 0)
    fail('npm could not install them. Check your registry.');
}

const [program, ...args] = [
  ...isolation,
  process.execPath,
  '--import',
  'tsx',
  join(import.meta.dirname, 'check.ts'),
  folder,
];
process.exitCode = spawnSync(program!, args, { stdio: 'inherit' }).status ?? 1;
