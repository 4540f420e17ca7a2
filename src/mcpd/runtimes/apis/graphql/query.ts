import {
  GraphQLError,
  getNamedType,
  parse,
  print,
  specifiedRules,
  validate,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type ValidationRule,
} from 'graphql';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { argumentOf, BadArguments } from '../arguments';
import { isRoot } from './default-selection';

/** Checking a selection takes time in the square of its size. */
const MAX_SELECTION_TOKENS = 1000;
const MAX_SELECTION_LENGTH = 16_384;
const MAX_SELECTION_DEPTH = 10;

export interface RootField {
  kind: 'query' | 'mutation';
  field: string;
  variables: { argument: string; name: string; type: string }[];
  /** Absent where the result has no fields. */
  select?: { argument: string; usual?: string };
}

const staysInItsField: ValidationRule = (context) => {
  let depth = 0;
  return {
    Field: {
      enter(node) {
        const refuse = (why: string): void => context.reportError(new GraphQLError(`"${node.name.value}" ${why}.`));
        if (isRoot(context.getSchema(), getNamedType(context.getType()))) refuse('leads to other operations');
        if (depth++ === MAX_SELECTION_DEPTH + 1) refuse(`is more than ${MAX_SELECTION_DEPTH} levels deep`);
      },
      leave: () => void depth--,
    },
    // An interface such as Node can stand for the root type too.
    InlineFragment() {
      if (isRoot(context.getSchema(), context.getType()))
        context.reportError(new GraphQLError('A fragment on a root type leads to other operations.'));
    },
  };
};

/** Parsed alone and printed anew, so that nothing in it can close the field that it belongs to. */
function selectionSetOf(given: unknown): string {
  if (typeof given !== 'string') throw new GraphQLError('It must be text, such as "id name owner { login }".');
  if (given.length > MAX_SELECTION_LENGTH) throw new GraphQLError(`It is over ${MAX_SELECTION_LENGTH} characters.`);
  const source = given.trimStart().startsWith('{') ? given : `{${given}\n}`;
  const { definitions } = parse(source, { maxTokens: MAX_SELECTION_TOKENS, noLocation: true });
  if (definitions.length > 1)
    throw new GraphQLError('It must be one selection, with no operation or fragment beside it.');
  return print((definitions[0] as OperationDefinitionNode).selectionSet);
}

/** The values travel as variables, and never become part of the query's text. */
export function queryFor(
  { kind, field, variables, select }: RootField,
  args: Fields,
  schema: () => GraphQLSchema,
): { query: string; variables: Fields } {
  const given = variables.filter(({ argument }) => argumentOf(args, argument) !== undefined);
  const list = (items: string[]): string => (items.length > 0 ? `(${items.join(', ')})` : '');
  const declared = list(given.map(({ name, type }) => `$${name}: ${type}`));
  const passed = list(given.map(({ name }) => `${name}: $${name}`));
  const withSelection = (selectionSet: string): { query: string; variables: Fields } => ({
    query: `${kind} ${field}${declared} { ${field}${passed} ${selectionSet} }`,
    variables: Object.fromEntries(given.map(({ name, argument }) => [name, args[argument]])),
  });
  if (!select) return withSelection('');
  const wanted = argumentOf(args, select.argument);
  if (!wanted && select.usual) return withSelection(`{ ${select.usual} }`);
  try {
    const request = withSelection(selectionSetOf(wanted));
    const faults = validate(schema(), parse(request.query), [...specifiedRules, staysInItsField], { maxErrors: 5 });
    if (faults.length > 0) throw new GraphQLError(faults.map(({ message }) => message).join(' '));
    return request;
  } catch (error) {
    throw error instanceof GraphQLError ? new BadArguments(`"${select.argument}" is refused. ${error.message}`) : error;
  }
}
