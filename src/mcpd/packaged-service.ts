// The DEB and RPM packages run mcpd as a service, whose home and settings a command in a shell does not have.
import { existsSync, statSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { McpctlError } from '@mcpctl/shared/errors';
import { readTextIfPresent } from '@mcpctl/shared/local/files';
import { resolveHome } from '@mcpctl/shared/local/home';
import { secretSetting } from './settings';

const SERVICE_HOME = '/var/lib/mcpd';
const SERVICE_SETTINGS = '/etc/mcpctl/mcpd.env';

/** Takes on the service's settings and user, unless the caller has named an mcpd or has one of their own. */
export function enterPackagedService(env: NodeJS.ProcessEnv): void {
  const folder = statSync(SERVICE_HOME, { throwIfNoEntry: false });
  if (!folder || env.MCPCTL_HOME || env.DATABASE_URL || env.DATABASE_URL_FILE || existsSync(resolveHome(env).mcpd))
    return;
  // Without root, the settings cannot be read. A database in the service's home shows that they name no other.
  if (process.getuid?.() === folder.uid && folder.uid !== 0 && existsSync(`${SERVICE_HOME}/mcpd/postgres`)) {
    env.MCPCTL_HOME = SERVICE_HOME;
    return;
  }
  if (process.getuid?.() !== 0) {
    const message = `the mcpd of this machine is a service, and only root can read its settings in ${SERVICE_SETTINGS}`;
    throw new McpctlError('forbidden', message, `Run: sudo mcpd ${process.argv[2]}`);
  }
  // The service's user may have no right to the file with the new key.
  const newKey = secretSetting(env, 'MCPD_NEW_MASTER_KEY');
  delete env.MCPD_NEW_MASTER_KEY_FILE;
  const settings = { MCPCTL_HOME: SERVICE_HOME, ...parseEnv(readTextIfPresent(SERVICE_SETTINGS) ?? '') };
  Object.assign(env, { ...settings, ...env }, newKey && { MCPD_NEW_MASTER_KEY: newKey });
  // Files that root made would be closed to the service.
  process.chdir(SERVICE_HOME);
  process.setgroups!([]);
  process.setgid!(folder.gid);
  process.setuid!(folder.uid);
}
