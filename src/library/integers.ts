// Integers that a number cannot hold are bigints to the library's users, and ExactIntegers on the way to and from JSON.
import { ExactInteger } from '@mcpctl/shared/rpc/json';

function mapLeaves(value: unknown, convert: (leaf: unknown) => unknown): unknown {
  if (typeof value !== 'object' || value === null || typeof Reflect.get(value, 'toJSON') === 'function')
    return convert(value);
  if (Array.isArray(value)) return value.map((each) => mapLeaves(each, convert));
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, mapLeaves(each, convert)]));
}

export const withBigints = (value: unknown): unknown =>
  mapLeaves(value, (leaf) => (leaf instanceof ExactInteger ? BigInt(leaf.digits) : leaf));

export const withExactIntegers = (value: unknown): unknown =>
  mapLeaves(value, (leaf) => (typeof leaf === 'bigint' ? new ExactInteger(String(leaf)) : leaf));
