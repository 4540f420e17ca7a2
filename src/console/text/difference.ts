import { diffWordsWithSpace } from 'diff';
import type { Span } from './spans';

/** The same place in two texts. */
export type SpanPair = [left: Span, right: Span];

const MAX_COMPARED_CHARACTERS = 200_000;
const MAX_COMPARING_MS = 100;

const splitsPair = (text: string, at: number): boolean => (text.codePointAt(at - 1) ?? 0) > 0xffff;
const splitsWord = (text: string, at: number): boolean => at > 0 && /^\w\w$/.test(text.slice(at - 1, at + 1));

/** What changed, word by word. Past the limits it is one `rough` place, from the first change to the last. */
export function difference(before: string, after: string): { places: SpanPair[]; rough: boolean } {
  if (before === after) return { places: [], rough: false };
  const shorter = Math.min(before.length, after.length);
  const inside = (left: number, right: number, test: typeof splitsPair): boolean =>
    test(before, left) || test(after, right);
  let head = 0;
  let tail = 0;
  while (head < shorter && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  for (let steps = 0; steps < 40 && inside(head, head, splitsWord); steps++) head--;
  if (inside(head, head, splitsPair)) head--;
  const fromEnd = (text: string): number => text.charCodeAt(text.length - 1 - tail);
  while (tail < shorter - head && fromEnd(before) === fromEnd(after)) tail++;
  const atTail = (test: typeof splitsPair): boolean =>
    tail > 0 && inside(before.length - tail, after.length - tail, test);
  for (let steps = 0; steps < 40 && atTail(splitsWord); steps++) tail--;
  if (atTail(splitsPair)) tail--;

  const old = before.slice(head, before.length - tail);
  const fresh = after.slice(head, after.length - tail);
  const changes =
    old && fresh && old.length + fresh.length <= MAX_COMPARED_CHARACTERS
      ? diffWordsWithSpace(old, fresh, { timeout: MAX_COMPARING_MS })
      : undefined;
  if (!changes) {
    const whole = (text: string): Span => ({ start: head, end: head + text.length });
    return { places: [[whole(old), whole(fresh)]], rough: Boolean(old && fresh) };
  }

  const places: SpanPair[] = [];
  let left = head;
  let right = head;
  let open: SpanPair | undefined;
  for (const { value, added, removed } of changes) {
    if (!open && (added || removed)) {
      open = [
        { start: left, end: left },
        { start: right, end: right },
      ];
      places.push(open);
    }
    if (!added) left += value.length;
    if (!removed) right += value.length;
    if (open && (added || removed)) {
      open[0].end = left;
      open[1].end = right;
    } else if (value !== ' ') {
      // Changed words with only a space between them count as one change.
      open = undefined;
    }
  }
  return { places, rough: false };
}
