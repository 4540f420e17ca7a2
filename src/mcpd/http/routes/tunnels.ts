// The link over plain HTTP, for an mcplocal whose WebSocket does not get through.
import { randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import type { Socket } from 'node:net';
import { z } from 'zod';
import { McpctlError } from '@mcpctl/shared/errors';
import { MAX_PIECE_BYTES, TUNNELS_PATH } from '@mcpctl/shared/link/tunnel';
import { parseInput } from '../../resources/validation';
import type { RouteContext, RouteTable } from '../route';
import { Tunnel } from '../tunnel';
import { acceptLink } from './mcp';

const MAX_TUNNELS_PER_USER = 100;
const HANDSHAKE_TIMEOUT_MS = 15_000;

const piece = z.strictObject({ offset: z.int().min(0), data: z.string().max(4 * Math.ceil(MAX_PIECE_BYTES / 3)) });
const position = z.strictObject({ offset: z.coerce.number().int().min(0) });

const tunnels = new Map<string, { tunnel: Tunnel; user: string; tokenHash: string }>();

/** Takes the WebSocket handshake that comes through the tunnel. Who is calling is known from the request that opened it. */
function awaitHandshake(tunnel: Tunnel, context: RouteContext): void {
  const socket = tunnel as unknown as Socket;
  const timer = setTimeout(() => tunnel.destroy(), HANDSHAKE_TIMEOUT_MS).unref();
  const reader = createServer(() => tunnel.destroy());
  reader.on('clientError', () => tunnel.destroy());
  reader.on('upgrade', (request, _socket, head) =>
    context.request.server.websocketServer.handleUpgrade(request, socket, head, (webSocket) => {
      clearTimeout(timer);
      // `ws` closes the link after an error, which is all that there is to do.
      webSocket.on('error', (error) => context.services.log.debug(error.message));
      acceptLink(webSocket, context, socket);
    }),
  );
  reader.emit('connection', socket);
}

function open(context: RouteContext): { id: string } {
  const { user, tokenHash } = context.principal;
  if ([...tunnels.values()].filter((entry) => entry.user === user).length >= MAX_TUNNELS_PER_USER) {
    const message = `user "${user}" is at the limit of ${MAX_TUNNELS_PER_USER} links over plain HTTP`;
    throw new McpctlError('rate_limited', message, 'Stop some mcplocals, or let the proxy pass WebSockets on.');
  }
  const id = randomUUID();
  const tunnel = new Tunnel(() => !context.request.server.server.listening);
  tunnels.set(id, { tunnel, user, tokenHash });
  tunnel.once('close', () => tunnels.delete(id));
  awaitHandshake(tunnel, context);
  return { id };
}

function tunnelOf({ name, principal }: RouteContext): Tunnel {
  const entry = tunnels.get(name);
  if (entry?.tokenHash === principal.tokenHash) return entry.tunnel;
  throw new McpctlError('not_found', 'this mcpd has no such tunnel', 'Open a new one.');
}

function send(context: RouteContext): object {
  const tunnel = tunnelOf(context);
  const { offset, data } = parseInput(piece, context.request.body);
  tunnel.receive(offset, Buffer.from(data, 'base64'));
  return {};
}

function collect(context: RouteContext): void {
  const tunnel = tunnelOf(context);
  const { offset } = parseInput(position, context.request.query);
  tunnel.collect(offset, () => context.reply.hijack().raw);
}

function close(context: RouteContext): object {
  tunnelOf(context).destroy();
  return {};
}

const ONE = `${TUNNELS_PATH}/:name`;

export const tunnelRoutes: RouteTable = {
  [`POST ${TUNNELS_PATH}`]: { access: 'user', summary: 'Open the link over plain HTTP', handle: open },
  [`POST ${ONE}`]: { access: 'user', summary: "Send the link's next bytes", body: piece, handle: send },
  [`GET ${ONE}`]: {
    access: 'user',
    summary: "Wait for the link's next bytes",
    query: position,
    produces: ['application/octet-stream'],
    handle: collect,
  },
  [`DELETE ${ONE}`]: { access: 'user', summary: 'Close the link', handle: close },
};
