import { lstatSync, mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { nodeCrypto } from '../builtins';
import { McpctlError } from '../errors';

/** Where everything on this machine is kept. */
export interface Home {
  root: string;
  config: string;
  credentials: string;
  /** The bearer token of mcplocal's HTTP port. */
  localToken: string;
  /** Records of running daemons, and mcplocal's socket. */
  run: string;
  logs: string;
  cache: string;
  /** State of an mcpd that runs from this home: master key, embedded database, running servers. */
  mcpd: string;
  /** The first admin's password, written once by mcpd. */
  adminPassword: string;
}

export function resolveHome(env: NodeJS.ProcessEnv = process.env): Home {
  // Editors pass their `env` blocks on without a shell, so a leading `~` arrives unexpanded.
  const root = resolve((env.MCPCTL_HOME || '~/.mcpctl').replace(/^~(?=$|\/)/, () => homedir()));
  return {
    root,
    config: join(root, 'config.json'),
    credentials: join(root, 'credentials.json'),
    localToken: join(root, 'local-token'),
    run: join(root, 'run'),
    logs: join(root, 'logs'),
    cache: join(root, 'cache'),
    mcpd: join(root, 'mcpd'),
    adminPassword: join(root, 'mcpd', 'admin-password'),
  };
}

/** The socket of the mcplocal daemon, in a folder that only this user can enter. */
export function socketPath(home: Home): string {
  // The kernel takes about 100 bytes of socket path. The stand-in is not under TMPDIR, which agents often leave unset.
  const fits = Buffer.byteLength(home.run) <= 85;
  const folder = fits ? home.run : `/tmp/mcpctl-${nodeCrypto().hash('sha256', home.root).slice(0, 20)}`;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = lstatSync(folder);
  if (uid !== process.getuid?.() || (mode & 0o077) !== 0) {
    throw new McpctlError('failed', `${folder} is open to other users`, 'Make it yours, with mode 700, or remove it.');
  }
  return join(folder, 'mcplocal.sock');
}
