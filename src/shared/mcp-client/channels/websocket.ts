import { once } from 'node:events';
import { WebSocket } from 'ws';
import { errnoOf } from '../../errors';
import { maxMessageBytes, messageTooLarge } from '../../limits';
import { outboundTo } from '../../outbound/request-options';
import { stringifyJson } from '../../rpc/json';
import { assertKeepsUp, deliverText, type Channel, type ChannelEvents, type Remote } from './channel';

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
