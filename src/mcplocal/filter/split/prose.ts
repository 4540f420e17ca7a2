import { ITEM_CHARS, labelWithin, relocate, TooComplex, type Field, type Group, type Item, type Span } from './items';
import { clip, linesOf, piecesOf, sizeOf, slice } from './spans';
import { splitTable } from './table';

/** A paragraph shorter than this, such as a heading, is joined to the next. */
const SHORT_CHARS = 100;
/** A listing is cut finer than running text, since its lines have little to do with each other. */
const LISTING_CHARS = 400;
const MAX_PARAGRAPHS = 300_000;
const NAMED_VALUE = /^[\s*-]{0,8}(?:\d{1,6}[.)] )?(\p{L}[\p{L}\p{N} _-]{0,30})\**[:：]\** *(?=[^\s/])/u;

interface Paragraph extends Span {
  group: Group;
  lines: number;
  fenced: boolean;
}

function* paragraphsOf(text: string): Generator<Paragraph> {
  const headings: string[] = [];
  let group: Group = { label: '' };
  let current: Paragraph | undefined;
  let fence: string | undefined;
  for (const line of linesOf(text)) {
    const content = slice(text, line);
    const heading = fence ? null : /^\ufeff?(#{1,6}) +(.*)/.exec(content);
    const marker = /^\s{0,8}(```|~~~)/.exec(content)?.[1];
    if (marker && (fence ?? marker) === marker) fence = fence ? undefined : marker;
    const blank = !fence && !content.trim();
    if (current && (heading || blank)) yield current;
    if (heading || blank) current = undefined;
    if (heading) {
      headings.length = heading[1]!.length - 1;
      headings.push(clip(heading[2]!, 80));
      group = { label: headings.filter(Boolean).slice(-2).join(' > ') };
    }
    if (blank) continue;
    current ??= { start: line.start, end: line.end, group, lines: 0, fenced: false };
    current.end = line.end;
    current.lines++;
    current.fenced ||= fence !== undefined;
  }
  if (current) yield current;
}

/** The fields of a record that is written as `Name: value` lines. */
function namedValues(text: string, span: Span): Field[] | undefined {
  const lines = [...linesOf(text, span.start, span.end)];
  const fields: Field[] = [];
  const names = new Set<string>();
  for (const line of lines) {
    const match = NAMED_VALUE.exec(slice(text, line));
    if (match) names.add(match[1]!.trim());
    // A line without a name carries on the value before it.
    const start = line.start + (match?.[0].length ?? 0);
    if (match || !fields.length)
      fields.push({ name: match?.[1]!.trim() ?? 'heading', value: '', start, end: line.end });
    fields.at(-1)!.end = line.end;
  }
  if (names.size < Math.max(2, lines.length / 2)) return undefined;
  return fields.map((field) => ({ ...field, value: slice(text, field).trim() }));
}

/** Markdown or plain text: paragraphs under their headings, with code blocks whole and tables by the row. */
export function splitProse(text: string): Item[] {
  const items: Item[] = [];
  let count = 0;
  for (const { group, lines, fenced, start, end } of paragraphsOf(text)) {
    if (++count > MAX_PARAGRAPHS) throw new TooComplex();
    const isLongTable = !fenced && end - start > ITEM_CHARS && text[start] === '|';
    const rows = isLongTable ? splitTable(text.slice(start, end)) : undefined;
    if (rows) {
      for (const row of relocate(labelWithin(rows, group.label), (offset) => start + offset)) items.push(row);
      continue;
    }
    const last = items.at(-1);
    const joins = last?.group === group && !last.fields && sizeOf(last) < SHORT_CHARS;
    const span = { start: joins ? items.pop()!.start : start, end };
    const fields = !fenced && lines > 1 && lines <= 50 ? namedValues(text, span) : undefined;
    if (fields) {
      group.collection = '';
      items.push({ start: span.start, end, group, fields });
      continue;
    }
    const isListing = !fenced && lines > 30 && (end - start) / lines < 200;
    for (const piece of piecesOf(text, span, isListing ? LISTING_CHARS : ITEM_CHARS))
      items.push({ start: piece.start, end: piece.end, group });
  }
  return items;
}
