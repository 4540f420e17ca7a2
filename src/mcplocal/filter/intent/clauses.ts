// Finds the parts of an intent that may be conditions, and tells of each whether it is stated beyond doubt.
import type { FieldStats, Schema } from '../fields/collections';
import type { Condition } from '../fields/conditions';
import {
  comparisonMentions,
  namingsIn,
  occursIn,
  valueMentions,
  withoutUn,
  wordsOfName,
  type Mention,
  type FieldMention,
  type TokenRange,
} from './mentions';
import { AND, EMPTY, hasPhrase, LINKS, NOT, NOT_AFTER, OR, OR_EQUAL, phraseAt, SCALES } from './phrases';
import type { Wording } from './wording';

export interface Clause extends TokenRange {
  choices: Condition[];
  /** It names one field and its value or bound, side by side. */
  isCertain: boolean;
  multiple?: boolean;
}

/** A mention with the name of its field, and the range that covers both. */
interface NamedReading extends TokenRange {
  reading: Mention['readings'][0];
  names: FieldMention[];
  /** Other fields that the same words name. */
  rivals: FieldStats[];
}

/** Last steps of a path that say nothing, so that the step before names the field: "status" for `status.name`. */
const GENERIC_STEP = /^(name|value|title|label|login|key|id|text|content|plain_text|select|display_?name)$/i;
const isBoundary = (token: string | undefined): boolean => token === undefined || /^[,;:.?、]$/.test(token);

/** How many tokens may stand between a field's name and its value, as in "status is not equal to". */
const REACH = 4;

const overlaps = (a: TokenRange, b: TokenRange): boolean => a.from < b.to && b.from < a.to;

/** The longest of the mentions that overlap, so that the value "Not A Problem" is no negation. */
function withoutOverlaps(mentions: Mention[]): Mention[] {
  const kept: Mention[] = [];
  for (const mention of mentions.toSorted((a, b) => b.to - b.from - (a.to - a.from))) {
    const same = kept.find((other) => other.from === mention.from && other.to === mention.to);
    if (same) same.readings.push(...mention.readings);
    else if (!kept.some((other) => overlaps(other, mention))) kept.push(mention);
  }
  return kept.sort((a, b) => a.from - b.from);
}

/** The reading whose field is named closest, in the most words, by the shortest path. */
function namedReading(mention: Mention, namings: FieldMention[], floor: number): NamedReading | undefined {
  const options = mention.readings.flatMap((reading) => {
    const near = namings.filter(
      ({ column, from, to }) =>
        column === reading.column &&
        from >= floor &&
        (to <= mention.from
          ? mention.from - to <= (mention.needsName && reading.operator === '=' ? 2 : REACH)
          : from - mention.to <= 1),
    );
    const distance = Math.min(
      ...near.map(({ from, to }) => (to <= mention.from ? mention.from - to : from - mention.to + 1.5)),
    );
    const cost = distance - near.length * 0.6 + reading.column.name.length / 1000;
    return near.length ? [{ reading, near, cost }] : [];
  });
  const [best, ...others] = options.sort((a, b) => a.cost - b.cost);
  if (!best) return undefined;
  const before = best.near.filter(({ to }) => to <= mention.from);
  const after = best.near.filter(({ from }) => from >= mention.to);
  // In "stories with at least 5 story points" the name is the one that has more of its words.
  const names = after.length > before.length ? after : before.length ? before : best.near;
  const ranges = [mention, ...names];
  return {
    reading: best.reading,
    names,
    rivals: others.filter(({ near }) => near.length >= best.near.length).map(({ reading }) => reading.column),
    from: Math.min(...ranges.map(({ from }) => from)),
    to: Math.max(...ranges.map(({ to }) => to)),
  };
}

/** The step of a field's path that says what it is. */
function ownStepOf({ name }: FieldStats): string {
  const steps = name.split('.');
  return steps.findLast((step) => !GENERIC_STEP.test(step)) ?? steps.at(-1)!;
}

/** The share of the words of a field's own name that the tokens hold. */
function namedShare(column: FieldStats, tokens: string[]): number {
  const shareOf = (step: string): number => {
    const words = wordsOfName(step);
    if (tokens.includes(words.flat().join(''))) return 1;
    return words.filter((word) => occursIn(tokens, word)).length / Math.max(1, words.length);
  };
  return Math.max(shareOf(ownStepOf(column)), shareOf(column.name.split('.').at(-1)!));
}

function isOnlyLinks(tokens: string[]): boolean {
  let at = 0;
  for (let step = 1; at < tokens.length && step; at += step)
    step = Math.max(...[LINKS, NOT, OR_EQUAL].map((list) => phraseAt(tokens, at, list)));
  return at >= tokens.length;
}

function isBeyondDoubt({ tokens, stopWords }: Wording, mention: Mention, named: NamedReading): boolean {
  const { reading, names, rivals } = named;
  const own = tokens.slice(named.from, named.to);
  const share = namedShare(reading.column, own);
  if (!share || rivals.some((rival) => namedShare(rival, own) >= share || share < 1)) return false;
  const nameEnd = Math.max(...names.map(({ to }) => to));
  const isNameFirst = nameEnd <= mention.from;
  const between = isNameFirst ? tokens.slice(nameEnd, mention.from) : tokens.slice(mention.to, names[0]!.from);
  if (isNameFirst ? !isOnlyLinks(between) : between.length > 0) return false;
  const isQuantity = reading.column.kind === 'number' || /\d/.test(tokens[mention.to - 1]!);
  if (!isQuantity) return true;
  // "8 rows" is a count, and in "over 5 MB" the unit may not be the column's.
  if (!isNameFirst && reading.operator === '=') return false;
  const next = tokens[named.to];
  if (isBoundary(next) || phraseAt(tokens, named.to, AND) || phraseAt(tokens, named.to, OR)) return true;
  return !phraseAt(tokens, named.to, SCALES) && (stopWords.has(next!) || phraseAt(tokens, named.to, LINKS) > 0);
}

