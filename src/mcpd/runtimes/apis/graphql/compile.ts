import { buildClientSchema, getNamedType, isCompositeType, type GraphQLSchema, type IntrospectionQuery } from 'graphql';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { decodeText } from '@mcpctl/shared/local/text-file';
import type { GraphQlSource } from '@mcpctl/shared/resources/api-spec';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import type { Compiled } from '../api';
import { freeName } from '../schema-builder';
import { compileTools, descriptionOf, Unusable, type Candidate } from '../tools';
import { defaultSelection, fieldsOfType, isRoot, type Field } from './default-selection';
import { GraphQlInputs, isRequired } from './inputs';
import type { RootField } from './query';
import { errorsIn } from './result';

interface GraphQlJob extends Omit<GraphQlSource, 'url'> {
  /** The answer to the introspection query. */
  source: Uint8Array;
}

interface CompiledGraphQl extends Compiled<RootField> {
  /** The introspection as JSON, without its descriptions: all that checking a selection needs. */
  types: string;
}

interface Found extends Candidate {
  kind: RootField['kind'];
  field: Field;
}

function readSchema(source: Uint8Array): [GraphQLSchema, unknown] {
  const hint = 'Check that its url is a GraphQL endpoint that allows introspection.';
  try {
    const answer = fieldsOf(JSON.parse(decodeText(source, 'its answer')));
    if (!fieldsOf(answer.data).__schema) throw new Error(errorsIn(answer) || 'the answer has no schema');
    return [buildClientSchema(answer.data as IntrospectionQuery), answer.data];
  } catch (error) {
    const cause = error instanceof SyntaxError ? 'the answer is no JSON' : messageOf(error);
    throw new McpctlError('unreachable', `introspection failed: ${cause}`, hint);
  }
}

function selectionInput(field: Field, selection: string | undefined): Fields {
  const type = getNamedType(field.type);
  const others = fieldsOfType(type).map(({ name }) => name);
  const description = descriptionOf(
    `The fields of ${type.name} to return, as a GraphQL selection.`,
    selection && `Default: ${selection}`,
    others.length > 0 && `It has: ${others.join(' ')}`,
  );
  return { type: 'string', description };
}

function build(schema: GraphQLSchema, { name, kind, field }: Found): Compiled<RootField>['entries'][number] {
  const type = getNamedType(field.type);
  if (isRoot(schema, type)) throw new Unusable('it leads to all other operations');
  const builder = new GraphQlInputs();
  const taken = new Set(['_intent', ...field.args.map((arg) => arg.name)]);
  const variables = field.args.map((arg) => ({
    argument: arg.name === '_intent' ? freeName('intent', taken) : arg.name,
    name: arg.name,
    type: String(arg.type),
  }));
  const properties = field.args.map((arg, at): [string, Fields] => [variables[at]!.argument, builder.convert(arg)]);
  const required = variables.filter((_, at) => isRequired(field.args[at]!)).map(({ argument }) => argument);
  const operation: RootField = { kind, field: field.name, variables };

  if (isCompositeType(type)) {
    // Some APIs group their mutations under one field. To select from that is to run them.
    const isGroup =
      kind === 'mutation' && field.args.length === 0 && fieldsOfType(type).some(({ args }) => args.length > 0);
    operation.select = {
      argument: freeName('select', taken),
      usual: isGroup ? undefined : defaultSelection(schema, type),
    };
    properties.push([operation.select.argument, selectionInput(field, operation.select.usual)]);
    if (isGroup) required.push(operation.select.argument);
  }
  const route = `${kind} ${field.name}: ${String(field.type)}${field.deprecationReason ? ' (deprecated)' : ''}`;
  const tool = {
    name,
    description: [descriptionOf(field.description), route].filter(Boolean).join('\n\n'),
    inputSchema: builder.finish(properties, required),
    annotations: { readOnlyHint: kind === 'query' },
  };
  return { tool, operation };
}

export function compileGraphQl({ source, mutations = true, ...filters }: GraphQlJob): CompiledGraphQl {
  const [schema, introspection] = readSchema(source);
  const queries = schema.getQueryType()?.getFields() ?? {};
  const roots = [
    ['query', queries],
    ['mutation', schema.getMutationType()?.getFields() ?? {}],
  ] as const;
  const found = roots.flatMap(([kind, fields]) =>
    Object.values(fields).map((field): Found => {
      const name = kind === 'mutation' && field.name in queries ? `mutation_${field.name}` : field.name;
      return { key: `${kind}.${field.name}`, name, aliases: [field.name], kind, field };
    }),
  );
  const allows = ({ kind }: Found): boolean => mutations || kind === 'query';
  const compiled = compileTools(found, { ...filters, allows }, (each) => build(schema, each));
  const types = JSON.stringify(introspection, (key, value: unknown) =>
    key === 'description' || value === null ? undefined : value,
  );
  return { ...compiled, types };
}
