import { stemmer } from 'stemmer';
import { isUnspaced, stopWordsFor } from '../rank/words';
import type { Collection, Column } from './collections';
import type { Condition, Conditions } from './conditions';
import { comparisonMentions, namingsIn, valueMentions, type Mention, type Naming, type Range } from './mentions';
import { AND, EMPTY, EVERY, hasPhrase, NOT, NOT_AFTER, OR, phraseAt, tokensOf } from './phrases';

export interface Stated {
  conditions: Conditions;
  /** How many words of the intent speak of something else than the conditions. */
  otherWords: number;
  /** Fields that the intent names, and so probably wants to see. */
  named: string[];
  /** It asks for every match, not for the best. */
  wantsAll: boolean;
  /** No condition names its field, so each may be a chance use of a word. */
  guessed: boolean;
}

interface Clause extends Range {
  choices: Condition[];
  /** Its field was named, so it is no chance use of a word. */
  firm: boolean;
  multiple?: boolean;
}

/** How many tokens may stand between a field's name and its value, as in "status is not equal to". */
const REACH = 4;

const overlaps = (a: Range, b: Range): boolean => a.from < b.to && b.from < a.to;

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
function namedReading(mention: Mention, namings: Naming[], floor: number): [Mention['readings'][0], Range] | undefined {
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
  const best = options.sort((a, b) => a.cost - b.cost)[0];
  if (!best) return undefined;
  const before = best.near.filter(({ to }) => to <= mention.from);
  const ranges = [mention, ...(before.length ? before : best.near)];
  return [
    best.reading,
    { from: Math.min(...ranges.map(({ from }) => from)), to: Math.max(...ranges.map(({ to }) => to)) },
  ];
}

function clausesOfMentions(tokens: string[], mentions: Mention[], namings: Naming[]): Clause[] {
  const clauses: Clause[] = [];
  for (const mention of mentions) {
    const last = clauses.at(-1);
    const floor = last?.to ?? 0;
    const gap = tokens.slice(floor, mention.from);
    const named = namedReading(mention, namings, floor);
    // In "status Open or Closed" the second value takes the field, and the negation, of the first.
    const continues = gap.length <= 2 && gap.length === Math.max(phraseAt(gap, 0, OR), phraseAt(gap, 0, AND));
    const inherited = continues
      ? mention.readings.find(({ column }) => column.name === last?.choices[0]!.field)
      : undefined;
    if (!named && !inherited && mention.needsName) continue;
    const range = named?.[1] ?? mention;
    const [first] = mention.readings;
    const unnamed =
      first!.column.kind === 'text'
        ? mention.readings
        : mention.readings.filter(({ column }) => column.kind === 'date').slice(0, 1);
    const readings = named ? [named[0]] : inherited ? [inherited] : unnamed;
    if (!readings.length) continue;
    const lead = tokens.slice(Math.max(floor, Math.min(range.from - 2, mention.from - 3)), mention.from);
    const trail = phraseAt(tokens, range.to, NOT_AFTER);
    const isDenied =
      hasPhrase(lead, NOT) || trail > 0 || (inherited !== undefined && last!.choices[0]!.negated === true);
    const choices = readings.map(({ column, negated = false, ...rest }) => ({
      ...rest,
      field: column.name,
      negated: negated !== isDenied,
    }));
    const firm = named !== undefined || (inherited !== undefined && last!.firm);
    clauses.push({ from: range.from, to: range.to + trail, choices, firm, multiple: readings[0]!.column.multiple });
  }
  return clauses;
}

/** Fields named with no value: "not merged" for a flag, "without assignee" and "unassigned" for an empty field. */
function clausesOfNames(tokens: string[], { columns, members }: Collection, taken: Range[]): Clause[] {
  const stripped = tokens.map((token) => token.replace(/^un(?=.{4})/, ''));
  const isOptional = (column: Column): boolean => column.multiple || column.count < members.length;
  const clauses: Clause[] = [];
  const namings = namingsIn(stripped, columns).sort(
    (a, b) => b.column.count - a.column.count || a.column.name.length - b.column.name.length,
  );
  for (const { column, from, to } of namings) {
    if ([...taken, ...clauses].some((range) => overlaps(range, { from, to }))) continue;
    const floor = Math.max(0, from - 2, ...taken.map((range) => (range.to <= from ? range.to : 0)));
    const trail = tokens.slice(to, to + 3);
    const isDenied =
      stripped[from] !== tokens[from] ||
      hasPhrase(tokens.slice(floor, from), NOT) ||
      phraseAt(tokens, to, NOT_AFTER) > 0;
    const field = column.name;
    if (column.kind === 'boolean') {
      clauses.push({ from, to, firm: false, choices: [{ field, operator: '=', values: ['true'], negated: isDenied }] });
    } else if (hasPhrase(trail, EMPTY)) {
      const negated = !hasPhrase(
        trail.filter((token) => token !== 'missing'),
        NOT,
      );
      clauses.push({
        from,
        to: to + trail.length,
        firm: true,
        choices: [{ field, operator: 'set', values: [], negated }],
      });
    } else if (isDenied && isOptional(column)) {
      clauses.push({ from, to, firm: false, choices: [{ field, operator: 'set', values: [], negated: true }] });
    }
  }
  return clauses;
}

