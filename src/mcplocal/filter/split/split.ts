import { looksLikeCode, splitCode } from './code';
import { looksLikeDiff, splitDiff } from './diff';
import { offsetsOf } from './escapes';
import { ITEM_CHARS, labelWithin, RECORD_CHARS, relocate, TooComplex, type Item, type Span, type Split } from './items';
import { findJson } from './json';
import { looksLikeLog, looksLikeLogRecords, splitLog } from './log';
import { looksLikeHtml, splitHtml } from './html';
import { looksIndented, looksLikeSnapshot, splitIndented } from './indented';
import { readXml } from './xml';
import { splitProse } from './prose';
import { piecesOf, sizeOf, slice } from './spans';
import { splitTable } from './table';
import { itemsOfTree, type SplitValue } from './tree';
import { looksLikeYaml, readYaml } from './yaml';

/** One content block of a result, as a stretch of the original. */
export interface BlockSpan extends Span {
  label?: string;
}

/** How often a text inside a value of another is split by its own format. */
const MAX_EMBEDDING = 3;
const SHORT_BLOCK_CHARS = 300;
/** Servers often put a sentence or a code fence before their JSON. */
const LEAD_CHARS = 2000;

function splitPart(text: string, part: Span, level: number): Item[] {
  const { items } = splitText(slice(text, part), level);
  if (sizeOf(part) <= SHORT_BLOCK_CHARS) for (const item of items) item.pinned = true;
  return relocate(items, (offset) => part.start + offset);
}

function splitJson(text: string, level: number): Item[] | undefined {
  const splitString: SplitValue = (value, label) => {
    const place = offsetsOf(slice(text, value));
    const { items } = splitText(value.value, level + 1);
    return relocate(labelWithin(items, label), (offset) => value.start + place(offset));
  };
  for (const root of findJson(text, LEAD_CHARS)) {
    if (sizeOf(root) < text.length * 0.7) continue;
    const items = itemsOfTree(text, root, splitString);
    for (const item of items) item.escapes = (item.escapes ?? 0) + 1;
    const around = (start: number, end: number): Item[] =>
      /[\p{L}\p{N}]/u.test(text.slice(start, end).replace('```json', ''))
        ? splitPart(text, { start, end }, level + 1)
        : [];
    return around(0, root.start).concat(items, around(root.end, text.length));
  }
  return undefined;
}

function splitByFormat(text: string, level: number): Split {
  const json = splitJson(text, level);
  if (json) return { format: 'JSON', items: json };
  const splitValue: SplitValue = (value, label) => labelWithin(splitPart(text, value, level + 1), label);
  const sample = text.slice(0, 30_000).replace(/^\ufeff/, '');
  if (looksLikeHtml(sample)) return { format: 'HTML', items: splitHtml(text).source };
  if (/^\s*<[a-z!?]/i.test(sample) && /<\/|\/>/.test(sample))
    return { format: 'XML', items: itemsOfTree(text, readXml(text), splitValue) };
  if (looksLikeDiff(sample)) return { format: 'diff', items: splitDiff(text) };
  const lines = sample.split(/[\r\n]+/, 300).flatMap((line) => (line.trim() ? [line.slice(0, 300)] : []));
  if (looksLikeSnapshot(lines)) return { format: 'tree', items: splitIndented(text) };
  const rows = text.length > ITEM_CHARS ? splitTable(text) : undefined;
  if (rows) return { format: 'table', items: rows };
  if (looksLikeLog(lines)) return { format: 'log', items: splitLog(text) };
  if (looksLikeYaml(lines)) return { format: 'YAML', items: itemsOfTree(text, readYaml(text), splitValue) };
  if (looksLikeCode(lines)) return { format: 'code', items: splitCode(text) };
  if (looksIndented(sample, lines)) return { format: 'tree', items: splitIndented(text) };
  return { format: 'text', items: splitProse(text) };
}

function splitText(text: string, level: number): Split {
  try {
    const split = level > MAX_EMBEDDING ? undefined : splitByFormat(text, level);
    if (split?.items.length) return split;
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
  }
  const group = { label: '' };
  const pieces = piecesOf(text, { start: 0, end: text.length }, ITEM_CHARS);
  return { format: 'text', items: pieces.map((piece) => ({ ...piece, group })) };
}

function markLogRecords(text: string, items: Item[]): void {
  const records = items.filter((item) => item.fields);
  const sample = records.slice(0, 50).map((record) => slice(text, record));
  if (looksLikeLogRecords(sample)) for (const record of records) record.group.log = true;
}

/** Splits a text on the structure of its format. Items are in the order of the text, and never overlap. */
export function split(text: string, blocks: BlockSpan[] = []): Split {
  // Blocks that each hold one JSON record are one list.
  const isOneText = blocks.length < 2 || blocks.every((block) => !block.label && text[block.start] === '{');
  const { format, items } = isOneText
    ? splitText(text, 0)
    : {
        format: `${blocks.length} blocks`,
        items: blocks.flatMap((block) => labelWithin(splitPart(text, block, 0), block.label ?? '')),
      };
  if (blocks.length === 1) labelWithin(items, blocks[0]!.label ?? '');
  markLogRecords(text, items);
  const bounded = items.flatMap((item): Item | Item[] =>
    sizeOf(item) <= RECORD_CHARS
      ? item
      : piecesOf(text, item, ITEM_CHARS).map((piece) => ({ ...item, ...piece, fields: undefined })),
  );
  return { format, items: bounded };
}
