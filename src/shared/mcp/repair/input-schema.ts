import { parseJson } from '../../rpc/json';
import { fieldsOf, listOf, type Fields } from '../../rpc/messages';
import { isSchemaObject, repairKeywords, type SchemaWalk } from './keywords';
import { mendReferences } from './references';
import { flattenTopLevel } from './top-level';

/** What Anthropic's API takes as the name of an argument. */
const ARGUMENT_NAME = /^[\w.-]{1,64}$/;
const MAX_STEM_CHARS = 60;
const SCHEMA_WORDS = /^(\$.*|type|properties|required|additionalProperties|items|definitions|not|allOf|anyOf|oneOf)$/;

interface RepairedSchema {
  schema: Fields;
  /** The server's name for each argument that is listed under another. */
  argumentNames: Map<string, string>;
}

type Note = SchemaWalk['note'];

function parsed(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return text;
  }
}

/** The schema as an object, from the forms that servers give in its place. */
function asSchemaObject(given: unknown, note: Note): Fields | undefined {
  const value = typeof given === 'string' ? parsed(given) : given;
  if (value === undefined || value === null || value === true || (Array.isArray(value) && value.length === 0)) {
    note('gave it an empty schema');
    return { type: 'object' };
  }
  if (!isSchemaObject(value)) return undefined;
  if (value !== given) note('read its schema from a string');
  const entries = Object.entries(value);
  const isPropertyMap =
    entries.length > 0 && entries.every(([key, item]) => !SCHEMA_WORDS.test(key) && fieldsOf(item).type);
  return isPropertyMap ? { properties: value } : value;
}

function listedName(name: string, isTaken: (candidate: string) => boolean): string {
  const stem =
    name
      .replace(/[^\w.-]+/g, '_')
      .replace(/^_+|(?<!_)_+$/g, '')
      .slice(0, MAX_STEM_CHARS) || 'arg';
  let candidate = stem;
  for (let count = 2; isTaken(candidate); count++) candidate = `${stem.slice(0, 63 - String(count).length)}_${count}`;
  return candidate;
}

/** Changes `schema` so that each argument has a name that model APIs take, and a schema that clients take. */
function repairArguments(schema: Fields, note: Note): Map<string, string> {
  const given = fieldsOf(schema.properties);
  const argumentNames = new Map<string, string>();
  const listedNames = new Map<unknown, string>();
  const entries = Object.entries(given).flatMap(([name, property]): [string, unknown][] => {
    if (typeof property === 'boolean') note('replaced a boolean schema of an argument');
    if (property === false) return [];
    const definition = property === true ? {} : property;
    if (ARGUMENT_NAME.test(name)) return [[name, definition]];
    const listed = listedName(name, (candidate) => Object.hasOwn(given, candidate) || argumentNames.has(candidate));
    argumentNames.set(listed, name);
    listedNames.set(name, listed);
    note(`lists the argument ${JSON.stringify(name.slice(0, 80))} as "${listed}"`);
    return [[listed, definition]];
  });
  schema.properties = Object.fromEntries(entries);
  if (schema.required) schema.required = listOf(schema.required).map((name) => listedNames.get(name) ?? name);
  return argumentNames;
}

/** Undefined where the tool takes something other than an object, which no client can send. */
export function repairInputSchema(given: unknown, note: Note): RepairedSchema | undefined {
  const original = asSchemaObject(given, note);
  if (!original) return undefined;
  const walk: SchemaWalk = { note, references: [] };
  const schema = flattenTopLevel(repairKeywords(original, walk), note);
  if (![schema.type ?? 'object'].flat().includes('object') && !schema.properties) return undefined;
  if (schema.type !== 'object') note('set the type of its schema to "object"');
  schema.type = 'object';
  const argumentNames = repairArguments(schema, note);
  mendReferences(schema, original, walk);
  return { schema, argumentNames };
}
