import { existsSync } from 'node:fs';
import { DEFAULT_MCPD_PORT } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, readConfig, type Config } from '@mcpctl/shared/local/config';
import { contextAt } from '@mcpctl/shared/local/contexts';
import { assertLoginsFormat, clearLogin, saveLogin } from '@mcpctl/shared/local/credentials';
import { runningDaemon } from '@mcpctl/shared/local/daemons';
import { readOwnFile } from '@mcpctl/shared/local/files';
import type { Home } from '@mcpctl/shared/local/home';
import { startInstallation } from '@mcpctl/shared/local/installation';
import { isLoopback } from '@mcpctl/shared/resources/oauth';
import { connectToMcplocal } from '../api/connect';
import { isAccepted, loginIfReadable, logInWithPassword } from '../api/session';
import type { CommandSpec } from '../command';
import { updateConfig, updateContext } from '../local/settings';
import { note, printDone } from '../output/print';

const FIRST_ADMIN = 'admin';

function refuseOtherMcpd(home: Home, config: Config): void {
  if (process.env.MCPLOCAL_MCPD_URL && mcpdUrlOf(config) !== runningDaemon(home, 'mcpd')?.url) {
    const { MCPCTL_CONTEXT: context } = process.env;
    const message = `${context ? `the context "${context}"` : 'MCPLOCAL_MCPD_URL'} points at ${mcpdUrlOf(config)}, so an mcpd started here would not be used`;
    throw new McpctlError('conflict', message, 'Unset it, or use that mcpd with: mcpctl login');
  }
  if (config.mcpdUrl && !isLoopback(config.mcpdUrl)) {
    const hint =
      'To run one here instead: mcpctl config reset mcpd-url. To have both, set MCPCTL_HOME to a new folder.';
    throw new McpctlError('conflict', `mcpctl is set to use the mcpd at ${config.mcpdUrl}`, hint);
  }
}

function mcpdEnvironment({ mcpdUrl }: Config): NodeJS.ProcessEnv {
  const preferredPort = (mcpdUrl && new URL(mcpdUrl).port) || String(DEFAULT_MCPD_PORT);
  return {
    MCPD_HOST: '127.0.0.1',
    MCPD_ALLOW_PROCESS: 'true',
    ...(!process.env.MCPD_PORT && { MCPD_PREFERRED_PORT: preferredPort }),
  };
}

/** The user of a stored login that still works. One from before the port changed moves to the new URL. */
async function resumeLogin(home: Home, mcpdUrl: string, formerUrl = mcpdUrl): Promise<string | undefined> {
  for (const url of new Set([mcpdUrl, formerUrl])) {
    const login = await loginIfReadable(home, url);
    if (!login || !(await isAccepted(mcpdUrl, login.token))) continue;
    if (url !== mcpdUrl) {
      await saveLogin(home, { ...login, mcpdUrl });
      await clearLogin(home, url);
    }
    return login.user;
  }
  return undefined;
}

async function logInAsFirstAdmin(home: Home, mcpdUrl: string): Promise<string> {
  const notLoggedIn = (reason: string): McpctlError =>
    new McpctlError('unauthenticated', `mcpd is up, but ${home.adminPassword} ${reason}`, 'Run: mcpctl login');
  const password = readOwnFile(home.adminPassword)?.trim();
  if (!password) throw notLoggedIn('is missing');
  const { user, token } = await logInWithPassword(mcpdUrl, FIRST_ADMIN, password).catch((error: unknown) => {
    throw McpctlError.from(error).code === 'unauthenticated' ? notLoggedIn('no longer holds the password') : error;
  });
  await saveLogin(home, { mcpdUrl, user, token });
  return user;
}

export const command: CommandSpec = {
  summary: 'Start PostgreSQL, mcpd and mcplocal on this machine, and log in',
  details: 'What is already running is left alone. The data is kept in MCPCTL_HOME (default ~/.mcpctl).',
  examples: ['mcpctl up', 'MCPCTL_HOME=~/trial mcpctl up'],
  async run({ home, format }) {
    const config = await readConfig(home);
    refuseOtherMcpd(home, config);
    assertLoginsFormat(home);
    // Where no mcpd has run in this home, the former URL was another mcpd's, and so is its login.
    const formerUrl = existsSync(home.mcpd) ? config.mcpdUrl : undefined;

    const { url: mcpdUrl } = await startInstallation(home, mcpdEnvironment(config));
    const resumed = await resumeLogin(home, mcpdUrl, formerUrl);
    await updateConfig(home, { mcpdUrl });
    const named = formerUrl && !contextAt(config, mcpdUrl) && contextAt(config, formerUrl);
    if (named) await updateContext(home, named.name, { ...named, mcpdUrl });
    if (config.mcpdUrl && config.mcpdUrl !== mcpdUrl) note(`mcpd-url changed from ${config.mcpdUrl} to ${mcpdUrl}`);
    const user = resumed ?? (await logInAsFirstAdmin(home, mcpdUrl));
    const { url: mcplocalUrl } = await connectToMcplocal(home, config);

    await printDone(format, { mcpdUrl, mcplocalUrl, user, home: home.root }, [
      `mcpd is running at ${mcpdUrl}`,
      `mcplocal is running at ${mcplocalUrl}`,
      `Logged in as ${user}`,
    ]);
  },
};
