// Data in fewer tokens: first all of it, then with fewer columns, and only then with fewer rows.
import { sumOf } from '../../aggregate';
import { estimateText } from '../../tokens/estimate';
import type { Document } from '../document';
import { occursIn, wordsOfName } from '../intent/mentions';
import type { Wording } from '../intent/wording';
import { footerOf, headerOf, OUR_LAYOUT, type StoredOriginal } from '../notes';
import { rank } from '../rank/rank';
import { TooComplex } from '../split/items';
import { countBelow } from '../split/spans';
import { blocksOf, tablesIn, type Blocks } from '../table/blocks';
import { scalarsOf, textOfCell } from '../table/cells';
import { recordsOf, type Table } from '../table/table';
import { fitted, tokensUpTo } from '../tokens';
import {
  ALL_THAT_FITS,
  chooseColumns,
  costFor,
  isRequired,
  totalOf,
  type Allowance,
  type Widths,
  type Rows,
} from './choose-columns';
import { bestFirst, byNeed, inTableOrder, rankRows, wantedRows, type WantedRows } from './choose-rows';
import { dataPartsOf, type DataParts } from './parts';
import { summarizeRows } from './summary';
import { Texts, type TextChange } from './texts';
import { writeBlocks, type Layout } from './write';

/** A result that holds data, read for one intent. */
export interface Data extends Blocks, DataParts {
  document: Document;
  stored: StoredOriginal;
  wording?: Wording;
  /** The largest first. */
  tables: Table[];
  /** The share of its characters that is in tables. */
  tableShare: number;
  /** The characters of the values that differ from row to row, and of all else. */
  size: number;
  wanted: Map<Table, WantedRows>;
  /** How many words of the intent speak of something else than certain conditions. Infinity where it has none. */
  otherWords: number;
}

/** What the notes and the names of what is left out take, about. */
const NOTES_TOKENS = 150;
const MAX_CONDITIONED_TABLES = 20;
/** No layout of ours has more characters to a token. */
export const MAX_CHARS_A_TOKEN = 12;
/** For the columns of one row, where most rows are left out. */
const SAMPLE_ROW_TOKENS = 80;
/** For the number of a row's section, and the mark of the gap before it. */
const GAP_TOKENS = 7;
const MAX_SUMMARIES = 12;
/** The best matches among all rows keep more of their texts, within a share of the room. */
const FEATURED = { rows: 8, share: 0.3, lengths: [4000, 2000, 1000, 500, 250] };

const CHANGES: Record<TextChange, string> = {
  shortened: '[+N] marks N characters left out.',
  repeated: '[+N as above] marks repeated lines.',
  markup: 'HTML is given as its text.',
};

function charsOf({ columns }: Table): number {
  let chars = 0;
  for (const { cells } of columns)
    for (const cell of cells.values()) for (const { value } of scalarsOf(cell)) chars += value.length + 1;
  return chars;
}

/** Undefined for a result without data, or past the limits on depth and count. */
export function readData(
  document: Document,
  stored: StoredOriginal,
  wording?: Wording,
  columns: string[] = [],
): Data | undefined {
  const isAsked = (name: string): boolean => wordsOfName(name).some((word) => occursIn(wording?.tokens ?? [], word));
  let read: Blocks | undefined;
  try {
    read = blocksOf(document, isAsked);
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
  }
  if (!read) return undefined;

  const sizes = new Map(tablesIn(read.blocks).map((table) => [table, charsOf(table)]));
  const tables = [...sizes.keys()].sort((a, b) => sizes.get(b)! - sizes.get(a)!);
  const inTables = sumOf(tables, (table) => sizes.get(table)!);
  const inEntries = sumOf(read.blocks, (block) =>
    'entry' in block ? block.entry.names[0].length + textOfCell(block.entry.cell).length : 0,
  );
  const size = inTables + inEntries + sumOf(read.blocks, (block) => ('text' in block ? block.text.length : 0));
  const wanted = new Map(
    tables.map((table, at) => [table, wantedRows(table, at < MAX_CONDITIONED_TABLES ? wording : undefined)]),
  );
  const parts = dataPartsOf(read.blocks, wording);
  for (const part of parts.parts) {
    const asked = part.table ? [...columns, ...wanted.get(part.table)!.tested] : [];
    if (part.need !== 'key' && part.field.names.some((name) => asked.includes(name))) part.need = 'named';
  }
  parts.listsFields ||= columns.length > 0;
  const otherWords = [...wanted.values()].reduce((least, each) => Math.min(least, each.otherWords ?? least), Infinity);
  const tableShare = inTables / Math.max(1, size);
  return { ...read, ...parts, otherWords, document, stored, wording, tables, tableShare, size, wanted };
}

