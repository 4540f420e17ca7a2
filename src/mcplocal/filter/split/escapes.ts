import type { Item, Span } from './items';
import { countBelow, slice } from './spans';

const ESCAPE = /\\(?:u[0-9a-fA-F]{4}|["'\\/bfnrt])/g;
const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

function characterOf(escape: string): string {
  if (escape.length === 6) return String.fromCharCode(parseInt(escape.slice(2), 16));
  return CONTROLS[escape[1]!] ?? escape[1]!;
}

export function unescaped(written: string): string {
  return written.includes('\\') ? written.replace(ESCAPE, characterOf) : written;
}

/** What a stretch of an item says, for matching: its text with all JSON escapes resolved. */
export function meaningOf(text: string, item: Item, span: Span = item): string {
  let meaning = slice(text, span);
  for (let layer = 0; layer < (item.escapes ?? 0); layer++) meaning = unescaped(meaning);
  return meaning;
}

/**
 * A stretch of an item as it is shown. `\u4e2d` becomes the character, which is the same JSON value at a fraction of
 * the tokens; escapes of ASCII, of invisible characters and of half a surrogate pair stay.
 */
export function shownText(text: string, item: Item, span: Span = item): string {
  if (!item.escapes) return slice(text, span);
  return slice(text, span).replace(/\\\\|\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}|\\u[0-9a-f]{4}/gi, (escape) => {
    const character = unescaped(escape);
    return /^[^\p{ASCII}\p{C}\p{Z}]$/u.test(character) ? character : escape;
  });
}

/** For the content of a JSON string: where each offset of its value stands in the text as written. */
export function offsetsOf(written: string): (offset: number) => number {
  const positions: number[] = [];
  const shifts = [0];
  for (const match of written.matchAll(ESCAPE)) {
    positions.push(match.index - shifts.at(-1)!);
    shifts.push(shifts.at(-1)! + match[0].length - 1);
  }
  return (offset) => offset + shifts[countBelow(positions, offset)]!;
}
