import { McpctlError } from '../../errors';
import { RpcPeer, type PeerOptions } from '../../rpc/peer';
import type { Channel, ChannelEvents } from './channel';

/** To a server inside mcpd. Messages pass as they are, with no text in between. */
export function memoryChannel(serve: PeerOptions['onRequest'], events: ChannelEvents): Channel {
  const peer = new RpcPeer({
    send: (message) => void events.message(message),
    onNotification: () => {},
    onRequest: (request) =>
      serve(request).catch((error: unknown) => {
        // As with any other server, a failure to reach it is not an answer of its own.
        if (error instanceof McpctlError) events.failed(request.id, error);
        throw error;
      }),
  });
  return {
    hasReplyStreams: false,
    send: (message) => void peer.receive(message),
    close: async () => peer.close(new Error('the server was stopped')),
  };
}
