import { fold } from '../rank/words';
import type { Field } from '../split/items';
import { clip } from '../split/spans';
import { compare, dateOf, isEmpty } from './values';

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

const RELATIONS: Record<Operator, (value: string, bounds: string[]) => boolean> = {
  // Version 1.10 is not version 1.1, so numbers are equal only as written.
  '=': (value, bounds) =>
    bounds.some((bound) => (dateOf(value) ? compare(value, bound) === 0 : fold(value) === fold(bound))),
  '>': (value, [bound]) => compare(value, bound!) > 0,
  '>=': (value, [bound]) => compare(value, bound!) >= 0,
  '<': (value, [bound]) => compare(value, bound!) < 0,
  '<=': (value, [bound]) => compare(value, bound!) <= 0,
  between: (value, [low, high]) => compare(value, low!) >= 0 && compare(value, high!) <= 0,
  contains: (value, bounds) => bounds.some((bound) => fold(value).includes(fold(bound))),
  set: () => true,
};

export function satisfies(fields: Field[], conditions: Conditions): boolean {
  const holds = ({ field, operator, values, negated = false }: Condition): boolean =>
    fields.some(({ name, value }) => name === field && !isEmpty(value) && RELATIONS[operator](value, values)) !==
    negated;
  return conditions.every((choices) => choices.some(holds));
}

function describe({ field, operator, values, negated }: Condition): string {
  if (operator === 'set') return `${field} is ${negated ? 'empty' : 'set'}`;
  const bounds = values.map((value) => clip(value, 40)).join(operator === 'between' ? '../../pipeline' : '|');
  if (operator === '=') return `${field} ${negated ? '!=' : '='} ${bounds}`;
  return `${field} ${negated ? 'not ' : ''}${operator} ${bounds}`;
}

export function describeConditions(conditions: Conditions): string {
  return conditions
    .map((choices) => (choices.length > 1 ? `(${choices.map(describe).join(' or ')})` : describe(choices[0]!)))
    .join(' and ');
}
