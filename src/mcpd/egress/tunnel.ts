// Many connections over the stdin and stdout of a gate. The gate runs these functions from their source text, so they
// may use their arguments and Node's globals, and nothing else.
import type { Duplex, Readable, Writable } from 'node:stream';

/** What a stream is for. The gate opens the first four kinds, and mcpd the others. */
export type Purpose =
  | { kind: 'ready' | 'query' | 'proxy' }
  | { kind: 'direct'; address: string; port: number }
  | { kind: 'inbound' | 'probe'; port: number };

interface TunnelEnd {
  Stream: typeof Duplex;
  input: Readable;
  output: Writable;
  /** 1 at one end and 2 at the other, so that their ids never meet. */
  firstId: 1 | 2;
  accept(purpose: Purpose, stream: Duplex): void;
}

/**
 * Returns the function that opens a stream. A frame is a type, a stream id, a length and the bytes. Each stream has a
 * window, so one slow reader neither stalls the others nor fills memory. HTTP/2 would do that too, but it ends a whole
 * session for many resets, which here are just dropped connections.
 */
export function tunnel({ Stream, input, output, firstId, accept }: TunnelEnd): (purpose: Purpose) => Duplex {
  const [OPEN, DATA, CREDIT, END, RESET] = [0, 1, 2, 3, 4];
  const HEADER = 11;
  const MAX_FRAME = 2 ** 16;
  const WINDOW = 2 ** 18;
  const streams = new Map<number, { stream: Duplex; take(type: number, body: Buffer): void }>();
  let nextId: number = firstId;

  function send(type: number, id: number, body: Buffer = Buffer.alloc(0)): void {
    const header = Buffer.alloc(HEADER, type);
    header.writeUIntBE(id, 1, 6);
    header.writeUInt32BE(body.length, 7);
    if (output.writable) output.write(Buffer.concat([header, body]));
  }

  function create(id: number): Duplex {
    let credit = WINDOW;
    let owed = 0;
    let resume: (() => void) | undefined;
    const repay = (): void => {
      if (owed < WINDOW / 4) return;
      const amount = Buffer.from(String(owed));
      owed = 0;
      send(CREDIT, id, amount);
    };
    const write = (chunk: Buffer, done: () => void): void => {
      resume = undefined;
      while (chunk.length > 0 && credit > 0) {
        const part = chunk.subarray(0, Math.min(credit, MAX_FRAME));
        credit = credit - part.length;
        chunk = chunk.subarray(part.length);
        send(DATA, id, part);
      }
      if (chunk.length > 0) resume = () => write(chunk, done);
      else done();
    };
    const stream: Duplex = new Stream({
      read: repay,
      write: (chunk: Buffer, _encoding, done) => write(chunk, done),
      final(done) {
        send(END, id);
        done();
      },
      // The other end learns of a failure as TCP would tell it, so it is no error to be handled here.
      destroy(_error, done) {
        if (streams.delete(id) && !(stream.readableEnded && stream.writableFinished)) send(RESET, id);
        done(null);
      },
    });
    const take = (type: number, body: Buffer): void => {
      if (type === DATA) {
        owed += body.length;
        if (stream.push(body)) repay();
      } else if (type === CREDIT) {
        credit += Number(body.toString());
        resume?.();
      } else if (type === END) stream.push(null);
      else if (streams.delete(id)) stream.destroy();
    };
    streams.set(id, { stream, take });
    return stream;
  }

  let pending: Buffer = Buffer.alloc(0);
  input.on('data', (chunk: Buffer) => {
    pending = Buffer.concat([pending, chunk]);
    try {
      while (pending.length >= HEADER) {
        const type = pending[0]!;
        const id = pending.readUIntBE(1, 6);
        const length = pending.readUInt32BE(7);
        if (type > RESET || length > MAX_FRAME) throw new Error('what arrived is not a frame');
        if (pending.length < HEADER + length) return;
        const body = pending.subarray(HEADER, HEADER + length);
        pending = pending.subarray(HEADER + length);
        if (type === OPEN) accept(JSON.parse(body.toString()) as Purpose, create(id));
        else streams.get(id)?.take(type, body);
      }
    } catch (error) {
      input.destroy(error as Error);
    }
  });
  input.on('close', () => streams.forEach(({ stream }) => stream.destroy()));

  return (purpose) => {
    const id = (nextId += 2);
    const stream = create(id);
    send(OPEN, id, Buffer.from(JSON.stringify(purpose)));
    return input.destroyed ? stream.destroy() : stream;
  };
}

/** Joins two connections. Each direction ends by itself, and a failure of one connection ends both. */
export function splice(one: Duplex, other: Duplex): void {
  for (const [from, to] of [
    [one, other],
    [other, one],
  ] as const) {
    if (from.destroyed) to.destroy();
    from.on('error', () => to.destroy());
    from.on('close', () => (from.readableEnded && from.writableFinished) || to.destroy());
    from.pipe(to);
  }
}
