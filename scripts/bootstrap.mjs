// Installs and builds whatever is missing or stale. Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// The last major version that runs on Node 20.
const PNPM = 'pnpm@10.34.9';
const root = fileURLToPath(new URL('..', import.meta.url));

/** @type {(folder: string) => string[]} */
const sourcesIn = (folder) =>
  readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (['node_modules', 'generated'].includes(entry.name) || entry.name.endsWith('.test.ts')) return [];
    return entry.isDirectory() ? sourcesIn(join(folder, entry.name)) : [join(folder, entry.name)];
  });

/**
 * Runs a command unless its stamp file shows that it already ran on the same inputs.
 * @type {(step: {stamp: string, inputs: string[], command: [string, ...string[]], force?: boolean}) => void}
 */
const runIfStale = ({ stamp, inputs, command: [program, ...args], force = false }) => {
  const hash = createHash('sha256');
  for (const file of inputs.toSorted()) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest('hex');
  const stampFile = join(root, stamp);
  if (!force && existsSync(stampFile) && readFileSync(stampFile, 'utf8') === digest) return;
  // An interrupted step must not pass for the one before it.
  rmSync(stampFile, { force: true });
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: ['ignore', 'inherit', 'inherit'] });
  if (status !== 0) {
    console.error(`"${[program, ...args].join(' ')}" failed${error ? `: ${error.message}` : ''}`);
    process.exit(1);
  }
  writeFileSync(stampFile, digest);
};

runIfStale({
  stamp: 'node_modules/.mcpctl-installed',
  inputs: ['pnpm-lock.yaml'],
  command: [
    'npx',
    '-y',
    PNPM,
    'install',
    '--frozen-lockfile',
    '--prod=false',
    '--config.confirmModulesPurge=false',
    '--loglevel=warn',
  ],
});
runIfStale({
  stamp: 'src/db/generated/.generated',
  inputs: ['pnpm-lock.yaml', 'src/db/schema.prisma', 'scripts/generate-client.mjs'],
  command: [process.execPath, 'scripts/generate-client.mjs'],
});
if (!process.argv.includes('--no-build')) {
  runIfStale({
    stamp: 'dist/.built',
    inputs: ['package.json', 'pnpm-lock.yaml', 'tsconfig.base.json', ...sourcesIn('scripts'), ...sourcesIn('src')],
    command: [process.execPath, '--import', 'tsx', 'scripts/build.ts'],
    force: process.argv.includes('--rebuild'),
  });
}
