import type { Readable, Writable } from 'node:stream';
import type { PeerOptions } from '../../rpc/peer';
import { withoutTokens, type Bearer } from './bearer';
import type { Channel, ChannelEvents } from './channel';
import { stdioChannel } from './stdio';

export type ServerEndpoint =
  | { type: 'stdio'; stdin: Writable; stdout: Readable }
  /** A server inside mcpd, as the function that answers its requests. */
  | { type: 'memory'; serve: PeerOptions['onRequest'] }
  /** An `http(s):` or `ws(s):` URL. A server that the runtime started already accepts connections on it. */
  | { type: 'url'; url: string };

export interface ChannelAddress {
  endpoint: ServerEndpoint;
  headers: Record<string, string>;
  bearer?: Bearer;
  sse: boolean;
}

/** The network transports are loaded on first use: an mcpd with only stdio servers stays smaller without them. */
export async function openChannel(target: ChannelAddress, given: ChannelEvents, signal: AbortSignal): Promise<Channel> {
  const { endpoint, headers, bearer, sse } = target;
  const events = bearer ? withoutTokens(given, bearer) : given;
  if (endpoint.type === 'stdio') return stdioChannel(endpoint.stdin, endpoint.stdout, events);
  if (endpoint.type === 'memory') return (await import('./memory')).memoryChannel(endpoint.serve, events);
  const remote = { url: endpoint.url, headers, bearer };
  // Here its failure keeps its own words, which the event stream of SSE would lose.
  await bearer?.token();
  if (/^ws/i.test(endpoint.url)) return (await import('./websocket')).webSocketChannel(remote, events, signal);
  if (sse) return (await import('./sse')).sseChannel(remote, events, signal);
  return (await import('./streamable-http')).streamableHttpChannel(remote, events);
}
