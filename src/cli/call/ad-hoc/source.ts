import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { ProtocolError, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { settlesWithin, unlessAborted } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import { encodeHeaderValue, parameterHeaders } from '@mcpctl/shared/mcp/headers';
import { LIST_NAMES, LISTS, type ListName } from '@mcpctl/shared/mcp/protocol';
import { readList } from '@mcpctl/shared/mcp-client/read-catalogue';
import type { Catalogue, Tool } from '@mcpctl/shared/mcp/types';
import { RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import { didYouMean } from '@mcpctl/shared/suggest';
import { MAX_TIMER_MS } from '@mcpctl/shared/units';
import { warn } from '../../output/print';
import type { Deadline, Source, SourceOptions } from '../source';
import { connectAdHoc, explain, type Connected } from './connect';
import { hide, reveal } from './long-integers';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const LIST_TIMEOUT_MS = 60_000;
/** For a cancellation, or the end of a session, to reach the server. */
const FAREWELL_MS = 200;
/** A result is shown as the server gave it, also where the SDK's schemas would refuse it. */
const AS_IT_IS = { '~standard': { version: 1, vendor: 'mcpctl', validate: (value: unknown) => ({ value }) } } as const;

function sourceOf({ client, transport }: Connected, signal: AbortSignal): Source {
  const capabilities: Fields = client.getServerCapabilities() ?? {};
  let called: Tool | undefined;
  const request: Source['request'] = async (method, params, onprogress) => {
    const timeout = method.endsWith('/list') ? LIST_TIMEOUT_MS : MAX_TIMER_MS;
    const headers = Object.fromEntries(
      parameterHeaders(called, params).map(([name, value]) => [name, encodeHeaderValue(value)]),
    );
    try {
      return reveal(
        await client.request({ method, params: hide(params) }, AS_IT_IS, { signal, timeout, onprogress, headers }),
      );
    } catch (error) {
      signal.throwIfAborted();
      throw error instanceof ProtocolError ? new RpcError(error.code, error.message) : explain(error, transport);
    }
  };
  const read = (list: ListName): Promise<Fields[]> =>
    readList({ request, hello: { capabilities } as Catalogue }, list, warn);
  return {
    request,
    async catalogue({ list }) {
      const isWanted = (name: ListName): boolean => !list || LISTS[name].capability === list;
      const lists = await Promise.all(LIST_NAMES.map(async (name) => [name, isWanted(name) ? await read(name) : []]));
      return {
        protocolVersion: client.getNegotiatedProtocolVersion(),
        serverInfo: client.getServerVersion(),
        instructions: client.getInstructions(),
        capabilities,
        ...Object.fromEntries(lists),
      } as Catalogue;
    },
    async tool(name) {
      const tools = (await read('tools')) as Tool[];
      called = tools.find((tool) => tool.name === name);
      if (called) return called;
      const suggestion = didYouMean(
        name,
        tools.map((tool) => tool.name),
      );
      throw new McpctlError(
        'not_found',
        `the server has no tool "${name}"${suggestion}`,
        'See: mcpctl get tools --help',
      );
    },
  };
}

async function disconnect({ transport }: Connected, wasCancelled: boolean): Promise<void> {
  if (transport instanceof StreamableHTTPClientTransport) {
    if (wasCancelled) await sleep(FAREWELL_MS);
    await settlesWithin(transport.terminateSession(), FAREWELL_MS);
  }
  await transport.close();
}

/** Connects for `work` alone. A signal or the deadline cancels the request, and no way out leaves a process. */
export async function withAdHocSource<Value>(
  options: SourceOptions,
  deadline: Deadline,
  work: (source: Source) => Promise<Value>,
): Promise<Value> {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(deadline.error), Math.min(deadline.remainingMs(), MAX_TIMER_MS));
  let received: (typeof SIGNALS)[number] | undefined;
  let connected: Connected | undefined;
  const onSignal = (signal: (typeof SIGNALS)[number]): void => {
    received = signal;
    stop.abort(new McpctlError('failed', 'interrupted'));
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    connected = await connectAdHoc(options, stop.signal);
    return await unlessAborted(work(sourceOf(connected, stop.signal)), stop.signal);
  } finally {
    clearTimeout(timer);
    if (connected) await disconnect(connected, stop.signal.aborted);
    for (const signal of SIGNALS) process.off(signal, onSignal);
    if (received) process.exit(128 + constants.signals[received]);
  }
}
