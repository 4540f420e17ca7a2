// The loop guard cannot end a regular expression, an installed package or a blocking system call. V8 could, but would
// drop the pending promise jobs of every other call with it. So a second thread replaces a daemon that has stood still,
// and the next daemon leaves out the plugin that ran last.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Logger } from 'pino';
import type { Home } from '@mcpctl/shared/local/home';

/** Well over a hook's time limit, which gets the first try, and well under the minute after which agents give up. */
const HANG_SECONDS = 15;

/** Both threads see these. */
const heartbeats = new Int32Array(new SharedArrayBuffer(4));
export const lastPluginId = new Int32Array(new SharedArrayBuffer(4));

/**
 * It counts its own ticks and reads no clock, so a laptop's sleep is no hang. SIGUSR2 ends a process without its event
 * loop and without a core dump, and systemd restarts the service after it.
 */
const WATCHDOG = `
const { heartbeats, lastPluginId, recordPrefix, args } = require('node:worker_threads').workerData;
let seen, silentSeconds;
setInterval(() => {
  silentSeconds = heartbeats[0] === seen ? silentSeconds + 1 : 0;
  seen = heartbeats[0];
  if (silentSeconds < ${HANG_SECONDS}) return;
  try {
    require('node:fs').writeFileSync(recordPrefix + lastPluginId[0], '');
    require('node:child_process').spawn(process.execPath, args, { detached: true, stdio: ['ignore', 1, 2] });
  } finally {
    process.kill(process.pid, 'SIGUSR2');
  }
}, 1000);
`;

let startWatchdog: (() => void) | undefined;

const recordPrefixOf = (home: Home): string => join(home.run, 'hung-plugin-');

/** A version is a hash of the file, in hex. */
export const pluginIdOf = (version: string): number => parseInt(version.slice(0, 7), 16);

/** The thread starts with the first code of a user's, so a daemon that has none pays nothing. */
export function watchForHangs(home: Home, log: Logger): void {
  startWatchdog = () => {
    startWatchdog = undefined;
    const workerData = { heartbeats, lastPluginId, recordPrefix: recordPrefixOf(home), args: process.argv.slice(1) };
    new Worker(WATCHDOG, { eval: true, workerData })
      .on('error', (error) => log.error({ err: error }, 'the watchdog of proxy models has failed'))
      .unref();
    setInterval(() => heartbeats[0]!++, 500).unref();
  };
}

/** Also a heartbeat: several hooks that each use up their time limit can follow each other in one turn. */
export function notePluginStart(version: string): void {
  startWatchdog?.();
  heartbeats[0]!++;
  lastPluginId[0] = pluginIdOf(version);
}

export function assertNeverHung(home: Home, version: string): void {
  if (existsSync(recordPrefixOf(home) + pluginIdOf(version)))
    throw new Error(`it ran last before mcplocal hung for ${HANG_SECONDS} s, and is off until you change the file`);
}
