// What to tell a user whose request did not get to mcpd.
import { existsSync } from 'node:fs';
import { DEFAULT_MCPD_PORT } from '../api';
import { McpctlError, type ErrorCode } from '../errors';
import { resolveHome } from '../local/home';
import { reachHint } from '../outbound/reach-hint';

const BEHIND_PROXY = 'Check on its machine that mcpd runs, and that the proxy has its address.';

/** The statuses with which a reverse proxy answers in mcpd's place. */
const PROXY_FAILURES: Record<number, [code: ErrorCode, what: string, hint: string]> = {
  413: ['too_large', 'refused the request as too large', "Raise the proxy's limit (in nginx: client_max_body_size)."],
  502: ['unreachable', 'cannot reach mcpd', BEHIND_PROXY],
  503: ['unreachable', 'has no mcpd to pass the request to', BEHIND_PROXY],
  504: [
    'timeout',
    'gave up waiting for mcpd',
    `The request may have run. ${BEHIND_PROXY} If so, raise its timeout (in nginx: proxy_read_timeout).`,
  ],
};

/** For an answer that is not mcpd's own. Undefined where its status does not point to a proxy. */
export function proxyFailure(url: string, status = 0): McpctlError | undefined {
  const failure = PROXY_FAILURES[status];
  if (!failure) return undefined;
  const [code, what, hint] = failure;
  return new McpctlError(code, `the reverse proxy at ${url} ${what} (HTTP ${status})`, hint);
}

/** Whether `mcpctl up` is what starts the mcpd at this URL. A port on loopback may also be a proxy's or a tunnel's. */
export function isOwnMcpd(url: string): boolean {
  if (!/^http:\/\/(127\.0\.0\.1|localhost|\[::1\]):\d+$/.test(url)) return false;
  const home = resolveHome();
  return existsSync(home.mcpd) || (url.endsWith(`:${DEFAULT_MCPD_PORT}`) && !existsSync(home.credentials));
}

const mcpdDownHint = (url: string): string =>
  isOwnMcpd(url) ? 'Run: mcpctl up' : 'Check the network, and that mcpd runs on its machine. Then run: mcpctl status';

export const loginHint = (url: string): string =>
  isOwnMcpd(url) ? 'Run: mcpctl login (or, for one on this machine: mcpctl up)' : 'Run: mcpctl login';

export function mcpdUnreachable(url: string, cause: string): McpctlError {
  const hint = reachHint(cause, url) ?? mcpdDownHint(url);
  return new McpctlError('unreachable', `cannot reach mcpd at ${url}: ${cause}`, hint);
}
