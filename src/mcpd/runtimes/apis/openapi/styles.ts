// Writes values in OpenAPI's parameter styles, which follow RFC 6570.
import { ExactInteger, stringifyJson } from '@mcpctl/shared/rpc/json';
import { isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import { percentEncode } from '@mcpctl/shared/resources/placeholders';
import { isJsonType, type Slot } from './operation';

type Placed = Pick<Slot, 'name' | 'style' | 'explode' | 'contentType'>;
type Escape = (text: string) => string;
export type Pair = [name: string, value: string];

const DELIMITERS: Record<string, string> = { spaceDelimited: ' ', tabDelimited: '\t', pipeDelimited: '|' };

export const isObject = (value: unknown): value is Fields => isFields(value) && !(value instanceof ExactInteger);
export const isGiven = (value: unknown): boolean => value !== undefined && value !== null;
export const textOf = (value: unknown): string => (typeof value === 'string' ? value : stringifyJson(value));

const givenEntries = (value: Fields): [string, unknown][] => Object.entries(value).filter(([, each]) => isGiven(each));

function inMediaType({ contentType }: Placed, value: unknown): unknown {
  return contentType && isJsonType(contentType) ? stringifyJson(value) : value;
}

/** A list as its items, and an object as its names and values in turn. */
function joined({ style }: Placed, value: unknown, escape: Escape): string {
  const items = isObject(value) ? givenEntries(value).flat() : [value].flat().filter(isGiven);
  const delimiter = Object.hasOwn(DELIMITERS, style) ? escape(DELIMITERS[style]!) : ',';
  return items.map((item) => escape(textOf(item))).join(delimiter);
}

function deepPairs(name: string, value: unknown): Pair[] {
  if (isObject(value)) return givenEntries(value).flatMap(([key, each]) => deepPairs(`${name}[${key}]`, each));
  if (Array.isArray(value)) return value.flatMap((each, index) => deepPairs(`${name}[${index}]`, each));
  return [[name, textOf(value)]];
}

/** For a query, a form or cookies. */
export function pairsOf(slot: Placed, given: unknown, escape: Escape = percentEncode): Pair[] {
  const value = inMediaType(slot, given);
  const escaped = ([name, text]: [string, unknown]): Pair => [escape(name), escape(textOf(text))];
  if (slot.style === 'deepObject') return deepPairs(slot.name, value).map(escaped);
  if (Array.isArray(value) && value.length === 0) return [];
  if (!slot.explode) return [[escape(slot.name), joined(slot, value, escape)]];
  if (isObject(value))
    return givenEntries(value).flatMap(([name, each]) => [each].flat().map((item) => escaped([name, item])));
  return [value]
    .flat()
    .filter(isGiven)
    .map((item) => escaped([slot.name, item]));
}

/** For a path or a header. */
export function expand(slot: Placed, given: unknown, escape: Escape): string {
  if (slot.style === 'matrix')
    return pairsOf(slot, given, escape)
      .map(([name, text]) => (text ? `;${name}=${text}` : `;${name}`))
      .join('');
  const value = inMediaType(slot, given);
  const [prefix, separator] = slot.style === 'label' ? ['.', '.'] : ['', ','];
  if (!slot.explode) return prefix + joined(slot, value, escape);
  const pairs = pairsOf(slot, given, escape);
  return prefix + pairs.map((pair) => (isObject(value) ? pair.join('=') : pair[1])).join(separator);
}

export const joinPairs = (pairs: Pair[], separator = '&'): string =>
  pairs.map((pair) => pair.join('=')).join(separator);
