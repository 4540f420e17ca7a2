// Writes blocks as text, with the rows and the columns that were chosen.
import { groupBy } from '../../aggregate';
import { estimateText } from '../../tokens/estimate';
import { clip } from '../split/spans';
import type { Blocks } from '../table/blocks';
import { writeCell, writeName, type Cell } from '../table/cells';
import type { PathValue, Table, TableColumn } from '../table/table';
import type { Widths, Rows } from './choose-columns';
import type { Texts } from './texts';

export interface Layout {
  /** Absent where all is shown in full. */
  widths?: Widths;
  rows: Rows;
  /** The rows that match the intent best, whose texts may be this long. */
  featured?: { table: Table; rows: number[]; chars: number };
  /** What to say above a table. */
  notesOn(table: Table): string[];
  texts: Texts;
  /** The most tokens for one list of names that were left out. */
  namesRoom: number;
  /** The number of the section that holds an offset, where rows are to be named by it. */
  sectionOf?(offset: number): number;
}

const FENCE = '"""';
/** A column that fewer of the rows have is written with its name, in those rows alone. */
const SPARSE_SHARE = 0.2;
/** A table this wide and this short is turned, since a reader would lose count of its cells. */
const TURNED = { leastColumns: 20, mostRows: 8 };

function splitPath(name: string): [parent: string, own: string] {
  const dot = name.lastIndexOf('.');
  return dot <= 0 ? ['', name] : [name.slice(0, dot), name.slice(dot + 1)];
}

/** Neighbours under one path share it: `user.{id, login}`. `suffixOf` gives what follows a name, by its index. */
function grouped(names: string[], separator: string, suffixOf = (_at: number): string => ''): string[] {
  const groups: { parent: string; texts: string[] }[] = [];
  for (const [at, name] of names.entries()) {
    const [parent, own] = splitPath(name);
    if (groups.at(-1)?.parent !== parent) groups.push({ parent, texts: [] });
    groups.at(-1)!.texts.push(writeName(own) + suffixOf(at));
  }
  return groups.map(({ parent, texts }) => {
    if (!parent) return texts.join(separator);
    return texts.length > 1 ? `${writeName(parent)}.{${texts.join(separator)}}` : `${writeName(parent)}.${texts[0]}`;
  });
}

/** Names within `room` tokens: in full, else by their first steps, else as many as fit. */
function listNames(names: string[], room: number): string {
  const upTo = (steps: number): string[] => [
    ...new Set(names.map((name) => (name.split('.').length > steps ? `${name.split('.', steps).join('.')}.*` : name))),
  ];
  const clipName = (name: string): string => clip(name, 200);
  const write = (some: string[]): string => grouped(some.map(clipName), ', ').join(', ');
  const fitting = [Infinity, 3, 2, 1].map(upTo).find((some) => estimateText(write(some)) <= room);
  if (fitting) return write(fitting);
  const all = upTo(1);
  let left = room;
  const first = all.filter((name) => (left -= estimateText(name) + 1) >= 0);
  return `${write(first)} and ${all.length - first.length} more`;
}

const nameOf = ({ names }: PathValue): string => names[0];

const charsOf = ({ widths }: Layout, field: TableColumn | PathValue): number | undefined =>
  widths ? widths.get(field) : Infinity;

function cellText(layout: Layout, field: TableColumn | PathValue, cell: Cell | undefined, least = 0): string {
  const chars = Math.max(least, charsOf(layout, field)!);
  return writeCell(cell, (value) => layout.texts.show(value, chars, 'cells' in field));
}

/** Constants with one value share it: `sku, note: ""`. */
function writeConstants(unit: string, constants: PathValue[], layout: Layout): string[] {
  const byValue = groupBy(constants, (entry) => cellText(layout, entry, entry.cell));
  const texts = [...byValue].map(([text, entries]) => `${listNames(entries.map(nameOf), Infinity)}: ${text}`);
  return texts.length ? [`[In every ${unit} that has them] ${texts.join(' | ')}`] : [];
}

