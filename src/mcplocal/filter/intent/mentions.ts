// Finds the places where an intent speaks of the fields and values of a collection.
import { stemmer } from 'stemmer';
import { splitIdentifier, WORD } from '@mcpctl/shared/text/words';
import type { FieldStats } from '../fields/collections';
import type { Condition, Operator } from '../fields/conditions';
import * as words from './phrases';
import { hasPhrase, phraseAt, tokensOf } from './phrases';
import { datesOf, isoDate, monthOf } from '../fields/dates';
import { numbersOf } from '../fields/numbers';

/** Tokens of the intent, `to` excluded. */
export interface TokenRange {
  from: number;
  to: number;
}

export interface FieldMention extends TokenRange {
  column: FieldStats;
  exact: boolean;
}

/** A value or a comparison, with each column that it could be about. */
export interface Mention extends TokenRange {
  readings: (Omit<Condition, 'field'> & { column: FieldStats })[];
  /** Means nothing unless its field is named, as with a number. */
  needsName: boolean;
}

/** Columns whose values repeat less than this are left to ranking. */
const MAX_VARIETY = 0.7;

/** Whether two words differ in their endings only. */
function isInflection(a: string, b: string): boolean {
  if (a[0] !== b[0] || /\d/.test(a + b)) return false;
  let common = 0;
  while (common < a.length && a[common] === b[common]) common++;
  const shorter = Math.min(a.length, b.length);
  const isClose = common >= Math.max(4, shorter - (shorter > 6 ? 2 : 1)) && Math.max(a.length, b.length) - common <= 3;
  return isClose || (shorter > 2 && stemmer(a) === stemmer(b));
}

export function* occurrences(tokens: string[], phrase: string[]): Generator<TokenRange & { exact: boolean }> {
  for (let from = 0; phrase.length > 0 && from + phrase.length <= tokens.length; from++) {
    if (phrase.every((word, at) => word === tokens[from + at] || isInflection(word, tokens[from + at]!))) {
      yield { from, to: from + phrase.length, exact: phrase.every((word, at) => word === tokens[from + at]) };
    }
  }
}

export const occursIn = (tokens: string[], phrase: string[]): boolean => !occurrences(tokens, phrase).next().done;

/** "unassigned" becomes "assigned". */
export const withoutUn = (token: string): string => token.replace(/^un(?=.{4})/, '');

/** The words of a field's name or of one step of its path, each as tokens. */
export function wordsOfName(name: string): string[][] {
  const parts = (name.match(WORD) ?? []).flatMap(splitIdentifier);
  return parts.filter((part) => !/^(at|is|of|by|to|on|in|has|and|the|for)$/i.test(part)).map(tokensOf);
}

/** Any word of a field's path names it, so that "status" finds `fields.status.name`. */
export function namingsIn(tokens: string[], columns: FieldStats[]): FieldMention[] {
  return columns.flatMap((column) => {
    const whole = (column.name.match(WORD) ?? []).filter((word) => splitIdentifier(word).length > 1).map(tokensOf);
    const distinct = new Map([...wordsOfName(column.name), ...whole].map((word) => [word.join(' '), word]));
    return [...distinct.values()].flatMap((word) =>
      [...occurrences(tokens, word)].map((range) => ({ ...range, column })),
    );
  });
}

export function valueMentions(tokens: string[], columns: FieldStats[], stopWords: ReadonlySet<string>): Mention[] {
  const stripped = tokens.map(withoutUn);
  const finds = columns
    .filter((column) => column.variety <= MAX_VARIETY && column.kind !== 'date')
    .flatMap((column) =>
      [...column.values.keys()].flatMap((value) => {
        const phrase = value.length <= 80 ? tokensOf(value) : [];
        return [...occurrences(stripped, phrase), ...occurrences(tokens, phrase)].map((range) => {
          const negated = !isInflection(tokens[range.from]!, phrase[0]!) && tokens[range.from] !== phrase[0];
          return { ...range, column, value, negated, fit: Number(range.exact) + (negated ? 0 : 2) };
        });
      }),
    );
  const mentions = new Map<string, Mention & { fit: number }>();
  for (const { from, to, column, value, negated, fit } of finds.sort((a, b) => b.fit - a.fit)) {
    const isWeak =
      to - from === 1 && (stopWords.has(tokens[from]!) || /^(.|[\d.,-]+|true|false)$/u.test(tokens[from]!));
    const mention = mentions.get(`${from} ${to}`) ?? { from, to, fit, readings: [], needsName: isWeak };
    mentions.set(`${from} ${to}`, mention);
    const reading = mention.readings.find((other) => other.column === column);
    if (!reading) mention.readings.push({ column, operator: '=', values: [value], negated });
    else if (fit === mention.fit && !reading.values.includes(value)) reading.values.push(value);
  }
  return [...mentions.values()];
}

