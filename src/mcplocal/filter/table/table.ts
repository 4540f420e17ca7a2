// Records as rows and columns. What is the same in all rows, or in two columns, is kept once.
import { getOrInsert } from '../../aggregate';
import { inferSchema, type Schema } from '../fields/collections';
import type { NamedValue } from '../split/items';
import { isNothing, isSame, scalarsOf, type Cell } from './cells';
import type { Flat } from './flatten';

export interface Row {
  /** Its offset in the original. */
  start: number;
  /** In a table of a tree, the index of the row that it stands under. */
  parent?: number;
}

export interface TableColumn {
  /** Several where they have the same value in every row. */
  names: string[];
  /** By the index of the row. */
  cells: Map<number, Cell>;
}

/** One value with its path. */
export interface PathValue {
  names: [string];
  cell: Cell;
  /** A constant of a sheet's cells, not of its rows. */
  isOfCells?: boolean;
}

export interface Table {
  path: string;
  rows: Row[];
  columns: TableColumn[];
  /** Fields with one value wherever they occur. */
  constants: PathValue[];
  /** Fields that the table does not hold, such as the formats of a sheet's cells. */
  omitted: string[];
  /** Its rows are not the records of the original, but made from them, as the rows of a sheet are from its cells. */
  isReshaped: boolean;
}

function columnsOf(records: Flat[]): TableColumn[] {
  const columns = new Map<string, TableColumn>();
  records.forEach((record, row) => {
    for (const [name, cell] of record)
      getOrInsert(columns, name, () => ({ names: [name], cells: new Map() })).cells.set(row, cell);
  });
  return [...columns.values()];
}

function every({ cells }: TableColumn, test: (cell: Cell, row: number) => boolean): boolean {
  for (const [row, cell] of cells) if (!test(cell, row)) return false;
  return true;
}

export const firstCellOf = ({ cells }: TableColumn): Cell => cells.values().next().value!;

/** Lists that never have a second element are their first. */
function unwrap(column: TableColumn): void {
  const isSingle = (cell: Cell): boolean => (Array.isArray(cell) ? cell.length === 1 : isNothing(cell));
  while (every(column, isSingle) && !every(column, isNothing))
    for (const [row, cell] of column.cells) if (Array.isArray(cell)) column.cells.set(row, cell[0]!);
}

const shapeOf = (cell: Cell | undefined): string =>
  Array.isArray(cell) ? `[${cell.map(shapeOf).join()}]` : cell ? 'x' : '';

/** Where a column has values. Two with one footprint belong to the same nested records. */
function footprintOf({ names, cells }: TableColumn): string {
  return `${names[0]!.split('.')[0]} ${[...cells].map(([row, cell]) => row + shapeOf(cell)).join()}`;
}

/** A column with one value counts as constant where all rows have it, or where a varying column shows which do. */
function constantsAmong(columns: TableColumn[], rows: number): Map<TableColumn, Cell> {
  const constants = new Map<TableColumn, Cell>();
  const candidates = new Map<TableColumn, Cell>();
  for (const column of columns) {
    const first = firstCellOf(column);
    const [scalar] = scalarsOf(first);
    if (column.cells.size === rows && every(column, (cell) => isSame(cell, first))) constants.set(column, first);
    else if (column.cells.size > 1 && every(column, (cell) => scalarsOf(cell).every((each) => isSame(each, scalar))))
      candidates.set(column, scalar!);
  }
  if (!candidates.size) return constants;
  const footprints = new Set(
    columns.filter((column) => !constants.has(column) && !candidates.has(column)).map(footprintOf),
  );
  for (const [column, scalar] of candidates) if (footprints.has(footprintOf(column))) constants.set(column, scalar);
  return constants;
}

/** `assignee: null` goes into the first column of the assignee's fields, in place of a column of its own. */
function withoutEmptyParents(columns: TableColumn[]): TableColumn[] {
  const firstChildren = new Map<string, TableColumn>();
  for (const column of columns.toReversed()) {
    const steps = column.names[0]!.split('.');
    for (let depth = 1; depth < steps.length; depth++) firstChildren.set(steps.slice(0, depth).join('.'), column);
  }
  return columns.filter((column) => {
    const child = column.names.length === 1 ? firstChildren.get(column.names[0]!) : undefined;
    if (!child || every(child, isNothing) || !every(column, (cell, row) => isNothing(cell) && !child.cells.has(row)))
      return true;
    for (const [row, cell] of column.cells) child.cells.set(row, cell);
    return false;
  });
}

function merged(columns: TableColumn[]): TableColumn[] {
  const alike = new Map<string, TableColumn[]>();
  return columns.filter((column) => {
    const key = `${column.cells.size} ${column.cells.keys().next().value} ${scalarsOf(firstCellOf(column))[0]?.value.slice(0, 100)}`;
    const others = getOrInsert(alike, key, () => []);
    const twin = others.slice(0, 50).find((other) => every(column, (cell, row) => isSame(cell, other.cells.get(row))));
    if (twin) twin.names.push(...column.names);
    else others.push(column);
    return !twin;
  });
}

export function tableOf(path: string, records: Flat[], rows: Row[], isReshaped = false): Table {
  const columns = columnsOf(records);
  columns.forEach(unwrap);
  const constants = constantsAmong(columns, rows.length);
  return {
    path,
    rows,
    columns: withoutEmptyParents(merged(columns.filter((column) => !constants.has(column)))),
    constants: [...constants].map(([{ names }, cell]) => ({ names: [names[0]!], cell })),
    omitted: [],
    isReshaped,
  };
}

interface Records {
  schema: Schema;
  records: NamedValue[][];
}

const described = new WeakMap<Table, Records>();

/** The rows as conditions and queries take them, under each name of their columns. */
export function recordsOf(table: Table): Records {
  return getOrInsert(described, table, () => {
    const records = table.rows.map((): NamedValue[] => []);
    for (const { names, cells } of table.columns) {
      for (const [row, cell] of cells)
        for (const { value, type } of scalarsOf(cell))
          for (const name of names) records[row]!.push({ name, value, type });
    }
    return { schema: inferSchema(table.path, records), records };
  });
}
