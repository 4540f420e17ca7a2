import { McpctlError } from '../../errors';
import type { Fetch } from '../../outbound/fetch';
import { isLoopback } from '../../resources/oauth';

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];

/** Without the query, which may hold a key. */
export const addressOf = (url: URL): string => url.origin + url.pathname;

/** Whether a Server's own headers may go to `target`: its origin, or the same host by HTTPS in place of HTTP. */
export function isOwnOrigin(server: URL, target: URL): boolean {
  const isUpgrade = target.protocol === 'https:' && target.host === server.host;
  return target.origin === server.origin || isUpgrade;
}

/** Where a redirect leads. Plain HTTP on another host is refused, since a server could aim mcpd at its own network. */
export function redirectTarget(from: URL, location: string): URL {
  const target = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (!target || !/^https?:$/.test(target.protocol) || target.username || target.password)
    throw new McpctlError('unreachable', 'it redirects to something other than a plain HTTP address', 'Check its url.');
  // A server behind a proxy that ends TLS does not know that it was reached by HTTPS.
  if (from.protocol === 'https:' && target.host === from.host) target.protocol = 'https:';
  const staysOnHost = target.hostname === from.hostname || (isLoopback(from) && isLoopback(target));
  if (target.protocol === 'https:' || (from.protocol === 'http:' && staysOnHost)) return target;
  throw new McpctlError('unreachable', `it redirects to ${addressOf(target)}`, 'Make that its url, if you trust it.');
}

/** Unlike fetch, this keeps a POST a POST after 301 and 302: as a GET it would lose the message. */
export async function followRedirects(
  fetch: Fetch,
  first: URL,
  init: RequestInit,
): Promise<{ response: Response; url: URL }> {
  let url = first;
  let request: RequestInit = { ...init, redirect: 'manual' };
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const response = await fetch(url, request);
    const location = REDIRECTS.includes(response.status) ? response.headers.get('location') : null;
    if (location === null) return { response, url };
    await response.body?.cancel();
    url = redirectTarget(url, location);
    // 303 says that the request was handled, and where its answer is.
    if (response.status === 303) request = { ...request, method: 'GET', body: undefined };
  }
  throw new McpctlError('unreachable', `it redirects more than ${MAX_REDIRECTS} times`, 'Check its url.');
}
