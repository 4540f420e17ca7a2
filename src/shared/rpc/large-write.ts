// Serialises a large value without blocking the event loop. JSON.stringify writes each piece.
import { LARGE_MESSAGE_BYTES } from '../limits';
import { stringifyJson } from './json';
import { inSlices, type Steps } from './slices';

const PIECE_SIZE = 32 * 1024;
const SIZE_PER_VALUE = 8;

/** False for a Date or an ExactInteger, which write themselves. */
const hasMembers = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && typeof (value as { toJSON?: unknown }).toJSON !== 'function';

/** About the length of a value as JSON. It stops counting past `limit`. */
function sizeOf(value: unknown, limit: number): number {
  if (typeof value === 'string') return SIZE_PER_VALUE + value.length;
  let size = SIZE_PER_VALUE;
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length && size <= limit; at++) size += sizeOf(value[at], limit - size);
  } else if (hasMembers(value)) {
    for (const key in value) {
      size += key.length + sizeOf(value[key], limit - size);
      if (size > limit) break;
    }
  }
  return size;
}

export const isLarge = (value: unknown): boolean => sizeOf(value, LARGE_MESSAGE_BYTES) > LARGE_MESSAGE_BYTES;

/** Members of an array or object that follow each other: small ones together, or one that is large by itself. */
export type Batch = { members: object } | { key: string | number; large: unknown };

/** Cuts an array or object into batches. The small members come in a container of the same kind. */
export function* batchesOf(container: object, pieceSize = PIECE_SIZE): Generator<Batch> {
  const all = container as Record<string | number, unknown>;
  const keys = Array.isArray(container) ? undefined : Object.keys(container);
  const { length } = keys ?? (container as unknown[]);
  const between = (start: number, end: number): Batch => ({
    members: keys
      ? Object.fromEntries(keys.slice(start, end).map((key) => [key, all[key]]))
      : (container as unknown[]).slice(start, end),
  });
  let start = 0;
  let batchSize = 0;
  for (let at = 0; at < length; at++) {
    const key = keys?.[at] ?? at;
    const size = sizeOf(all[key], pieceSize);
    batchSize += size;
    if (batchSize <= pieceSize) continue;
    if (at > start) yield between(start, at);
    const standsAlone = size > pieceSize;
    if (standsAlone) yield { key, large: all[key] };
    start = standsAlone ? at + 1 : at;
    batchSize = standsAlone ? 0 : size;
  }
  if (start < length) yield between(start, length);
}

const startsSurrogatePair = (code: number): boolean => code >= 0xd800 && code <= 0xdbff;

function* textsOf(value: unknown, pieceSize: number): Generator<string> {
  if (typeof value === 'string') {
    yield '"';
    for (let start = 0, end = 0; start < value.length; start = end) {
      end = start + pieceSize;
      while (startsSurrogatePair(value.charCodeAt(end - 1)) && !startsSurrogatePair(value.charCodeAt(end))) end++;
      yield JSON.stringify(value.slice(start, end)).slice(1, -1);
    }
    return yield '"';
  }
  if (!hasMembers(value)) return yield stringifyJson(value);
  const isArray = Array.isArray(value);
  let separator = '';
  yield isArray ? '[' : '{';
  for (const batch of batchesOf(value, pieceSize)) {
    if ('members' in batch) {
      const members = stringifyJson(batch.members).slice(1, -1);
      // JSON leaves out the fields that are undefined.
      if (!members) continue;
      yield separator + members;
    } else {
      yield isArray ? separator : `${separator}${JSON.stringify(batch.key)}:`;
      yield* textsOf(batch.large, pieceSize);
    }
    separator = ',';
  }
  yield isArray ? ']' : '}';
}

function* encode(value: unknown, pieceSize: number): Steps<Buffer[]> {
  const pieces: Buffer[] = [];
  let pending = '';
  for (const text of textsOf(value, pieceSize)) {
    pending += text;
    if (pending.length >= pieceSize) {
      pieces.push(Buffer.from(pending));
      pending = '';
    }
    yield;
  }
  return [...pieces, Buffer.from(pending)];
}

/** The UTF-8 of `stringifyJson(value)`, in pieces. */
export function stringifyLargeJson(value: unknown, pieceSize = PIECE_SIZE): Promise<Buffer[]> {
  return inSlices(encode(value, pieceSize));
}

function* join(value: unknown): Steps<string> {
  let json = '';
  for (const text of textsOf(value, PIECE_SIZE)) {
    json += text;
    yield;
  }
  return json;
}

/** As `stringifyJson`, for a value that may be large. */
export async function stringifyInSlices(value: unknown): Promise<string> {
  return isLarge(value) ? inSlices(join(value)) : stringifyJson(value);
}

export const byteLengthOf = (pieces: Buffer[]): number => pieces.reduce((sum, piece) => sum + piece.length, 0);
