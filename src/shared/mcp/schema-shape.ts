// Reads a tool's JSON Schema as far as a command line or a signature needs it. The server stays the judge of what is valid.
import { unescape } from 'node:querystring';
import { ExactInteger } from '../rpc/json';
import { fieldsOf, isFields, listOf, type Fields } from '../rpc/messages';

/** Schemas that are looked at for one value. It bounds what a hostile schema can cost. */
const MAX_SCHEMAS = 500;

/** What the schemas of one value say together, with `$ref`, `allOf`, `anyOf` and `oneOf` followed. */
export interface Shape {
  /** JSON Schema's names. Empty where the schema does not say. */
  types: string[];
  /** Set where nothing else is allowed. */
  choices?: unknown[];
  description?: string;
  default?: unknown;
  /** The names of an object's properties. */
  names: string[];
  required: string[];
  /** Whether it says that it takes properties beyond `names`, or does not list any. */
  isOpen: boolean;
  property(name: string): Shape;
  item(index: number): Shape;
}

const stringsOf = (value: unknown): string[] => [value].flat().filter((each) => typeof each === 'string');
const own = (fields: unknown, name: string): unknown =>
  typeof fields === 'object' && fields !== null && Object.hasOwn(fields, name) ? (fields as Fields)[name] : undefined;

export function typeOf(value: unknown): string {
  if (value === null) return 'null';
  if (value instanceof ExactInteger || Number.isInteger(value)) return 'integer';
  return Array.isArray(value) ? 'array' : typeof value;
}

/** What a reference within the schema points to. It is a URI's fragment, so its steps may be percent-encoded. */
export function resolveRef(root: unknown, ref: unknown): unknown {
  if (typeof ref !== 'string' || !/^#(\/|$)/.test(ref)) return undefined;
  const steps = ref.split('/').slice(1);
  return steps.reduce((at, step) => own(at, unescape(step).replaceAll('~1', '/').replaceAll('~0', '~')), root);
}

const alwaysOf = (root: unknown, schema: Fields): unknown[] => [resolveRef(root, schema.$ref), ...listOf(schema.allOf)];
const branchesOf = (schema: Fields): unknown[] => [...listOf(schema.anyOf), ...listOf(schema.oneOf)];

function reach(start: unknown[], next: (schema: Fields) => unknown[]): Fields[] {
  const found = new Set(start.filter(isFields));
  for (const schema of found) {
    for (const inner of next(schema)) if (isFields(inner) && found.size < MAX_SCHEMAS) found.add(inner);
  }
  return [...found];
}

const choicesOf = (schema: Fields): unknown[] => ('const' in schema ? [schema.const] : listOf(schema.enum));

function typesOf(schema: Fields): string[] {
  const nullable = schema.nullable === true ? ['null'] : [];
  if (schema.type) return [...stringsOf(schema.type), ...nullable];
  if (schema.properties) return ['object', ...nullable];
  return schema.items || schema.prefixItems ? ['array', ...nullable] : choicesOf(schema).map(typeOf);
}

function combine(root: unknown, schemas: unknown[]): Shape {
  const conditional = (schema: Fields): unknown[] => [schema.then, schema.else];
  const all = reach(schemas, (schema) => [...alwaysOf(root, schema), ...branchesOf(schema), ...conditional(schema)]);
  const certain = schemas.length === 1 ? reach(schemas, (schema) => alwaysOf(root, schema)) : [];
  const typed = all.filter((schema) => typesOf(schema).length > 0 && !schema.$ref && branchesOf(schema).length === 0);
  const listed = typed.map((schema) => (schema.type === 'null' ? [null] : choicesOf(schema)));
  const hasChoices = typed.some((schema) => choicesOf(schema).length > 0) && listed.every(({ length }) => length > 0);
  const takesMore = (schema: Fields): unknown =>
    schema.additionalProperties || schema.patternProperties || (schema.$ref && !resolveRef(root, schema.$ref));
  return {
    types: [...new Set(all.flatMap(typesOf))],
    choices: hasChoices ? [...new Set(listed.flat())] : undefined,
    description: all.flatMap((schema) => stringsOf(schema.description))[0],
    default: all.find((schema) => 'default' in schema)?.default,
    names: [
      ...new Set(all.flatMap((schema) => [...Object.keys(fieldsOf(schema.properties)), ...stringsOf(schema.required)])),
    ],
    required: [...new Set(certain.flatMap((schema) => stringsOf(schema.required)))],
    isOpen: all.some(takesMore) || !all.some((schema) => schema.properties || schema.additionalProperties === false),
    property(name) {
      const declared = all.map((schema) => own(schema.properties, name)).filter(isFields);
      const others = all.flatMap((each) => [
        each.additionalProperties,
        ...Object.values(fieldsOf(each.patternProperties)),
      ]);
      return combine(root, declared.length > 0 ? declared : others.filter(isFields));
    },
    item(index) {
      const itemOf = ({ prefixItems, items }: Fields): unknown => listOf(prefixItems ?? items)[index] ?? items;
      return combine(root, all.map(itemOf).filter(isFields));
    },
  };
}

export const shapeOf = (schema: unknown): Shape => combine(schema, [schema]);
