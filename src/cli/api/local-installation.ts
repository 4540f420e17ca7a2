// The mcpd that runs from this home: starting it, logging in to it, and its name among the contexts.
import { existsSync } from 'node:fs';
import { DEFAULT_MCPD_PORT } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, readConfig, type Config } from '@mcpctl/shared/local/config';
import { contextAt, contextNamed, enterContext, LOCAL_CONTEXT } from '@mcpctl/shared/local/contexts';
import { assertLoginsFormat, clearLogin, saveLogin } from '@mcpctl/shared/local/credentials';
import { runningDaemon } from '@mcpctl/shared/local/daemons';
import { readOwnFile } from '@mcpctl/shared/local/files';
import type { Home } from '@mcpctl/shared/local/home';
import { readInstallation, startInstallation } from '@mcpctl/shared/local/installation';
import { isLoopback } from '@mcpctl/shared/resources/oauth';
import { ensureContext, updateConfig, updateContext } from '../local/settings';
import { note } from '../output/print';
import { isAccepted, loginIfReadable, logInWithPassword } from './session';

const FIRST_ADMIN = 'admin';

/** The URL under which the settings know this home's mcpd. Undefined where none has run here. */
export function localUrlOf(home: Home, config: Config): string | undefined {
  if (!existsSync(home.mcpd)) return undefined;
  // Release 0.1.0 kept no record of the installation.
  const named = contextNamed(config, LOCAL_CONTEXT)?.mcpdUrl;
  return readInstallation(home)?.url ?? [named, config.mcpdUrl].find((url) => url !== undefined && isLoopback(url));
}

/** Sends commands to this mcpd from now on. The one of this home stays within reach, as a context. */
export async function switchTo(home: Home, mcpdUrl: string): Promise<void> {
  const localUrl = existsSync(home.mcpd) ? localUrlOf(home, await readConfig(home)) : undefined;
  await updateConfig(home, { mcpdUrl });
  if (localUrl === undefined || (isLoopback(mcpdUrl) && new URL(localUrl).port === new URL(mcpdUrl).port)) return;
  const name = await ensureContext(home, localUrl, LOCAL_CONTEXT);
  note(`Your agents keep the servers of this machine. Commands reach those with: --context ${name}`);
}

function mcpdEnvironment(formerUrl: string | undefined): NodeJS.ProcessEnv {
  const preferredPort = (formerUrl && new URL(formerUrl).port) || String(DEFAULT_MCPD_PORT);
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

/** Starts this home's mcpd and logs in. Where a team's mcpd is in use, it stays so, and this one is the context `local`. */
export async function bringUp(home: Home): Promise<{ mcpdUrl: string; user: string; isCurrent: boolean }> {
  const config = await readConfig(home);
  assertLoginsFormat(home);
  const formerUrl = localUrlOf(home, config);
  const current = config.mcpdUrl;
  const usesTeam =
    current !== undefined && current !== formerUrl && (!isLoopback(current) || Boolean(contextAt(config, current)));

  const { url: mcpdUrl } = await startInstallation(
    home,
    mcpdEnvironment(usesTeam ? formerUrl : (formerUrl ?? current)),
  );
  const resumed = await resumeLogin(home, mcpdUrl, formerUrl);
  const named = formerUrl && !contextAt(config, mcpdUrl) && contextAt(config, formerUrl);
  if (named) await updateContext(home, named.name, { ...named, mcpdUrl });
  if (usesTeam) await ensureContext(home, mcpdUrl, LOCAL_CONTEXT);
  else await updateConfig(home, { mcpdUrl });
  if (!usesTeam && current && current !== mcpdUrl) note(`mcpd-url changed from ${current} to ${mcpdUrl}`);
  return { mcpdUrl, user: resumed ?? (await logInAsFirstAdmin(home, mcpdUrl)), isCurrent: !usesTeam };
}

/** Starts this home's mcpd if commands go to it, or if no mcpd has been chosen yet. */
export async function bringUpIfTarget(home: Home): Promise<void> {
  const { MCPCTL_CONTEXT: context, MCPLOCAL_MCPD_URL: url, MCPLOCAL_MCPD_TOKEN: token } = process.env;
  const config = await readConfig(home);
  if (token || config.mcplocalUrl || runningDaemon(home, 'mcpd')) return;
  const isChosen = Boolean(url || config.mcpdUrl);
  if (isChosen && mcpdUrlOf(config) !== localUrlOf(home, config)) return;
  note('Starting mcpd and its database on this machine...');
  await bringUp(home);
  // mcpd may have got another port.
  if (context) await enterContext(home, context);
}
