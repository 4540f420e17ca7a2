import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { json } from 'node:stream/consumers';
import { WebSocket, type ClientOptions } from 'ws';
import { mcpdUnreachable } from '../api-client/failures';
import type { Endpoint } from '../api-client/http';
import { errnoOf, McpctlError, messageOf } from '../errors';
import { outboundTo } from '../outbound/request-options';
import { REQUEST_ID_HEADER } from '../request-id';
import { LINK_PATH, LINK_PROTOCOL, maxLinkPayload } from './link';

const HANDSHAKE_TIMEOUT_MS = 5000;
const UPGRADE_HINT =
  'Let the reverse proxy in front of mcpd pass WebSockets on, or upgrade mcpd, which then needs none.';

/** Runs before any message can arrive. `fallback` says why the link runs over plain HTTP, if it does. */
export type LinkOpened<Link> = (webSocket: WebSocket, socket: Socket, fallback?: string) => Link;

/** Something on the way to mcpd took the connection, and did not let it become a WebSocket. */
class UpgradeFailed extends Error {}

async function refusalOf(response: IncomingMessage): Promise<Error> {
  const [body] = await Promise.allSettled([json(response)]);
  const own = body.status === 'fulfilled' ? McpctlError.fromBody(body.value) : undefined;
  if (!own) return new UpgradeFailed(`the request for a WebSocket was answered with HTTP ${response.statusCode}`);
  return own.code === 'invalid' ? new UpgradeFailed('a proxy dropped the request for a WebSocket') : own;
}

function failureOf(url: string, error: Error): Error {
  if (error instanceof McpctlError) return error;
  const wasCutOff = errnoOf(error) === 'ECONNRESET' || /^Invalid Upgrade|failed: it answered HTTP/.test(error.message);
  return wasCutOff ? new UpgradeFailed(error.message) : mcpdUnreachable(url, messageOf(error));
}

function shakeHands<Link>(
  url: string,
  options: ClientOptions,
  signal: AbortSignal,
  opened: LinkOpened<Link>,
): Promise<Link> {
  return new Promise((resolve, reject) => {
    const webSocket = new WebSocket(url.replace(/^http/, 'ws') + LINK_PATH, LINK_PROTOCOL, {
      ...options,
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
      void refusalOf(response)
        .then(reject)
        .finally(() => webSocket.terminate());
    });
    webSocket.on('error', (error) => reject(failureOf(url, error)));
    if (signal.aborted) abort();
  });
}

async function openOverHttp<Link>(
  mcpd: Endpoint,
  linkId: string,
  signal: AbortSignal,
  opened: LinkOpened<Link>,
): Promise<Link> {
  const { openTunnel } = await import('./tunnel-client');
  const tunnel = await openTunnel({ ...mcpd, via: mcpd.via ?? {} }, linkId, signal);
  const silence = mcpdUnreachable(mcpd.url, 'the link over plain HTTP got no answer in 5 s');
  const timer = setTimeout(() => tunnel.destroy(silence), HANDSHAKE_TIMEOUT_MS);
  const options = { createConnection: () => tunnel as unknown as Socket } as ClientOptions;
  return shakeHands(mcpd.url, options, signal, opened).finally(() => clearTimeout(timer));
}

/** Opens the link as a WebSocket, or else over plain HTTP, and returns what `opened` does. `signal` ends only the opening. */
export async function openLink<Link>(
  mcpd: Endpoint,
  linkId: string,
  signal: AbortSignal,
  opened: LinkOpened<Link>,
): Promise<Link> {
  const { url, token, via } = mcpd;
  const outbound = await outboundTo(url, via, { webSocket: true });
  signal.throwIfAborted();
  const headers = { authorization: `Bearer ${token}`, [REQUEST_ID_HEADER]: linkId };
  let fallback: string;
  try {
    return await shakeHands(url, { ...outbound, headers, handshakeTimeout: HANDSHAKE_TIMEOUT_MS }, signal, opened);
  } catch (error) {
    if (!(error instanceof UpgradeFailed)) throw error;
    fallback = error.message;
  }
  try {
    return await openOverHttp(mcpd, linkId, signal, (webSocket, socket) => opened(webSocket, socket, fallback));
  } catch (error) {
    if (error instanceof UpgradeFailed) throw mcpdUnreachable(url, error.message);
    // Release 0.1.0 has no tunnels.
    if (!(error instanceof McpctlError) || error.code !== 'not_found') throw error;
    throw new McpctlError('unreachable', `cannot open the link to mcpd at ${url}: ${fallback}`, UPGRADE_HINT);
  }
}
