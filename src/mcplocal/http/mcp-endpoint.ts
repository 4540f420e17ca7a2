import type { IncomingMessage, ServerResponse } from 'node:http';
import { classifyInboundRequest } from '@modelcontextprotocol/server';
import { LEGACY_VERSIONS } from '@mcpctl/shared/mcp/protocol';
import { withTrace } from '@mcpctl/shared/mcp/trace';
import { parseJson } from '@mcpctl/shared/rpc/json';
import { fieldsOf, isFields, RPC_CODES, RpcError, type Message } from '@mcpctl/shared/rpc/messages';
import type { Agents } from '../mcp/agents';
import { isModernRequest } from '../mcp/dialects/modern';
import { LegacySessions } from './legacy-sessions';
import { ModernRequests } from './modern-requests';
import { sendRpcError } from './rpc-reply';

export type McpEndpoint = (
  project: string | undefined,
  request: IncomingMessage,
  response: ServerResponse,
  text?: string,
) => Promise<void>;

/** MCP over streamable HTTP, for both generations. */
export function createMcpEndpoint(agents: Agents): McpEndpoint {
  const legacy = new LegacySessions(agents);
  const modern = new ModernRequests(agents);

  return async (project, request, response, text) => {
    let body: unknown;
    try {
      body = request.method === 'POST' ? parseJson(text ?? '') : undefined;
    } catch {
      return sendRpcError(response, 400, null, new RpcError(RPC_CODES.parseError, 'Parse error: the body is not JSON'));
    }
    for (const message of [body].flat().filter(isFields))
      if (message.id !== undefined && isFields(message.params))
        message.params = withTrace(message.params, request.headers);
    const header = (name: string): string | undefined => request.headers[name] as string | undefined;
    // The SDK checks the envelope strictly, which agents of 2025 are spared.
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
