import type { Readable, Writable } from 'node:stream';
import { maxMessageBytes, messageTooLarge } from '../../limits';
import { readLines } from '../../rpc/inbox';
import { envelopeAt } from '../../rpc/large-messages';
import { writeLine } from '../../rpc/outbox';
import { assertKeepsUp, deliverLarge, deliverText, outboxFor, type Channel, type ChannelEvents } from './channel';

export function stdioChannel(stdin: Writable, stdout: Readable, events: ChannelEvents): Channel {
  void readLines(stdout, maxMessageBytes(), {
    line: (text) => deliverText(text, events),
    large: (bytes) => deliverLarge(bytes, events),
    oversize(head, tail) {
      const { id, isAnswer } = envelopeAt(head, tail);
      events.log('mcpd', messageTooLarge('a line of output').message);
      if (isAnswer) events.failed(id, messageTooLarge('the answer'));
    },
  }).then(() => events.closed('closed its output'));
  for (const stream of [stdin, stdout]) stream.on('error', (error) => events.closed(`broke off: ${error.message}`));
  const outbox = outboxFor(events, (json) => writeLine(stdin, json));

  return {
    hasReplyStreams: false,
    send(message) {
      if (stdin.writableNeedDrain) assertKeepsUp(stdin.writableLength);
      outbox.send(message);
    },
    // The streams belong to the workload, which closes them when it stops.
    close: async () => {},
  };
}