function writeRows(table: Table, columns: TableColumn[], layout: Layout): string[] {
  const rows = layout.rows.get(table)!;
  const headOf = ({ names }: TableColumn): string => names.map(writeName).join(' = ');
  const isTree = table.rows.some(({ parent }) => parent !== undefined);
  const isSparse = ({ cells }: TableColumn): boolean =>
    table.rows.length >= 10 && cells.size <= table.rows.length * SPARSE_SHARE && !table.isReshaped;
  const dense = columns.filter((column) => !isSparse(column));
  const extras = new Map(rows.map((row): [number, TableColumn[]] => [row, []]));
  for (const column of columns.filter(isSparse)) for (const row of column.cells.keys()) extras.get(row)?.push(column);

  const lines = rows.map((row) => {
    layout.texts.startRow();
    const least = layout.featured?.table === table && layout.featured.rows.includes(row) ? layout.featured.chars : 0;
    const textOf = (column: TableColumn): string => cellText(layout, column, column.cells.get(row), least);
    return [...dense.map(textOf), ...extras.get(row)!.map((column) => `${headOf(column)}: ${textOf(column)}`)];
  });
  const isWideAndShort = rows.length <= TURNED.mostRows && dense.length >= TURNED.leastColumns;
  if (isWideAndShort && rows.length === table.rows.length && !isTree)
    return [
      '[One line a field, with a cell for each row]',
      ...dense.map((column, at) => [headOf(column), ...lines.map((cells) => cells[at])].join('|')),
    ];

  const depthOf = (row: number | undefined): number => (row === undefined ? -1 : 1 + depthOf(table.rows[row]!.parent));
  const gap = (from: number, to: number): string[] =>
    to > from ? [`[+${to - from} row${to - from > 1 ? 's' : ''}]`] : [];
  const sectionOf = table.isReshaped ? undefined : layout.sectionOf;
  const body = rows.flatMap((row, at) => {
    const section = sectionOf ? `§${sectionOf(table.rows[row]!.start)} ` : '  '.repeat(depthOf(row));
    return [...gap((rows[at - 1] ?? -1) + 1, row), section + lines[at]!.join('|')];
  });
  return [dense.map(headOf).join('|'), ...body, ...gap((rows.at(-1) ?? -1) + 1, table.rows.length)];
}

function writeTable(table: Table, layout: Layout): string[] {
  const isShown = (field: TableColumn | PathValue): boolean => charsOf(layout, field) !== undefined;
  const { length } = layout.rows.get(table)!;
  const count = length < table.rows.length ? `${length} of ${table.rows.length}` : length;
  const leftOut = [...table.columns, ...table.constants]
    .flatMap((field) => (isShown(field) ? [] : field.names))
    .concat(table.omitted);
  const columns = table.columns.filter(isShown);
  const notes = [`${table.path ? `${clip(table.path, 200)}: ` : ''}${count} rows.`, ...layout.notesOn(table)];
  if (leftOut.length) notes.push(`Left out: ${listNames(leftOut, layout.namesRoom)}`);
  const constants = groupBy(table.constants.filter(isShown), ({ isOfCells }) => (isOfCells ? 'cell' : 'row'));
  return [
    `[${notes.join(' ')}]`,
    ...(['row', 'cell'] as const).flatMap((unit) => writeConstants(unit, constants.get(unit) ?? [], layout)),
    ...(columns.length ? writeRows(table, columns, layout) : []),
  ];
}

/** A text of several lines stands between fences, as it is. */
function writeEntries(entries: PathValue[], layout: Layout): string[] {
  const write = (entry: PathValue): string => {
    const { cell } = entry;
    const isFenced =
      !Array.isArray(cell) && cell.value.length > 200 && !cell.value.includes(FENCE) && !/\p{Cs}/u.test(cell.value);
    if (!isFenced) return cellText(layout, entry, cell);
    return `${FENCE}\n${layout.texts.show(cell.value, charsOf(layout, entry)!, false)}\n${FENCE}`;
  };
  return grouped(entries.map(nameOf), ' | ', (at) => `: ${write(entries[at]!)}`);
}

export function writeBlocks({ blocks, omitted }: Blocks, layout: Layout): string[] {
  const lines: string[][] = [];
  const leftOut = [...omitted];
  let entries: PathValue[] = [];
  for (const block of [...blocks, undefined]) {
    if (block && 'entry' in block) {
      if (charsOf(layout, block.entry) === undefined) leftOut.push(block.entry.names[0]);
      else entries.push(block.entry);
      continue;
    }
    lines.push(writeEntries(entries, layout));
    entries = [];
    if (block) lines.push('text' in block ? [block.text] : writeTable(block.table, layout));
  }
  if (leftOut.length) lines.push([`[Left out: ${listNames(leftOut, layout.namesRoom)}]`]);
  return lines.flat();
}
