import type { ServerResponse } from 'node:http';
import { SLOW_READER_BYTES } from '@mcpctl/shared/limits';
import { isDroppableNotice } from '@mcpctl/shared/mcp/protocol';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import type { Message, RequestId, RpcError } from '@mcpctl/shared/rpc/messages';

const KEEP_ALIVE_MS = 15_000;

export function sendRpcError(response: ServerResponse, status: number, id: RequestId | null, error: RpcError): void {
  response.writeHead(status, { 'content-type': 'application/json' });
  response.end(stringifyJson({ jsonrpc: '2.0', id, error: error.toBody() }));
}

/** The answer to one POST: plain JSON where it is all there is to say, else an event stream. */
export class RpcReply {
  constructor(private readonly response: ServerResponse) {
    // Clients give up on a response that stays silent for minutes.
    const keepAlive = setInterval(() => this.stream(': keep-alive\n\n'), KEEP_ALIVE_MS).unref();
    response.once('close', () => clearInterval(keepAlive));
  }

  notify(message: Message): void {
    if (isDroppableNotice(message.method) && this.response.writableLength > SLOW_READER_BYTES) return;
    this.stream(`event: message\ndata: ${stringifyJson(message)}\n\n`);
  }

  finish(message: Message, status = 200): void {
    if (this.response.headersSent) this.notify(message);
    else this.response.writeHead(status, { 'content-type': 'application/json' }).write(stringifyJson(message));
    this.response.end();
  }

  /** Begins the event stream before there is anything to say. */
  open(): void {
    this.stream(': open\n\n');
  }

  /** Ends the event stream, with or without an answer. */
  end(): void {
    this.stream('');
    this.response.end();
  }

  private stream(text: string): void {
    if (this.response.writableEnded) return;
    if (!this.response.headersSent)
      this.response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-cache' });
    this.response.write(text);
  }
}
