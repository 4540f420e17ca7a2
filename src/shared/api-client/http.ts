// On node:http, since loading fetch would double the time of a simple command.
import { request as httpRequest, type Agent, type IncomingMessage } from 'node:http';
import { EARLY_STATUS_HEADER } from '../call-api';
import { McpctlError, messageOf } from '../errors';
import type { DaemonName } from '../local/daemons';
import { readBody } from '../outbound/read-body';
import type { OutboundOptions } from '../outbound/route';
import { REQUEST_ID_HEADER, requestIdOf } from '../request-id';
import { parseJson, stringifyJson } from '../rpc/json';
import { fieldsOf } from '../rpc/messages';
import { formatDuration } from '../units';
import { isOwnMcpd, proxyFailure } from './failures';

export interface Endpoint {
  daemon: DaemonName;
  url: string;
  token?: string;
  /** In place of the settings of the context that has this URL. */
  via?: OutboundOptions;
  /** Keeps connections open, where there is no proxy. */
  agent?: Agent;
}

export type Query = Record<string, string | boolean | undefined>;

export interface Request {
  /** By default POST with a body, and GET without. */
  method?: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** Below `/api/v1/`, unless it starts with a slash. */
  path: string;
  query?: Query;
  /** Long integers keep every digit. A string is sent as it is, and must be JSON. */
  body?: object | string;
  /** The media type of the reply, if not JSON. */
  accept?: string;
  /** For the whole exchange. `Infinity` leaves the limit to mcpd. */
  timeoutMs?: number;
  timeoutError?: McpctlError;
  /** Ends the request with its reason. */
  signal?: AbortSignal;
  /** In place of the command's. */
  requestId?: string;
  /** An error status whose body is an answer all the same. */
  alsoAccept?: number;
  /** A field that the reply must have, for requests that may be the first to a new address. */
  expectField?: string;
  headers?: Record<string, string>;
}

/** One for all requests of a command. */
const REQUEST_ID = requestIdOf(process.env.MCPCTL_REQUEST_ID);
const DEFAULT_TIMEOUT_MS = 60_000;
export const MAX_REPLY_BYTES = 384 * 1024 * 1024;

/** A path in which each interpolated name stays one segment, whatever it holds. */
export function route(parts: TemplateStringsArray, ...names: string[]): string {
  for (const name of names) {
    if (/^\.{0,2}$/.test(name)) throw new McpctlError('usage', `"${name}" is not a name`, 'Check the arguments.');
  }
  return String.raw(parts, ...names.map(encodeURIComponent));
}

function urlOf({ url }: Endpoint, { path, query = {} }: Request): URL {
  const target = new URL(url + (path.startsWith('/') ? path : `/api/v1/${path}`));
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) target.searchParams.set(name, String(value));
  }
  return target;
}

function checkAddressHint({ daemon, url }: Endpoint): string {
  const check = `the address with "mcpctl config get ${daemon}-url".`;
  if (daemon === 'mcplocal') return `See whether it runs with "mcpctl status", and check ${check}`;
  return isOwnMcpd(url)
    ? `Start it with "mcpctl up", or check ${check}`
    : `Check the network, that mcpd runs on its machine, and ${check}`;
}

function notOurs(endpoint: Endpoint, { statusCode, headers }: IncomingMessage): McpctlError {
  const ofProxy = endpoint.daemon === 'mcpd' && proxyFailure(endpoint.url, statusCode);
  if (ofProxy) return ofProxy;
  const answer = `HTTP ${statusCode}${headers.location ? `, a redirect to ${headers.location}` : ''}`;
  const message = `${endpoint.url} did not answer as ${endpoint.daemon} does (${answer})`;
  return new McpctlError('unreachable', message, checkAddressHint(endpoint));
}

async function readJson(endpoint: Endpoint, response: IncomingMessage): Promise<unknown> {
  const body = await readBody(response, MAX_REPLY_BYTES);
  if (!body) throw new McpctlError('too_large', 'the reply is over 384 MiB', 'Ask for less.');
  try {
    return parseJson(body.toString());
  } catch {
    throw notOurs(endpoint, response);
  }
}

/** Sends a request, and gives a successful response to `consume`. Every failure but an abort is an McpctlError. */
export async function exchange<Result>(
  endpoint: Endpoint,
  request: Request,
  consume: (response: IncomingMessage) => Promise<Result>,
): Promise<Result> {
  const { body, method = body === undefined ? 'GET' : 'POST', timeoutMs = DEFAULT_TIMEOUT_MS } = request;
  const url = urlOf(endpoint, request);
  const send = url.protocol === 'https:' ? (await import('node:https')).request : httpRequest;
  const isPlainLocal = endpoint.url.startsWith('http://127.0.0.1:');
  const outbound = isPlainLocal
    ? {}
    : await (await import('../outbound/request-options')).outboundToMcpd(endpoint.url, endpoint.via);
  const late = timeoutMs === Infinity ? undefined : AbortSignal.timeout(timeoutMs);
  const signal = late && request.signal ? AbortSignal.any([late, request.signal]) : (late ?? request.signal);
  const headers = {
    ...request.headers,
    accept: request.accept ?? 'application/json',
    [REQUEST_ID_HEADER]: request.requestId ?? REQUEST_ID,
    ...(endpoint.token && { authorization: `Bearer ${endpoint.token}` }),
    ...(body !== undefined && { 'content-type': 'application/json' }),
  };
  const where = `${endpoint.daemon} at ${endpoint.url}`;
  let response: IncomingMessage | undefined;
  try {
    response = await new Promise<IncomingMessage>((resolve, reject) => {
      send(url, { method, headers, signal, agent: endpoint.agent ?? false, ...outbound }, resolve)
        .on('error', reject)
        .end(typeof body === 'object' ? stringifyJson(body) : body);
    });
    if (response.statusCode! < 300 || response.statusCode === request.alsoAccept) return await consume(response);
    throw McpctlError.fromBody(await readJson(endpoint, response)) ?? notOurs(endpoint, response);
  } catch (error) {
    if (error instanceof McpctlError) throw error;
    request.signal?.throwIfAborted();
    if (late?.aborted) {
      const message = `${where} gave no answer in ${formatDuration(timeoutMs)}`;
      throw request.timeoutError ?? new McpctlError('timeout', message, 'See: mcpctl status');
    }
    const what = response ? 'lost the connection to' : 'cannot reach';
    const hint = (await import('../outbound/reach-hint')).reachHint(messageOf(error), endpoint.url);
    throw new McpctlError('unreachable', `${what} ${where}: ${messageOf(error)}`, hint ?? checkAddressHint(endpoint));
  }
}

export function requestJson<Reply>(endpoint: Endpoint, request: Request): Promise<Reply> {
  const headers = { ...request.headers, [EARLY_STATUS_HEADER]: '1' };
  return exchange(endpoint, { ...request, headers }, async (response) => {
    const reply = await readJson(endpoint, response);
    const lateFailure = EARLY_STATUS_HEADER in response.headers && McpctlError.fromBody(reply);
    if (lateFailure) throw lateFailure;
    if (request.expectField && !(request.expectField in fieldsOf(reply))) throw notOurs(endpoint, response);
    return reply as Reply;
  });
}
