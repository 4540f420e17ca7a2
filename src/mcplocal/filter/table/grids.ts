// Sheets, which servers send as a list of cells with their places, as rows of cells, or as rows of bare values.
import { groupBy } from '../../aggregate';
import { datesOf } from '../fields/dates';
import { numbersOf } from '../fields/numbers';
import type { TreeNode } from '../split/tree';
import { isNothing, literal, textOfCell } from './cells';
import { flatten, put, type Flat } from './flatten';
import { tableOf, type Row, type Table, type TableColumn } from './table';

/** Whether a field of the cells is wanted though it looks like formatting. */
export type IsAsked = (name: string) => boolean;

/** A cell's record with its row and its column, both from 1. */
interface Placed {
  record: Flat;
  start: number;
  row: number;
  column: number;
}

const ROW_NAME = /^row_?(index|number|num|no)?$/i;
const COLUMN_NAME = /^col(umn)?_?(index|number|num|no)?$/i;
const ADDRESS_NAME = /^(address|cell|ref|coordinate)$/i;
const VALUE_NAME = /value|text|content|^v$/i;
const CONTENT_NAME = /value|text|content|note|comment|link$|url|formula/i;
/** Any other field of the cells with no more values than this is taken for formatting. */
const FORMAT_VALUES = 12;

