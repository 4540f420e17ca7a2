import { resolve } from 'node:path';
import type { LoginReply } from '@mcpctl/shared/api';
import { requestJson } from '@mcpctl/shared/api-client/http';
import { fallbackOn, McpctlError } from '@mcpctl/shared/errors';
import { readConfig, readConfigFields } from '@mcpctl/shared/local/config';
import { contextAt } from '@mcpctl/shared/local/contexts';
import { assertLoginsFormat, loadLogin, type Login } from '@mcpctl/shared/local/credentials';
import type { Home } from '@mcpctl/shared/local/home';
import { isLoopback } from '@mcpctl/shared/resources/oauth';
import type { OptionSpec } from '../command';
import { ensureContext, updateContext } from '../local/settings';
import { warn } from '../output/print';
import { mcpdAt, whoami } from './connect';

export const CA_FILE: OptionSpec = {
  flags: '--ca-file <file>',
  help: 'trust only these authorities for this mcpd, from now on (PEM or DER)',
};

/** Refuses files that could not take a login, and warns of plain HTTP, before anybody types a password. */
export async function prepareLogin(home: Home, mcpdUrl: string): Promise<void> {
  assertLoginsFormat(home);
  await readConfigFields(home);
  if (!mcpdUrl.startsWith('http:') || isLoopback(mcpdUrl)) return;
  warn(
    `${mcpdUrl} is plain HTTP: anyone on the network can read the password and the token. Serve mcpd with TLS, and use https://`,
  );
}

/** Makes `caFile` the authorities of an mcpd, in the context of its URL, and takes that back if the login fails. */
export async function withAuthorities(
  home: Home,
  mcpdUrl: string,
  caFile: string | undefined,
  logIn: () => Promise<LoginReply>,
): Promise<LoginReply> {
  if (caFile === undefined) return logIn();
  if (!mcpdUrl.startsWith('https:'))
    throw new McpctlError('usage', `--ca-file has no effect on ${mcpdUrl}`, 'Use https://, or leave it out.');
  const { readAuthorities } = await import('@mcpctl/shared/outbound/certificates');
  readAuthorities(resolve(caFile));
  const old = contextAt(await readConfig(home), mcpdUrl);
  const name = await ensureContext(home, mcpdUrl);
  try {
    await updateContext(home, name, { ...old, mcpdUrl, caFile: resolve(caFile) });
    return await logIn();
  } catch (error) {
    await updateContext(home, name, old);
    throw error;
  }
}

/** Goes to mcpd itself, never through mcplocal, so that the token is stored under the URL that issued it. */
export function logInWithPassword(mcpdUrl: string, username: string, password: string): Promise<LoginReply> {
  return requestJson(mcpdAt(mcpdUrl), { path: 'auth/login', body: { username, password }, expectField: 'token' });
}

export async function isAccepted(mcpdUrl: string, token: string): Promise<boolean> {
  return whoami(mcpdAt(mcpdUrl, token)).then(() => true, fallbackOn('unauthenticated', false));
}

/** The stored login, for commands that replace or remove it, and so can go on where it is unreadable. */
export async function loginIfReadable(home: Home, mcpdUrl: string): Promise<Login | undefined> {
  try {
    return await loadLogin(home, mcpdUrl);
  } catch (error) {
    const failure = McpctlError.from(error);
    if (failure.code !== 'unauthenticated') throw error;
    warn(failure.message);
    return undefined;
  }
}
