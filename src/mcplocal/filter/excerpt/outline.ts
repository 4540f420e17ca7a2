import type { Document } from '../document';
import { isFewValues, listValues, type Collection } from '../fields/collections';
import { foldLog } from './log-entries';
import { clip, gapMark, pieceEnd, safeCut, sectionRange } from '../split/spans';
import { asLine, atLength } from './forms';
import { Sheet } from './sheet';
import { tokensUpTo } from '../tokens';

const MAX_FIELDS = 30;

function fieldsOf({ columns }: Collection, withValues: boolean): string {
  const fields = columns.slice(0, withValues ? MAX_FIELDS : MAX_FIELDS / 3).map(({ name, values, variety }) => {
    const hasValues = withValues && variety <= 0.5 && isFewValues(values);
    return clip(name, 60) + (hasValues ? ` (${listValues(values)})` : '');
  });
  return fields.join(', ') + (columns.length > fields.length ? ` and ${columns.length - fields.length} more` : '');
}

/** Takes lines while they fit, and counts the rest. */
function within(lines: string[], room: number): string[] {
  let left = room - 8;
  const count = lines.findIndex((line) => (left -= tokensUpTo(line, room) + 1) < 0);
  return count < 0 ? lines : [...lines.slice(0, count), `[+${lines.length - count} more parts]`];
}

function partsOf(document: Document, room: number): string[] {
  const lists = document.collections.slice(0, 5).map((collection) => {
    const { name, members } = collection;
    const line = (withValues: boolean): string =>
      `[§${sectionRange(members[0]!, members.at(-1)!)} ${name ? `${clip(name, 60)}: ` : ''}${members.length} records with ${fieldsOf(collection, withValues)}]`;
    return tokensUpTo(line(true), room * 0.8) < Infinity ? line(true) : line(false);
  });
  const parts: { label: string; first: number; last: number }[] = [];
  document.items.forEach((item, index) => {
    const { label } = item.group;
    if (!label || document.collectionOf(item)) return;
    if (parts.at(-1)?.label === label) parts.at(-1)!.last = index;
    else parts.push({ label, first: index, last: index });
  });
  const labels = parts.map(({ label, first, last }) => `[§${sectionRange(first, last)} ${clip(label, 100)}]`);
  return within([...lists, ...labels], room);
}

/** The rarest failures of a log, then one entry of each pattern. */
function patternsOf(document: Document, room: number): string[] {
  const entries = [...document.items.keys()].filter((index) => document.items[index]!.group.log);
  if (!entries.length) return [];
  const { order, similar } = foldLog(document, entries);
  const sheet = new Sheet(document, room, similar);
  for (const index of order.slice(0, room / 5)) {
    const item = document.items[index]!;
    sheet.put(index, 'at length', atLength(document, item, room / 4) ?? asLine(document, item));
  }
  return sheet.lines();
}

/** The start of a text within `room` tokens, and the count of what follows. */
export function startOf(text: string, room: number): string {
  for (let chars = Math.floor(room * 4); chars >= 20; chars = Math.floor(chars * 0.8)) {
    const end = pieceEnd(text, 0, text.length, chars);
    const start = text.slice(0, end) + gapMark(end, text.length);
    if (tokensUpTo(start, room) < Infinity) return start;
  }
  return `[+${text.length}]`;
}

/** The end of a text within `room` tokens, from the start of a line where one is near. */
function endOf(text: string, room: number): string {
  for (let chars = Math.floor(room * 4); chars >= 20; chars = Math.floor(chars * 0.8)) {
    const end = text.slice(safeCut(text, Math.max(0, text.length - chars))).replace(/^.{0,200}\r?\n(?=.)/, '');
    if (tokensUpTo(end, room) < Infinity) return end;
  }
  return '';
}

/** What the document consists of, its start and its end. */
export function outline(document: Document, room: number): string[] {
  const parts = partsOf(document, room * 0.5);
  const lines = [...parts, ...patternsOf(document, room * (parts.length ? 0.3 : 0.6)), '[start]'];
  const left = room - tokensUpTo(lines.join('\n'), room * 2);
  const start = startOf(document.text, left * 0.7);
  return [...lines, start, ...(start === document.text ? [] : ['[end]', endOf(document.text, left * 0.3)])];
}
