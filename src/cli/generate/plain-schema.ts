// A server's schema is not trusted. The compiler would paste `tsType` in as code, take identifiers from titles, and
// fetch what a `$ref` names. So it gets a new schema, built from the few keywords that shape a type.
import { fieldsOf, isFields, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { safeText } from '@mcpctl/shared/terminal';
import { resolveRef } from '@mcpctl/shared/mcp/schema-shape';

/** What lies past these becomes `unknown`. */
const MAX_DEPTH = 20;
const MAX_NODES = 5000;
const MAX_COMMENT_LENGTH = 2000;
const SCALARS = ['string', 'number', 'integer', 'boolean', 'null'];

/** Text that cannot end a comment. */
export const commentText = (text: string): string =>
  safeText(text.trim().slice(0, MAX_COMMENT_LENGTH))
    .replaceAll('*/', '*\\/')
    .replace(/@(?=ts-|jsx)/g, '(at)');

const isLiteral = (value: unknown): boolean => value === null || ['string', 'number', 'boolean'].includes(typeof value);
const unknown = (): Fields => ({ tsType: 'unknown' });
const joined = (keyword: 'anyOf' | 'allOf', parts: Fields[]): Fields =>
  parts.length > 1 ? { [keyword]: parts } : (parts[0] ?? unknown());

/** Whether a schema is one of its own alternatives, which no type alias may be. */
function containsItself(root: unknown, start: Fields): boolean {
  const next = (schema: Fields): Fields[] =>
    [resolveRef(root, schema.$ref), ...[schema.allOf, schema.anyOf, schema.oneOf].flatMap(listOf)].filter(isFields);
  const reached = new Set(next(start));
  for (const schema of reached) for (const inner of next(schema)) reached.add(inner);
  return reached.has(start);
}

/** The schema under `name`, and each that it refers to under `name` and a number. They refer to each other by name. */
export function plainSchemas(root: unknown, name: string): Map<string, Fields> {
  const names = new Map<unknown, string>([[root, name]]);
  let nodes = 0;

  function reference(target: unknown): Fields[] {
    if (!isFields(target)) return [];
    if (!names.has(target)) names.set(target, `${name}Part${names.size}`);
    return [{ tsType: names.get(target) }];
  }

  function objectOf(
    { properties, required, additionalProperties: more, patternProperties }: Fields,
    depth: number,
  ): Fields {
    const entries = Object.entries(fieldsOf(properties)).filter(([key]) => key !== '__proto__');
    const isOpen = Boolean(more || patternProperties) || (more !== false && properties === undefined);
    // An index signature must also fit the named fields.
    const isTyped = isFields(more) && entries.length === 0 && !patternProperties;
    return {
      type: 'object',
      properties: Object.fromEntries(entries.map(([key, each]) => [key, convert(each, depth)])),
      required: entries.map(([key]) => key).filter((key) => listOf(required).includes(key)),
      additionalProperties: isTyped ? convert(more, depth) : isOpen,
    };
  }

  function ownTypes(schema: Fields, depth: number): Fields[] {
    const choices = 'const' in schema ? [schema.const] : listOf(schema.enum);
    if (choices.length > 0 && choices.every(isLiteral)) return [{ enum: [...new Set(choices)] }];
    const types = [schema.type ?? (schema.properties ? 'object' : schema.items ? 'array' : [])].flat();
    return [...new Set(types)].map((type) => {
      if (type === 'object') return objectOf(schema, depth);
      if (type === 'array') return { type, items: convert(schema.prefixItems ? {} : schema.items, depth) };
      return SCALARS.includes(type as string) ? { type } : unknown();
    });
  }

  function convert(schema: unknown, outer: number): Fields {
    const depth = outer + 1;
    if (!isFields(schema) || depth > MAX_DEPTH || ++nodes > MAX_NODES) return unknown();
    const each = (list: unknown): Fields[] =>
      listOf(list)
        .slice(0, MAX_NODES)
        .map((inner) => convert(inner, depth));
    const unions = [ownTypes(schema, depth), each(schema.anyOf), each(schema.oneOf)].filter(({ length }) => length > 0);
    const parts = [
      ...unions.map((union) => joined('anyOf', union)),
      ...reference(resolveRef(root, schema.$ref)),
      ...each(schema.allOf),
    ];
    const type = joined('anyOf', [joined('allOf', parts), ...(schema.nullable === true ? [{ type: 'null' }] : [])]);
    return typeof schema.description === 'string' ? { ...type, description: commentText(schema.description) } : type;
  }

  const schemas = new Map<string, Fields>();
  // The map grows while it is read.
  for (const [schema, title] of names) {
    schemas.set(title, isFields(schema) && containsItself(root, schema) ? unknown() : convert(schema, 0));
  }
  return schemas;
}
