import { fold } from '@mcpctl/shared/text/words';

const MONTH_LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'pl', 'ru', 'tr'];
let monthsByName: Map<string, number> | undefined;

/** The number of a month from its full name, or its English abbreviation. */
export function monthOf(word: string): number | undefined {
  monthsByName ??= new Map(
    MONTH_LANGUAGES.flatMap((language) => {
      const format = new Intl.DateTimeFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' });
      const standalone = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
      return Array.from({ length: 12 }, (_, month) => {
        const name = fold(format.formatToParts(Date.UTC(2000, month)).find((part) => part.type === 'month')!.value);
        const alone = fold(standalone.format(Date.UTC(2000, month)));
        const forms = language === 'en' ? [name, alone, name.slice(0, 3)] : [name, alone];
        return forms.map((form) => [form, month + 1] as const);
      }).flat();
    }),
  );
  return monthsByName.get(fold(word));
}

export function isoDate(year: string, month?: string | number, day?: string): string {
  const fullYear = year.length === 2 ? `${year < '70' ? 20 : 19}${year}` : year;
  return [fullYear, month, day].flatMap((part) => (part ? [String(part).padStart(2, '0')] : [])).join('-');
}

const NAMED_MONTH = [
  /^(?:\w{3},? )?(?<day>\d\d?)\.?[-/ ](?:de )?(?<month>\p{L}{3,})\.?[-/ ](?:de )?(?<year>\d{4}|\d\d)\b/u,
  /^(?:\w{3},? )?(?<month>\p{L}{3,})\.? (?<day>\d\d?),? (?<year>\d{4})\b/u,
];
/** A year of two digits needs a day and a month of two, or else `1.2.10` would be a date. */
const YEAR_LAST = /^(?=\d\d\D\d\d\D|\d+\D\d+\D ?\d{4})(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?![\d.])/;

function timeOf(value: string): string {
  const [, hour, rest, half] = /[T ](\d\d?)(:\d\d(?::\d\d)?)(?:\s?([ap])\.?m\b)?/i.exec(value) ?? [];
  if (!hour) return '';
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hour;
  return `T${String(hours).padStart(2, '0')}${rest}`;
}

/**
 * The ways to read a value as a date, each as `YYYY-MM-DD` with `THH:MM:SS` as far as given. `01/02/2024` has two,
 * unless it is known which comes first.
 */
export function datesOf(value: string, dayFirst?: boolean): string[] {
  if (value.length > 40 || !/\d\d/.test(value)) return [];
  const yearFirst = /^(\d{4})(?:[-/年]|[.년] ?)(\d\d?)(?:[-/月]|[.월] ?)(\d\d?)(?!\d)/.exec(value);
  if (yearFirst) return [isoDate(yearFirst[1]!, yearFirst[2], yearFirst[3]) + timeOf(value)];
  const [, first, sign, second, year] = YEAR_LAST.exec(value) ?? [];
  if (year) {
    const orders = (dayFirst ?? (sign === '.' || undefined)) === undefined ? [true, false] : [dayFirst ?? true];
    const dates = orders.flatMap((order) => {
      const [day, month] = order ? [first, second] : [second, first];
      return Number(month) <= 12 && Number(day) <= 31 ? isoDate(year, month, day) + timeOf(value) : [];
    });
    return [...new Set(dates)];
  }
  const named = (NAMED_MONTH[0]!.exec(value) ?? NAMED_MONTH[1]!.exec(value))?.groups;
  const month = named && monthOf(named.month!);
  return month ? [isoDate(named.year!, month, named.day) + timeOf(value)] : [];
}

/** Whether the dates of one column start with the day. Undefined where they do not show it, or disagree. */
export function isDayFirst(values: string[]): boolean | undefined {
  const matches = values.map((value) => YEAR_LAST.exec(value) ?? []);
  const hasDayAt = (group: number): boolean => matches.some((match) => Number(match[group]) > 12);
  return hasDayAt(1) === hasDayAt(3) ? undefined : hasDayAt(1);
}
