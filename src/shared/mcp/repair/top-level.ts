// Model APIs want the arguments as one plain object, and refuse a choice between schemas at the top.
import { stringifyJson } from '../../rpc/json';
import { fieldsOf, listOf, type Fields } from '../../rpc/messages';
import { resolveRef } from '../schema-shape';
import { isSchemaObject } from './keywords';

const REFUSED_AT_TOP = ['$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'enum', 'const'];
/** References can make the number of branches grow exponentially. */
const MAX_BRANCHES = 500;
const MAX_CHOICE_CHARS = 400;

interface Shape {
  /** Each different schema that a property has in some branch. */
  properties: Map<string, unknown[]>;
  required: string[];
}

function distinct(schemas: unknown[]): unknown[] {
  return [...new Map(schemas.map((schema) => [stringifyJson(schema), schema])).values()];
}

function mergeProperties(
  shapes: Shape[],
  combine: (earlier: unknown[], more: unknown[]) => unknown[],
): Shape['properties'] {
  const merged: Shape['properties'] = new Map();
  for (const [name, schemas] of shapes.flatMap(({ properties }) => [...properties]))
    merged.set(name, merged.has(name) ? combine(merged.get(name)!, schemas) : schemas);
  return merged;
}

const eitherOf = (shapes: Shape[]): Shape => ({
  properties: mergeProperties(shapes, (earlier, more) => distinct([...earlier, ...more])),
  required: shapes[0]?.required.filter((name) => shapes.every(({ required }) => required.includes(name))) ?? [],
});

/** A value must fit all the parts, so the first schema for a property takes every valid one. */
const allOf = (shapes: Shape[]): Shape => ({
  properties: mergeProperties(shapes, (earlier, more) => (stringifyJson(earlier) === '[{}]' ? more : earlier)),
  required: [...new Set(shapes.flatMap(({ required }) => required))],
});

/** One object with the properties of all branches. It takes all that the original does, and the server checks the rest. */
export function flattenTopLevel(root: Fields, note: (text: string) => void): Fields {
  const refused = REFUSED_AT_TOP.filter((keyword) => keyword in root);
  if (refused.length === 0) return root;
  const choices = new Set<string>();
  let branches = 0;

  function shapeOf(schema: unknown, ancestors: unknown[]): Shape {
    if (!isSchemaObject(schema) || ancestors.includes(schema) || ++branches > MAX_BRANCHES) return allOf([]);
    const shapesOf = (parts: unknown): Shape[] => listOf(parts).map((part) => shapeOf(part, [...ancestors, schema]));
    const own: Shape = {
      properties: new Map(Object.entries(fieldsOf(schema.properties)).map(([name, property]) => [name, [property]])),
      required: listOf(schema.required) as string[],
    };
    const alternatives = [schema.anyOf, schema.oneOf].map(shapesOf).map((shapes) => {
      const either = eitherOf(shapes);
      const needs = shapes.map(({ required }) =>
        required.filter((name) => !either.required.includes(name)).join(' + '),
      );
      if (needs.length > 1 && !needs.includes('')) choices.add(`Give one of: ${[...new Set(needs)].join(' | ')}.`);
      return either;
    });
    return allOf([own, ...shapesOf([resolveRef(root, schema.$ref)]), ...shapesOf(schema.allOf), ...alternatives]);
  }

  const { properties, required } = shapeOf(root, []);
  const flat = Object.fromEntries(Object.entries(root).filter(([keyword]) => !refused.includes(keyword)));
  flat.properties = Object.fromEntries(
    [...properties].map(([name, schemas]) => [name, schemas.length === 1 ? schemas[0] : { anyOf: schemas }]),
  );
  if (required.length > 0) flat.required = required;
  const hints = [...choices].filter((choice) => choice.length <= MAX_CHOICE_CHARS);
  if (hints.length > 0) flat.description = [root.description, ...hints].filter(Boolean).join(' ');
  for (const keyword of refused) note(`dissolved "${keyword}" at the top of its schema`);
  return flat;
}
