// `npm run test:two-agents [-- FOLDER]`: installs two servers from npm, and runs check.ts where it can reach only loopback.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { browserPath, NO_BROWSER } from '../../tests/support/chromium';
import { loopbackOnly } from '../loopback-only';

const PACKAGES = { '@playwright/mcp': '0.0.83', '@cyanheads/git-mcp-server': '2.15.3' };

function run([program, ...args]: string[]): void {
  const { status } = spawnSync(program!, args, { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const isolation = loopbackOnly();
if (!isolation || !browserPath) {
  console.error(`This check needs a network namespace (Linux, unshare and ip), and ${NO_BROWSER}.`);
  process.exit(1);
}

const folder = resolve(process.argv[2] ?? join(import.meta.dirname, '../../node_modules/.cache/two-agents'));
const missing = Object.entries(PACKAGES).filter(([name]) => !existsSync(join(folder, 'node_modules', name)));
if (missing.length > 0)
  run(['npm', 'install', '--prefix', folder, '--ignore-scripts', ...missing.map((entry) => entry.join('@'))]);
run([...isolation, process.execPath, '--import', 'tsx', join(import.meta.dirname, 'check.ts'), folder]);
