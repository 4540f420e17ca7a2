import { spawnSync } from 'node:child_process';

/** The words that run a command in a network namespace that has only loopback; undefined where this machine allows none. */
export function loopbackOnly(): string[] | undefined {
  const asUser = process.getuid?.() === 0 ? [] : ['--map-current-user', '--keep-caps'];
  const args = ['--net', ...asUser, 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
  return spawnSync('unshare', [...args, 'true']).status === 0 ? ['unshare', ...args] : undefined;
}
