import { deferred } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import { META, metaOf, MODERN_VERSION } from '@mcpctl/shared/mcp/protocol';
import { traceOf } from '@mcpctl/shared/mcp/trace';
import { sourceOf } from '@mcpctl/shared/resources/api-source';
import { fieldsOf, RPC_CODES, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import type { IncomingRequest } from '@mcpctl/shared/rpc/peer';
import { VERSION } from '@mcpctl/shared/version';
import { toAbortSignal } from '@mcpctl/shared/signal';
import { throwIfAborted } from '../launch';
import type { Launch, Workload } from '../runtime';
import type { Api } from './api';
import { BadArguments, checkArguments } from './arguments';
import { textBlock } from './result';

const MAX_NOTES = 50;

function serverFor(name: string, api: Api<unknown>): (request: IncomingRequest) => Promise<Fields> {
  const entries = new Map(api.entries.map((entry) => [entry.tool.name, entry]));

  async function call({ params, signal }: IncomingRequest): Promise<Fields> {
    const entry = entries.get(String(params.name));
    if (!entry) throw new RpcError(RPC_CODES.invalidParams, `unknown tool "${String(params.name)}"`);
    try {
      const args = fieldsOf(params.arguments);
      checkArguments(entry.tool, args);
      return await api.call(entry.operation, args, { signal: toAbortSignal(signal), trace: traceOf(metaOf(params)) });
    } catch (error) {
      // A result reaches the model, which can then correct its call.
      if (!(error instanceof BadArguments)) throw error;
      return { isError: true, content: [textBlock(`Nothing was sent: ${error.message}`)] };
    }
  }

  async function answer(request: IncomingRequest): Promise<Fields> {
    if (request.method === 'tools/call') return call(request);
    if (request.method === 'tools/list') return { tools: api.entries.map(({ tool }) => tool) };
    if (request.method !== 'server/discover') throw new RpcError(RPC_CODES.methodNotFound, 'Method not found');
    const _meta = { [META.serverInfo]: { name, version: VERSION } };
    return { supportedVersions: [MODERN_VERSION], capabilities: { tools: {} }, _meta };
  }

  return async (request) => ({ resultType: 'complete', ...(await answer(request)) });
}

async function load(launch: Launch): Promise<Api<unknown>> {
  const { openapi, graphql } = launch.spec;
  try {
    return openapi
      ? await (await import('./openapi/load')).loadOpenApi(sourceOf(openapi), launch)
      : await (await import('./graphql/load')).loadGraphQl(sourceOf(graphql!), launch);
  } catch (error) {
    throwIfAborted(launch);
    throw McpctlError.from(error);
  }
}

export async function startApi(launch: Launch): Promise<Workload> {
  const api = await load(launch);
  const { entries, notes, baseUrl } = api;
  for (const note of notes.slice(0, MAX_NOTES)) launch.log('mcpd', note);
  if (notes.length > MAX_NOTES) launch.log('mcpd', `and ${notes.length - MAX_NOTES} more such notes`);
  launch.log('mcpd', `offers ${entries.length} operations of ${baseUrl}`);
  const end = deferred<string>();
  return {
    endpoint: { type: 'memory', serve: serverFor(launch.server, api) },
    // Its path may hold a secret.
    details: { origin: new URL(baseUrl).origin },
    ended: end.promise,
    stop: async () => end.resolve('was stopped'),
  };
}