function combine(tokens: string[], clauses: Clause[]): Conditions {
  const conditions: Conditions = [];
  clauses.forEach(({ choices, from, multiple }, index) => {
    const [condition] = choices as [Condition];
    const isAlternative = index > 0 && hasPhrase(tokens.slice(clauses[index - 1]!.to, from), OR);
    const twin = conditions
      .flat()
      .find(
        ({ field, operator, negated }) =>
          field === condition.field && operator === '=' && negated === condition.negated,
      );
    // A field with one value cannot have two, so "Open and Closed" means either.
    if (twin && condition.operator === '=' && (!multiple || isAlternative || twin.negated)) {
      twin.values = [...new Set([...twin.values, ...condition.values])];
    } else if (condition.negated && (choices.length > 1 || !isAlternative || conditions.at(-1)![0]!.negated)) {
      conditions.push(...choices.map((choice) => [choice]));
    } else if (isAlternative) conditions.at(-1)!.push(...choices);
    else conditions.push(choices);
  });
  return conditions;
}

/**
 * The conditions that an intent puts on the fields of a collection. A value whose field is not named counts only where
 * the intent says little else: "open blockers" is a condition, "crash when the file is open" is not.
 */
export function conditionsIn(intent: string, collection: Collection): Stated {
  const tokens = tokensOf(intent);
  const stopWords = stopWordsFor(tokens);
  const allNamings = namingsIn(tokens, collection.columns);
  const values = valueMentions(tokens, collection.columns, stopWords).filter(
    // "resolution" names a field, though it is much like the value "Resolved".
    (mention) =>
      !allNamings.some(({ exact, from, to }) => exact && from <= mention.from && to >= mention.to) ||
      namedReading(
        mention,
        allNamings.filter((naming) => !overlaps(naming, mention)),
        0,
      ),
  );
  const mentions = withoutOverlaps([...comparisonMentions(tokens, collection.columns), ...values]);
  const namings = allNamings.filter((naming) => !mentions.some((mention) => overlaps(mention, naming)));
  const valued = clausesOfMentions(tokens, mentions, namings);
  const all = [...valued, ...clausesOfNames(tokens, collection, valued)].sort((a, b) => a.from - b.from);

  // Where keys are data, as with dependencies by name, a key is a topic rather than a field.
  const commonNamings = namings.filter(({ column }) => column.count >= collection.members.length / 5);
  const ownName = tokensOf(collection.name).map((token) => stemmer(token));
  const wantsAll = hasPhrase(tokens, EVERY);
  const wordsBeside = (ranges: Range[]): number => {
    let count = 0;
    for (let at = 0; at < tokens.length; at++) {
      const grammar = Math.max(...[EVERY, NOT, OR, AND].map((list) => phraseAt(tokens, at, list)));
      const isCovered = [...ranges, ...commonNamings].some(({ from, to }) => from <= at && at < to);
      if (grammar) at += grammar - 1;
      else if (!isCovered && !stopWords.has(tokens[at]!) && !ownName.includes(stemmer(tokens[at]!)))
        count += isUnspaced(tokens[at]!) ? 0.4 : 1;
    }
    return count;
  };
  const room = wantsAll || all.length > 1 || all.some(({ firm }) => firm) ? 3 : 2;
  const clauses = wordsBeside(all) <= room ? all : all.filter(({ firm }) => firm);
  const unused = commonNamings.filter((naming) => !clauses.some((clause) => overlaps(clause, naming)));
  const shortest = unused.filter(
    ({ from, column }) => !unused.some((other) => other.from === from && other.column.name.length < column.name.length),
  );
  return {
    conditions: combine(tokens, clauses),
    otherWords: wordsBeside(clauses),
    guessed: !clauses.some(({ firm }) => firm),
    wantsAll,
    named: [...new Set(shortest.map(({ column }) => column.name))],
  };
}
