// Finds what a delivered text has kept of an original. It compares the two, so it serves any proxy model and any edit.
import type { Kept } from '@mcpctl/shared/console-api';

/** Shorter stretches match by chance. */
const LEAST = 16;
const MAX_SEEDS = 200_000;
const MAX_STRETCHES = 5000;
const TABLE_BITS = 20;
const BASE = 16_777_619;
/** Characters compared for each of the texts, past which repetition is taken for hostile and the search ends. */
const EFFORT = 30;

const slotOf = (hash: number): number => Math.imul(hash, 0x9e3779b1) >>> (32 - TABLE_BITS);

/** Calls `visit` with a rolling hash of the `LEAST` characters at each place. */
function roll(text: string, visit: (at: number, hash: number) => void): void {
  let [hash, leaving] = [0, 1];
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
    let [before, after] = [0, 0];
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

/** Longer matches come first, and take their part of the delivered text for themselves. */
export function align(original: string, delivered: string): Kept[] {
  const taken = new Uint8Array(delivered.length);
  const kept: Kept[] = [];
  for (const [from, to, length] of findMatches(original, delivered).sort((a, b) => b[2] - a[2] || a[0] - b[0])) {
    let [start, end] = [to, to + length];
    while (start < end && taken[start]) start++;
    while (start < end && taken[end - 1]) end--;
    const inside = taken.subarray(start, end).indexOf(1);
    if (inside >= 0) end = start + inside;
    if (splitsPair(delivered, start)) start++;
    if (splitsPair(delivered, end)) end--;
    if (end - start < LEAST) continue;
    taken.fill(1, start, end);
    if (kept.push([from + start - to, start, end - start]) === MAX_STRETCHES) break;
  }
  return kept.sort((a, b) => a[0] - b[0]);
}
