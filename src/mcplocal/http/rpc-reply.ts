import type { ServerResponse } from 'node:http';
import { SLOW_READER_BYTES } from '@mcpctl/shared/limits';
import { isDroppableNotice } from '@mcpctl/shared/mcp/protocol';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { isLarge, stringifyLargeJson } from '@mcpctl/shared/rpc/large-write';
import type { Message, RequestId, RpcError } from '@mcpctl/shared/rpc/messages';

const KEEP_ALIVE_MS = 15_000;

/** Calls `write` at once for a small value. For a large one it returns a promise, and serialises in slices first. */
function withJson(value: unknown, write: (json: string | Buffer) => void): Promise<void> | undefined {
  if (isLarge(value)) return stringifyLargeJson(value).then((pieces) => write(Buffer.concat(pieces)));
  write(stringifyJson(value));
  return undefined;
}

export function sendJson(response: ServerResponse, status: number, value: unknown): void {
  response.writeHead(status, { 'content-type': 'application/json' });
  withJson(value, (json) => response.end(json))?.catch(() => response.destroy());
}

export function sendRpcError(response: ServerResponse, status: number, id: RequestId | null, error: RpcError): void {
  sendJson(response, status, { jsonrpc: '2.0', id, error: error.toBody() });
}

/** The answer to one POST: plain JSON where it is all there is to say, else an event stream. */
export class RpcReply {
  private isPlainJson = false;
  /** Set while a large event is serialised. Later events, and the end, wait for it. */
  private writing: Promise<void> | undefined;

  constructor(private readonly response: ServerResponse) {
    // Clients give up on a response that stays silent for minutes.
    const keepAlive = setInterval(() => this.stream(': keep-alive\n\n'), KEEP_ALIVE_MS).unref();
    response.once('close', () => clearInterval(keepAlive));
  }

  notify(message: Message): void {
    if (isDroppableNotice(message.method) && this.response.writableLength > SLOW_READER_BYTES) return;
    this.inOrder(() => withJson(message, (json) => this.stream('event: message\ndata: ', json, '\n\n')));
  }

  finish(message: Message, status = 200): void {
    if (this.response.headersSent || this.writing) {
      this.notify(message);
      return this.end();
    }
    this.isPlainJson = true;
    sendJson(this.response, status, message);
  }

  /** Begins the event stream before there is anything to say. */
  open(): void {
    this.stream(': open\n\n');
  }

  /** Ends the event stream, with or without an answer. */
  end(): void {
    this.inOrder(() => {
      this.stream();
      this.response.end();
    });
  }

  private inOrder(write: () => Promise<void> | void): void {
    const writing = (this.writing ? this.writing.then(write) : write())
      ?.catch(() => void this.response.destroy())
      .finally(() => {
        if (this.writing === writing) this.writing = undefined;
      });
    this.writing = writing;
  }

  private stream(...pieces: (string | Buffer)[]): void {
    if (this.response.writableEnded || this.isPlainJson) return;
    if (!this.response.headersSent)
      this.response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-cache' });
    for (const piece of pieces) this.response.write(piece);
  }
}
