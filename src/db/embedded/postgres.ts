import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { retry } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import { freePort } from '@mcpctl/shared/free-port';
import { isRunning } from '@mcpctl/shared/local/processes';
import { clusterUrl } from './cluster';
import { socketFolderOf, startPostmaster, stopPostmaster } from './postmaster';
import { readRecord } from './record';

interface EmbeddedServer {
  url: string;
  /** Where it also has a Unix socket. */
  socketFolder?: string;
  stop(): Promise<void>;
}

const PORT_ATTEMPTS = 3;
const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 10_000;

function startOnFreePort(stateDir: string): Promise<{ port: number; ended: Promise<string> }> {
  return retry(
    () => freePort().then(async (port) => ({ port, ...(await startPostmaster(stateDir, port)) })),
    // Another program may take the port between the probe and the start. Only PostgreSQL's log tells that.
    (error, failures) => (failures < PORT_ATTEMPTS && String(error).includes('could not bind') ? 0 : undefined),
  );
}

/** The process id of the mcpd that runs this folder's database. */
function liveOwner(stateDir: string): number | undefined {
  const owner = readRecord(stateDir)?.owner;
  return owner && isRunning(owner) ? owner.pid : undefined;
}

/** Starts PostgreSQL on loopback, after stopping one that a crashed mcpd left, and keeps it running until `stop`. */
export async function startEmbedded(folder: string, onError: (error: Error) => void): Promise<EmbeddedServer> {
  const stateDir = resolve(folder);
  const owner = liveOwner(stateDir);
  if (owner) {
    throw new McpctlError('conflict', `the database in ${stateDir} is in use by process ${owner}`, 'Stop that mcpd.');
  }
  const { port, ended } = await startOnFreePort(stateDir);
  const stopping = new AbortController();
  let restarting = Promise.resolve();

  const delayAfter = (error: unknown, failures: number): number => {
    if (!stopping.signal.aborted) onError(McpctlError.from(error));
    return Math.min(FIRST_RETRY_MS * 2 ** failures, LONGEST_RETRY_MS);
  };
  const restart = async (cause: string): Promise<void> => {
    if (stopping.signal.aborted) return;
    onError(new McpctlError('unreachable', `the embedded PostgreSQL ${cause}, and is being restarted`));
    const start = async (): Promise<void> => watch((await startPostmaster(stateDir, port)).ended);
    const timer = { signal: stopping.signal };
    // Only `stop` makes this reject.
    await Promise.allSettled([sleep(FIRST_RETRY_MS, undefined, timer).then(() => retry(start, delayAfter, timer))]);
  };
  const watch = (end: Promise<string>): void => void end.then((cause) => (restarting = restart(cause)));
  watch(ended);

  return {
    url: clusterUrl(stateDir, port),
    socketFolder: socketFolderOf(stateDir),
    async stop() {
      stopping.abort();
      await restarting;
      await stopPostmaster(stateDir);
    },
  };
}

/** Stops a PostgreSQL whose mcpd is gone. Does nothing where there is none, or where its mcpd still runs. */
export async function stopEmbedded(stateDir: string): Promise<void> {
  if (!liveOwner(stateDir)) await stopPostmaster(stateDir);
}

/** The URL, with its password, of the PostgreSQL that runs on this folder. */
export function embeddedUrl(stateDir: string): string {
  const record = readRecord(stateDir);
  if (!record?.postmaster || !isRunning(record.postmaster)) {
    throw new McpctlError('not_found', `no embedded database is running in ${stateDir}`, 'Run: mcpctl up');
  }
  return clusterUrl(stateDir, record.port);
}
