// The lists that a query can run on: the records as the original has them, and the rows of our tables.
import type { Document } from '../document';
import { asLine } from '../excerpt/forms';
import type { Collection, Schema } from '../fields/collections';
import { meaningOf, shownText } from '../split/escapes';
import type { NamedValue } from '../split/items';
import { clip } from '../split/spans';
import { blocksOf, tablesIn } from '../table/blocks';
import { writeCell } from '../table/cells';
import { recordsOf, type Table } from '../table/table';

/** Stands for the whole text of a record, or of a section where there are no records. */
export const TEXT = '_text';

export interface QueryList extends Schema {
  fieldsOf(row: number, names: string[]): NamedValue[];
  /** The named fields, or else the whole record. `isShort` asks for a line at most. */
  write(row: number, names: string[] | undefined, isShort: boolean): string;
}

function listOfCollection(document: Document, collection: Collection): QueryList {
  const { text, items } = document;
  const itemAt = (row: number): Document['items'][0] => items[collection.members[row]!]!;
  return {
    ...collection,
    fieldsOf: (row, names) => [
      ...(itemAt(row).fields ?? []).filter(({ name }) => names.includes(name)),
      ...(names.includes(TEXT) ? [{ name: TEXT, value: meaningOf(text, itemAt(row)) }] : []),
    ],
    write(row, names, isShort) {
      const item = itemAt(row);
      const cell = (name: string): string =>
        (name === TEXT ? [item] : (item.fields ?? []).filter((field) => field.name === name))
          .map((span) => shownText(text, item, span))
          .join(', ');
      const shown = isShort
        ? asLine(document, item, undefined, names)
        : (names?.map(cell).join(' | ') ?? shownText(text, item));
      return `§${collection.members[row]! + 1} ${shown}`;
    },
  };
}

function listOfTable(table: Table): QueryList {
  const { schema, records } = recordsOf(table);
  const cellOf = (row: number, name: string): string =>
    writeCell(table.columns.find(({ names }) => names.includes(name))?.cells.get(row));
  const wholeOf = (row: number): string =>
    table.columns
      .flatMap(({ names, cells }) => (cells.has(row) ? `${names[0]}: ${writeCell(cells.get(row))}` : []))
      .join(' | ');
  return {
    ...schema,
    fieldsOf: (row, names) => [
      ...records[row]!.filter(({ name }) => names.includes(name)),
      ...(names.includes(TEXT) ? [{ name: TEXT, value: wholeOf(row) }] : []),
    ],
    write(row, names, isShort) {
      const line = names?.map((name) => (name === TEXT ? wholeOf(row) : cellOf(row, name))).join(' | ') ?? wholeOf(row);
      return isShort ? clip(line, 200) : line;
    },
  };
}

/** The records come first, and the tables are made only where they are asked for. The longest of each kind leads. */
export function* listsOf(document: Document): Generator<QueryList[]> {
  const { collections, items } = document;
  const sections = { name: '', count: items.length, members: [...items.keys()], columns: [], ids: [] };
  yield (collections.length ? collections : [sections]).map((collection) => listOfCollection(document, collection));
  const tables = tablesIn(blocksOf(document)?.blocks ?? []);
  yield tables.sort((a, b) => b.rows.length - a.rows.length).map(listOfTable);
}
