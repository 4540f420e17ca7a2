// The fields of a manifest as `explain` shows them.
import { McpctlError } from '@mcpctl/shared/errors';
import type { JsonSchema } from '@mcpctl/shared/resources/json-schema';
import type { Kind } from '@mcpctl/shared/resources/types';
import { isFields } from '@mcpctl/shared/rpc/messages';
import { didYouMean } from '@mcpctl/shared/suggest';
import { jsonSchemaOf } from './json-schema';

export interface ManifestField {
  name: string;
  type: string;
  required: boolean;
  description?: string;
  /** Of the field itself, or of the entries of its list or map. */
  fields: ManifestField[];
}

const schemasIn = (...values: unknown[]): JsonSchema[] => values.flat().filter(isFields);
const branchesOf = (schema: JsonSchema): JsonSchema[] => schemasIn(schema.anyOf, schema.oneOf, schema.allOf);

function typeOf(schema: JsonSchema): string {
  const choices = 'const' in schema ? [schema.const] : schema.enum;
  if (choices) return choices.map((choice) => JSON.stringify(choice)).join(' | ');
  if (branchesOf(schema).length > 0) return [...new Set(branchesOf(schema).map(typeOf))].join(' | ');
  const [entry] = schemasIn(schema.items, schema.additionalProperties);
  if (entry) return `${schema.type === 'array' ? 'list' : 'map'} of ${typeOf(entry)}`;
  return [schema.type ?? 'any'].flat()[0]!;
}

function fieldsOf(schema: JsonSchema): ManifestField[] {
  const own = Object.entries(schema.properties ?? {}).flatMap(([name, child]) =>
    schemasIn(child).map((each) => toField(name, each, schema.required?.includes(name))),
  );
  return [
    ...own,
    ...[...branchesOf(schema), ...schemasIn(schema.items, schema.additionalProperties)].flatMap(fieldsOf),
  ];
}

function toField(name: string, schema: JsonSchema, required = false): ManifestField {
  return { name, type: typeOf(schema), required, description: schema.description, fields: fieldsOf(schema) };
}

/** The field at a path, named by its whole path. `spec` may be left out. */
export async function fieldAt(kind: Kind, path: string[]): Promise<ManifestField> {
  let field = toField(kind.kind, await jsonSchemaOf(kind));
  const isShort = path.length > 0 && !field.fields.some(({ name }) => name === path[0]);
  const outer = isShort ? field.fields.map(({ name }) => name) : [];
  for (const step of isShort ? ['spec', ...path] : path) {
    const child = field.fields.find(({ name }) => name === step);
    if (!child) {
      const names = field.fields.map(({ name }) => name);
      const message = `${field.name} has no field "${step}"${didYouMean(step, [...names, ...(step === path[0] ? outer : [])])}`;
      throw new McpctlError('not_found', message, `Its fields are: ${names.join(', ') || 'none'}.`);
    }
    field = { ...child, name: `${field.name}.${step}` };
  }
  return field;
}
