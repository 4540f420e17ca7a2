import { once } from 'node:events';
import { WebSocket } from 'ws';
import { errnoOf } from '../../errors';
import { maxMessageBytes, messageTooLarge } from '../../limits';
import { stringifyJson } from '../../rpc/json';
import { assertKeepsUp, deliverText, type Channel, type ChannelEvents } from './channel';
import type { Remote } from './http-common';

export async function webSocketChannel(
  { url, headers }: Remote,
  events: ChannelEvents,
  signal: AbortSignal,
): Promise<Channel> {
  const socket = new WebSocket(url, 'mcp', { headers, maxPayload: maxMessageBytes(), perMessageDeflate: false });
  socket.on('message', (data: Buffer) => deliverText(data.toString(), events));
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
  socket.on('close', (code) => events.closed(`closed the WebSocket with code ${code}`));

  return {
    hasReplyStreams: false,
    send(message) {
      assertKeepsUp(socket.bufferedAmount);
      socket.send(stringifyJson(message));
    },
    close: async () => socket.terminate(),
  };
}
