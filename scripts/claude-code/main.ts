// `npm run test:claude-code [-- VERSION]`: installs Claude Code, and runs check.ts where it can reach only loopback.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runIsolated } from '../run-isolated';

const TESTED_VERSION = '2.1.353';
const version = process.argv[2] ?? TESTED_VERSION;

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

/** The program is in a package for the platform, so no install script has to run. */
function install(): string {
  if (!/^\d+\.\d+\.\d+$/.test(version)) fail(`"${version}" is not a version such as ${TESTED_VERSION}.`);
  const folder = join(import.meta.dirname, '../../node_modules/.cache/claude-code', version);
  const name = `@anthropic-ai/claude-code-${process.platform}-${process.arch}`;
  const find = (): string | undefined =>
    [name, `${name}-musl`].map((each) => join(folder, 'node_modules', each, 'claude')).find(existsSync);
  if (!find()) {
    console.log(`Installing Claude Code ${version} (about 300 MB) into ${folder}`);
    const options = ['--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund'];
    spawnSync('npm', ['install', ...options, `@anthropic-ai/claude-code@${version}`], { stdio: 'inherit' });
  }
  return find() ?? fail(`npm did not install ${name}@${version}. Check the version and your registry.`);
}

process.exitCode = runIsolated(join(import.meta.dirname, 'check.ts'), [install()]);
