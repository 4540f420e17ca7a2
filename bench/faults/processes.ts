import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { poll } from '@mcpctl/shared/async';
import { errnoOf } from '@mcpctl/shared/errors';

export interface FoundProcess {
  pid: number;
  command: string;
  environment: string;
}

/** The living processes whose command, environment or working folder names `folder`. */
export function processesUnder(folder: string): FoundProcess[] {
  return readdirSync('/proc').flatMap((name) => {
    if (!/^\d+$/.test(name) || Number(name) === process.pid) return [];
    try {
      const [command, environment] = ['cmdline', 'environ'].map((file) =>
        readFileSync(`/proc/${name}/${file}`, 'utf8'),
      );
      const traces = [command!, environment!, readlinkSync(`/proc/${name}/cwd`)];
      return traces.some((text) => text.includes(folder))
        ? { pid: Number(name), command: command!.replaceAll('\0', ' ').trim(), environment: environment! }
        : [];
    } catch (error) {
      // It has just ended, or is someone else's.
      if (['ENOENT', 'ESRCH', 'EACCES', 'EPERM'].includes(errnoOf(error) ?? '')) return [];
      throw error;
    }
  });
}

/** Returns whether the condition came to hold in time. */
export async function comesTrue(condition: () => unknown, withinMs: number, everyMs = 25): Promise<boolean> {
  return Boolean(await poll(condition, { intervalMs: everyMs, timeoutMs: withinMs }));
}
