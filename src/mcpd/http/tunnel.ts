import type { ServerResponse } from 'node:http';
import { deferred, type Deferred } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import { SLOW_READER_BYTES } from '@mcpctl/shared/limits';
import { TunnelEnd } from '@mcpctl/shared/link/tunnel';

const HEADERS = { 'content-type': 'application/octet-stream', 'cache-control': 'no-store', 'x-accel-buffering': 'no' };

const wrongOffset = (offset: number): McpctlError =>
  new McpctlError('invalid', `the tunnel is not at offset ${offset}`, 'Open a new tunnel.');

/**
 * mcpd's end of a tunnel. mcplocal keeps one request waiting, which is answered as soon as there are bytes for it, so
 * a proxy that buffers delays nothing. The link's pings, every 5 s, keep the wait within any proxy's timeout.
 */
export class Tunnel extends TunnelEnd {
  /** How many bytes mcplocal is known to have. */
  private confirmed = 0;
  /** Kept until the next request confirms them, since an answer may get lost. */
  private outgoing: { bytes: Buffer; arrived: Deferred<void> } | undefined;
  private waiting: ServerResponse | undefined;

  constructor(private readonly isStopping: () => boolean) {
    super();
  }

  /** Takes bytes from mcplocal, some or all of which it may have sent before. */
  receive(offset: number, bytes: Buffer): void {
    if (offset > this.bytesRead) throw wrongOffset(offset);
    if (this.readableLength > SLOW_READER_BYTES)
      throw new McpctlError('rate_limited', 'the tunnel is full', 'Read its answers, and send this again.');
    const fresh = bytes.subarray(this.bytesRead - offset);
    if (fresh.length > 0) this.deliver(fresh);
  }

  /** Answers with the bytes from `offset` on, once there are any. */
  collect(offset: number, takeResponse: () => ServerResponse): void {
    const count = offset - this.confirmed;
    if (count < 0 || count > (this.outgoing?.bytes.length ?? 0)) throw wrongOffset(offset);
    this.waiting?.destroy();
    this.waiting = takeResponse();
    this.confirm(count);
    this.answer();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    if (this.waiting && !this.waiting.headersSent) this.waiting.writeHead(204);
    this.waiting?.end();
    this.waiting = undefined;
    done(error);
  }

  protected transmit(bytes: Buffer): Promise<void> {
    const arrived = deferred();
    this.outgoing = { bytes, arrived };
    this.answer();
    return arrived.promise;
  }

  private confirm(count: number): void {
    const { outgoing } = this;
    if (!outgoing) return;
    this.confirmed += count;
    outgoing.bytes = outgoing.bytes.subarray(count);
    if (outgoing.bytes.length > 0) return;
    this.outgoing = undefined;
    outgoing.arrived.resolve();
  }

  private answer(): void {
    const { waiting, outgoing } = this;
    if (!waiting || !outgoing) return;
    if (waiting.headersSent || this.isStopping()) return this.stream(waiting, outgoing.bytes);
    this.waiting = undefined;
    waiting.writeHead(200, { ...HEADERS, 'content-length': outgoing.bytes.length }).end(outgoing.bytes);
  }

  /** A stopping mcpd takes no further request, so the last one stays open for the answers of the calls in flight. */
  private stream(response: ServerResponse, bytes: Buffer): void {
    if (!response.headersSent) response.writeHead(200, HEADERS);
    response.write(bytes, () => response === this.waiting && this.confirm(bytes.length));
  }
}
