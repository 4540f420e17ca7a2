import { fold } from '../rank/words';

const MONTH_LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'pl', 'ru', 'tr'];
let monthsByName: Map<string, number> | undefined;

/** The number of a month from its full name, or its English abbreviation. */
export function monthOf(word: string): number | undefined {
  monthsByName ??= new Map(
    MONTH_LANGUAGES.flatMap((language) => {
      const format = new Intl.DateTimeFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' });
      return Array.from({ length: 12 }, (_, month) => {
        const name = fold(format.formatToParts(Date.UTC(2000, month)).find((part) => part.type === 'month')!.value);
        return (language === 'en' ? [name, name.slice(0, 3)] : [name]).map((form) => [form, month + 1] as const);
      }).flat();
    }),
  );
  return monthsByName.get(fold(word));
}

export function isoDate(year: string, month?: string | number, day?: string): string {
  const fullYear = year.length === 2 ? `${year < '70' ? 20 : 19}${year}` : year;
  return [fullYear, month, day].flatMap((part) => (part ? [String(part).padStart(2, '0')] : [])).join('-');
}

/** A date as `YYYY-MM-DD`, with `THH:MM:SS` as far as given. `01/02/2024` is ambiguous, and so not a date. */
export function dateOf(value: string): string | undefined {
  if (value.length > 40 || !/\d\d/.test(value)) return undefined;
  const time = /[T ](\d\d:\d\d(:\d\d)?)/.exec(value)?.[1];
  const at = time ? `T${time}` : '';
  let match = /^(\d{4})[-/年](\d\d?)[-/月](\d\d?)(?!\d)/.exec(value);
  if (match) return isoDate(match[1]!, match[2], match[3]) + at;
  if ((match = /^(\d\d?)\.(\d\d?)\.(\d{4})\b/.exec(value))) return isoDate(match[3]!, match[2], match[1]) + at;
  const { day, month, year } =
    /^(?:\w{3}, )?(?<day>\d\d?)[-/ ](?<month>\p{L}{3,})[-/ ](?<year>\d{4}|\d\d)\b/u.exec(value)?.groups ??
    /^(?<month>\p{L}{3,})\.? (?<day>\d\d?),? (?<year>\d{4})\b/u.exec(value)?.groups ??
    {};
  return month && monthOf(month) ? isoDate(year!, monthOf(month), day) + at : undefined;
}

/** A number as written in data or by people: `12`, `-1.5e3`, `$1,200.50`, `3,5`, `80%`. */
export function numberOf(value: string): number | undefined {
  const digits = value.replace(/^[$€£¥]|\s?[%€]$/g, '');
  if (/^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(digits)) return Number(digits);
  if (/^-?\d{1,3}(,\d{3})+(\.\d+)?$/.test(digits)) return Number(digits.replaceAll(',', ''));
  return /^-?\d+,\d\d?$/.test(digits) ? Number(digits.replace(',', '.')) : undefined;
}

export function isEmpty(value: string): boolean {
  return value === '' || value === 'null' || value === '[]';
}

/**
 * Orders a value against a bound: as dates (to the precision of the bound, so that all of March equals `2024-03`), else
 * as numbers, else as text. NaN where only one of them is a number.
 */
export function compare(value: string, bound: string): number {
  const order = <T>(a: T, b: T): number => (a < b ? -1 : Number(a > b));
  const date = dateOf(value);
  const dateBound = date && (/^\d{4}(-\d\d)?$/.test(bound) ? bound : dateOf(bound));
  if (date && dateBound) return order(date.slice(0, dateBound.length), dateBound);
  // Past 2^53, different ids round to one number.
  if (/^\d{16,}$/.test(value) && /^\d+$/.test(bound)) return order(BigInt(value), BigInt(bound));
  const [a, b] = [numberOf(value), numberOf(bound)];
  if (a !== undefined && b !== undefined) return order(a, b);
  return a === undefined && b === undefined ? order(fold(value), fold(bound)) : NaN;
}
