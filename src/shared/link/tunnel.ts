// Many reverse proxies pass no WebSocket. A tunnel then carries the WebSocket's bytes in plain, short HTTP requests, so
// that nothing above it knows the difference. Each request names its offset in the stream, and so can be repeated.
import { Duplex } from 'node:stream';

export const TUNNELS_PATH = 'mcp/tunnels';
/** As base64, this is a third of what nginx takes by default. */
export const MAX_PIECE_BYTES = 256 * 1024;

/** What mcplocal sends. `data` is base64. */
export interface TunnelPiece {
  offset: number;
  data: string;
}

/** One end of a tunnel, with as much of a socket as `ws`, node:http and `watchSilence` use. */
export abstract class TunnelEnd extends Duplex {
  bytesRead = 0;

  constructor() {
    super({ allowHalfOpen: false });
  }

  protected deliver(bytes: Buffer): void {
    this.bytesRead += bytes.length;
    this.push(bytes);
  }

  /** Resolves once the other end has the bytes. */
  protected abstract transmit(bytes: Buffer): Promise<void>;

  override _writev(chunks: { chunk: Buffer }[], done: (error?: Error) => void): void {
    this.transmit(Buffer.concat(chunks.map(({ chunk }) => chunk))).then(() => done(), done);
  }

  override _read(): void {}

  /** A WebSocket ends its socket only after both ends have said goodbye. */
  override _final(done: () => void): void {
    done();
    this.destroy();
  }
}
