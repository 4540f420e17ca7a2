import { resolveRef } from '@mcpctl/shared/mcp/schema-shape';
import type { Tool } from '@mcpctl/shared/mcp/types';
import { fieldsOf, isFields, type Fields } from '@mcpctl/shared/rpc/messages';

export const INTENT = '_intent';
// Repeated in every tool of the list, so each word costs.
export const INTENT_PROPERTY = { type: 'string', description: 'Fields, rows or facts needed' };

const BRANCHES = ['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else'];
/** Keywords under which one more property can change the verdict, wherever they stand. */
const COUNTING = ['propertyNames', 'patternProperties', 'maxProperties', 'minProperties', 'const', 'enum'];
/** Keywords that see only the `properties` next to them, so that one added at the top does not satisfy a branch. */
const CLOSING = ['additionalProperties', 'unevaluatedProperties'];

/** Every schema that applies to the arguments object itself, and whether some could not be looked into. */
function schemasInPlace(root: Fields): { schemas: Set<Fields>; opaque: boolean } {
  const schemas = new Set([root]);
  let opaque = false;
  for (const schema of schemas) {
    const dependent = [schema.dependentSchemas, schema.dependencies].flatMap((map) => Object.values(fieldsOf(map)));
    const target = resolveRef(root, schema.$ref);
    if (('$ref' in schema && !isFields(target)) || '$dynamicRef' in schema) opaque = true;
    for (const branch of [...BRANCHES.flatMap((key) => schema[key]), ...dependent, target]) {
      if (isFields(branch)) schemas.add(branch);
    }
  }
  return { schemas, opaque };
}

/** Whether `_intent` is an argument of the tool itself, which must then reach the server. */
export function ownsIntent(tool: Tool): boolean {
  return [...schemasInPlace(fieldsOf(tool.inputSchema)).schemas].some(
    ({ properties, required }) =>
      INTENT in fieldsOf(properties) || (Array.isArray(required) && required.includes(INTENT)),
  );
}

function acceptsIntent(root: Fields): boolean {
  const { schemas, opaque } = schemasInPlace(root);
  if (opaque || (root.type ?? 'object') !== 'object' || !isFields(root.properties ?? {})) return false;
  return [...schemas].every(
    (schema) =>
      !COUNTING.some((key) => key in schema) &&
      (schema === root || CLOSING.every((key) => !(key in schema) || schema[key] === true)),
  );
}

/** The tool as agents see it: with `_intent` where the schema allows, and with no promise of structured output. */
export function filterableTool(tool: Tool): Tool {
  const { outputSchema: _, ...listed } = tool;
  const schema = tool.inputSchema ?? { type: 'object' };
  if (!isFields(schema) || ownsIntent(tool) || !acceptsIntent(schema)) return listed;
  const properties = { ...fieldsOf(schema.properties), [INTENT]: INTENT_PROPERTY };
  return { ...listed, inputSchema: { ...schema, properties } };
}
