// Finds what a delivered text has kept of an original. It compares the two, so it serves any proxy model and any edit.
import type { Kept } from '@mcpctl/shared/console-api';
import { OUR_LAYOUT } from './notes';

/** Shorter stretches match by chance. */
const LEAST = 16;
const MAX_SEEDS = 200_000;
const MAX_STRETCHES = 5000;
const TABLE_BITS = 20;
const BASE = 16_777_619;
/** Characters compared for each of the texts, past which repetition is taken for hostile and the search ends. */
const EFFORT = 30;
/** How far the values of a row may be from its first. */
const ROW_REACH = 6000;

const slotOf = (hash: number): number => Math.imul(hash, 0x9e3779b1) >>> (32 - TABLE_BITS);

/** Calls `visit` with a rolling hash of the `LEAST` characters at each place. */
function roll(text: string, visit: (at: number, hash: number) => void): void {
  let hash = 0;
  let leaving = 1;
  for (let power = 0; power < LEAST; power++) leaving = Math.imul(leaving, BASE);
  for (let end = 0; end < text.length; end++) {
    hash = (Math.imul(hash, BASE) + text.charCodeAt(end)) | 0;
    if (end >= LEAST) hash = (hash - Math.imul(leaving, text.charCodeAt(end - LEAST))) | 0;
    if (end >= LEAST - 1) visit(end - LEAST + 1, hash);
  }
}

/** For each place of the delivered text at which a match starts, the longest. */
function findMatches(original: string, delivered: string): Kept[] {
  const stride = Math.ceil(delivered.length / MAX_SEEDS);
  const seeds = new Int32Array(2 ** TABLE_BITS);
  roll(delivered, (at, hash) => void (at % stride === 0 && (seeds[slotOf(hash)] ||= at + 1)));

  const longest = new Map<number, Kept>();
  let effort = EFFORT * (original.length + delivered.length);
  let next = 0;
  roll(original, (at, hash) => {
    const seed = seeds[slotOf(hash)]! - 1;
    if (seed < 0 || at < next || effort < 0) return;
    let before = 0;
    let after = 0;
    while (original.charCodeAt(at + after) === delivered.charCodeAt(seed + after)) after++;
    if (after < LEAST) return;
    while (original.charCodeAt(at - before - 1) === delivered.charCodeAt(seed - before - 1)) before++;
    effort -= before + after;
    next = at + after - LEAST + 1;
    if (before + after > (longest.get(seed - before)?.[2] ?? 0))
      longest.set(seed - before, [at - before, seed - before, before + after]);
  });
  return [...longest.values()];
}

const splitsPair = (text: string, at: number): boolean => at > 0 && text.codePointAt(at - 1)! > 0xffff;

const isWordAt = (text: string, at: number): boolean => /[\p{L}\p{N}]/u.test(text[at] ?? '');

/** Where a value stands on its own within a stretch; -1 for nowhere. */
function findValue(stretch: string, value: string, from: number): number {
  for (let at = stretch.indexOf(value, from); at >= 0; at = stretch.indexOf(value, at + 1))
    if (!isWordAt(stretch, at - 1) && !isWordAt(stretch, at + value.length)) return at;
  return -1;
}

/** The cells of a table are too short to be found alone. But its rows are in order, so each is sought after the last. */
function findCells(original: string, delivered: string): Kept[] {
  const found: Kept[] = [];
  let cursor = 0;
  let effort = EFFORT * original.length;
  for (const { 0: line, index: lineStart } of delivered.matchAll(/^[^[\n].*\|.*$/gm)) {
    const cells = [...line.matchAll(/(?:^(?:§\d+)? *|\|)"?([^|]*?)"?(?=\||$)/dg)].filter((cell) => cell[1]);
    const first = cells[0] ? findValue(original, cells[0][1]!, cursor) : -1;
    if ((effort -= (first < 0 ? original.length : first) - cursor + ROW_REACH) < 0 || found.length >= MAX_STRETCHES)
      break;
    if (first < 0 || original.startsWith(line, first)) continue;
    const stretch = original.slice(first, first + ROW_REACH);
    let at = 0;
    const row = cells.flatMap((cell): Kept[] => {
      const place = findValue(stretch, cell[1]!, at);
      if (place >= 0) at = place + cell[1]!.length;
      return place < 0 ? [] : [[first + place, lineStart + cell.indices![1]![0], cell[1]!.length]];
    });
    cursor = first + 1;
    found.push(...row);
  }
  return found;
}

/** Longer matches come first, and take their part of the delivered text for themselves. */
export function align(original: string, delivered: string): Kept[] {
  const taken = new Uint8Array(delivered.length);
  const kept: Kept[] = [];
  const cells = delivered.includes(OUR_LAYOUT) ? findCells(original, delivered).slice(0, MAX_STRETCHES) : [];
  for (const cell of cells) {
    taken.fill(1, cell[1], cell[1] + cell[2]);
    kept.push(cell);
  }
  for (const [from, to, length] of findMatches(original, delivered).sort((a, b) => b[2] - a[2] || a[0] - b[0])) {
    let start = to;
    let end = to + length;
    while (start < end && taken[start]) start++;
    while (start < end && taken[end - 1]) end--;
    const inside = taken.subarray(start, end).indexOf(1);
    if (inside >= 0) end = start + inside;
    if (splitsPair(delivered, start)) start++;
    if (splitsPair(delivered, end)) end--;
    if (end - start < LEAST) continue;
    taken.fill(1, start, end);
    if (kept.push([from + start - to, start, end - start]) >= MAX_STRETCHES) break;
  }
  return kept.sort((a, b) => a[0] - b[0]);
}
