import { Writable, type Readable, PassThrough } from 'node:stream';

const HEADER_BYTES = 8;
const STDOUT = 1;

/**
 * Parts an attached container's output: frames of a stream number, three zeros, a 32-bit length and the bytes.
 * Unlike dockerode's, this stops reading while a reader is behind, and never gathers a frame in memory.
 */
export function demux(source: Readable): { stdout: Readable; stderr: Readable } {
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  let header = Buffer.alloc(0);
  let target = stdout;
  let remaining = 0;

  const room = (stream: PassThrough): Promise<void> =>
    new Promise((resolve) => {
      const done = (): void => {
        stream.off('drain', done).off('close', done);
        resolve();
      };
      stream.on('drain', done).on('close', done);
    });

  const route = async (chunk: Buffer): Promise<void> => {
    for (let at = 0; at < chunk.length;) {
      const part = chunk.subarray(at, at + (remaining || HEADER_BYTES - header.length));
      at += part.length;
      if (remaining > 0) {
        remaining -= part.length;
        if (!target.destroyed && !target.write(part)) await room(target);
        continue;
      }
      header = Buffer.concat([header, part]);
      if (header.length < HEADER_BYTES) continue;
      target = header[0] === STDOUT ? stdout : stderr;
      remaining = header.readUInt32BE(4);
      header = Buffer.alloc(0);
    }
  };

  const sink = new Writable({
    write: (chunk: Buffer, _encoding, next) => void route(chunk).then(() => next()),
    final(done) {
      stdout.end();
      stderr.end();
      done();
    },
  });
  // A broken connection ends the output like any other end; why the container is gone, the engine tells.
  source.on('error', () => {}).on('close', () => sink.end());
  source.pipe(sink);
  return { stdout, stderr };
}
