import type { IncomingMessage, ServerResponse } from 'node:http';
import { classifyInboundRequest } from '@modelcontextprotocol/server';
import { McpctlError } from '@mcpctl/shared/errors';
import { LEGACY_VERSIONS } from '@mcpctl/shared/mcp/protocol';
import { withTrace } from '@mcpctl/shared/mcp/trace';
import { fieldsOf, isFields, RPC_CODES, RpcError, type Message } from '@mcpctl/shared/rpc/messages';
import type { Agents } from '../mcp/agents';
import { isModernRequest } from '../mcp/dialects/modern';
import { LegacySessions } from './legacy-sessions';
import { ModernRequests } from './modern-requests';
import { parseBody } from './requests';
import { sendRpcError } from './rpc-reply';

export type McpEndpoint = (
  project: string | undefined,
  request: IncomingMessage,
  response: ServerResponse,
  bytes?: Buffer,
) => Promise<void>;

/** The messages of a batch are taken in one turn of the event loop. */
const MAX_BATCH = 1000;

async function messagesIn(bytes: Buffer): Promise<unknown> {
  const body = await parseBody(bytes);
  if (Array.isArray(body) && body.length > MAX_BATCH)
    throw new McpctlError('too_large', `the batch has more than the limit of ${MAX_BATCH} messages`, 'Split it.');
  return body;
}

/** MCP over streamable HTTP, for both generations. */
export function createMcpEndpoint(agents: Agents): McpEndpoint {
  const legacy = new LegacySessions(agents);
  const modern = new ModernRequests(agents);

  return async (project, request, response, bytes = Buffer.alloc(0)) => {
    let body: unknown;
    try {
      body = request.method === 'POST' ? await messagesIn(bytes) : undefined;
    } catch (error) {
      if (error instanceof McpctlError) return sendRpcError(response, 413, null, RpcError.from(error));
      return sendRpcError(response, 400, null, new RpcError(RPC_CODES.parseError, 'Parse error: the body is not JSON'));
    }
    // An agent that left during the parse would never be seen to leave.
    if (response.destroyed) return;
    for (const message of [body].flat().filter(isFields))
      if (message.id !== undefined && isFields(message.params))
        message.params = withTrace(message.params, request.headers);
    const header = (name: string): string | undefined => request.headers[name] as string | undefined;
    // The SDK checks the envelope strictly, so only requests that claim protocol 2026-07-28 go to it.
    const version = header('mcp-protocol-version');
    const claimsModern = [body].flat().some((message) => isModernRequest(fieldsOf(fieldsOf(message).params)));
    const isLegacy = !claimsModern && (version === undefined || LEGACY_VERSIONS.some((known) => known === version));
    const route = isLegacy
      ? undefined
      : classifyInboundRequest({
          httpMethod: request.method ?? '',
          protocolVersionHeader: version,
          mcpMethodHeader: header('mcp-method'),
          mcpNameHeader: header('mcp-name'),
          body,
        });
    const { id } = fieldsOf(body);
    const replyId = typeof id === 'string' || typeof id === 'number' ? id : null;
    try {
      if (route?.kind === 'reject')
        sendRpcError(response, route.httpStatus, replyId, new RpcError(route.code, route.message, route.data));
      else if (route?.kind === 'modern') await modern.handle(project, request, response, body as Message);
      else legacy.handle(project, request, response, body);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else sendRpcError(response, 503, replyId, RpcError.from(error));
    }
  };
}
