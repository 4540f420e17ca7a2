import { extractWWWAuthenticateParams } from '@modelcontextprotocol/client';
import { McpctlError } from '../../errors';
import { outboundFetch, type Fetch } from '../../outbound/fetch';
import type { Remote } from './channel';

/** The OAuth access token of one run of a server. */
export interface Bearer {
  /** Rejects with what the user must do, where there is none. */
  token(): Promise<string>;
  /** Another in place of one that the server refused. */
  renew(refused: string): Promise<string>;
  /** How a person gets new tokens. */
  hint: string;
}

/** Adds the token to requests for the server's origin. A 401 means that the request was not read, so it is repeated once. */
export function fetchWithBearer(fetch: Fetch, serverUrl: string, bearer: Bearer): Fetch {
  const { origin } = new URL(serverUrl);
  return async (url, init) => {
    if (new URL(url).origin !== origin) return fetch(url, init);
    const sendWith = (token: string): Promise<Response> => {
      const headers = new Headers(init?.headers);
      headers.set('authorization', `Bearer ${token}`);
      return fetch(url, { ...init, headers });
    };
    const token = await bearer.token();
    let response = await sendWith(token);
    if (response.status === 401) {
      await response.body?.cancel();
      response = await sendWith(await bearer.renew(token));
    }
    if (response.status !== 401 && response.status !== 403) return response;
    // Without a challenge, it may be the session that the server refuses, and not the token.
    if (new Headers(init?.headers).has('mcp-session-id') && !response.headers.has('www-authenticate')) return response;

    const { error, scope = 'that it does not name' } = extractWWWAuthenticateParams(response);
    if (response.status === 403 && error !== 'insufficient_scope') return response;
    await response.body?.cancel();
    throw response.status === 401
      ? new McpctlError('unreachable', 'it refused a new OAuth token too (HTTP 401)', bearer.hint)
      : new McpctlError('unreachable', `it needs the scope ${scope}`, `Add that to its oauth.scopes. ${bearer.hint}`);
  };
}

/** A call may be silent for as long as its Server's callTimeout, and an event stream for ever. */
export function serverFetch({ url, bearer, outbound = {} }: Omit<Remote, 'headers'>): Fetch {
  const fetch = outboundFetch(outbound, { noTimeouts: true });
  return bearer ? fetchWithBearer(fetch, url, bearer) : fetch;
}