/** Words that name fields or conditions say nothing of which rows, or which part of a long text, are wanted. */
const hasTopic = ({ wording, listsFields, otherWords }: Data): boolean =>
  wording !== undefined && !listsFields && otherWords > 2;

interface Shown {
  rows: Rows;
  widths?: Widths;
  /** What to say above a table, beside its conditions. */
  notes?: Map<Table, string>;
  featured?: Layout['featured'];
  room: number;
}

function write(data: Data, { rows, widths, notes, featured, room }: Shown): { text: string; isWhole: boolean } {
  const { document, stored, tables, wanted, wording, parts } = data;
  const texts = new Texts(widths && hasTopic(data) ? rank(wording!.text, 1, () => '').coverage : undefined);
  const hasGaps = tables.some((table) => rows.get(table)!.length < table.rows.length);
  const starts = hasGaps ? document.items.map(({ start }) => start) : [];
  const lines = writeBlocks(data, {
    rows,
    widths,
    featured,
    texts,
    notesOn: (table) => [widths && wanted.get(table)!.note, notes?.get(table)].filter((note) => note !== undefined),
    namesRoom: Math.min(150, room / 12 / Math.max(1, tables.length)),
    sectionOf: hasGaps ? (offset) => Math.max(1, countBelow(starts, offset + 1)) : undefined,
  });
  const hasAllFields = (!widths || widths.size === parts.length) && tables.every(({ omitted }) => !omitted.length);
  const isWhole =
    hasAllFields && !hasGaps && !data.isPartial && !texts.changes.has('shortened') && !texts.changes.has('markup');
  const header = headerOf(
    stored,
    document.format,
    `${OUR_LAYOUT}${isWhole ? ', none is left out' : ''}.`,
    data.isPartial && 'Comments are left out.',
    ...[...texts.changes].map((change) => CHANGES[change]),
  );
  return { text: [header, ...lines, footerOf(stored)].join('\n'), isWhole };
}

const allRows = ({ tables }: Data): Rows => new Map(tables.map((table) => [table, [...table.rows.keys()]]));

/** Every row and column, where that fits. */
export function inFull(data: Data, limit: number): { text: string; tokens: number; isWhole: boolean } | undefined {
  if (data.size > limit * MAX_CHARS_A_TOKEN) return undefined;
  const written = write(data, { rows: allRows(data), room: limit });
  const tokens = tokensUpTo(written.text, limit);
  return tokens <= limit ? { ...written, tokens } : undefined;
}

/** What a response takes whatever its columns: notes, stretches of text, and the marks of rows. */
function overheadOf({ blocks }: Data, rows: Rows, room: number): number {
  const texts = sumOf(blocks, (block) => ('text' in block ? estimateText(block.text) : 0));
  const marks = sumOf([...rows], ([table, { length }]) => 10 + (length < table.rows.length ? length * GAP_TOKENS : 0));
  return Math.min(NOTES_TOKENS, room / 3) + texts + marks;
}

/** These rows with the columns that fit. Undefined where not even the required ones do. */
export function withRows(data: Data, rows: Rows, limit: number, allowance: Allowance): string | undefined {
  const cost = costFor(rows);
  const [main] = data.tables;
  const matches =
    main && hasTopic(data)
      ? bestFirst(rows.get(main)!, rankRows(main, data.wording!.text).scores, 0.5).slice(0, FEATURED.rows)
      : [];
  const ofMatches = costFor(new Map(data.tables.map((table) => [table, table === main ? matches : []])));
  const columns = data.parts.filter(({ table, field }) => table === main && 'cells' in field);
  return fitted(limit, (room) => {
    const chars = FEATURED.lengths.find((length) => totalOf(columns, ofMatches, length) <= room * FEATURED.share) ?? 0;
    const featured = main && { table: main, rows: matches, chars };
    const reserved = Math.max(0, totalOf(columns, ofMatches, chars) - totalOf(columns, ofMatches));
    const widths = chooseColumns(data.parts, cost, room - reserved - overheadOf(data, rows, room), allowance);
    if (!widths) return undefined;
    // A column of long texts that has no room in all rows still has some in the best.
    for (const part of chars && matches.length ? columns : [])
      if (!widths.has(part.field) && ofMatches(part, Infinity) > ofMatches(part, 0) * 2) widths.set(part.field, 0);
    // With no fields named, bare ids or dates of all rows say less than a few whole rows do.
    const isBare =
      main &&
      !data.listsFields &&
      !recordsOf(main).schema.title &&
      main.columns.filter((column) => widths.has(column)).length < main.columns.length / 2;
    return isBare && rows.get(main)!.length > 100 ? undefined : write(data, { rows, widths, featured, room }).text;
  });
}

