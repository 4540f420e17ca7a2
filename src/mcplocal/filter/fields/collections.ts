import { clip } from '../split/spans';
import { commonestFirst, groupBy } from '../../aggregate';
import type { Item, NamedValue } from '../split/items';
import { datesOf, isDayFirst } from './dates';
import { decimalSignOf, numbersOf } from './numbers';
import { isEmpty, type Notation } from './values';

/** What the records of a collection hold under one field name. */
export interface FieldStats extends Notation {
  name: string;
  /** Values that are not empty. */
  count: number;
  /** How often each short value occurs, for the first MAX_DISTINCT of them. */
  values: Map<string, number>;
  /** The share of its values that repeat no earlier one. */
  variety: number;
  /** Some record has several values, as with labels. */
  multiple: boolean;
  kind: 'number' | 'date' | 'boolean' | 'text';
}

/** Records of one kind. */
export interface Schema {
  name: string;
  count: number;
  columns: FieldStats[];
  /** The fields that identify a record. */
  ids: string[];
  /** The field that says in a line what a record is about. */
  title?: string;
}

export interface Collection extends Schema {
  /** Indexes of items. */
  members: number[];
}

const MAX_COLUMNS = 500;
const MAX_DISTINCT = 5000;
const SHORT_VALUE_CHARS = 200;
const ID_NAME = /^(_?key|number|_?i?id|uuid|sha|identifier)$|^[a-z]+([ _-]id|Id|ID)$/i;
const TITLE_NAME = /(^|[._])(title|summary|subject|headline|heading|name|message|msg)$/i;

/** A field with so few values is listed with them. */
export const isFewValues = ({ size }: Map<string, number>): boolean => size > 0 && size <= 8;

export const listValues = (counts: Map<string, number>): string =>
  commonestFirst(counts)
    .map(([value, count]) => `${clip(value, 30)} ${count}`)
    .join(', ');

export const shallowestFirst = (a: FieldStats, b: FieldStats): number =>
  a.name.split('.').length - b.name.split('.').length;

function kindOf(values: string[]): FieldStats['kind'] {
  const mostly = (test: (value: string) => boolean): boolean => values.filter(test).length > values.length * 0.8;
  if (mostly((value) => /^(true|false)$/i.test(value))) return 'boolean';
  if (mostly((value) => numbersOf(value).length > 0)) return 'number';
  return mostly((value) => datesOf(value).length > 0) ? 'date' : 'text';
}

function columnsOf(records: NamedValue[][]): FieldStats[] {
  const columns = new Map<string, FieldStats>();
  const lastSeenIn = new Map<FieldStats, NamedValue[]>();
  for (const record of records) {
    for (const { name, value, type } of record) {
      if (!columns.has(name) && columns.size < MAX_COLUMNS) {
        columns.set(name, { name, count: 0, values: new Map(), variety: 0, multiple: false, kind: 'text' });
      }
      const column = columns.get(name);
      if (!column || isEmpty(value)) continue;
      column.count++;
      if (type === 'literal') column.decimalSign = '.';
      column.multiple ||= lastSeenIn.get(column) === record;
      lastSeenIn.set(column, record);
      const seen = value.length <= SHORT_VALUE_CHARS ? (column.values.get(value) ?? 0) : undefined;
      if (!seen) column.variety++;
      if (seen || (seen === 0 && column.values.size < MAX_DISTINCT)) column.values.set(value, seen + 1);
    }
  }
  for (const column of columns.values()) {
    column.variety /= Math.max(1, column.count);
    const values = [...column.values.keys()];
    column.kind = kindOf(values.slice(0, 30));
    if (column.kind === 'number') column.decimalSign ??= decimalSignOf(values);
    if (column.kind === 'date') column.isDayFirst = isDayFirst(values);
  }
  return [...columns.values()];
}

/** Goes by the shape of the values, and by conventional names only to choose among fields of the right shape. */
export function inferSchema(name: string, records: NamedValue[][]): Schema {
  const columns = columnsOf(records);
  const shareOf = (column: FieldStats, pattern: RegExp): number =>
    [...column.values.keys()].filter((value) => pattern.test(value)).length /
    Math.min(MAX_DISTINCT, column.count * column.variety);
  const telling = columns
    .filter((column) => !column.multiple && column.count >= records.length * 0.8 && column.variety > 0.5)
    .filter((column) => column.kind !== 'date')
    .sort(shallowestFirst);
  const unique = telling.filter((column) => column.variety > 0.98 && shareOf(column, /^(?!https?:)\S{1,100}$/) > 0.9);
  const named = unique.filter((column) => ID_NAME.test(column.name));
  // `node_id` beside `id` and `number` is for machines.
  const plain = named.filter((column) => !/^[a-z]+[ _-]id$/i.test(column.name));
  // Amounts differ from each other too.
  const unnamed = unique.filter((column) => column.kind !== 'number' || column === columns[0]);
  const ids = (plain.length ? plain.slice(0, 2) : [...named, ...unnamed].slice(0, 1)).map((column) => column.name);
  const lines = telling.filter((column) => !ids.includes(column.name) && shareOf(column, /^[^\n]+$/) > 0.8);
  const title =
    lines.find((column) => TITLE_NAME.test(column.name)) ??
    lines.find((column) => shareOf(column, /\s|\P{ASCII}/u) > 0.5);
  return { name, count: records.length, columns, ids, title: title?.name };
}

/** The collections among the items, largest first. */
export function collectionsOf(items: Item[]): Collection[] {
  const records = [...items.keys()].filter((index) => items[index]!.fields);
  const fieldsAt = (index: number): NamedValue[] => items[index]!.fields!;
  return [...groupBy(records, (index) => items[index]!.group.collection ?? '')]
    .filter(([, members]) => members.length >= 2)
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([name, members]) => ({ ...inferSchema(name, members.map(fieldsAt)), members }));
}
