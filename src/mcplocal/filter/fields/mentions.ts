// Finds the places where an intent speaks of the fields and values of a collection.
import { stemmer } from 'stemmer';
import { partsOf, WORD } from '../rank/words';
import type { Column } from './collections';
import type { Condition, Operator } from './conditions';
import * as words from './phrases';
import { hasPhrase, phraseAt, tokensOf } from './phrases';
import { dateOf, isoDate, monthOf, numberOf } from './values';

/** Tokens of the intent, `to` excluded. */
export interface Range {
  from: number;
  to: number;
}

export interface Naming extends Range {
  column: Column;
  exact: boolean;
}

/** A value or a comparison, with each column that it could be about. */
export interface Mention extends Range {
  readings: (Omit<Condition, 'field'> & { column: Column })[];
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

function* occurrences(tokens: string[], phrase: string[]): Generator<Range & { exact: boolean }> {
  for (let from = 0; phrase.length > 0 && from + phrase.length <= tokens.length; from++) {
    if (phrase.every((word, at) => word === tokens[from + at] || isInflection(word, tokens[from + at]!))) {
      yield { from, to: from + phrase.length, exact: phrase.every((word, at) => word === tokens[from + at]) };
    }
  }
}

/** Any word of a field's path names it, so that "status" finds `fields.status.name`. */
export function namingsIn(tokens: string[], columns: Column[]): Naming[] {
  return columns.flatMap((column) => {
    const parts = (column.name.match(WORD) ?? []).flatMap((word) => [word, ...partsOf(word)]);
    return [...new Set(parts)]
      .filter((part) => !/^(at|is|of|by|to|on|in|has)$/i.test(part))
      .flatMap((part) => [...occurrences(tokens, tokensOf(part))].map((range) => ({ ...range, column })));
  });
}

export function valueMentions(tokens: string[], columns: Column[], stopWords: ReadonlySet<string>): Mention[] {
  const stripped = tokens.map((token) => token.replace(/^un(?=.{4})/, ''));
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
  date?: string;
  number?: string;
}

function quantityAt(tokens: string[], from: number): Quantity | undefined {
  const rest = tokens.slice(from, from + 3).join(' ');
  const token = tokens[from] ?? '';
  const { day, month, year, all } =
    /^(?<all>(?<day>\d\d?)(?:st|nd|rd|th)? (?<month>\p{L}+) (?<year>\d{4}))$/u.exec(rest)?.groups ??
    /^(?<all>(?<month>\p{L}+) (?:(?<day>\d\d?)(?:st|nd|rd|th)? |de |of )?(?<year>\d{4}))(?: |$)/u.exec(rest)?.groups ??
    {};
  if (month && monthOf(month)) return { to: from + all!.split(' ').length, date: isoDate(year!, monthOf(month), day) };
  const period = /^((?:19|20)\d\d)(?:[-/年](\d\d?)?月?)?$/.exec(token);
  const date = period ? isoDate(period[1]!, period[2]) : dateOf(token.toUpperCase());
  const number = numberOf(token)?.toString();
  return date || number ? { to: from + 1, date, number } : undefined;
}

function comparisonBefore(tokens: string[], at: number): { operator: Operator; from: number } | undefined {
  for (let from = at - 1; from >= Math.max(0, at - 5) && !/\d/.test(tokens[from]!); from--) {
    const operator = words.COMPARISONS.find(([, list]) => phraseAt(tokens, from, list))?.[0];
    if (!operator) continue;
    const orEqual = /^[<>]$/.test(operator) && hasPhrase(tokens.slice(Math.max(0, from - 2), at), words.OR_EQUAL);
    return { operator: orEqual ? (`${operator}=` as Operator) : operator, from };
  }
  return undefined;
}

/** Comparisons with a number or a date, such as "more than 10", "before March 2024" and "between 5 and 9". */
export function comparisonMentions(tokens: string[], columns: Column[]): Mention[] {
  const mentions: Mention[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const quantity = quantityAt(tokens, at);
    if (!quantity) continue;
    const after = words.COMPARISONS_AFTER.find(([, list]) => phraseAt(tokens, quantity.to, list));
    const before = after ? undefined : comparisonBefore(tokens, at);
    const isRange = before?.operator === 'between' || /^(from|von)$/.test(tokens[at - 1] ?? '');
    const upper = isRange ? quantityAt(tokens, quantity.to + 1) : undefined;
    const operator = upper ? 'between' : (after?.[0] ?? before?.operator ?? '=');
    const readings = columns.flatMap((column) => {
      const kind = column.kind === 'date' || (column.kind === 'number' && operator !== '=') ? column.kind : undefined;
      const values = (upper ? [quantity, upper] : [quantity]).map((bound) => kind && bound[kind]);
      const isWhole = values.every((value) => value !== undefined) && (upper || operator !== 'between');
      return isWhole ? [{ column, operator, values: values as string[] }] : [];
    });
    const to = upper?.to ?? quantity.to + (after ? phraseAt(tokens, quantity.to, after[1]) : 0);
    if (readings.length) mentions.push({ from: before?.from ?? at, to, readings, needsName: !quantity.date });
    at = to - 1;
  }
  return mentions;
}
