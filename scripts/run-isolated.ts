import { spawnSync } from 'node:child_process';
import { loopbackOnly } from './loopback-only';

/** Runs a TypeScript file where it can reach only loopback, and returns its exit code. */
export function runIsolated(script: string, args: string[]): number {
  const isolation = loopbackOnly();
  if (!isolation)
    console.warn('No network namespace here (it takes Linux, unshare and ip): only its settings keep an agent local.');
  const [program, ...words] = [...(isolation ?? []), process.execPath, '--import', 'tsx', script, ...args];
  return spawnSync(program!, words, { stdio: 'inherit' }).status ?? 1;
}
