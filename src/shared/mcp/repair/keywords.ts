// Makes a schema valid JSON Schema 2020-12, which model APIs check for all tools of a request at once.
import { ExactInteger } from '../../rpc/json';
import { isFields, listOf, type Fields } from '../../rpc/messages';
import { isFlag, isText } from './fields';

const TYPES = ['string', 'number', 'integer', 'boolean', 'object', 'array', 'null'];
/** What schemas that are made from the types of other languages say in their place. */
const TYPE_ALIASES = new Map(
  Object.entries({
    str: 'string',
    int: 'integer',
    long: 'integer',
    float: 'number',
    double: 'number',
    bool: 'boolean',
    dict: 'object',
    map: 'object',
    list: 'array',
  }),
);

export const isSchemaObject = (value: unknown): value is Fields => isFields(value) && !(value instanceof ExactInteger);

/** One pass over a schema. */
export interface SchemaWalk {
  note(text: string): void;
  /** The copies that hold a `$ref`, which can be checked only once the whole is repaired. */
  references: Fields[];
}

/** Returns the value to keep, or undefined for none. */
type KeywordRepair = (value: unknown, walk: SchemaWalk) => unknown;

function typeName(value: unknown): string | undefined {
  const name = String(value).toLowerCase();
  return TYPES.includes(name) ? name : TYPE_ALIASES.get(name);
}

function repairType(value: unknown): unknown {
  if (!Array.isArray(value)) return value === null ? undefined : typeName(value);
  const names = new Set(value.map(typeName));
  return names.size === 0 || names.has(undefined) ? undefined : [...names];
}

function asNumber(value: unknown): unknown {
  if (typeof value === 'number' || value instanceof ExactInteger) return value;
  return typeof value === 'string' && /^-?\d{1,15}(\.\d+)?$/.test(value) ? Number(value) : undefined;
}

function asCount(value: unknown): unknown {
  const count = asNumber(value);
  return /^\d+$/.test(count instanceof ExactInteger ? count.digits : String(count)) ? count : undefined;
}

function isPattern(value: unknown): boolean {
  try {
    return typeof value === 'string' && Boolean(new RegExp(value));
  } catch {
    return false;
  }
}

const keepIf =
  (isValid: (value: unknown) => boolean): KeywordRepair =>
  (value) =>
    isValid(value) ? value : undefined;

const subschema: KeywordRepair = (value, walk) =>
  typeof value === 'boolean' ? value : isSchemaObject(value) ? repairKeywords(value, walk) : undefined;

/** For a place that must hold some schema. A bare word is taken for a type. */
function anySchema(value: unknown, walk: SchemaWalk): unknown {
  const schema = subschema(value, walk);
  if (schema !== undefined) return schema;
  walk.note('replaced a value that is no schema');
  const type = typeof value === 'string' && typeName(value);
  return type ? repairKeywords({ type }, walk) : {};
}

const schemaList: KeywordRepair = (value, walk) =>
  listOf(value).length > 0 ? listOf(value).map((item) => anySchema(item, walk)) : undefined;

const schemaMap: KeywordRepair = (value, walk) =>
  isSchemaObject(value)
    ? Object.fromEntries(Object.entries(value).map(([name, item]) => [name, anySchema(item, walk)]))
    : undefined;

const KEYWORDS = new Map<string, KeywordRepair>();
const define = (names: string, repair: KeywordRepair): void =>
  names.split(' ').forEach((name) => KEYWORDS.set(name, repair));

define('type', repairType);
define('title description format $ref $schema $comment contentEncoding contentMediaType', keepIf(isText));
define(
  '$id',
  keepIf((value) => typeof value === 'string' && /^[^#]*#?$/.test(value)),
);
define('pattern', keepIf(isPattern));
define('uniqueItems deprecated readOnly writeOnly', keepIf(isFlag));
define('examples', keepIf(Array.isArray));
define(
  'enum',
  keepIf((value) => listOf(value).length > 0),
);
define('minimum maximum exclusiveMinimum exclusiveMaximum', asNumber);
define(
  'multipleOf',
  keepIf((value) => typeof value === 'number' && value > 0),
);
define('minLength maxLength minItems maxItems minProperties maxProperties minContains maxContains', asCount);
define('required', (value) =>
  Array.isArray(value) ? [...new Set(value.filter((name) => typeof name === 'string'))] : undefined,
);
define(
  'items contains not if then else propertyNames additionalProperties unevaluatedProperties unevaluatedItems',
  subschema,
);
define('allOf anyOf oneOf prefixItems', schemaList);
define('properties patternProperties dependentSchemas $defs definitions', schemaMap);

/** Rewrites what drafts 3 to 7 said differently. */
function modernised(given: Fields, { note }: SchemaWalk): Fields {
  const schema = { ...given };
  for (const [exclusive, bound] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (schema[exclusive] !== true || schema[bound] === undefined) continue;
    schema[exclusive] = schema[bound];
    delete schema[bound];
    note(`gave "${exclusive}" its number`);
  }
  if (Array.isArray(schema.items)) {
    schema.prefixItems = schema.items;
    schema.items = schema.additionalItems || {};
    delete schema.additionalItems;
    note('turned a list of "items" into "prefixItems"');
  }
  const properties = isSchemaObject(schema.properties) ? Object.entries(schema.properties) : [];
  const marked = properties.filter(([, property]) => isFields(property) && property.required === true);
  if (marked.length > 0) schema.required = [...new Set([...listOf(schema.required), ...marked.map(([name]) => name)])];
  return schema;
}

/** Whether a repair has left a keyword's own value as it was. Subschemas report their repairs themselves. */
function isUnchanged(before: unknown, after: unknown): boolean {
  if (!Array.isArray(before) || !Array.isArray(after)) return before === after || isSchemaObject(after);
  return before.length === after.length && after.every((item, at) => item === before[at] || isFields(item));
}

/** A copy of the schema in which each keyword has a valid value. Keywords that are not known stay. */
export function repairKeywords(given: Fields, walk: SchemaWalk): Fields {
  const entries = Object.entries(modernised(given, walk)).flatMap(([keyword, value]): [string, unknown][] => {
    const repair = KEYWORDS.get(keyword);
    if (!repair) return [[keyword, value]];
    const repaired = repair(value, walk);
    if (!isUnchanged(value, repaired))
      walk.note(`${repaired === undefined ? 'removed' : 'corrected'} an invalid "${keyword}"`);
    return repaired === undefined ? [] : [[keyword, repaired]];
  });
  const schema = Object.fromEntries(entries);
  if ([schema.type].flat().includes('array') && schema.items === undefined) {
    schema.items = {};
    walk.note('added "items" to an array');
  }
  if ('$ref' in schema) walk.references.push(schema);
  return schema;
}
