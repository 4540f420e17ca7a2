import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { unlessAborted } from '@mcpctl/shared/async';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { encodeHeaderValue, parameterHeaders } from '@mcpctl/shared/mcp/headers';
import { LIST_NAMES, LISTS, MODERN_VERSION, PROGRESS, withMeta } from '@mcpctl/shared/mcp/protocol';
import type { Tool } from '@mcpctl/shared/mcp/types';
import { HttpRefusal } from '@mcpctl/shared/mcp-client/channels/failures';
import { withEnvelope } from '@mcpctl/shared/mcp-client/handshake';
import { readCatalogue, readList } from '@mcpctl/shared/mcp-client/read-catalogue';
import { fieldsOf, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import { MAX_TIMER_MS } from '@mcpctl/shared/units';
import { findNamed } from '../../input/find-named';
import { warn } from '../../output/print';
import type { Deadline, Source, SourceOptions } from '../source';
import { connectAdHoc, type AdHocConnection } from './connect';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const LIST_TIMEOUT_MS = 60_000;
/** For a cancellation to reach a remote server. */
const CANCEL_MS = 200;
const MAX_ROUNDS = 10;
const ROUND_PAUSE_MS = 250;

function connectionFailure(error: unknown): McpctlError {
  if (error instanceof HttpRefusal && [401, 403].includes(error.status)) {
    const hint = "Give a token with --header 'Authorization=Bearer env:NAME'. For OAuth, register the server.";
    return new McpctlError('unauthenticated', `the server refused the request (HTTP ${error.status})`, hint);
  }
  if (error instanceof McpctlError && (error.hint || error.code !== 'unreachable')) return error;
  const message = `cannot use the server: ${messageOf(error).slice(0, 400)}`;
  return new McpctlError('unreachable', message, 'Check that it is an MCP server, and runs.');
}

async function send(
  { peer, hello }: AdHocConnection,
  method: string,
  params: Fields,
  signal: AbortSignal,
): Promise<Fields> {
  if (hello.protocolVersion !== MODERN_VERSION) return peer.request(method, params, { signal });
  // In 2026-07-28 a server may ask for the request again, with a state that it hands out.
  for (let round = 0, requestState; round <= MAX_ROUNDS; round++) {
    const request = withEnvelope({ ...params, requestState }, {});
    const { resultType, ...result }: Fields = await peer.request(method, request, { signal });
    if (resultType !== 'input_required') return result;
    if (Object.keys(fieldsOf(result.inputRequests)).length > 0) break;
    requestState = result.requestState;
    await sleep(ROUND_PAUSE_MS);
  }
  throw new Error('it asks for input, which this command cannot give');
}

async function openSource(
  options: SourceOptions,
  signal: AbortSignal,
): Promise<Source & Pick<AdHocConnection, 'close'>> {
  let called: Tool | undefined;
  let showProgress: ((params: Fields) => void) | undefined;
  const connection = await connectAdHoc(options, {
    signal,
    onNotification: (method, params) => method === PROGRESS && showProgress?.(params),
    headersFor: ({ params = {} }) =>
      Object.fromEntries(parameterHeaders(called, params).map(([name, value]) => [name, encodeHeaderValue(value)])),
  }).catch((error: unknown) => Promise.reject(connectionFailure(error)));

  const request: Source['request'] = async (method, params, onProgress) => {
    showProgress = onProgress;
    const late = method.endsWith('/list') ? AbortSignal.timeout(LIST_TIMEOUT_MS) : undefined;
    const limit = late ? AbortSignal.any([signal, late]) : signal;
    try {
      return await send(connection, method, onProgress ? withMeta(params, { progressToken: 1 }) : params, limit);
    } catch (error) {
      throw error instanceof RpcError
        ? error
        : connectionFailure(late?.aborted ? `it did not answer ${method}` : error);
    }
  };
  const server = { hello: connection.hello, request };
  return {
    request,
    close: connection.close,
    catalogue: ({ list }) =>
      readCatalogue(
        server,
        warn,
        LIST_NAMES.filter((name) => !list || LISTS[name].capability === list),
      ),
    async tool(name) {
      const tools = (await readList(server, 'tools', warn)) as Tool[];
      called = findNamed(tools, name, `the server has no tool "${name}"`, 'See: mcpctl get tools --help');
      return called;
    },
  };
}

/** Connects for `work` alone. A signal or the deadline cancels the request, and the server's process always ends. */
export async function withAdHocSource<Value>(
  options: SourceOptions,
  deadline: Deadline,
  work: (source: Source) => Promise<Value>,
): Promise<Value> {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(deadline.error), Math.min(deadline.remainingMs(), MAX_TIMER_MS));
  let received: (typeof SIGNALS)[number] | undefined;
  let close: AdHocConnection['close'] | undefined;
  const onSignal = (signal: (typeof SIGNALS)[number]): void => {
    received = signal;
    stop.abort(new McpctlError('failed', 'interrupted'));
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    const source = await openSource(options, stop.signal);
    close = source.close;
    return await unlessAborted(work(source), stop.signal);
  } finally {
    clearTimeout(timer);
    if (stop.signal.aborted && options.url) await sleep(CANCEL_MS);
    await close?.();
    for (const signal of SIGNALS) process.off(signal, onSignal);
    if (received) process.exit(128 + constants.signals[received]);
  }
}
