import type { Readable, Writable } from 'node:stream';
import type { PeerOptions } from '../../rpc/peer';
import type { Bearer } from './bearer';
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

/** A token goes to one server and can come back only from it, so it is masked here, at no cost to other servers. */
export function withoutTokens(events: ChannelEvents, { masker }: Bearer): ChannelEvents {
  return {
    ...events,
    message: (value, relatedTo) => events.message(masker.value(value), relatedTo),
    log: (stream, text) => events.log(stream, masker.text(text)),
    failed: (id, error) => events.failed(id, Object.assign(error, { message: masker.text(error.message) })),
  };
}

/** The network transports are loaded on first use: an mcpd with only stdio servers stays smaller without them. */
export async function openChannel(
  target: ChannelAddress,
  unmasked: ChannelEvents,
  signal: AbortSignal,
): Promise<Channel> {
  const { endpoint, bearer, sse } = target;
  const events = bearer ? withoutTokens(unmasked, bearer) : unmasked;
  if (endpoint.type === 'stdio') return stdioChannel(endpoint.stdin, endpoint.stdout, events);
  if (endpoint.type === 'memory') return (await import('./memory')).memoryChannel(endpoint.serve, events);
  const remote = { ...target, url: endpoint.url };
  // Asked for here, because the SSE transport would replace the error of a missing token with its own.
  await bearer?.token();
  if (/^ws/i.test(endpoint.url)) return (await import('./websocket')).webSocketChannel(remote, events, signal);
  if (sse) return (await import('./sse')).sseChannel(remote, events, signal);
  return (await import('./streamable-http')).streamableHttpChannel(remote, events);
}