interface Quantity {
  to: number;
  /** As written, or a month or a year in ISO's form. */
  text: string;
}

function quantityAt(tokens: string[], from: number): Quantity | undefined {
  // As in "January 5, 2025".
  const comma = Number(tokens[from + 2] === ',');
  const rest = tokens
    .slice(from, from + 3 + comma)
    .filter((each, at) => at !== 2 || each !== ',')
    .join(' ');
  const token = tokens[from] ?? '';
  const { day, month, year, all } =
    /^(?<all>(?<day>\d\d?)(?:st|nd|rd|th)? (?<month>\p{L}+) (?<year>\d{4}))$/u.exec(rest)?.groups ??
    /^(?<all>(?<month>\p{L}+) (?:(?<day>\d\d?)(?:st|nd|rd|th)? |de |of )?(?<year>\d{4}))(?: |$)/u.exec(rest)?.groups ??
    {};
  const length = all?.split(' ').length ?? 0;
  if (month && monthOf(month))
    return { to: from + length + (length === 3 ? comma : 0), text: isoDate(year!, monthOf(month), day) };
  const period = /^((?:19|20)\d\d)(?:[-/年](\d\d?)?月?)?$/.exec(token);
  if (period) return { to: from + 1, text: isoDate(period[1]!, period[2]) };
  return datesOf(token).length || numbersOf(token).length ? { to: from + 1, text: token.toUpperCase() } : undefined;
}

/** The quantity as a bound for this column. Of `1,000` and its like, the reading nearer to the column's values wins. */
function boundFor(column: FieldStats, { text }: Quantity): string | undefined {
  if (column.kind === 'date') {
    if (/^(19|20)\d\d(-\d\d)?$/.test(text)) return text;
    const dates = datesOf(text, column.isDayFirst);
    return dates.length === 1 ? dates[0] : dates[0] && text;
  }
  if (column.kind !== 'number') return undefined;
  if (/^\d+$/.test(text)) return text;
  const sizes = [...column.values.keys()].slice(0, 50).flatMap((value) => numbersOf(value, column.decimalSign));
  const typical = sizes.map(Math.abs).sort((a, b) => a - b)[sizes.length >> 1] || 1;
  const distance = (number: number): number => Math.abs(Math.log(Math.abs(number) / typical));
  return numbersOf(text)
    .sort((a, b) => distance(a) - distance(b))[0]
    ?.toString();
}

const REVERSED: Partial<Record<Operator, Operator>> = { '<': '>', '>': '<', '<=': '>=', '>=': '<=' };

function comparisonBefore(tokens: string[], at: number): { operator: Operator; from: number } | undefined {
  for (let from = at - 1; from >= Math.max(0, at - 5) && !/[\d,;]/.test(tokens[from]!); from--) {
    const operator = words.COMPARISONS.find(([, list]) => phraseAt(tokens, from, list))?.[0];
    if (!operator) continue;
    const orEqual = /^[<>]$/.test(operator) && hasPhrase(tokens.slice(Math.max(0, from - 2), at), words.OR_EQUAL);
    return { operator: orEqual ? (`${operator}=` as Operator) : operator, from };
  }
  return undefined;
}

/** Comparisons with a number or a date, such as "more than 10", "before March 2024" and "between 5 and 9". */
export function comparisonMentions(tokens: string[], columns: FieldStats[]): Mention[] {
  const mentions: Mention[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const quantity = quantityAt(tokens, at);
    if (!quantity) continue;
    const after = words.COMPARISONS_AFTER.find(([, list]) => phraseAt(tokens, quantity.to, list));
    const before = after ? undefined : comparisonBefore(tokens, at);
    const isRange = before?.operator === 'between' || /^(from|von)$/.test(tokens[at - 1] ?? '');
    const upper = isRange ? quantityAt(tokens, quantity.to + 1) : undefined;
    const operator = upper ? 'between' : (after?.[0] ?? before?.operator ?? '=');
    const isDate = !numbersOf(quantity.text).length || /^(19|20)\d\d$/.test(quantity.text);
    const isAge = before && !isDate && phraseAt(tokens, before.from, words.AGE) > 0;
    const readings = columns.flatMap((column) => {
      const values = (upper ? [quantity, upper] : [quantity]).map((bound) => boundFor(column, bound));
      if (values.includes(undefined) || (operator === 'between' && !upper)) return [];
      if (column.kind === 'number' && operator === '=') return [];
      return { column, operator: (isAge && REVERSED[operator]) || operator, values: values as string[] };
    });
    const to = upper?.to ?? quantity.to + (after ? phraseAt(tokens, quantity.to, after[1]) : 0);
    if (readings.length) mentions.push({ from: before?.from ?? at, to, readings, needsName: !isDate });
    at = to - 1;
  }
  return mentions;
}
