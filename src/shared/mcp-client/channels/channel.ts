import { McpctlError } from '../../errors';
import { maxMessageBytes, maxValues } from '../../limits';
import type { Fetch } from '../../outbound/fetch';
import type { OutboundOptions } from '../../outbound/route';
import { parseJson } from '../../rpc/json';
import { envelopeAt, envelopeOf } from '../../rpc/large-messages';
import { parseLargeJson } from '../../rpc/large-parse';
import { isRequest, type Message, type RequestId } from '../../rpc/messages';
import { Outbox, type WriteMessage } from '../../rpc/outbox';
import { formatSize } from '../../units';
import type { Bearer } from './bearer';

const EDGE_CHARS = 256;

/** A server on the network. */
export interface Remote {
  url: string;
  headers: Record<string, string>;
  bearer?: Bearer;
  /** By default the proxy variables apply. */
  outbound?: OutboundOptions;
  wrapFetch?(fetch: Fetch): Fetch;
}

/** Carries JSON-RPC messages to and from one server. */
export interface Channel {
  /** Whether each request has a reply stream of its own, which shows what a server's message belongs to. */
  readonly hasReplyStreams: boolean;
  /** May throw to refuse a message; a later failure goes to `failed`. */
  send(message: Message): void;
  setProtocolVersion?(version: string): void;
  close(): Promise<void>;
}

export interface ChannelEvents {
  /** Returns false for a value that is no JSON-RPC message. */
  message(value: unknown, relatedTo?: RequestId): boolean;
  /** The answer to a request will not come. Without an id: to one of those in flight, and nobody knows which. */
  failed(id: RequestId | undefined, error: Error): void;
  /** Output that is not MCP, or a fault that ends nothing. */
  log(stream: 'stdout' | 'mcpd', text: string): void;
  closed(cause: string): void;
  /** The server was out of reach for a while, and may have been restarted or redeployed. */
  interrupted?(): void;
  /** HTTP headers that a request needs beyond the usual. */
  headersFor(request: Message): Record<string, string>;
}

/** Hands one text to `events` as a message, or as a log line where it is none. */
export function deliverText(text: string, events: ChannelEvents): void {
  // A parser's error costs ten times what a log line does.
  if (!/^\s*[{[]/.test(text)) return events.log('stdout', text);
  let value: unknown;
  try {
    // Some programs on Windows begin their output with a byte order mark.
    value = parseJson(text.charCodeAt(0) === 0xfeff ? text.slice(1) : text);
  } catch {
    const { id, isAnswer } = envelopeAt(text.slice(0, EDGE_CHARS), text.slice(-EDGE_CHARS));
    // Else its caller would wait out the callTimeout.
    if (isAnswer && id !== undefined && text.includes('"jsonrpc"'))
      events.failed(id, new McpctlError('unreachable', 'its answer is not valid JSON', 'It is in its logs.'));
    return events.log('stdout', text);
  }
  if (!events.message(value)) events.log('stdout', text);
}

/** As `deliverText`, for more than LARGE_MESSAGE_BYTES. The server's next message must wait for it. */
export async function deliverLarge(bytes: Buffer, events: ChannelEvents, relatedTo?: RequestId): Promise<void> {
  const { id = relatedTo, isAnswer } = envelopeOf(bytes);
  const leftOut = `[${formatSize(bytes.length)} of output that is no MCP message was left out]`;
  let value: unknown;
  try {
    value = await parseLargeJson(bytes, { what: 'the answer', maxValues: maxValues('answer') });
  } catch (error) {
    if (!(error instanceof McpctlError)) return events.log('stdout', leftOut);
    events.log('mcpd', error.message);
    return isAnswer ? events.failed(id, error) : undefined;
  }
  if (!events.message(value, relatedTo)) events.log('stdout', leftOut);
}

/** Sends a server its messages, of which a large one may fail later. */
export function outboxFor(events: ChannelEvents, write: WriteMessage): Outbox {
  return new Outbox({
    write,
    failed(message, error) {
      if (isRequest(message)) events.failed(message.id, McpctlError.from(error));
    },
  });
}

/** Refuses to queue more for a server that has stopped reading. */
export function assertKeepsUp(unsentBytes: number): void {
  if (unsentBytes <= maxMessageBytes()) return;
  throw new McpctlError('unreachable', 'it has stopped reading its input', 'Restart it with: mcpctl instance restart');
}
