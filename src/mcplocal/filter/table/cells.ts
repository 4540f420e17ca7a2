// How a value is written in a table: bare where it cannot be misread, and else as a JSON string.
import type { Scalar } from '../split/items';

/** A list has a gap where one of its elements lacks the field, so that the lists of one row line up. */
export type Cell = Scalar | (Cell | undefined)[];

/** Gives the text to show for a value. */
type Shorten = (value: string) => string;

const UNSAFE = /^$|^[\s"[{§]|\s$|[|\p{Cc}\p{Cs}\u2028\u2029]/u;
const LITERAL = /^(-?\d+(\.\d+)?([eE][-+]?\d+)?|true|false|null)$/;

export const literal = (value: string): Scalar => ({ value, type: 'literal' });

export function writeName(name: string): string {
  return UNSAFE.test(name) || /[,:={}]/.test(name) ? JSON.stringify(name) : name;
}

export function writeCell(cell: Cell | undefined, shorten?: Shorten, isInList = false): string {
  if (cell === undefined) return '';
  if (Array.isArray(cell)) return `[${cell.map((each) => writeCell(each, shorten, true)).join(', ')}]`;
  const { value, type } = cell;
  if (type === 'literal' && !value.includes('|')) return value;
  const shown = shorten?.(value) ?? value;
  const isBare =
    !UNSAFE.test(shown) && !(type === 'string' && LITERAL.test(shown)) && !(isInList && /[,\]]/.test(shown));
  return isBare ? shown : JSON.stringify(shown);
}

export function scalarsOf(cell: Cell | undefined): Scalar[] {
  if (cell === undefined) return [];
  return Array.isArray(cell) ? cell.flatMap(scalarsOf) : [cell];
}

export const textOfCell = (cell: Cell | undefined): string =>
  scalarsOf(cell)
    .map(({ value }) => value)
    .join();

export function isSame(a: Cell | undefined, b: Cell | undefined): boolean {
  if (a === undefined || b === undefined) return a === b;
  if (!Array.isArray(a)) return !Array.isArray(b) && a.value === b.value && a.type === b.type;
  return Array.isArray(b) && a.length === b.length && a.every((each, at) => isSame(each, b[at]));
}

/** Null, or an empty list or object. */
export function isNothing(cell: Cell): boolean {
  return !Array.isArray(cell) && cell.type === 'literal' && /^(null|None|\[\]|\{\})$/.test(cell.value);
}
