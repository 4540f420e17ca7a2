// Parses large JSON without blocking the event loop. This file only finds where to cut: JSON.parse reads each piece.
import { MAX_NESTING, nestedTooDeeply, tooManyValues } from '../limits';
import { parseJson, rememberDepth } from './json';
import { inSlices, type Steps } from './slices';

const PIECE_BYTES = 32 * 1024;
/** The link and the replicas wrap a message in a few more levels. RpcPeer applies the exact limit. */
const MAX_DEPTH = MAX_NESTING + 10;

const [QUOTE, BACKSLASH, COMMA, COLON, LETTER_U] = Buffer.from('"\\,:u');
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('[]{}');
const WHITE_SPACE = new Set(Buffer.from(' \t\r\n'));
const ENDS_SCALAR = new Set(Buffer.from(' \t\r\n,]}'));

const isInsideCharacter = (byte = 0): boolean => (byte & 0xc0) === 0x80;

/** Not an assignment, which for the key `__proto__` would set the prototype. */
function define(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

export interface ParseLimits {
  /** Names the text in errors, as in `the request`. */
  what: string;
  maxValues: number;
  pieceBytes?: number;
}

class Parser {
  deepest = 0;
  private at = 0;
  private values = 0;
  private readonly pieceBytes: number;

  constructor(
    private readonly bytes: Buffer,
    private readonly limits: ParseLimits,
  ) {
    this.pieceBytes = limits.pieceBytes ?? PIECE_BYTES;
  }

  *document(): Steps<unknown> {
    const value = yield* this.value(0);
    if ((yield* this.peek()) !== undefined) throw this.syntaxError();
    return value;
  }

  private syntaxError(): SyntaxError {
    return new SyntaxError(`not valid JSON at byte ${this.at}`);
  }

  private count(values: number, depth: number): void {
    const { what, maxValues } = this.limits;
    this.values += values;
    this.deepest = Math.max(this.deepest, depth);
    if (this.values > maxValues) throw tooManyValues(what, maxValues);
    if (depth > MAX_DEPTH) throw nestedTooDeeply(what);
  }

  /** Skips white space, and returns the byte after it. */
  private *peek(): Steps<number | undefined> {
    while (WHITE_SPACE.has(this.bytes[this.at]!)) if (++this.at % PIECE_BYTES === 0) yield;
    return this.bytes[this.at];
  }

  private *value(depth: number): Steps<unknown> {
    const first = yield* this.peek();
    if (first === QUOTE) return yield* this.string();
    if (first === OPEN_ARRAY || first === OPEN_OBJECT) return yield* this.container(depth + 1);
    const { bytes, at: start } = this;
    while (this.at < bytes.length && !ENDS_SCALAR.has(bytes[this.at]!)) if (++this.at % PIECE_BYTES === 0) yield;
    return (parseJson(`[${bytes.toString('utf8', start, this.at) || ','}]`) as unknown[])[0];
  }

  private *string(): Steps<string> {
    let text = '';
    for (this.at++; this.bytes[this.at] !== QUOTE; yield) {
      if (this.at >= this.bytes.length) throw this.syntaxError();
      const end = this.endOfStringPiece();
      text += JSON.parse(`"${this.bytes.toString('utf8', this.at, end)}"`) as string;
      this.at = end;
    }
    this.at++;
    return text;
  }

  /** At the closing quote, or else a piece further on, between two characters and outside an escape. */
  private endOfStringPiece(): number {
    const { bytes } = this;
    const limit = Math.min(this.at + this.pieceBytes, bytes.length);
    let end = this.at;
    while (end < limit && bytes[end] !== QUOTE) {
      if (bytes[end] !== BACKSLASH) end++;
      else end += bytes[end + 1] === LETTER_U ? 6 : 2;
    }
    for (let skipped = 0; skipped < 3 && isInsideCharacter(bytes[end]); skipped++) end++;
    return end;
  }

  private *container(depth: number): Steps<object> {
    const isArray = this.bytes[this.at++] === OPEN_ARRAY;
    const container = isArray ? [] : {};
    const close = isArray ? CLOSE_ARRAY : CLOSE_OBJECT;
    this.count(0, depth);
    let next = yield* this.peek();
    while (next !== close) {
      if (!this.addSmallMembers(container, depth)) yield* this.addLargeMember(container, depth);
      yield;
      next = yield* this.peek();
      if (next === close) break;
      if (next !== COMMA) throw this.syntaxError();
      this.at++;
      yield* this.peek();
    }
    this.at++;
    return container;
  }

  private *addLargeMember(container: object, depth: number): Steps<void> {
    this.count(1, depth);
    yield;
    if (Array.isArray(container)) return void container.push(yield* this.value(depth));
    if ((yield* this.peek()) !== QUOTE) throw this.syntaxError();
    const key = yield* this.string();
    if ((yield* this.peek()) !== COLON) throw this.syntaxError();
    this.at++;
    define(container, key, yield* this.value(depth));
  }

  /** Adds all members that end within one piece. False where the first does not. */
  private addSmallMembers(container: object, depth: number): boolean {
    const end = this.endOfSmallMembers(depth);
    if (end === this.at) return false;
    const members = this.bytes.toString('utf8', this.at, end);
    this.at = end;
    if (Array.isArray(container)) for (const item of parseJson(`[${members}]`) as unknown[]) container.push(item);
    else for (const [key, value] of Object.entries(parseJson(`{${members}}`) as object)) define(container, key, value);
    return true;
  }

  /** Counts the members' values on the way, so that too many are refused before they take memory. */
  private endOfSmallMembers(depth: number): number {
    const { bytes } = this;
    const limit = Math.min(this.at + this.pieceBytes, bytes.length);
    let end = this.at;
    let level = 0;
    let deepest = 0;
    let values = 0;
    for (let at = this.at; at < limit && level >= 0; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        for (at++; at < limit && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
      } else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
        deepest = Math.max(deepest, ++level);
      } else if (byte === COMMA || byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) {
        // Each value ends at one of these, and an empty container has none.
        if (bytes[at - 1] !== OPEN_ARRAY && bytes[at - 1] !== OPEN_OBJECT) values++;
        if (level === 0) {
          this.count(values, depth + deepest);
          values = 0;
          end = at;
        }
        if (byte !== COMMA) level--;
      }
    }
    return end;
  }
}

/** As `parseJson`. Rejects with a SyntaxError, or with an McpctlError for too many values or levels. */
export async function parseLargeJson(bytes: Buffer, limits: ParseLimits): Promise<unknown> {
  const parser = new Parser(bytes, limits);
  const value = await inSlices(parser.document());
  rememberDepth(value, parser.deepest);
  return value;
}
