import { z } from 'zod';
import type { ProxyReply } from '@mcpctl/shared/api';
import { JSON_LINES } from '@mcpctl/shared/call-api';
import { streamNotices } from '@mcpctl/shared/daemon/notice-stream';
import { McpctlError } from '@mcpctl/shared/errors';
import { LIST_NAMES, LISTS } from '@mcpctl/shared/mcp/protocol';
import { withTrace } from '@mcpctl/shared/mcp/trace';
import { RpcError } from '@mcpctl/shared/rpc/messages';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import { Link } from '../link';
import { CallTarget } from '../../calls/target';
import { parseInput } from '../../resources/validation';
import type { Exchange } from '../../upstream/caller';
import { anyObject } from '../../input-fields';
import { failureFor, type Route, type RouteContext, type RouteTable } from '../route';
import { callFor, currentCatalogue, takeWorkspace, withExchange } from './catalogues';

const label = z.string().max(200);
const proxyBody = z.strictObject({
  serverId: label,
  project: label.optional(),
  method: label,
  params: anyObject.default({}),
  workspace: z.string().optional(),
});

async function answer(context: RouteContext, exchange: Exchange): Promise<ProxyReply> {
  const { services, request, principal } = context;
  const { serverId: server, project, method, params, workspace } = parseInput(proxyBody, request.body);
  takeWorkspace(context, exchange, workspace);
  const list = LIST_NAMES.find((name) => LISTS[name].method === method);
  const catalogue = (): Promise<Catalogue> =>
    currentCatalogue(services, new CallTarget(services, principal, server, project), exchange);
  context.recorded = !list;
  try {
    const result = list
      ? { [list]: (await catalogue())[list] }
      : await callFor(context, { project, server, method, params: withTrace(params, request.headers), exchange });
    return { jsonrpc: '2.0', id: 1, result };
  } catch (error) {
    if (error instanceof RpcError) return { jsonrpc: '2.0', id: 1, error: error.toBody() };
    throw error;
  }
}

function proxy(context: RouteContext): Promise<ProxyReply | void> {
  const { services, request, reply, principal } = context;
  const run = (notify?: Exchange['notify']): Promise<ProxyReply> =>
    withExchange(context, (exchange) => answer(context, exchange), notify);
  if (!request.headers.accept?.includes(JSON_LINES)) return run();
  return streamNotices(
    reply,
    (notify) => run((_server, method, params) => notify({ method, params })),
    (error) => failureFor(services.masker, principal, error),
  );
}

/** `socket` is the request's own, or a tunnel. */
export const acceptLink: NonNullable<Route['upgrade']> = (webSocket, { services, request, principal, actor }, socket) =>
  new Link(services, webSocket, socket, principal, actor.address!, request.id);

export const mcpRoutes: RouteTable = {
  'POST mcp/proxy': {
    summary: 'Send one MCP request to a server',
    body: proxyBody,
    access: 'user',
    produces: ['application/json', JSON_LINES],
    carriesMcp: true,
    handle: proxy,
  },
  'GET mcp/link': {
    summary: "Open the WebSocket that carries mcplocal's calls",
    access: 'user',
    handle() {
      const hint = 'A reverse proxy in front of mcpd must pass the Upgrade header on.';
      throw new McpctlError('invalid', 'this route is a WebSocket', hint);
    },
    upgrade: acceptLink,
  },
};
