import type { Readable, Writable } from 'node:stream';
import type { PeerOptions } from '../../rpc/peer';
import type { Channel, ChannelEvents, Remote } from './channel';
import { stdioChannel } from './stdio';

export type ServerEndpoint =
  | { type: 'stdio'; stdin: Writable; stdout: Readable }
  /** A server inside mcpd, as the function that answers its requests. */
  | { type: 'memory'; serve: PeerOptions['onRequest'] }
  /** An `http(s):` or `ws(s):` URL. A server that the runtime started already accepts connections on it. */
  | { type: 'url'; url: string };

export interface ChannelAddress extends Omit<Remote, 'url'> {
  endpoint: ServerEndpoint;
  sse: boolean;
}

/** The network transports are loaded on first use: an mcpd with only stdio servers stays smaller without them. */
export async function openChannel(
  target: ChannelAddress,
  events: ChannelEvents,
  signal: AbortSignal,
): Promise<Channel> {
  const { endpoint, bearer, sse } = target;
  if (endpoint.type === 'stdio') return stdioChannel(endpoint.stdin, endpoint.stdout, events);
  if (endpoint.type === 'memory') return (await import('./memory')).memoryChannel(endpoint.serve, events);
  const remote = { ...target, url: endpoint.url };
  // Asked for here, because the SSE transport would replace the error of a missing token with its own.
  await bearer?.token();
  if (/^ws/i.test(endpoint.url)) return (await import('./websocket')).webSocketChannel(remote, events, signal);
  if (sse) return (await import('./sse')).sseChannel(remote, events, signal);
  return (await import('./streamable-http')).streamableHttpChannel(remote, events);
}
