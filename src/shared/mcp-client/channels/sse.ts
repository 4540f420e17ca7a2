import { SSEClientTransport, SseError } from '@modelcontextprotocol/client';
import { unlessAborted } from '../../async';
import type { Channel, ChannelEvents, Remote } from './channel';
import { sendFailure, transportFetch } from './http-common';
import { fromSdk, toSdk } from './long-integers';

/** The HTTP transport of 2024-11-05: one event stream from the server, and a POST for each message to it. */
export async function sseChannel(remote: Remote, events: ChannelEvents, signal: AbortSignal): Promise<Channel> {
  const transport = new SSEClientTransport(new URL(remote.url), {
    requestInit: { headers: remote.headers },
    fetch: transportFetch(remote, (error) => events.failed(undefined, error)),
  });
  transport.onmessage = (message) => void events.message(fromSdk(message));
  try {
    await unlessAborted(transport.start(), signal);
  } catch (error) {
    await transport.close();
    throw error;
  }
  // The stream would reconnect by itself, but into a new session that has seen no handshake.
  transport.onerror = (error) => {
    if (error instanceof SseError) events.closed('closed its event stream');
  };

  let handshake: Promise<unknown> = Promise.resolve();
  return {
    hasReplyStreams: false,
    send(message) {
      const sent = handshake
        .then(() => transport.send(toSdk(message)))
        .catch((error: unknown) => {
          const failure = sendFailure(error, false);
          if (message.method && message.id !== undefined && message.id !== null) events.failed(message.id, failure);
          else events.log('mcpd', failure.message);
        });
      if (message.method === 'notifications/initialized') handshake = sent;
    },
    setProtocolVersion: (version) => transport.setProtocolVersion(version),
    close: () => transport.close(),
  };
}
