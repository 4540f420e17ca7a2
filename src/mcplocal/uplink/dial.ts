import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { json } from 'node:stream/consumers';
import { WebSocket } from 'ws';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { outboundTo } from '@mcpctl/shared/outbound/request-options';
import { REQUEST_ID_HEADER } from '@mcpctl/shared/request-id';
import { LINK_PATH, LINK_PROTOCOL, maxLinkPayload } from '@mcpctl/shared/link/link';
import { mcpdUnreachable, type Account } from './local-state';

const HANDSHAKE_TIMEOUT_MS = 5000;

async function refusalOf(url: string, response: IncomingMessage): Promise<McpctlError> {
  const [body] = await Promise.allSettled([json(response)]);
  const own = body.status === 'fulfilled' ? McpctlError.fromBody(body.value) : undefined;
  return own ?? mcpdUnreachable(url, `the answer was HTTP ${response.statusCode}, not a WebSocket`);
}

/** Opens the link. `opened` runs before any message can arrive, and its result is returned. `signal` ends only the dial. */
export async function dial<Link>(
  { url, token, via }: Account,
  linkId: string,
  signal: AbortSignal,
  opened: (webSocket: WebSocket, socket: Socket) => Link,
): Promise<Link> {
  if (!token)
    throw new McpctlError(
      'unauthenticated',
      `not logged in to mcpd at ${url}`,
      'Run: mcpctl login (or, for one on this machine: mcpctl up)',
    );
  const outbound = await outboundTo(url, via, { webSocket: true });
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const webSocket = new WebSocket(url.replace(/^http/, 'ws') + LINK_PATH, LINK_PROTOCOL, {
      ...outbound,
      headers: { authorization: `Bearer ${token}`, [REQUEST_ID_HEADER]: linkId },
      handshakeTimeout: HANDSHAKE_TIMEOUT_MS,
      maxPayload: maxLinkPayload(),
      perMessageDeflate: false,
      // Masking guards caches against scripts in browsers. Here it would only cost a pass over every message.
      generateMask: (mask) => mask.fill(0),
    });
    const abort = (): void => {
      reject(signal.reason);
      webSocket.terminate();
    };
    signal.addEventListener('abort', abort);
    for (const event of ['open', 'close']) webSocket.once(event, () => signal.removeEventListener('abort', abort));
    webSocket.once('upgrade', ({ socket }) => webSocket.once('open', () => resolve(opened(webSocket, socket))));
    webSocket.once('unexpected-response', (_request, response) => {
      void refusalOf(url, response)
        .then(reject)
        .finally(() => webSocket.terminate());
    });
    webSocket.on('error', (error) => reject(mcpdUnreachable(url, messageOf(error))));
  });
}
