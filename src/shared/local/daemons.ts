import type { ChildProcess } from 'node:child_process';
import {
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { poll } from '../async';
import { childProcess, nodeCrypto } from '../builtins';
import { errnoOf, McpctlError } from '../errors';
import {
  assertFormatVersion,
  damaged,
  parseOwnJson,
  readOrCreateWord,
  readOwnFile,
  whyUnwritable,
  writeFileAtomic,
} from './files';
import type { Home } from './home';
import { identifyProcess, isProcessId, isRunning, type ProcessId } from './processes';

export type DaemonName = 'mcpd' | 'mcplocal';

/** What a daemon writes into its home once it is ready to serve. */
export interface DaemonRecord extends ProcessId {
  version: 1;
  url: string;
  /** mcpd's key for link/workspace.ts. */
  workspaceKey?: string;
}

/** The exit code of a daemon that found its home already served. */
export const EXIT_ALREADY_RUNNING = 75;

const START_TIMEOUT_MS = 60_000;
/** The daemon that another process is starting may die before it is ready. */
const RIVAL_PATIENCE_MS = 3000;
const LOG_ROTATION_BYTES = 10 * 1024 * 1024;

export const recordPath = (home: Home, name: DaemonName): string => join(home.run, `${name}.json`);

export const daemonLogPath = (home: Home, name: DaemonName): string => join(home.logs, `${name}.log`);

export function localToken(home: Home): string {
  const fix = 'Delete it and run "mcpctl down", then "mcpctl up". Agents that use HTTP need the new token.';
  return readOrCreateWord(home.localToken, () => nodeCrypto().randomBytes(32).toString('base64url'), fix);
}

/** A file of the build, which puts every chunk into one folder. */
export const builtFile = (name: string): string => fileURLToPath(new URL(`./${name}`, import.meta.url));

/** The process that holds a daemon's lock, which it does from before it is ready. */
export function lockHolder(home: Home, name: DaemonName): ProcessId | undefined {
  const holder = parseOwnJson(
    readOwnFile(name === 'mcpd' ? join(home.mcpd, 'lock') : join(home.run, 'mcplocal.lock')) ?? '',
  );
  return isProcessId(holder) && isRunning(holder) ? holder : undefined;
}

/** A damaged record of a daemon that has ended is only a leftover. Its lock tells whether it has. */
function discardDamagedRecord(home: Home, name: DaemonName): undefined {
  const holder = lockHolder(home, name);
  if (holder && holder.pid !== process.pid)
    throw damaged(recordPath(home, name), `Stop ${name} with "kill ${holder.pid}", and try again.`);
  rmSync(recordPath(home, name), { force: true });
  return undefined;
}

/** The daemon that serves this home, if it is running. */
export function runningDaemon(home: Home, name: DaemonName): DaemonRecord | undefined {
  const text = readOwnFile(recordPath(home, name));
  if (text === undefined) return undefined;
  const record = parseOwnJson(text);
  assertFormatVersion(recordPath(home, name), record?.version, 1);
  if (typeof record?.url !== 'string' || !isProcessId(record)) return discardDamagedRecord(home, name);
  return isRunning(record) ? (record as unknown as DaemonRecord) : undefined;
}

/** Announces this process as ready, until it exits. */
export function announceDaemon(home: Home, name: DaemonName, url: string, workspaceKey?: string): void {
  const record = { version: 1, ...identifyProcess(process.pid), url, workspaceKey };
  writeFileAtomic(recordPath(home, name), JSON.stringify(record));
  process.once('exit', () => {
    if (runningDaemon(home, name)?.pid === process.pid) rmSync(recordPath(home, name), { force: true });
  });
}

function openLog(home: Home, name: DaemonName): number {
  const path = daemonLogPath(home, name);
  mkdirSync(home.logs, { recursive: true, mode: 0o700 });
  if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > LOG_ROTATION_BYTES) renameSync(path, `${path}.1`);
  return openSync(path, 'a', 0o600);
}

function spawnDaemon(home: Home, name: DaemonName, env: NodeJS.ProcessEnv): { child: ChildProcess; logStart: number } {
  const log = openLog(home, name);
  const logStart = fstatSync(log).size;
  const script = builtFile(`${name}.js`);
  const child = childProcess().spawn(process.execPath, name === 'mcplocal' ? [script, 'serve'] : [script], {
    cwd: home.root,
    detached: true,
    stdio: ['ignore', log, log],
    // One agent's own mcpd and token must not become those of every agent that the daemon serves.
    env: { ...env, MCPCTL_HOME: home.root, MCPLOCAL_MCPD_URL: undefined, MCPLOCAL_MCPD_TOKEN: undefined },
  });
  closeSync(log);
  child.unref();
  return { child, logStart };
}

async function startDaemon(home: Home, name: DaemonName, env: NodeJS.ProcessEnv): Promise<DaemonRecord> {
  let { child, logStart } = spawnDaemon(home, name, env);
  let spawnedAt = Date.now();
  for (const deadline = spawnedAt + START_TIMEOUT_MS; Date.now() < deadline;) {
    await sleep(15);
    const record = runningDaemon(home, name);
    if (record) return record;
    if (child.exitCode === null && child.signalCode === null) continue;
    if (child.exitCode !== EXIT_ALREADY_RUNNING) break;
    if (Date.now() - spawnedAt < RIVAL_PATIENCE_MS) continue;
    ({ child, logStart } = spawnDaemon(home, name, env));
    spawnedAt = Date.now();
  }
  const silence = child.signalCode ? `it was killed by ${child.signalCode}` : 'it gave no reason';
  child.kill();
  const unwritable = whyUnwritable(home.run) ?? whyUnwritable(home.logs);
  if (unwritable) throw new McpctlError('unreachable', `${name} did not start: ${unwritable.message}`, unwritable.hint);
  const output = readFileSync(daemonLogPath(home, name)).subarray(logStart).toString().trim().split('\n');
  const cause = output.filter((line) => !line.startsWith('{')).slice(-8);
  throw new McpctlError(
    'unreachable',
    `${name} did not start: ${cause.join('\n') || silence}`,
    `Its log is ${daemonLogPath(home, name)}`,
  );
}

/** False where another process has just begun to start the daemon. */
function claimStart(claim: string): boolean {
  try {
    closeSync(openSync(claim, 'wx', 0o600));
    return true;
  } catch (error) {
    if (errnoOf(error) !== 'EEXIST') return true;
    return Date.now() - (statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? 0) > RIVAL_PATIENCE_MS;
  }
}

/** Returns the running daemon, after starting it in the background if need be. Safe to call from many processes. */
export async function ensureDaemon(
  home: Home,
  name: DaemonName,
  env: NodeJS.ProcessEnv = {},
  inherited: NodeJS.ProcessEnv = process.env,
): Promise<DaemonRecord> {
  // A client launches all its relays at once. The daemon's lock would send nine of ten copies away, but only after
  // they have loaded their code, at the cost of the tenth. So the claim saves time, and nothing else rests on it.
  const claim = join(home.run, `${name}.starting`);
  const found = await poll(() => runningDaemon(home, name) ?? claimStart(claim), {
    intervalMs: 15,
    timeoutMs: RIVAL_PATIENCE_MS,
  });
  if (found && found !== true) return found;
  try {
    return await startDaemon(home, name, { ...inherited, ...env });
  } finally {
    if (existsSync(claim)) rmSync(claim, { force: true });
  }
}
