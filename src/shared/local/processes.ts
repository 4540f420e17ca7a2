import { readFileSync } from 'node:fs';
import { poll } from '../async';
import { childProcess } from '../builtins';
import { errnoOf } from '../errors';

/** Names a process for good: its id may be given to another, but not with the same start time. */
export interface ProcessId {
  pid: number;
  started: string;
}

/** Undefined where no live process has this id. */
export function identifyProcess(pid: number): ProcessId | undefined {
  try {
    if (process.platform !== 'linux') {
      return {
        pid,
        started: childProcess()
          .execFileSync('ps', ['-o', 'lstart=', '-p', String(pid)], { encoding: 'utf8' })
          .trim(),
      };
    }
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
    return fields[0] === 'Z' ? undefined : { pid, started: `${boot}:${fields[19]}` };
  } catch {
    // Neither /proc nor ps knows the id.
    return undefined;
  }
}

export function isRunning(id: ProcessId): boolean {
  return identifyProcess(id.pid)?.started === id.started;
}

/** Signals a process, or a group by its negative id. One that has just ended is no error. */
export function sendSignal(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch (error) {
    if (errnoOf(error) !== 'ESRCH') throw error;
  }
}

/** Asks a process to end, kills it after `graceMs`, and returns when it is gone. */
export async function stopProcess(id: ProcessId, graceMs: number, signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
  if (isRunning(id)) sendSignal(id.pid, signal);
  if (await poll(() => !isRunning(id), { intervalMs: 20, timeoutMs: graceMs })) return;
  sendSignal(id.pid, 'SIGKILL');
  await poll(() => !isRunning(id), { intervalMs: 20 });
}
