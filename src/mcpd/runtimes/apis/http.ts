import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { Fetch } from '@mcpctl/shared/outbound/fetch';
import { readBody } from '@mcpctl/shared/outbound/read-body';
import { formatSize } from '@mcpctl/shared/units';
import { VERSION } from '@mcpctl/shared/version';
import type { Launch } from '../runtime';
import { serverFetch } from '@mcpctl/shared/mcp-client/channels/bearer';
import { MAX_DOCUMENT_BYTES, MAX_REDIRECTS, maxResponseBytes } from './limits';

const MAX_QUOTED_BODY = 500;

export type Credentials = Pick<Launch, 'headers' | 'bearer' | 'outbound'>;

export interface ApiRequest {
  method: string;
  url: string;
  /** By lower-case name. */
  headers: Record<string, string>;
  body?: string | Uint8Array<ArrayBuffer>;
}

export interface ApiReply {
  /** Where it came from, without the query. */
  url: string;
  status: number;
  statusText: string;
  headers: Headers;
  bytes: Buffer;
}

export const isSuccess = ({ status }: ApiReply): boolean => status >= 200 && status < 300;
export const statusLine = ({ status, statusText }: ApiReply): string => `HTTP ${status} ${statusText}`.trim();

export const queryNames = (search: string): string[] =>
  [...new URLSearchParams(search).keys()].map((name) => name.toLowerCase());

function isWithin(base: string, address: string): boolean {
  const root = new URL(base);
  const url = new URL(address);
  const isBelow = `${url.pathname}/`.startsWith(root.pathname.replace(/\/?$/, '/'));
  return url.origin === root.origin && !url.username && !url.password && isBelow;
}

/** The Server's own values replace any of the same name, wherever those came from. */
function withCredentials(request: ApiRequest, base: string, headers: Record<string, string>): [URL, Headers] {
  const url = new URL(request.url);
  const pairsIn = ({ search }: URL): string[] => search.slice(1).split('&').filter(Boolean);
  // To many servers, `key[]` is `key`.
  const nameOf = (pair: string): string => queryNames(pair)[0]?.split('[')[0] ?? '';
  const own = pairsIn(new URL(base));
  const names = own.map(nameOf);
  url.search = [...pairsIn(url).filter((pair) => !names.includes(nameOf(pair))), ...own].join('&');

  const all = new Headers({ 'user-agent': `mcpctl/${VERSION}`, ...request.headers });
  for (const [name, value] of Object.entries(headers))
    all.set(name, name.toLowerCase() === 'cookie' ? withCookies(value, request.headers.cookie) : value);
  return [url, all];
}

function withCookies(own: string, given = ''): string {
  const nameOf = (cookie: string): string => cookie.split('=')[0]!.trim().toLowerCase();
  const names = own.split(';').map(nameOf);
  return [own, ...given.split('; ').filter((cookie) => cookie && !names.includes(nameOf(cookie)))].join('; ');
}

function redirected(request: ApiRequest, { status, headers }: Response): ApiRequest | undefined {
  const location = headers.get('location');
  const url = location !== null && URL.parse(location, request.url)?.href;
  if (!url) return undefined;
  const isRead = request.method === 'GET' || request.method === 'HEAD';
  if (status === 307 || status === 308 || (isRead && [301, 302, 303].includes(status))) return { ...request, url };
  // After 301 or 302 nobody knows whether a write has happened, and a GET in its place would look like success.
  if (status !== 303) return undefined;
  const { 'content-type': _type, ...rest } = request.headers;
  return { method: 'GET', url, headers: rest };
}

/** The one way to an API. Each request gets the query of `base`; none leaves it, so no credential does. */
export class ApiClient {
  private readonly fetch: Fetch;
  private readonly headers: Record<string, string>;

  constructor(
    private readonly base: string,
    { headers = {}, bearer, outbound }: Credentials,
  ) {
    this.headers = headers;
    this.fetch = serverFetch({ url: base, bearer, outbound });
  }

  call(request: ApiRequest, signal: AbortSignal): Promise<ApiReply> {
    const hint = 'Ask for less, or raise MCPCTL_MAX_MESSAGE_SIZE, of which it is a quarter.';
    return this.send(request, signal, maxResponseBytes(), hint);
  }

  /** Gets the description of the API. `loginHint` is for a refusal. */
  async document(request: ApiRequest, signal: AbortSignal, loginHint: string): Promise<ApiReply> {
    const reply = await this.send(request, signal, MAX_DOCUMENT_BYTES, 'Use a document for a part of the API.');
    if (isSuccess(reply)) return reply;
    const location = reply.headers.get('location');
    // A body is quoted whole or not at all, because a cut could leave half a secret, which no mask would match.
    const body = reply.bytes.length <= MAX_QUOTED_BODY ? reply.bytes.toString().trim() : '';
    const detail = location ? `, a redirect to ${location} that is not followed` : body && `: ${body}`;
    const hint = reply.status === 401 || reply.status === 403 ? loginHint : 'Check its url.';
    throw new McpctlError('unreachable', `${reply.url} answered ${statusLine(reply)}${detail}`, hint);
  }

  private async send(first: ApiRequest, signal: AbortSignal, maxBytes: number, hint: string): Promise<ApiReply> {
    if (!isWithin(this.base, first.url)) throw new McpctlError('forbidden', 'the request would leave its base URL');
    try {
      for (let request = first, hops = 0; ; hops++) {
        const [url, headers] = withCredentials(request, this.base, this.headers);
        const { method, body } = request;
        const response = await this.fetch(url, { method, headers, body, signal, redirect: 'manual' });
        const next = hops < MAX_REDIRECTS ? redirected(request, response) : undefined;
        if (!next || !isWithin(this.base, next.url)) {
          const { status, statusText } = response;
          const bytes = await readBody(response.body, maxBytes);
          if (!bytes) {
            const message = `its answer (HTTP ${status}) is larger than the limit of ${formatSize(maxBytes)}`;
            throw new McpctlError('too_large', message, hint);
          }
          return { url: url.origin + url.pathname, status, statusText, headers: response.headers, bytes };
        }
        await response.body?.cancel();
        request = next;
      }
    } catch (error) {
      if (error instanceof McpctlError) throw error;
      const cause = messageOf((error as Error).cause ?? error);
      throw new McpctlError('unreachable', `the request to ${new URL(this.base).origin} failed: ${cause}`);
    }
  }
}
