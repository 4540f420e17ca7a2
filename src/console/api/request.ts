import { McpctlError } from '@mcpctl/shared/errors';
import { parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import { session } from './session';

export interface SendOptions {
  method?: 'GET' | 'POST' | 'PUT' | 'DELETE';
  body?: unknown;
  signal?: AbortSignal;
  accept?: string;
  /** In place of the session's. */
  token?: string;
}

export const SESSION_PATH = '/local/console/session';

/** A path whose inserted values are escaped: path`/api/v1/servers/${name}`. */
export function path(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw({ raw: parts }, ...values.map(encodeURIComponent));
}

/** `?a=1&b=2` of the values that are set, or nothing. */
export function query(values: Record<string, string | number | null | undefined>): string {
  const set = Object.entries(values).flatMap(([key, value]) => (String(value ?? '') ? [[key, String(value)]] : []));
  return set.length > 0 ? `?${new URLSearchParams(set)}` : '';
}

/** For `catch` after a fetch or a read. An abort keeps its reason. */
export const connectionLost =
  (signal?: AbortSignal) =>
  (error: unknown): never => {
    throw signal?.aborted
      ? error
      : new McpctlError('unreachable', 'mcplocal does not answer', 'Run "mcpctl console" to start it again.');
  };

/** Whether asking again would only add refusals to the audit log, or fail in the same way. */
export function isPermanent({ code }: McpctlError): boolean {
  return ['forbidden', 'unauthenticated', 'not_found', 'invalid', 'usage'].includes(code);
}

async function errorOf(response: Response): Promise<McpctlError> {
  const known = McpctlError.fromBody(await response.json().catch(() => undefined));
  return known ?? new McpctlError('failed', `the request failed with status ${response.status}`, 'Try: mcpctl status');
}

/** A successful response. Anything else is a McpctlError, unless the request was aborted. */
export async function send(url: string, options: SendOptions = {}): Promise<Response> {
  const { body, method = body === undefined ? 'GET' : 'POST', signal, accept, token = session.peek()?.token } = options;
  const headers = {
    ...(token && { authorization: `Bearer ${token}` }),
    ...(accept && { accept }),
    ...(body !== undefined && { 'content-type': 'application/json' }),
  };
  const text = body === undefined ? undefined : stringifyJson(body);
  const response = await fetch(url, { method, headers, body: text, signal, cache: 'no-store' }).catch(
    connectionLost(signal),
  );
  if (response.ok) return response;
  if (response.status === 401 && token && token === session.peek()?.token) {
    // Under /api/v1/ it may be mcpd that refuses the login, while the session is good. mcplocal knows which.
    if (url.startsWith('/local/')) session.value = null;
    else await Promise.allSettled([send(SESSION_PATH)]);
  }
  throw await errorOf(response);
}

/** JSON in and out, with every digit of long integers. With a body, the method defaults to POST. */
export async function request<Reply>(url: string, options: SendOptions = {}): Promise<Reply> {
  const response = await send(url, options);
  return parseJson(await response.text().catch(connectionLost(options.signal))) as Reply;
}
