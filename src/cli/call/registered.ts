import type { IncomingMessage } from 'node:http';
import type { ProxyReply } from '@mcpctl/shared/api';
import { exchange, MAX_REPLY_BYTES, requestJson, route, type Query } from '@mcpctl/shared/api-client/http';
import { JSON_LINES, type FilteredCall } from '@mcpctl/shared/call-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { PROGRESS, withMeta } from '@mcpctl/shared/mcp/protocol';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import { parseJson } from '@mcpctl/shared/rpc/json';
import { fieldsOf, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import { connect } from '../api/connect';
import { linesOf } from '../api/lines';
import type { Context } from '../command';
import type { Deadline, Source, SourceOptions } from './source';

/** The messages of a streamed reply. A failure of the daemon that comes as its last line is thrown. */
export async function* messagesOf(response: IncomingMessage): AsyncGenerator<Fields> {
  for await (const lines of linesOf(response, MAX_REPLY_BYTES)) {
    for (const message of lines.map(parseJson)) {
      const failure = McpctlError.fromBody(message);
      if (failure) throw failure;
      yield fieldsOf(message);
    }
  }
}

async function readReply(response: IncomingMessage, onProgress?: (params: Fields) => void): Promise<ProxyReply> {
  for await (const message of messagesOf(response)) {
    if ('id' in message) return message as ProxyReply;
    if (message.method === PROGRESS) onProgress?.(fieldsOf(message.params));
  }
  throw new Error('the reply ended before its result');
}

export async function registeredSource(
  context: Context,
  server: string,
  { project, intent }: SourceOptions,
  deadline: Deadline,
): Promise<Source> {
  if (intent !== undefined && context.direct) {
    const hint =
      'Leave out --direct, --context, MCPLOCAL_MCPD_URL and MCPLOCAL_MCPD_TOKEN, or pipe the result to "mcpctl filter -".';
    throw new McpctlError('usage', '--intent needs mcplocal and its login', hint);
  }
  const api = await connect(context);
  const limit = (): object => ({ timeoutMs: deadline.remainingMs(), timeoutError: deadline.error });
  const catalogue = (query: Query): Promise<Catalogue> =>
    requestJson(api, { path: route`catalogues/${server}`, query: { project, ...query }, ...limit() });
  return {
    catalogue,
    tool: async (name) => (await catalogue({ tool: name })).tools[0]!,
    async request(method, given, onProgress) {
      // Progress is always requested, because it extends the Server's callTimeout.
      const params = withMeta(given, { progressToken: 1 });
      const [path, body] =
        intent === undefined
          ? ['mcp/proxy', { serverId: server, project, method, params }]
          : ['/local/call', { server, project, intent, params } satisfies FilteredCall];
      const request = { path, body, accept: JSON_LINES, ...limit() };
      const reply = await exchange(api, request, (response) => readReply(response, onProgress));
      if ('error' in reply) throw new RpcError(reply.error.code, reply.error.message, reply.error.data);
      return reply.result;
    },
  };
}
