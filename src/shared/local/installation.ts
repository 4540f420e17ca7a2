// The mcpd that `mcpctl up` started in this home, and how it comes back after a reboot or a crash.
import { existsSync, rmSync, statSync } from 'node:fs';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../errors';
import { fieldsOf } from '../rpc/messages';
import { ensureDaemon, runningDaemon, type DaemonRecord } from './daemons';
import { assertFormatVersion, parseOwnJson, readOwnFile, writeFileAtomic } from './files';
import type { Home } from './home';

const FORMAT_VERSION = 1;

interface Installation {
  version: number;
  /** As `up` reported it, and so as the config, the contexts and the login know it. */
  url: string;
  /** mcpd's environment. Absent where that cannot be kept, so that only `up` starts it. */
  env?: Record<string, string>;
}

/** mcpd's settings, and what it hands to the servers that it runs. */
const KEPT_PREFIX = /^(MCPD|MCPCTL|DOCKER|CONTAINER|NODE|LC|XDG)_/;
const KEPT_NAMES = [
  'DATABASE_URL_FILE',
  'KUBECONFIG',
  'PATH',
  'HOME',
  'USER',
  'LOGNAME',
  'SHELL',
  'TMPDIR',
  'TZ',
  'LANG',
];
const NETWORK = /_PROXY$|_CA_BUNDLE$|^SSL_CERT_|^GIT_SSL_CAINFO$|^UV_NATIVE_TLS$/i;
const CREDENTIAL = /(_KEY|_PASSWORD|_TOKEN|_SECRET)$/i;
/** Credentials that mcpd cannot start without. Their `_FILE` forms can be kept. */
const NEEDED_CREDENTIALS = ['DATABASE_URL', 'MCPD_MASTER_KEY'];

const recordPath = (home: Home): string => join(home.mcpd, 'installation.json');
const downMarker = (home: Home): string => join(home.run, 'down');

export function readInstallation(home: Home): Installation | undefined {
  const fields = fieldsOf(parseOwnJson(readOwnFile(recordPath(home)) ?? ''));
  assertFormatVersion(recordPath(home), fields.version, FORMAT_VERSION);
  // With a damaged one, mcpd starts only with `up`, which writes it anew.
  return typeof fields.url === 'string' ? (fields as unknown as Installation) : undefined;
}

function keptEnvironment(env: NodeJS.ProcessEnv): Installation['env'] {
  if (NEEDED_CREDENTIALS.some((name) => env[name])) return undefined;
  const isKept = (name: string): boolean => KEPT_NAMES.includes(name) || KEPT_PREFIX.test(name) || NETWORK.test(name);
  const kept = Object.entries(env).filter(([name]) => isKept(name) && !CREDENTIAL.test(name));
  return Object.fromEntries(kept) as Installation['env'];
}

/** For `up`: starts mcpd with `settings` on top of this process's environment, and notes how. */
export async function startInstallation(home: Home, settings: NodeJS.ProcessEnv): Promise<DaemonRecord> {
  rmSync(downMarker(home), { force: true });
  const before = runningDaemon(home, 'mcpd') && readInstallation(home);
  const daemon = await ensureDaemon(home, 'mcpd', settings);
  if (before?.url === daemon.url) return daemon;
  const env = before ? before.env : keptEnvironment({ ...process.env, ...settings });
  writeFileAtomic(recordPath(home), `${JSON.stringify({ version: FORMAT_VERSION, url: daemon.url, env }, null, 2)}\n`);
  return daemon;
}

/** For `down`. It holds until `up`, an agent that is launched later, or a reboot. */
export function markDown(home: Home): void {
  if (!existsSync(recordPath(home))) return;
  try {
    writeFileAtomic(downMarker(home), String(Date.now()));
  } catch (error) {
    // A full disk must not keep the daemons from being stopped.
    process.emitWarning(`a running agent may start mcpd again: ${messageOf(error)}`);
  }
}

function isHeldDown(home: Home, launchedAt: number): boolean {
  const marker = readOwnFile(downMarker(home));
  if (marker === undefined) return false;
  const downAt = Number(marker) || statSync(downMarker(home)).mtimeMs;
  return downAt > Math.max(launchedAt, Date.now() - uptime() * 1000);
}

/** This home's mcpd, if it runs and `url` stands for it. Its own URL differs where its port was taken after a reboot. */
export function ownMcpdAt(home: Home, url: string): DaemonRecord | undefined {
  const daemon = runningDaemon(home, 'mcpd');
  if (!daemon) return undefined;
  const { hostname, port } = new URL(url);
  const isSamePort = ['localhost', '127.0.0.1', '[::1]'].includes(hostname) && port === new URL(daemon.url).port;
  if (isSamePort) return { ...daemon, url };
  return readInstallation(home)?.url === url ? daemon : undefined;
}

/**
 * Starts this home's mcpd if `url` stands for it and it is not running. Undefined where there is nothing to start.
 * `launchedAt` is when the agent that asks was launched; a command leaves it out.
 */
export function wakeInstallation(home: Home, url: string, launchedAt = 0): Promise<DaemonRecord> | undefined {
  if (runningDaemon(home, 'mcpd')) return undefined;
  const installation = readInstallation(home);
  if (installation?.url !== url || !installation.env || isHeldDown(home, launchedAt)) return undefined;
  const { env } = installation;
  // An mcpd that was started by hand may have had another database, and an empty one is no stand-in for that.
  if (!env.DATABASE_URL_FILE && !existsSync(join(home.mcpd, 'postgres'))) return undefined;
  rmSync(downMarker(home), { force: true });
  const hasFixedPort = Number(env.MCPD_PORT) > 0;
  const port = hasFixedPort ? {} : { MCPD_PORT: undefined, MCPD_PREFERRED_PORT: new URL(url).port };
  // Nothing comes from the asker's environment: a project's DATABASE_URL must not become mcpd's database.
  return ensureDaemon(home, 'mcpd', port, env);
}
