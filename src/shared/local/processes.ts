import { readFileSync } from 'node:fs';
import { poll } from '../async';
import { childProcess } from '../builtins';
import { errnoOf } from '../errors';

/** Names a process for good: its id may be given to another, but not with the same start time. */
export interface ProcessId {
  pid: number;
  started: string;
}

/** `ps` prints a start in the time zone and the language of its environment. */
const STEADY_CLOCK = { TZ: 'UTC', LC_ALL: 'C' };

/** Columns of `ps`, or undefined where it knows no such process. Any other failure must not pass for that. */
function askPs(pid: number, columns: string, env: NodeJS.ProcessEnv): string | undefined {
  const args = ['-o', columns, '-p', String(pid)];
  const { stdout, signal, error } = childProcess().spawnSync('/bin/ps', args, { env, encoding: 'utf8' });
  if (error || signal)
    throw new Error(`cannot tell whether process ${pid} runs: ps failed with ${error?.message ?? signal}`);
  return stdout.trim() || undefined;
}

function startByPs(pid: number): string | undefined {
  const [state, ...start] = askPs(pid, 'stat=,lstart=', STEADY_CLOCK)?.split(/\s+/) ?? [];
  return !state || state.startsWith('Z') ? undefined : `UTC ${start.join(' ')}`;
}

function startByProc(pid: number): string | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
    return fields[0] === 'Z' ? undefined : `${boot}:${fields[19]}`;
  } catch (error) {
    // With the last two, /proc hides the process of another user.
    if (['ENOENT', 'ESRCH', 'EACCES', 'EPERM'].includes(errnoOf(error) ?? '')) return undefined;
    throw error;
  }
}

export function isProcessId(value: unknown): value is ProcessId {
  const { pid, started } = (value ?? {}) as Partial<ProcessId>;
  return Number.isInteger(pid) && typeof started === 'string';
}

/** Undefined where no live process has this id. */
export function identifyProcess(pid: number): ProcessId | undefined {
  const started = process.platform === 'linux' ? startByProc(pid) : startByPs(pid);
  return started === undefined ? undefined : { pid, started };
}

export function isRunning({ pid, started }: ProcessId): boolean {
  // Release 0.1.0 kept the local time.
  if (process.platform !== 'linux' && !started.startsWith('UTC '))
    return askPs(pid, 'lstart=', process.env) === started;
  return identifyProcess(pid)?.started === started;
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