export const wantedOf = ({ wanted }: Data): Rows => new Map([...wanted].map(([table, { rows }]) => [table, rows]));

/** An estimate for all columns of the wanted rows. */
export const tokensInFull = (data: Data): number => totalOf(data.parts, costFor(wantedOf(data)), Infinity);

/** Shares out the room: small tables stay whole, and the others get equal parts. */
function sharesOf(needs: Map<Table, number>, room: number): Map<Table, number> {
  let left = room;
  const bySize = [...needs].sort(([, a], [, b]) => a - b);
  return new Map(
    bySize.map(([table, need], at) => {
      const share = Math.min(need, left / (bySize.length - at));
      left -= share;
      return [table, share];
    }),
  );
}

/**
 * For data past the limit: ranges and counts, the first and the last rows, and those that the intent points to. The
 * whole limit is spent only where it holds half of the rows, since else the agent has to query anyway.
 */
export function overview(data: Data, least: number, limit: number): string | undefined {
  const { tables, wanted, parts, wording } = data;
  const cost = costFor(wantedOf(data));
  const plans = tables.map((table) => {
    const { rows } = wanted.get(table)!;
    const columns = parts.filter((part) => part.table === table && 'cells' in part.field);
    const required = totalOf(columns.filter(isRequired), cost) / rows.length;
    const sampled = Math.min(SAMPLE_ROW_TOKENS, totalOf(columns, cost) / rows.length);
    const perRow = 4 + (data.listsFields ? required : Math.max(required, sampled));
    const names = columns
      .toSorted((a, b) => Number(isRequired(b)) - Number(isRequired(a)))
      .map(({ field }) => field.names[0]!);
    const summary = summarizeRows(table, rows, names.slice(0, MAX_SUMMARIES * 2)).slice(0, MAX_SUMMARIES);
    const { order, pointed } = byNeed(table, wanted.get(table)!, parts, wording);
    return { table, perRow, leastPerRow: required + GAP_TOKENS, summary, order, pointed };
  });
  const isWithinReach = sumOf(plans, ({ order, perRow }) => order.length * perRow) <= limit * 2;
  const forPointed = sumOf(plans, ({ pointed, perRow }) => pointed * (perRow + GAP_TOKENS));
  const total = isWithinReach ? limit : Math.min(limit, Math.max(least, least / 2 + forPointed));
  const singleValues = parts.filter((part) => 'cell' in part.field);

  return fitted(total, (room) => {
    const notes = new Map<Table, string>();
    const others = Math.min(room / 4, totalOf(singleValues, cost));
    const forRows = (room - overheadOf(data, new Map(), room) - others) * 0.85;
    const shares = sharesOf(new Map(plans.map(({ table, order, perRow }) => [table, order.length * perRow])), forRows);
    const rows: Rows = new Map();
    for (const { table, order, perRow, leastPerRow, pointed, summary } of plans) {
      const share = shares.get(table)!;
      // The rows that the intent points to come before the columns that it does not name.
      const count = Math.max(1, Math.floor(share / perRow + 0.01), Math.min(pointed, Math.floor(share / leastPerRow)));
      rows.set(table, inTableOrder(table, order.slice(0, count)));
      if (count >= order.length) continue;
      let left = room / 8 / plans.length;
      const ranges = summary.filter((line) => (left -= estimateText(line)) >= 0).join('; ');
      const from = tables.length > 1 ? table.path : undefined;
      const example = JSON.stringify({ from, where: {}, select: [], offset: 0, limit: 200 });
      notes.set(table, `${ranges && `Over all ${order.length}: ${ranges}. `}For other rows, query ${example}.`);
    }
    const widths = chooseColumns(parts, costFor(rows), forRows + others, ALL_THAT_FITS);
    return widths && write(data, { rows, widths, notes, room }).text;
  });
}
