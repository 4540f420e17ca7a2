import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, fstatSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { poll } from '@mcpctl/shared/async';
import { diskHint, McpctlError, messageOf } from '@mcpctl/shared/errors';
import { readTextIfPresent, whyUnwritable } from '@mcpctl/shared/local/files';
import { identifyProcess, stopProcess } from '@mcpctl/shared/local/processes';
import { accountFor, dataPathFor } from './account';
import { prepareBinaries, removeStaged } from './binaries';
import { dataDirOf, POSTGRES_ENV, prepareCluster } from './cluster';
import { mayBeAlive } from './lock-holder';
import { readRecord, removeRecord, writeRecord } from './record';

const START_TIMEOUT_MS = 120_000;
const STOP_GRACE_MS = 20_000;
const LOG_ROTATION_BYTES = 1024 * 1024;

const SETTINGS = {
  listen_addresses: '127.0.0.1',
  fsync: 'on',
  // A commit is then one system call, where Linux's default takes two.
  wal_sync_method: 'open_datasync',
  max_connections: 40,
  shared_buffers: '16MB',
  maintenance_work_mem: '16MB',
  min_wal_size: '32MB',
  max_wal_size: '128MB',
  max_parallel_workers: 0,
  max_logical_replication_workers: 0,
  io_method: 'sync',
  jit: 'off',
  // Nothing replicates from it, so each commit writes less.
  wal_level: 'minimal',
  max_wal_senders: 0,
  // Files in the data folder: systemd removes a user's POSIX shared memory when they log out.
  dynamic_shared_memory_type: 'mmap',
  // Statements and details would put the values of rows into the log.
  log_min_error_statement: 'panic',
  log_error_verbosity: 'terse',
  log_checkpoints: 'off',
};

const lockPath = (stateDir: string): string => join(dataDirOf(stateDir), 'postmaster.pid');

/** The data folder, where its path leaves room for a socket's name. A commit over the socket is quicker than over TCP. */
export function socketFolderOf(stateDir: string): string | undefined {
  return Buffer.byteLength(dataDirOf(stateDir)) <= 85 ? dataDirOf(stateDir) : undefined;
}

function isReady(stateDir: string, pid: number | undefined): boolean {
  const lines = readTextIfPresent(lockPath(stateDir))?.split('\n') ?? [];
  return lines[0] === String(pid) && lines[7]?.trim() === 'ready';
}

/** Stops the recorded server if it still runs, and removes all that it left. */
export async function stopPostmaster(stateDir: string): Promise<void> {
  const record = readRecord(stateDir);
  if (!record) return;
  // SIGINT is PostgreSQL's fast shutdown, which does not wait for clients.
  if (record.postmaster) await stopProcess(record.postmaster, STOP_GRACE_MS, 'SIGINT');
  const lock = readTextIfPresent(lockPath(stateDir)) ?? '';
  const holder = Number.parseInt(lock);
  if (lock && (await mayBeAlive(lock, dataDirOf(stateDir)))) {
    throw new McpctlError(
      'conflict',
      `a PostgreSQL that is not on record still runs on ${dataDirOf(stateDir)}, as process ${holder}`,
      `Stop the mcpd that started it, or else run "kill -INT ${holder}". Then try again.`,
    );
  }
  // PostgreSQL would take a zombie, or a stranger with the same process id, for the holder of its lock.
  if (record.postmaster ? holder === record.postmaster.pid : !record.preparing)
    rmSync(lockPath(stateDir), { force: true });
  rmSync(join(dataDirOf(stateDir), `.s.PGSQL.${record.port}.lock`), { force: true });
  rmSync(join(dataDirOf(stateDir), `.s.PGSQL.${record.port}`), { force: true });
  removeStaged(record.staged);
  removeRecord(stateDir);
}

/** Returns once PostgreSQL accepts connections. `ended` resolves with the cause of its end. */
export async function startPostmaster(stateDir: string, port: number): Promise<{ ended: Promise<string> }> {
  await stopPostmaster(stateDir);
  const dataDir = dataDirOf(stateDir);
  const account = accountFor(dataDir);
  const binaries = prepareBinaries(account);
  try {
    mkdirSync(stateDir, { recursive: true, mode: 0o700 });
    writeRecord(stateDir, { port, staged: binaries.staged, preparing: true });
    await prepareCluster({ binaries, account }, stateDir);
  } catch (error) {
    removeRecord(stateDir);
    removeStaged(binaries.staged);
    throw error;
  }

  const logPath = join(stateDir, 'postgres.log');
  if ((statSync(logPath, { throwIfNoEntry: false })?.size ?? 0) > LOG_ROTATION_BYTES)
    renameSync(logPath, `${logPath}.1`);
  const log = openSync(logPath, 'a', 0o600);
  const logStart = fstatSync(log).size;
  const settings = Object.entries({
    ...SETTINGS,
    port,
    unix_socket_directories: socketFolderOf(stateDir) ? '.' : '',
  }).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  const command = [join(binaries.bin, 'postgres'), '-D', dataPathFor(dataDir, account), ...settings];
  // It waits until it is on record. Otherwise a kill of mcpd could leave a server that holds the folder, unknown to all.
  const child = spawn('/bin/sh', ['-c', 'read -r go && exec "$@"', 'sh', ...command], {
    ...account,
    cwd: dataDir,
    env: POSTGRES_ENV,
    // Ctrl-C must reach mcpd alone, which has last audit rows to write.
    detached: true,
    stdio: ['pipe', log, log],
  });
  closeSync(log);
  let end: string | undefined;
  const ended = once(child, 'exit')
    .then(([code, signal]) => (signal ? `was killed by ${signal}` : `exited with code ${code}`), messageOf)
    .then((cause) => (end = cause));
  try {
    const postmaster = child.pid === undefined ? undefined : identifyProcess(child.pid);
    writeRecord(stateDir, { postmaster, port, staged: binaries.staged });
  } catch (error) {
    child.kill('SIGKILL');
    removeRecord(stateDir);
    removeStaged(binaries.staged);
    throw error;
  }
  // If the shell has gone, `ended` tells why.
  child.stdin?.on('error', () => {}).end('\n');

  const settled = await poll(() => end !== undefined || isReady(stateDir, child.pid), {
    intervalMs: 10,
    timeoutMs: START_TIMEOUT_MS,
  });
  if (settled && !end) return { ended };
  const outcome = end ?? `was not ready after ${START_TIMEOUT_MS / 1000} s`;
  const unwritable = whyUnwritable(stateDir);
  await stopPostmaster(stateDir);
  const output = readFileSync(logPath).subarray(logStart).toString().trim().split('\n').slice(-5).join('\n');
  throw new McpctlError(
    'failed',
    `the embedded PostgreSQL ${outcome}: ${unwritable?.message ?? output}`,
    unwritable?.hint ?? diskHint(output) ?? `Its log is ${logPath}`,
  );
}
