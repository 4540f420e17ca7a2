import { once } from 'node:events';
import { WebSocket } from 'ws';
import { errnoOf } from '../../errors';
import { maxMessageBytes, messageTooLarge } from '../../limits';
import { outboundTo } from '../../outbound/request-options';
import { readFrames } from '../../rpc/inbox';
import { writeFrames } from '../../rpc/outbox';
import {
  assertKeepsUp,
  deliverLarge,
  deliverText,
  outboxFor,
  type Channel,
  type ChannelEvents,
  type Remote,
} from './channel';

export async function webSocketChannel(
  { url, headers, outbound }: Remote,
  events: ChannelEvents,
  signal: AbortSignal,
): Promise<Channel> {
  const route = await outboundTo(url.replace(/^ws/i, 'http'), outbound, { webSocket: true });
  const socket = new WebSocket(url, 'mcp', {
    ...route,
    headers,
    maxPayload: maxMessageBytes(),
    perMessageDeflate: false,
  });
  const inbox = readFrames(
    socket,
    (text) => deliverText(text, events),
    (bytes) => deliverLarge(bytes, events),
  );
  const outbox = outboxFor(events, (json) => writeFrames(socket, json));
  socket.on('error', (error) => {
    const tooLarge = errnoOf(error) === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH';
    if (tooLarge) events.failed(undefined, messageTooLarge('an answer'));
    events.log('mcpd', error.message);
  });
  try {
    await once(socket, 'open', { signal });
  } catch (error) {
    socket.terminate();
    throw error;
  }
  socket.on('close', (code) => inbox.add(() => events.closed(`closed the WebSocket with code ${code}`)));

  return {
    hasReplyStreams: false,
    send(message) {
      assertKeepsUp(socket.bufferedAmount);
      outbox.send(message);
    },
    close: async () => socket.terminate(),
  };
}
