import { McpctlError } from '@mcpctl/shared/errors';
import type { Fetch } from '@mcpctl/shared/outbound/fetch';

const MAX_REDIRECTS = 3;

export function parseServerUrl(text: string): URL {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol))
    throw new McpctlError('usage', '--url is not an http or https URL', 'Write it as https://example.org/mcp.');
  if (url.username || url.password)
    throw new McpctlError('usage', '--url holds a login', 'Give it with --header Authorization=env:NAME.');
  return url;
}

/** Follows redirects only within the origin, so that the user's headers go to no other. */
export function withinOrigin(fetch: Fetch, redirectsLeft = MAX_REDIRECTS): Fetch {
  return async (url, init) => {
    const response = await fetch(url, { ...init, redirect: 'manual' });
    const location = response.status >= 300 && response.status < 400 && response.headers.get('location');
    if (!location) return response;
    await response.body?.cancel();
    const next = new URL(location, url);
    if (next.origin === new URL(url).origin && redirectsLeft > 0)
      return withinOrigin(fetch, redirectsLeft - 1)(next, init);
    const message = `the server redirects to ${next.origin}${next.pathname}`;
    throw new McpctlError('unreachable', message, 'Give that URL if you trust it.');
  };
}
