import { McpctlError } from '../../errors';
import { maxMessageBytes } from '../../limits';
import type { Fetch } from '../../outbound/fetch';
import type { OutboundOptions } from '../../outbound/route';
import { parseJson } from '../../rpc/json';
import type { Message, RequestId } from '../../rpc/messages';
import type { Bearer } from './bearer';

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
  /** HTTP headers that a request needs beyond the usual. */
  headersFor(request: Message): Record<string, string>;
}

/** The server answered an HTTP request with an error status, and so did not run it. */
export class HttpRefusal extends McpctlError {
  constructor(
    readonly status: number,
    body: string,
    /** It has forgotten the session, as after a restart. */
    readonly sessionLost: boolean,
  ) {
    const hint = status === 401 || status === 403 ? 'Check the credentials in its headers.' : '';
    super('unreachable', `it answered HTTP ${status}${body && `: ${body}`}`, hint);
  }
}

/** Hands one text to `events` as a message, or as a log line where it is none. */
export function deliverText(text: string, events: ChannelEvents): void {
  let value: unknown;
  try {
    value = parseJson(text);
  } catch {
    return events.log('stdout', text);
  }
  if (!events.message(value)) events.log('stdout', text);
}

/** Refuses to queue more for a server that has stopped reading. */
export function assertKeepsUp(unsentBytes: number): void {
  if (unsentBytes <= maxMessageBytes()) return;
  throw new McpctlError('unreachable', 'it has stopped reading its input', 'Restart it with: mcpctl instance restart');
}
