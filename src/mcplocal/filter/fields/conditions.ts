import { fold } from '@mcpctl/shared/text/words';
import type { NamedValue } from '../split/items';
import { clip } from '../split/spans';
import type { FieldStats } from './collections';
import { datesOf } from './dates';
import { compareValues, isEmpty, type Notation } from './values';

export type Operator = '=' | '>' | '>=' | '<' | '<=' | 'between' | 'contains' | 'set';

/** Holds where some value of the field stands in the relation to one of `values`; if negated, where none does. */
export interface Condition {
  field: string;
  operator: Operator;
  values: string[];
  negated?: boolean;
}

/** Every list must hold, and a list holds where one of its conditions does. */
export type Conditions = Condition[][];

/** Undefined where a value cannot be read, or can be read in two ways that disagree. */
type Verdict = boolean | undefined;

const any = (verdicts: Verdict[]): Verdict =>
  verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
const not = (verdict: Verdict): Verdict => (verdict === undefined ? undefined : !verdict);
const all = (verdicts: Verdict[]): Verdict => not(any(verdicts.map(not)));

function relates(value: string, { operator, values: bounds }: Condition, notation: Notation | undefined): Verdict {
  const is = (bound: string, test: (order: number) => boolean): Verdict => {
    const outcomes = new Set(compareValues(value, bound, notation).map(test));
    return outcomes.size === 1 ? outcomes.has(true) : undefined;
  };
  const equals = (bound: string): Verdict => {
    // Version 1.10 is not version 1.1, so numbers are equal only as written.
    if (fold(value) === fold(bound)) return true;
    return /^\d{4}(-|$)/.test(bound) && datesOf(value).length ? is(bound, (order) => order === 0) : false;
  };
  const [first = '', second = ''] = bounds;
  switch (operator) {
    case '=':
      return any(bounds.map(equals));
    case '>':
      return is(first, (order) => order > 0);
    case '>=':
      return is(first, (order) => order >= 0);
    case '<':
      return is(first, (order) => order < 0);
    case '<=':
      return is(first, (order) => order <= 0);
    case 'between':
      return all([is(first, (order) => order >= 0), is(second, (order) => order <= 0)]);
    case 'contains':
      return bounds.some((bound) => fold(value).includes(fold(bound)));
    case 'set':
      return true;
  }
}

/** The test of a record against the conditions. `columns` say how each field writes its numbers and dates. */
export function testFor(conditions: Conditions, columns: FieldStats[]): (record: NamedValue[]) => Verdict {
  const notations = new Map(columns.map((column) => [column.name, column]));
  function holds(record: NamedValue[], condition: Condition): Verdict {
    const values = record.filter(({ name, value }) => name === condition.field && !isEmpty(value));
    const verdict = any(values.map(({ value }) => relates(value, condition, notations.get(condition.field))));
    return condition.negated ? not(verdict) : verdict;
  }
  return (record) => all(conditions.map((choices) => any(choices.map((condition) => holds(record, condition)))));
}

function describe({ field, operator, values, negated }: Condition): string {
  if (operator === 'set') return `${field} is ${negated ? 'empty' : 'set'}`;
  const bounds = values.map((value) => clip(value, 40)).join(operator === 'between' ? '..' : '|');
  if (operator === '=') return `${field} ${negated ? '!=' : '='} ${bounds}`;
  return `${field} ${negated ? 'not ' : ''}${operator} ${bounds}`;
}

export function describeConditions(conditions: Conditions): string {
  return conditions
    .map((choices) => (choices.length > 1 ? `(${choices.map(describe).join(' or ')})` : describe(choices[0]!)))
    .join(' and ');
}
