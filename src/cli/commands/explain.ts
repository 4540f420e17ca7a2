import { McpctlError } from '@mcpctl/shared/errors';
import { KINDS } from '@mcpctl/shared/resources/kinds';
import type { Column, Kind } from '@mcpctl/shared/resources/types';
import type { CommandSpec } from '../command';
import type { ManifestField } from '../manifests/fields';
import { printData, printResult } from '../output/print';
import { column, formatTable, textColumn } from '../output/table';
import { findManifestKind } from '../resources/one';

const flatten = (fields: ManifestField[], indent = ''): ManifestField[] =>
  fields.flatMap((field) => [{ ...field, name: indent + field.name }, ...flatten(field.fields, `${indent}  `)]);

function fieldLines({ name, type, required, description, fields }: ManifestField, recursive?: boolean): string[] {
  const table = formatTable<ManifestField>(
    [
      column('name', 'FIELD'),
      { header: 'TYPE', value: (field) => field.type + (field.required ? ', required' : '') },
      textColumn('description'),
    ],
    recursive ? flatten(fields) : fields,
    true,
  );
  const heading = [`${name}: ${type}${required ? ', required' : ''}`, ...(description ? [description] : [])];
  return fields.length > 0 ? [...heading, '', ...table] : heading;
}

const KIND_COLUMNS: Column<Kind>[] = [
  column('kind'),
  { header: 'NAMES', value: ({ plural, shortNames }) => [plural, ...shortNames].join(',') },
  column('description'),
];

export const command: CommandSpec<{ recursive?: boolean; jsonSchema?: boolean }> = {
  arguments: '[kind.field]',
  summary: 'Show the fields of a manifest, or print a JSON Schema for an editor',
  details: 'Without an argument, lists the kinds. It needs no mcpd.',
  examples: [
    'mcpctl explain server.spec.env',
    'mcpctl explain project --recursive',
    'mcpctl explain --json-schema > mcpctl.schema.json',
  ],
  options: [
    { flags: '--recursive', help: 'also show the fields of fields' },
    { flags: '--json-schema', help: 'print the JSON Schema of the kind, or of all kinds' },
  ],
  async run({ format }, [subject], { recursive, jsonSchema }) {
    const [word, ...path] = subject?.split('.').filter(Boolean) ?? [];
    const kind = word === undefined ? undefined : await findManifestKind(word);
    if (jsonSchema) {
      if (path.length > 0) throw new McpctlError('usage', '--json-schema takes a whole kind', 'Leave the field out.');
      return printData(format, await (await import('../manifests/json-schema')).editorSchema(kind ? [kind] : KINDS));
    }
    if (!kind) {
      const items = KINDS.map(({ kind, plural, shortNames, description }) => ({
        kind,
        plural,
        shortNames,
        description,
      }));
      return printResult(format, { items }, formatTable(KIND_COLUMNS, KINDS, true));
    }
    const field = await (await import('../manifests/fields')).fieldAt(kind, path);
    return printResult(format, field, fieldLines(field, recursive));
  },
};
