import type { Readable, Writable } from 'node:stream';
import { maxMessageBytes, messageTooLarge } from '../../limits';
import { coalesceWrites } from '../../rpc/coalesce';
import { stringifyJson } from '../../rpc/json';
import { idAtEdges, LineSplitter } from '../../rpc/lines';
import { assertKeepsUp, deliverText, type Channel, type ChannelEvents } from './channel';

export function stdioChannel(stdin: Writable, stdout: Readable, events: ChannelEvents): Channel {
  const lines = new LineSplitter(maxMessageBytes(), {
    line: (text) => deliverText(text, events),
    oversize(head, tail) {
      events.log('mcpd', messageTooLarge('a line of output').message);
      if (head.trimStart().startsWith('{') && !/"method"\s*:/.test(head)) {
        events.failed(idAtEdges(head, tail), messageTooLarge('the answer'));
      }
    },
  });
  stdout.on('data', (chunk: Buffer) => lines.push(chunk));
  stdout.on('end', () => {
    lines.flush();
    events.closed('closed its output');
  });
  for (const stream of [stdin, stdout]) stream.on('error', (error) => events.closed(`broke off: ${error.message}`));

  return {
    hasReplyStreams: false,
    send(message) {
      if (stdin.writableNeedDrain) assertKeepsUp(stdin.writableLength);
      stdin.write(`${stringifyJson(message)}\n`);
      coalesceWrites(stdin);
    },
    // The streams belong to the workload, which closes them when it stops.
    close: async () => {},
  };
}
