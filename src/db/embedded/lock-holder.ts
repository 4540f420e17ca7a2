// Two servers on one data folder destroy it, and PostgreSQL's lock file is all that keeps the second out. So mcpd does not
// go by its own record alone before it removes that file.
import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { errnoOf } from '@mcpctl/shared/errors';
import { identifyProcess } from '@mcpctl/shared/local/processes';
import { accepts } from '@mcpctl/shared/free-port';

const outputOf = (program: string, ...args: string[]): string =>
  spawnSync(program, args, { encoding: 'utf8' }).stdout ?? '';

/** The name of a process's program, and its working folder. Each is empty where the system does not tell. */
function describeProcess(pid: number): { program: string; folder: string } {
  if (process.platform === 'linux')
    return { program: readFileSync(`/proc/${pid}/comm`, 'utf8').trim(), folder: `/proc/${pid}/cwd` };
  return {
    program: basename(outputOf('/bin/ps', '-o', 'comm=', '-p', String(pid)).trim()),
    folder: /^n(.+)$/m.exec(outputOf('/usr/sbin/lsof', '-a', '-p', String(pid), '-d', 'cwd', '-Fn'))?.[1] ?? '',
  };
}

/** PostgreSQL works in its data folder. In doubt, a process counts as the server. */
function mayServe(pid: number, dataDir: string): boolean {
  if (!(pid > 0) || !identifyProcess(pid)) return false;
  try {
    process.kill(pid, 0);
    const { program, folder } = describeProcess(pid);
    if (program && !program.startsWith('postgres')) return false;
    const [theirs, ours] = [folder, dataDir].map((path) => statSync(path, { bigint: true }));
    return theirs!.dev === ours!.dev && theirs!.ino === ours!.ino;
  } catch (error) {
    // With EPERM, it is the process of another user, who cannot enter the folder.
    return errnoOf(error) !== 'EPERM' && errnoOf(error) !== 'ESRCH';
  }
}

/** Whether the server that wrote `lock`, the text of postmaster.pid, may still run on this folder. */
export async function mayBeAlive(lock: string, dataDir: string): Promise<boolean> {
  const [pid = '', , , port = ''] = lock.split('\n');
  // The socket finds a server whose process cannot be seen from here, as from another container.
  return mayServe(Math.abs(Number.parseInt(pid)), dataDir) || accepts({ path: join(dataDir, `.s.PGSQL.${port}`) });
}
