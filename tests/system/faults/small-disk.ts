// A tmpfs in a mount namespace of its own, which can be filled to the last byte.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const canMount = process.getuid() === 0 && spawnSync('unshare', ['--mount', 'true']).status === 0;

export async function smallDisk(folder: string, size: string) {
  const script = 'mount -t tmpfs -o "size=$1" tmpfs "$0" && echo && read -r end';
  const holder = spawn('unshare', ['--mount', 'sh', '-c', script, folder, size], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  await once(holder.stdout, 'readable');
  const enter = ['nsenter', `--mount=/proc/${holder.pid}/ns/mnt`];
  /** The same file, for a process outside the namespace. */
  const outside = (path: string) => `/proc/${holder.pid}/root${path}`;
  const filler = outside(join(folder, 'filler'));
  return {
    enter,
    outside,
    resize: (to: string) => execFileSync(enter[0], [enter[1], 'mount', '-o', `remount,size=${to}`, folder]),
    fill() {
      try {
        for (;;) writeFileSync(filler, Buffer.alloc(2 ** 20), { flag: 'a' });
      } catch (error) {
        if (error.code !== 'ENOSPC') throw error;
      }
    },
    free: () => rmSync(filler, { force: true }),
    async remove() {
      await once(holder.stdin.end() && holder, 'exit');
    },
  };
}
