// The keywords of a schema that hold no other schema, as JSON Schema 2020-12. One that is malformed is dropped.
import { isNestedDeeperThan } from '@mcpctl/shared/rpc/json';
import { listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { descriptionOf } from '../tools';

const TYPES = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'];
const FORMATS = ['date', 'date-time', 'time', 'duration', 'email', 'hostname', 'ipv4', 'ipv6', 'uri', 'uuid'];
const COUNTS = ['minLength', 'maxLength', 'minItems', 'maxItems', 'minProperties', 'maxProperties'];
const BOUNDS = [
  ['minimum', 'exclusiveMinimum'],
  ['maximum', 'exclusiveMaximum'],
] as const;
const MAX_ENUM_VALUES = 1000;
const MAX_EXAMPLE_LENGTH = 100;

/** An alias of YAML can make a value that holds itself. */
const isValue = (value: unknown): boolean => value !== undefined && !isNestedDeeperThan(value, 5);

export const isNullable = (schema: Fields): boolean => schema.nullable === true || schema['x-nullable'] === true;

export function typesOf(schema: Fields): string[] {
  const given = [schema.type].flat().map((type) => (type === 'file' ? 'string' : String(type).toLowerCase()));
  if (schema.type === undefined && schema.properties) given.push('object');
  if (schema.type === undefined && schema.items) given.push('array');
  const types = given.filter((type) => TYPES.includes(type));
  return [...new Set(types.length > 0 && isNullable(schema) ? [...types, 'null'] : types)];
}

function compiles(pattern: unknown): boolean {
  try {
    return typeof pattern === 'string' && Boolean(new RegExp(pattern, 'u'));
  } catch {
    // It was written for another language's expressions.
    return false;
  }
}

const unquoted = (value: unknown): unknown =>
  typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value;

function numbersOf(given: Fields): Fields {
  const schema = Object.fromEntries(
    [...COUNTS, ...BOUNDS.flat(), 'multipleOf'].map((key) => [key, unquoted(given[key])]),
  );
  const found: Fields = {};
  for (const key of COUNTS) if (Number.isInteger(schema[key]) && Number(schema[key]) >= 0) found[key] = schema[key];
  for (const [inclusive, exclusive] of BOUNDS) {
    // Before 3.1, the exclusive one is a flag on the other.
    if (Number.isFinite(schema[inclusive]))
      found[schema[exclusive] === true ? exclusive : inclusive] = schema[inclusive];
    if (Number.isFinite(schema[exclusive])) found[exclusive] = schema[exclusive];
  }
  if (Number.isFinite(schema.multipleOf) && Number(schema.multipleOf) > 0) found.multipleOf = schema.multipleOf;
  return found;
}

function valuesOf(schema: Fields, types: string[]): Fields {
  const isText = types.includes('string') && types.every((type) => type === 'string' || type === 'null');
  // YAML reads an unquoted 1 or true as what it looks like.
  const typed = (value: unknown): unknown => (isText && typeof value !== 'object' ? String(value) : value);
  const given = listOf(schema.enum).filter(isValue).map(typed);
  if (given.length > 0 && isNullable(schema)) given.push(null);
  const values = [...new Map(given.map((value) => [JSON.stringify(value), value])).values()];
  const example = schema.example ?? listOf(schema.examples)[0];
  const showsForm = typeof example === 'string' && example.length <= MAX_EXAMPLE_LENGTH && values.length === 0;
  return {
    ...(values.length > 0 && values.length <= MAX_ENUM_VALUES && { enum: values }),
    ...(isValue(schema.const) && { const: typed(schema.const) }),
    ...(isValue(schema.default) && { default: typed(schema.default) }),
    ...(showsForm && { examples: [example] }),
  };
}

export function plainKeywords(schema: Fields): Fields {
  const types = typesOf(schema);
  const isBase64 = schema.format === 'byte' || schema.contentEncoding === 'base64';
  return {
    ...(types.length > 0 && { type: types.length === 1 ? types[0] : types }),
    description: descriptionOf(schema.description ?? schema.title),
    ...valuesOf(schema, types),
    ...numbersOf(schema),
    ...(FORMATS.includes(schema.format as string) && { format: schema.format }),
    ...(isBase64 && { contentEncoding: 'base64' }),
    ...(compiles(schema.pattern) && { pattern: schema.pattern }),
    ...(schema.uniqueItems === true && { uniqueItems: true }),
    ...(schema.deprecated === true && { deprecated: true }),
  };
}
