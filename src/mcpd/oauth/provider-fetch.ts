import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { outboundFetch } from '@mcpctl/shared/outbound/fetch';
import { readBody } from '@mcpctl/shared/outbound/read-body';
import type { OutboundOptions } from '@mcpctl/shared/outbound/route';
import { isLoopback, isSafeEndpoint } from '@mcpctl/shared/resources/oauth';
import { serverReachHint } from '@mcpctl/shared/outbound/reach-hint';

const TIMEOUT_MS = 15_000;
const MAX_REPLY_BYTES = 1024 * 1024;

export type ProviderFetch = (url: string | URL, init?: object) => Promise<Response>;

/**
 * `declared` are the addresses that a manifest gives. Any other was named by a server, and so must be HTTPS, and
 * may be mcpd's own machine only where a declared one is.
 */
export function assertMayVisit(address: string | URL, declared: string[]): void {
  const url = new URL(address);
  if (declared.some((each) => new URL(each).origin === url.origin)) return;
  if (isSafeEndpoint(url.href) && (!isLoopback(url) || declared.some(isLoopback))) return;
  const message = `the OAuth metadata names ${url.href.slice(0, 200)}, which is not a remote https:// address`;
  throw new McpctlError('unreachable', message, 'Check the URL and the issuer in the manifest.');
}

/** For metadata, registration and tokens: bounded in time and size, and with each redirect left to the caller. */
export function providerFetch(declared: string[], outbound: OutboundOptions = {}): ProviderFetch {
  const fetch = outboundFetch(outbound);
  return async (url, init = {}) => {
    assertMayVisit(url, declared);
    try {
      const response = await fetch(url, { ...init, redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) });
      const isStream = response.headers.get('content-type')?.includes('text/event-stream');
      if (isStream) await response.body?.cancel();
      const body = await readBody(isStream ? null : response.body, MAX_REPLY_BYTES);
      if (!body) throw new Error('its answer is over 1 MiB');
      return new Response(body.length > 0 ? body : null, response);
    } catch (error) {
      const message = `cannot reach ${new URL(url).origin}: ${messageOf(error)}`;
      throw new McpctlError('unreachable', message, serverReachHint(message) ?? 'Check that it is up, and try again.');
    }
  };
}