/** Where a negation starts that bears on the tokens from `from` on. */
function negationIn(tokens: string[], from: number, to: number): number | undefined {
  for (let at = to - 1; at >= from && !/^[,;.]$/.test(tokens[at]!); at--) if (phraseAt(tokens, at, NOT)) return at;
  return undefined;
}

function clausesOfMentions(wording: Wording, mentions: Mention[], namings: FieldMention[]): Clause[] {
  const { tokens } = wording;
  const clauses: Clause[] = [];
  for (const mention of mentions) {
    const last = clauses.at(-1);
    const floor = last?.to ?? 0;
    const gap = tokens.slice(floor, mention.from).filter((token) => !/^[,、]$/.test(token));
    // In "status Open or Closed" the second value takes the field, and the negation, of the first.
    const continues = gap.length === Math.max(phraseAt(gap, 0, OR), phraseAt(gap, 0, AND));
    const inherited = continues
      ? mention.readings.find(({ column }) => column.name === last?.choices[0]!.field)
      : undefined;
    const named = namedReading(mention, namings, floor);
    const isNamed = named && (!inherited || isBeyondDoubt(wording, mention, named));
    if (!isNamed && !inherited && mention.needsName) continue;
    const range = isNamed ? named : mention;
    const guesses =
      mention.readings[0]!.column.kind === 'text'
        ? mention.readings
        : mention.readings.filter(({ column }) => column.kind === 'date').slice(0, 1);
    const readings = isNamed ? [named.reading] : inherited ? [inherited] : guesses;
    if (!readings.length) continue;
    const negation = negationIn(tokens, Math.max(floor, Math.min(range.from - 2, mention.from - 3)), mention.from);
    const trail = phraseAt(tokens, range.to, NOT_AFTER);
    const inheritsDenial = !isNamed && inherited !== undefined && last!.choices[0]!.negated === true;
    const isDenied = negation !== undefined || trail > 0 || inheritsDenial;
    clauses.push({
      from: Math.min(range.from, negation ?? Infinity),
      to: range.to + trail,
      choices: readings.map(({ column, negated = false, ...rest }) => ({
        ...rest,
        field: column.name,
        negated: negated !== isDenied,
      })),
      isCertain: isNamed ? isBeyondDoubt(wording, mention, named) : inherited !== undefined && last!.isCertain,
      multiple: readings[0]!.column.multiple,
    });
  }
  return clauses;
}

/** Fields named with no value: "not merged" for a flag, "without assignee" and "unassigned" for an empty field. */
function clausesOfNames(tokens: string[], { columns, count }: Schema, taken: TokenRange[]): Clause[] {
  const stripped = tokens.map(withoutUn);
  const clauses: Clause[] = [];
  const namings = namingsIn(stripped, columns)
    .filter(({ column, from, to }) => namedShare(column, stripped.slice(from, to)) > 0)
    .sort((a, b) => b.column.count - a.column.count || a.column.name.length - b.column.name.length);
  for (const { column, from, to } of namings) {
    if ([...taken, ...clauses].some((range) => overlaps(range, { from, to }))) continue;
    const floor = Math.max(0, from - 2, ...taken.map((range) => (range.to <= from ? range.to : 0)));
    const negation = negationIn(tokens, floor, from);
    const isDenied = stripped[from] !== tokens[from] || negation !== undefined || phraseAt(tokens, to, NOT_AFTER) > 0;
    const emptyAt = [to, to + 1, to + 2].find((at) => phraseAt(tokens, at, EMPTY) && isOnlyLinks(tokens.slice(to, at)));
    const field = column.name;
    // "without the body" may as well ask to leave a field out, so a name alone is never certain.
    const doubtful = { from: negation ?? from, to, isCertain: false };
    if (column.kind === 'boolean') {
      clauses.push({ ...doubtful, choices: [{ field, operator: '=', values: ['true'], negated: isDenied }] });
    } else if (emptyAt !== undefined) {
      clauses.push({
        from,
        to: emptyAt + phraseAt(tokens, emptyAt, EMPTY),
        isCertain: namedShare(column, tokens.slice(Math.max(0, from - 2), to)) === 1,
        choices: [{ field, operator: 'set', values: [], negated: !hasPhrase(tokens.slice(to, emptyAt), NOT) }],
      });
    } else if (isDenied && (column.multiple || column.count < count)) {
      clauses.push({ ...doubtful, choices: [{ field, operator: 'set', values: [], negated: true }] });
    }
  }
  return clauses;
}

/** In the order of the intent. */
export function clausesIn(wording: Wording, schema: Schema): Clause[] {
  const { tokens, stopWords } = wording;
  const allNamings = namingsIn(tokens, schema.columns);
  const values = valueMentions(tokens, schema.columns, stopWords).filter((mention) => {
    // "resolution" names a field, though it is much like the value "Resolved".
    const isName = allNamings.some(({ exact, from, to }) => exact && from <= mention.from && to >= mention.to);
    if (!isName) return true;
    const others = allNamings.filter((naming) => !overlaps(naming, mention));
    const named = namedReading(mention, others, 0);
    return named && isBeyondDoubt(wording, mention, named);
  });
  const mentions = withoutOverlaps([...comparisonMentions(tokens, schema.columns), ...values]);
  const namings = allNamings.filter((naming) => !mentions.some((mention) => overlaps(mention, naming)));
  const valued = clausesOfMentions(wording, mentions, namings);
  return [...valued, ...clausesOfNames(tokens, schema, valued)].sort((a, b) => a.from - b.from);
}
