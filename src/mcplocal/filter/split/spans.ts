import { MAX_VALUES, TooComplex, type Span } from './items';

/** The lines of a stretch, without their line ends. */
export function* linesOf(text: string, start = 0, end = text.length): Generator<Span> {
  const stretch = text.slice(start, end);
  const lineEnd = /\r\n?|\n/g;
  for (let at = 0, count = 1; at < stretch.length; count++) {
    if (count > MAX_VALUES) throw new TooComplex();
    const match = lineEnd.exec(stretch);
    yield { start: start + at, end: start + (match?.index ?? stretch.length) };
    at = match ? lineEnd.lastIndex : stretch.length;
  }
}

export function slice(text: string, span: Span): string {
  return text.slice(span.start, span.end);
}

export function sizeOf(span: Span): number {
  return span.end - span.start;
}

/** The nearest place at or before `at` that is inside neither a surrogate pair nor a `\uXXXX` escape. */
export function safeCut(text: string, at: number): number {
  const cut = (text.codePointAt(at - 1) ?? 0) > 0xffff ? at - 1 : at;
  const open = /(\\ud[89ab]\w\w)?\\(u\w{0,3})?$|\\ud[89ab]\w\w$/i.exec(text.slice(Math.max(0, cut - 12), cut));
  return cut - (open?.[0].length ?? 0);
}

/** Places to cut after, best first: a line, a sentence, a JSON member, a clause, a word. */
const BREAKS = [/\n|\\n/g, /[.!?]\s|[。！？।؟]/g, /,\s?(?=")/g, /[,;:]\s|[，；、]/g, /\s|,/g];

/** The end of a piece that starts at `start` and takes at most `max` characters, at the best break in reach. */
export function pieceEnd(text: string, start: number, end: number, max: number): number {
  if (end - start <= max) return end;
  const from = start + Math.floor(max * 0.4);
  const window = text.slice(from, start + max);
  for (const pattern of BREAKS) {
    const last = [...window.matchAll(pattern)].at(-1);
    if (last) return from + last.index + last[0].length;
  }
  const cut = safeCut(text, start + max);
  return cut > start ? cut : start + max;
}

/** Pieces of at most `max` characters that join to the span. */
export function piecesOf(text: string, span: Span, max: number): Span[] {
  const pieces: Span[] = [];
  for (let start = span.start; start < span.end; start = pieces.at(-1)!.end) {
    pieces.push({ start, end: pieceEnd(text, start, span.end, max) });
  }
  return pieces;
}

/** The start of a name or value, on one line, for use in a note. */
export function clip(text: string, max: number): string {
  const start = text.length > max ? `${text.slice(0, safeCut(text, max))}…` : text;
  return start.replace(/\s+/g, ' ').trim();
}

/** Marks the characters that are left out between two places, if any are. */
export const gapMark = (from: number, to: number): string => (to > from ? `[+${to - from}]` : '');

/** Sections as agents name them, from their indexes: `17` or `3-9`. */
export const sectionRange = (first: number, last: number): string =>
  first === last ? `${first + 1}` : `${first + 1}-${last + 1}`;

/** The share of lines that match. */
export function shareOf(lines: string[], pattern: RegExp): number {
  return lines.filter((line) => pattern.test(line)).length / Math.max(1, lines.length);
}

/** How many of the ascending numbers are less than `limit`. */
export function countBelow(numbers: number[], limit: number): number {
  let low = 0;
  for (let high = numbers.length; low < high;) {
    const middle = (low + high) >> 1;
    if (numbers[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
