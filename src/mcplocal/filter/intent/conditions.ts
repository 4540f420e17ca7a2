// Which conditions an intent puts on records. Only one that is stated beyond doubt may leave a record out.
import type { Schema } from '../fields/collections';
import type { Condition, Conditions } from '../fields/conditions';
import { monthOf } from '../fields/dates';
import { clausesIn, type Clause } from './clauses';
import { EVERY, hasPhrase, HEDGES, NOT, NOT_AFTER, OR, phraseAt, type Phrases } from './phrases';
import type { Wording } from './wording';

interface StatedConditions {
  certain: Conditions;
  /** Those, and what else may be a condition. They rank records, and exclude none. */
  likely: Conditions;
  /** The intent without the words of the certain ones. */
  rest: string[];
}

function combine(tokens: string[], clauses: Clause[]): Conditions {
  const conditions: Conditions = [];
  clauses.forEach(({ choices, from, multiple }, index) => {
    const [condition] = choices as [Condition];
    const isAlternative = index > 0 && hasPhrase(tokens.slice(clauses[index - 1]!.to, from), OR);
    const isTwin = ({ field, operator, negated }: Condition): boolean =>
      field === condition.field && operator === '=' && negated === condition.negated;
    const twin = conditions.flat().find(isTwin);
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

/** The clauses that stay certain in the light of the words around them. */
function certainAmong(clauses: Clause[], { tokens, isYesOrNo }: Wording, { columns }: Schema): Clause[] {
  const stated = clauses.filter(({ isCertain }) => isCertain);
  if (!stated.length || isYesOrNo) return [];
  const outside = (ranges: Clause[]): number[] =>
    [...tokens.keys()].filter((at) => !ranges.some(({ from, to }) => from <= at && at < to));
  const loose = outside(clauses);
  const placesOf = (list: Phrases): number[] => loose.filter((at) => phraseAt(tokens, at, list));
  if ([HEDGES, NOT, NOT_AFTER].some((list) => placesOf(list).length)) return [];

  // An alternative that was not understood would widen the condition.
  const joinsTwo = (at: number): boolean =>
    stated.some(({ to }) => to <= at && at - to <= 1) && stated.some(({ from }) => from > at && from - at <= 2);
  if (placesOf(OR).some((at) => !joinsTwo(at))) return [];

  // In "all products, to find stock below 10" and "stock below 10 and all prices", every record is asked for.
  const start = stated[0]!.from;
  const standsApart = (at: number): boolean =>
    at > start || tokens.slice(at, start).some((token) => /^([,;.]|to|so|and|then)$/.test(token));
  if (placesOf(EVERY).some(standsApart)) return [];

  // A number or a month that was not understood may be the other end of a range.
  const hasLooseBound = outside(stated).some(
    (at) => /^\d/.test(tokens[at]!) || (tokens[at] !== 'may' && monthOf(tokens[at]!)),
  );
  const isDoubted = ({ field }: Condition): boolean =>
    clauses.some(({ isCertain, choices }) => !isCertain && choices.some((choice) => choice.field === field)) ||
    (hasLooseBound && columns.find(({ name }) => name === field)!.kind !== 'text');
  const certain = stated.filter(({ choices }) => !choices.some(isDoubted));
  return certain.length < stated.length && placesOf(OR).length ? [] : certain;
}

export function conditionsIn(wording: Wording, schema: Schema): StatedConditions {
  const { tokens } = wording;
  const clauses = clausesIn(wording, schema);
  const certain = certainAmong(clauses, wording, schema);
  return {
    certain: combine(tokens, structuredClone(certain)),
    likely: combine(tokens, clauses),
    rest: tokens.filter((_, at) => !certain.some(({ from, to }) => from <= at && at < to)),
  };
}
