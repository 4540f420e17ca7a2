import type { LoginReply } from '@mcpctl/shared/api';
import { requestJson } from '@mcpctl/shared/api-client/http';
import { fallbackOn, McpctlError } from '@mcpctl/shared/errors';
import { loadLogin, type Login } from '@mcpctl/shared/local/credentials';
import type { Home } from '@mcpctl/shared/local/home';
import { isLoopback } from '@mcpctl/shared/resources/oauth';
import { warn } from '../output/print';
import { mcpdAt, whoami } from './connect';

export function warnOfPlainHttp(mcpdUrl: string): void {
  if (!mcpdUrl.startsWith('http:') || isLoopback(mcpdUrl)) return;
  warn(
    `${mcpdUrl} is plain HTTP: anyone on the network can read the password and the token. Serve mcpd with TLS, and use https://`,
  );
}

/** Goes to mcpd itself, never through mcplocal, so that the token is stored under the URL that issued it. */
export function logInWithPassword(mcpdUrl: string, username: string, password: string): Promise<LoginReply> {
  return requestJson(mcpdAt(mcpdUrl), {
    method: 'POST',
    path: 'auth/login',
    body: { username, password },
    expectField: 'token',
  });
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
