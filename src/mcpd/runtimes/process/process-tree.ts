import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { poll } from '@mcpctl/shared/async';
import { errnoOf } from '@mcpctl/shared/errors';
import { identifyProcess, isRunning, sendSignal, type ProcessId } from '@mcpctl/shared/local/processes';

/** Descendants inherit this variable, which gives them away after they have left the process tree and the session. */
export const MARKER_VARIABLE = 'MCPCTL_WORKLOAD';

const POLL_MS = 25;
/** A process in uninterruptible sleep outlasts even SIGKILL. */
const KILL_WAIT_MS = 5000;

interface Row {
  pid: number;
  parent: number;
  /** The session on Linux, the process group elsewhere. */
  group: number;
}

/** Empty for a process that has just ended, or that belongs to someone else. */
function readProc(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'latin1');
  } catch (error) {
    if (['ENOENT', 'ESRCH', 'EACCES', 'EPERM'].includes(errnoOf(error) ?? '')) return '';
    throw error;
  }
}

function processTable(): Row[] {
  if (process.platform !== 'linux') {
    const lines = execFileSync('ps', ['-Ao', 'pid=,ppid=,pgid='], { encoding: 'utf8' }).trim().split('\n');
    return lines.map((line) => {
      const [pid, parent, group] = line.trim().split(/\s+/).map(Number);
      return { pid: pid!, parent: parent!, group: group! };
    });
  }
  const pids = readdirSync('/proc').map(Number).filter(Number.isInteger);
  return pids.flatMap((pid) => {
    const stat = readProc(pid, 'stat');
    const [, parent, , session] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return stat ? { pid, parent: Number(parent), group: Number(session) } : [];
  });
}

/** A server's process and all that it spawned. */
export class ProcessTree {
  private members: ProcessId[];

  constructor(
    private readonly marker: string,
    private readonly leader?: ProcessId,
  ) {
    this.members = leader ? [leader] : [];
  }

  /**
   * Finds the living members: known ones, bearers of the marker, and the children and session mates of both.
   * `session` may be given only while that id cannot have passed to a stranger.
   */
  survey(session?: number): ProcessId[] {
    const table = processTable().filter(({ pid }) => pid !== process.pid);
    const found = new Set(this.members.filter(isRunning).map(({ pid }) => pid));
    for (const { pid, group } of table) {
      if (group === session || readProc(pid, 'environ').includes(`${MARKER_VARIABLE}=${this.marker}`)) found.add(pid);
    }
    // A Set's iterator also visits what is added on the way.
    for (const member of found) {
      // Only a session that the tree founded: a terminal that was handed the marker keeps its other processes.
      const own = table.find(({ pid }) => pid === member)?.group;
      const founded = own === this.leader?.pid ? own : member;
      for (const { pid, parent, group } of table) if (parent === member || group === founded) found.add(pid);
    }
    this.members = [...found].flatMap((pid) => identifyProcess(pid) ?? []);
    return this.members;
  }

  /** Sends SIGTERM, and SIGKILL after `graceMs`. Returns when all are gone, with those that could not be ended. */
  async end(graceMs: number): Promise<ProcessId[]> {
    this.signal('SIGTERM');
    await poll(() => !this.members.some(isRunning), { intervalMs: POLL_MS, timeoutMs: graceMs });
    await poll(() => this.signal('SIGKILL') === 0, { intervalMs: POLL_MS, timeoutMs: KILL_WAIT_MS });
    return this.members;
  }

  private signal(signal: NodeJS.Signals): number {
    for (const { pid } of this.survey()) {
      try {
        sendSignal(pid, signal);
      } catch (error) {
        // One that became another user stays a member, and is reported as left.
        if (errnoOf(error) !== 'EPERM') throw error;
      }
    }
    return this.members.length;
  }
}
