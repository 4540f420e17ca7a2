import { fold } from '@mcpctl/shared/text/words';
import { datesOf } from './dates';
import { numbersOf, type DecimalSign } from './numbers';

/** How one column writes its numbers and dates, as far as its values show. */
export interface Notation {
  decimalSign?: DecimalSign;
  isDayFirst?: boolean;
}

export function isEmpty(value: string): boolean {
  return value === '' || value === 'null' || value === '[]';
}

const order = <T>(a: T, b: T): number => (a < b ? -1 : Number(a > b));

/** A bound such as `1.5` is a plain number whatever the column's notation. */
function boundsOf(bound: string, { decimalSign }: Notation): number[] {
  return numbersOf(bound, /^-?\d+(\.\d+)?$/.test(bound) ? '.' : decimalSign);
}

/**
 * Orders a value against a bound, once for each way to read the two: as dates (to the precision of the bound, so that
 * all of March equals `2024-03`), else as numbers, else as text. Empty where they are not of one kind.
 */
export function compareValues(value: string, bound: string, notation: Notation = {}): number[] {
  const dates = datesOf(value, notation.isDayFirst);
  const isPeriod = dates.length > 0 && /^\d{4}(-\d\d)?$/.test(bound);
  const dateBounds = isPeriod ? [bound] : datesOf(bound, notation.isDayFirst);
  if (dates.length || dateBounds.length)
    return dates.flatMap((date) => dateBounds.map((other) => order(date.slice(0, other.length), other)));
  // Past 2^53, different ids round to one number.
  if (/^\d{16,}$/.test(value) && /^\d+$/.test(bound)) return [order(BigInt(value), BigInt(bound))];
  const numbers = numbersOf(value, notation.decimalSign);
  const bounds = boundsOf(bound, notation);
  if (!numbers.length && !bounds.length) return [order(fold(value), fold(bound))];
  return numbers.flatMap((number) => bounds.map((other) => order(number, other)));
}

/** What a value sorts by: its date, its number or its folded text. */
function sortKeyOf(value: string, { decimalSign, isDayFirst }: Notation): string | number | bigint {
  if (/^\d{16,}$/.test(value)) return BigInt(value);
  return datesOf(value, isDayFirst)[0] ?? numbersOf(value, decimalSign)[0] ?? fold(value);
}

/** The indexes of the values in their order. Empty values come last, after texts among numbers. */
export function sortedBy(values: (string | undefined)[], notation: Notation, direction: 1 | -1): number[] {
  const keys = values.map((value) => (value === undefined || isEmpty(value) ? undefined : sortKeyOf(value, notation)));
  const classOf = (key: unknown): number => (key === undefined ? 2 : Number(typeof key === 'string'));
  return [...keys.keys()].sort((a, b) => classOf(keys[a]) - classOf(keys[b]) || direction * order(keys[a], keys[b]));
}
