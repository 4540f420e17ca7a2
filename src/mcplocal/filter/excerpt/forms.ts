// The ways to show one item. Each gives slices of the original, with `[+N]` where N characters are left out.
import { sumOf } from '../../aggregate';
import type { Document } from '../document';
import type { Ranking } from '../rank/rank';
import { meaningOf, shownText } from '../split/escapes';
import type { Item, Span } from '../split/items';
import { gapMark, pieceEnd, piecesOf, sizeOf, slice } from '../split/spans';
import { tokensUpTo } from '../tokens';

const NO_INTENT: Ranking['coverage'] = () => 0;

const PIECE_CHARS = 200;
const LINE_CHARS = 140;
const MARK_TOKENS = 5;

function keyFieldsOf(document: Document, item: Item, named: string[] = []): Span[] {
  const { ids = [], title } = document.collectionOf(item) ?? {};
  const names = new Set([...ids, title, ...named]);
  return (item.fields ?? []).filter((field) => names.has(field.name)).slice(0, 8);
}

function withMarks(text: string, item: Item, spans: Span[]): string {
  const runs: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    if (runs.at(-1)?.end === span.start) runs.at(-1)!.end = span.end;
    else runs.push({ ...span });
  }
  const shown = runs.map((run, at) => gapMark(runs[at - 1]?.end ?? item.start, run.start) + shownText(text, item, run));
  return shown.join('') + gapMark(runs.at(-1)!.end, item.end);
}

/** The whole item if it fits; else what names it, what matches and what stands next to that. */
export function atLength(document: Document, item: Item, room: number, coverage = NO_INTENT): string | undefined {
  const { text } = document;
  const whole = shownText(text, item);
  if (tokensUpTo(whole, room) <= room) return whole;
  const keys = keyFieldsOf(document, item);
  // A character of most scripts takes more bytes, and more tokens, than a Latin one.
  const density = (Buffer.byteLength(whole) / whole.length) ** 0.75;
  const pieces = piecesOf(text, item, Math.floor(Math.min(PIECE_CHARS, Math.max(40, room * 2)) / density));
  const scores = pieces.map((piece) => coverage(meaningOf(text, item, piece)));
  const top = Math.max(...scores, 1e-9);
  const worth = pieces.map((piece, at) => {
    const isKey = keys.some((key) => key.start < piece.end && piece.start < Math.min(key.end, key.start + LINE_CHARS));
    const near = 0.4 * Math.max(scores[at - 1] ?? 0, scores[at + 1] ?? 0);
    const links = slice(text, piece).split('://').length - 1;
    return (isKey ? 2 : 0) + (scores[at]! + near) / top - links * 0.05;
  });
  const chosen: Span[] = [];
  let left = room - MARK_TOKENS;
  for (const at of [...pieces.keys()].sort((a, b) => worth[b]! - worth[a]!)) {
    left -= tokensUpTo(shownText(text, item, pieces[at]!), room) + MARK_TOKENS;
    if (left < 0) break;
    chosen.push(pieces[at]!);
  }
  return chosen.length ? withMarks(text, item, chosen) : undefined;
}

function firstLineOf(text: string, span: Span): Span {
  const content = slice(text, span);
  const start = span.start + Math.max(0, content.search(/\S/));
  const length = text.slice(start, span.end).search(/[\r\n]|$/);
  return { start, end: pieceEnd(text, start, start + length, LINE_CHARS) };
}

/** A record's id and title; of anything else, the line or sentence that matches best. */
export function asLine(document: Document, item: Item, coverage = NO_INTENT, named?: string[]): string {
  const { text } = document;
  const spans = keyFieldsOf(document, item, named).map((field) => firstLineOf(text, field));
  if (document.collectionOf(item)?.title === undefined) {
    if (sizeOf(item) <= LINE_CHARS && !/[\r\n]/.test(slice(text, item))) return shownText(text, item);
    const longValues = item.fields?.filter(
      (field) => sizeOf(field) > 40 && !spans.some(({ start }) => start === field.start),
    );
    const pieces = (longValues?.length ? longValues : [item]).flatMap((span) => piecesOf(text, span, LINE_CHARS));
    const scores = pieces.map((piece) => coverage(meaningOf(text, item, piece)));
    const best = firstLineOf(text, pieces[scores.indexOf(Math.max(...scores))] ?? item);
    if (!longValues?.length) return withMarks(text, item, [best]);
    spans.push(best);
  }
  const omitted = sizeOf(item) - sumOf(spans, sizeOf);
  return `${spans.map((span) => shownText(text, item, span)).join(' | ')} [+${omitted}]`;
}
