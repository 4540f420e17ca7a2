import { LARGE_MESSAGE_BYTES } from '../limits';

const NEWLINE = 0x0a;
const EDGE_BYTES = 256;

export interface LineHandlers {
  line(text: string): void;
  /** Takes the lines over LARGE_MESSAGE_BYTES in place of `line`, undecoded. */
  large?(bytes: Buffer): unknown;
  /** A line past the limit was dropped; only its first and last bytes were kept. */
  oversize(head: string, tail: string): void;
}

/** Splits a byte stream into lines in linear time, holding at most `maxBytes` of an unfinished one. */
export class LineSplitter {
  private parts: Buffer[] = [];
  private size = 0;
  private dropped: { head: Buffer; tail: Buffer } | undefined;

  constructor(
    private readonly maxBytes: number,
    private readonly handlers: LineHandlers,
  ) {}

  push(chunk: Buffer): void {
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end !== -1; end = chunk.indexOf(NEWLINE, start)) {
      // Most lines arrive whole, and need no buffer of their own.
      if (this.size === 0 && end - start <= Math.min(this.maxBytes, LARGE_MESSAGE_BYTES))
        this.emit(chunk.toString('utf8', start, end));
      else {
        this.append(chunk.subarray(start, end));
        this.flush();
      }
      start = end + 1;
    }
    if (start < chunk.length) this.append(chunk.subarray(start));
  }

  /** Emits what has been gathered as a line; call it at the end of the stream. Empty lines are skipped. */
  flush(): void {
    const { parts, size, dropped } = this;
    this.parts = [];
    this.size = 0;
    this.dropped = undefined;
    if (dropped) return this.handlers.oversize(dropped.head.toString(), dropped.tail.toString());
    const bytes = Buffer.concat(parts, size);
    if (this.handlers.large && size > LARGE_MESSAGE_BYTES) this.handlers.large(bytes);
    else this.emit(bytes.toString());
  }

  private emit(text: string): void {
    const line = text.endsWith('\r') ? text.slice(0, -1) : text;
    if (line) this.handlers.line(line);
  }

  private append(part: Buffer): void {
    this.parts.push(part);
    this.size += part.length;
    if (this.size <= this.maxBytes) return;
    const head = this.dropped?.head ?? Buffer.concat(this.parts, Math.min(this.size, EDGE_BYTES));
    const recent = Buffer.concat([
      this.dropped?.tail ?? Buffer.alloc(0),
      ...this.parts.slice(-EDGE_BYTES).map((each) => each.subarray(-EDGE_BYTES)),
    ]);
    this.dropped = { head, tail: Buffer.from(recent.subarray(-EDGE_BYTES)) };
    this.parts = [];
  }
}

export const edgesOf = (bytes: Buffer): [head: string, tail: string] => [
  bytes.subarray(0, EDGE_BYTES).toString(),
  bytes.subarray(-EDGE_BYTES).toString(),
];

/** The JSON-RPC id of a dropped line. Serializers put it before or after the payload, so the edges suffice. */
export function idAtEdges(head: string, tail: string): string | number | undefined {
  const id = String.raw`"id"\s*:\s*(-?\d+|"[^"\\\p{Cc}]*")`;
  const scalars = String.raw`(?:\s*,?\s*"(?:jsonrpc|method)"\s*:\s*"[^"]*"\s*,?\s*)*`;
  const match =
    new RegExp(String.raw`^\s*\{${scalars}\s*${id}`, 'u').exec(head) ??
    new RegExp(String.raw`${id}${scalars}\s*\}\s*$`, 'u').exec(tail);
  if (!match?.[1]) return undefined;
  return match[1].startsWith('"') ? match[1].slice(1, -1) : Number(match[1]);
}
