import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { identifyProcess, isRunning } from './processes';

describe.runIf(existsSync('/bin/ps'))('without /proc, as on macOS', () => {
  const { platform } = process;
  const setPlatform = (value) => void Object.defineProperty(process, 'platform', { value });
  beforeEach(() => setPlatform('darwin'));
  afterEach(() => {
    setPlatform(platform);
    vi.unstubAllEnvs();
  });

  test('a process is the same after a change of time zone and language', () => {
    vi.stubEnv('TZ', 'AAA-9');
    const id = identifyProcess(process.pid);
    vi.stubEnv('TZ', 'BBB+5');
    vi.stubEnv('LC_ALL', 'de_DE.UTF-8');
    expect(isRunning(id)).toBe(true);
    expect(isRunning({ ...id, started: 'UTC Thu Jan 1 00:00:00 1970' })).toBe(false);
  });

  test('a record of release 0.1.0 is still recognised', () => {
    const started = execFileSync('ps', ['-o', 'lstart=', '-p', String(process.pid)], { encoding: 'utf8' }).trim();
    expect(isRunning({ pid: process.pid, started })).toBe(true);
  });

  test('a process that has ended has no identity', () => {
    expect(identifyProcess(spawnSync('true').pid)).toBeUndefined();
  });
});
