import type { IncomingMessage } from 'node:http';
import type { ProxyReply } from '@mcpctl/shared/api';
import { exchange, MAX_REPLY_BYTES, requestJson, route, type Query } from '@mcpctl/shared/api-client/http';
import { JSON_LINES, type FilteredCall, type WorkspaceWanted } from '@mcpctl/shared/call-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { PROGRESS, withMeta } from '@mcpctl/shared/mcp/protocol';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import { parseJson } from '@mcpctl/shared/rpc/json';
import { fieldsOf, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import { connect, connectToMcplocal, contextQuery } from '../api/connect';
import { linesOf } from '../api/lines';
import type { Context } from '../command';
import { sealShellWorkspace, workspaceKeyOf } from './shell-workspace';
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
  if (intent !== undefined && context.direct && !process.env.MCPCTL_CONTEXT) {
    const hint =
      'Leave out --direct, MCPLOCAL_MCPD_URL and MCPLOCAL_MCPD_TOKEN, or pipe the result to "mcpctl filter -".';
    throw new McpctlError('usage', '--intent needs mcplocal and its login', hint);
  }
  const api = await connect(context);
  const limit = (): object => ({ timeoutMs: deadline.remainingMs(), timeoutError: deadline.error });
  const key = await workspaceKeyOf(context.home);
  // Until mcpd says that the server has no use for it.
  let sendsWorkspace = key !== undefined;

  async function catalogue(asked: Query): Promise<Catalogue> {
    const path = route`catalogues/${server}`;
    const query = { project, ...asked };
    const hasWorkspace = sendsWorkspace || undefined;
    const reply = await requestJson<Catalogue | WorkspaceWanted>(api, {
      path,
      query: { ...query, hasWorkspace },
      ...limit(),
    });
    if ('needsWorkspace' in reply)
      return requestJson(api, { path, query, body: { workspace: await sealShellWorkspace(key) }, ...limit() });
    sendsWorkspace = false;
    return reply;
  }

  return {
    catalogue,
    tool: async (name) => (await catalogue({ tool: name })).tools[0]!,
    async request(method, given, onProgress) {
      // Progress is always requested, because it extends the Server's callTimeout.
      const params = withMeta(given, { progressToken: 1 });
      const workspace = sendsWorkspace ? await sealShellWorkspace(key) : undefined;
      const target =
        intent === undefined
          ? { path: 'mcp/proxy', body: { serverId: server, project, method, params, workspace } }
          : {
              path: '/local/call',
              query: contextQuery(),
              body: { server, project, intent, params, workspace } satisfies FilteredCall,
            };
      const endpoint = intent !== undefined && context.direct ? await connectToMcplocal(context.home) : api;
      const request = { ...target, accept: JSON_LINES, ...limit() };
      const reply = await exchange(endpoint, request, (response) => readReply(response, onProgress));
      if ('error' in reply) throw new RpcError(reply.error.code, reply.error.message, reply.error.data);
      return reply.result;
    },
  };
}