const lettersOf = (column: number): string =>
  column < 1 ? '' : lettersOf(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
const columnOf = (letters: string): number =>
  [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
const isQuantity = (text: string): boolean => numbersOf(text).length + datesOf(text).length > 0;

/** A first row is a header where it is all words, and some column below it is not. */
function isHeader(first: string[], below: string[][]): boolean {
  const names = first.filter(Boolean);
  if (below.length < 2 || names.length < first.length * 0.6) return false;
  if (names.some((name) => name.length > 80 || isQuantity(name))) return false;
  return first.some((name, at) => {
    const values = below.slice(0, 50).flatMap((row) => row[at] || []);
    return (
      values.filter(isQuantity).length > values.length / 2 ||
      (!values.includes(name) && new Set(values).size <= values.length / 2 && values.length > 4)
    );
  });
}

/** Lists of values, under the names of the first one or of a list beside them. */
export function tableOfLists(path: string, lists: TreeNode[], siblings: TreeNode[]): Table | undefined {
  if (!lists.every(({ list, children }) => list && children!.every(({ value }) => value))) return undefined;
  const textsOf = ({ children = [] }: TreeNode): string[] =>
    children.map((child) => (child.value ?? child.children?.find(({ key }) => key === 'name')?.value)?.value ?? '');
  const [first, ...below] = lists.slice(0, 51).map(textsOf);
  const beside = siblings.find(
    ({ key = '', list, children }) =>
      /^(col(umn)?s|headers?|fields)$/i.test(key) && list && children!.length === first!.length,
  );
  const names = beside ? textsOf(beside) : isHeader(first!, below) ? first! : [];
  const rows = names === first ? lists.slice(1) : lists;
  const records = rows.map(({ children }) => {
    const record: Flat = new Map();
    children!.forEach(({ value }, at) => put(record, names[at] || String(at + 1), value!));
    return record;
  });
  return tableOf(path, records, rows, true);
}

/** Takes the place out of each record. */
function cellsWithPlaces(nodes: TreeNode[]): Placed[] | undefined {
  const keys = (nodes[0]!.children ?? []).map(({ key = '' }) => key);
  const [rowKey = '', columnKey = '', addressKey = ''] = [ROW_NAME, COLUMN_NAME, ADDRESS_NAME].map((name) =>
    keys.find((key) => name.test(key)),
  );
  if (!(rowKey && columnKey) && !addressKey) return undefined;
  const cells: Placed[] = [];
  for (const node of nodes) {
    const record = flatten(node);
    const [, letters, digits] = /^([A-Z]{1,3})(\d+)$/.exec(textOfCell(record.get(addressKey))) ?? [];
    const row = Number(digits ?? (textOfCell(record.get(rowKey)) || NaN));
    const column = letters ? columnOf(letters) : Number(textOfCell(record.get(columnKey)) || NaN);
    if (!Number.isInteger(row) || !Number.isInteger(column) || column < 0) return undefined;
    for (const key of [rowKey, columnKey, letters ? addressKey : '']) record.delete(key);
    cells.push({ record, start: node.start, row, column });
  }
  const count = (of: (cell: Placed) => unknown): number => new Set(cells.map(of)).size;
  const isGrid =
    count(({ row, column }) => `${row} ${column}`) === cells.length &&
    cells.length * 4 >= count(({ row }) => row) * count(({ column }) => column);
  return isGrid ? cells : undefined;
}

/** Rows that hold nothing but a list of cells. */
function cellsOfRows(nodes: TreeNode[]): Placed[] | undefined {
  const cells: Placed[] = [];
  for (const [index, node] of nodes.entries()) {
    const [only, second] = node.children ?? [];
    const list = node.list || !only ? node : !second && only.list && /^(values|cells)$/i.test(only.key ?? '') && only;
    if (!list || !list.children?.every((cell) => cell.children && !cell.list)) return undefined;
    list.children.forEach((cell, at) => {
      if (cell.children!.length)
        cells.push({ record: flatten(cell), start: cell.start, row: index + 1, column: at + 1 });
    });
  }
  return cells;
}

const varietyOf = ({ cells }: TableColumn): number => new Set([...cells.values()].map(textOfCell)).size;

/** Cells as the rows of their sheet. What a cell has beside its value, such as a formula, gets a column beside it. */
export function tableOfCells(path: string, nodes: TreeNode[], isAsked: IsAsked): Table | undefined {
  const cells = cellsWithPlaces(nodes) ?? cellsOfRows(nodes);
  if (!cells?.length) return undefined;
  const cellRecords = cells.map(({ record }) => record);
  const { columns, constants } = tableOf(path, cellRecords, cells);
  const [main] = columns
    .filter(({ names }) => names.some((name) => VALUE_NAME.test(name)))
    .sort((a, b) => b.cells.size - a.cells.size || varietyOf(b) - varietyOf(a));
  if (!main) return undefined;
  const isWanted = (names: string[]): boolean =>
    names.some((name) => CONTENT_NAME.test(name.split('.').at(-1)!) || isAsked(name));
  const formats = columns.filter(
    (column) => column !== main && !isWanted(column.names) && varietyOf(column) <= FORMAT_VALUES,
  );
  const extras = columns.filter((column) => column !== main && !formats.includes(column));

  const places = [...new Set(cells.map(({ column }) => column))].sort((a, b) => a - b);
  const shift = Number(places[0] === 0);
  const lines = [...groupBy(cells.entries(), ([, { row }]) => row).values()];
  const [first, ...below] = lines.slice(0, 51).map((line) => {
    const texts = new Map(line.map(([index, { column }]) => [column, main.cells.get(index)]));
    return places.map((place) => texts.get(place)).map((cell) => (cell && !isNothing(cell) ? textOfCell(cell) : ''));
  });
  const hasOnlyValue = (index: number): boolean =>
    extras.every(
      ({ cells: other }) => !other.has(index) || textOfCell(other.get(index)) === textOfCell(main.cells.get(index)),
    );
  const hasHeader = isHeader(first!, below) && lines[0]!.every(([index]) => hasOnlyValue(index));
  const names = new Map(
    places.map((place, at) => [place, `${lettersOf(place + shift)} ${hasHeader ? first![at] : ''}`.trim()]),
  );

  const rows: Row[] = [];
  const records = lines.slice(Number(hasHeader)).flatMap((line) => {
    const record: Flat = new Map([['row', literal(String(line[0]![1].row))]]);
    for (const [index, { column }] of line) {
      const value = main.cells.get(index);
      if (value && !isNothing(value)) record.set(names.get(column)!, value);
      for (const extra of extras) {
        const other = extra.cells.get(index);
        if (other && !isNothing(other) && textOfCell(other) !== textOfCell(value))
          record.set(`${lettersOf(column + shift)}.${extra.names[0]}`, other);
      }
    }
    if (record.size === 1) return [];
    rows.push({ start: line[0]![1].start });
    return record;
  });
  const table = tableOf(path, records, rows, true);
  // Where the formats that differ are left out, so are those that all cells share.
  const shared = formats.length ? constants.filter(({ names }) => !isWanted(names)) : [];
  const order = new Map([...names.values()].map((name, at) => [name, at]));
  const placeOf = ({ names: [name] }: TableColumn): number => (name === 'row' ? -1 : (order.get(name!) ?? order.size));
  // A column with a header and no value yet is part of what the sheet says.
  const filled = new Set(records.flatMap((record) => [...record.keys()]));
  const unfilled = [...names.values()].filter((name) => hasHeader && !filled.has(name));
  return {
    ...table,
    columns: table.columns.sort((a, b) => placeOf(a) - placeOf(b)),
    constants: [
      ...table.constants,
      ...unfilled.map((name) => ({ names: [name] as [string], cell: literal('null') })),
      ...constants.filter((entry) => !shared.includes(entry)).map((entry) => ({ ...entry, isOfCells: true })),
    ],
    omitted: [...formats, ...shared].flatMap(({ names }) => names),
  };
}
