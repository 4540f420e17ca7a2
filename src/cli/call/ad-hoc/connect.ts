import {
  Client,
  SSEClientTransport,
  StreamableHTTPClientTransport,
  type ClientOptions,
  type Transport,
} from '@modelcontextprotocol/client';
import { getDefaultEnvironment } from '@modelcontextprotocol/client/stdio';
import { unlessAborted } from '@mcpctl/shared/async';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { VERSION } from '@mcpctl/shared/version';
import type { SourceOptions } from '../source';
import { fetchFor, parseServerUrl } from './http';
import { resolveEnv, resolveHeaders } from './settings';
import { ChildTransport, splitCommand } from './stdio';

/** After this long without an answer to the probe, a server on stdio is taken for the older generation. */
const PROBE_PATIENCE_MS = 2000;

interface Attempt {
  transport: Transport;
  negotiation?: ClientOptions['versionNegotiation'];
}

/** The first way to connect, and the one to try after it has failed. */
type ConnectAttempts = [first: Attempt, second: (error: unknown) => Attempt | undefined];

export interface Connected {
  client: Client;
  transport: Transport;
}

const statusOf = (error: unknown): number => Number(fieldsOf(error).status ?? fieldsOf(fieldsOf(error).data).status);

/** Why the way to the server failed. */
export function explain(error: unknown, transport: Transport): McpctlError {
  if (transport instanceof ChildTransport && transport.failure) return transport.failure;
  if (error instanceof McpctlError) return error;
  const message = messageOf(error).slice(0, 400);
  if ([401, 403].includes(statusOf(error))) {
    const hint = "Give a token with --header 'Authorization=Bearer env:NAME'. For OAuth, register the server.";
    return new McpctlError('unauthenticated', `the server refused the request (HTTP ${statusOf(error)})`, hint);
  }
  return new McpctlError(
    'unreachable',
    `cannot use the server: ${message}`,
    'Check that it is an MCP server, and runs.',
  );
}

async function stdioPlan(line: string, variables?: string[]): Promise<ConnectAttempts> {
  const [command, env] = [await splitCommand(line), { ...getDefaultEnvironment(), ...(await resolveEnv(variables)) }];
  const transport = new ChildTransport(command, env);
  return [
    { transport, negotiation: { mode: 'auto', probe: { timeoutMs: PROBE_PATIENCE_MS } } },
    // Some older servers exit at the probe. One that refused the older greeting was only slow to start.
    () => ({
      transport: new ChildTransport(command, env),
      negotiation: { mode: transport.failure ? 'legacy' : 'auto' },
    }),
  ];
}

async function httpPlan(address: string, headers?: string[]): Promise<ConnectAttempts> {
  const url = parseServerUrl(address);
  const options = { fetch: await fetchFor(url), requestInit: { headers: await resolveHeaders(headers) } };
  return [
    { transport: new StreamableHTTPClientTransport(url, options), negotiation: { mode: 'auto' } },
    (error) =>
      [400, 404, 405].includes(statusOf(error)) ? { transport: new SSEClientTransport(url, options) } : undefined,
  ];
}

async function attempt({ transport, negotiation }: Attempt, signal: AbortSignal): Promise<Connected> {
  const client = new Client({ name: 'mcpctl', version: VERSION }, { versionNegotiation: negotiation });
  try {
    await unlessAborted(client.connect(transport), signal);
    return { client, transport };
  } catch (error) {
    await transport.close();
    signal.throwIfAborted();
    throw error;
  }
}

export async function connectAdHoc(
  { stdio, url = '', env, header }: SourceOptions,
  signal: AbortSignal,
): Promise<Connected> {
  const [first, next] = await (stdio === undefined ? httpPlan(url, header) : stdioPlan(stdio, env));
  return attempt(first, signal).catch((error: unknown) => {
    const second = signal.aborted ? undefined : next(error);
    if (!second) throw explain(error, first.transport);
    return attempt(second, signal).catch((later: unknown) => Promise.reject(explain(later, second.transport)));
  });
}
