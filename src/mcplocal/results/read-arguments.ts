import { McpctlError } from '@mcpctl/shared/errors';
import type { Tool } from '@mcpctl/shared/mcp/types';
import { stringifyQuoting } from '@mcpctl/shared/rpc/json';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { z } from 'zod';
import { querySchema } from '../filter/read/query-schema';

export const READ_RESULT = 'read_result';

export const readResultTool: Tool = {
  name: READ_RESULT,
  description:
    'Reads more of a result that was cut, without calling its tool again. Give one of page, section, intent, query or save.',
  inputSchema: {
    type: 'object',
    properties: {
      handle: { type: 'string', description: 'r_..., from the cut result' },
      page: { type: 'integer', minimum: 1, description: 'Of the exact original, or of a long section' },
      section: { type: 'string', description: 'A § number, a range such as "3-9", or a heading' },
      intent: { type: 'string', description: 'What you need from it' },
      query: {
        type: 'object',
        description:
          'On records, all optional: {from: list, where: {field: value | [values] | {not,gt,gte,lt,lte,contains,exists}}, select: [fields], sort: "field" | "-field", groupBy: field, count: true, limit, offset}. Field _text is the whole record.',
      },
      save: { type: 'boolean', description: 'Gives the path of a file with the original' },
    },
    required: ['handle'],
  },
  annotations: { readOnlyHint: true, openWorldHint: false },
};

/** For lists in which each token counts. */
export function shortReadResultTool(description: string, ofQuery?: string): Tool {
  const string = { type: 'string' };
  const query = { type: 'object', ...(ofQuery && { description: ofQuery }) };
  const properties = {
    handle: string,
    page: { type: 'integer' },
    section: string,
    intent: string,
    query,
    save: { type: 'boolean' },
  };
  const inputSchema = { type: 'object', properties, required: ['handle'] };
  return { name: READ_RESULT, description, inputSchema, annotations: { readOnlyHint: true } };
}

const digits = z.string().regex(/^\d{1,9}$/);

const readArguments = z
  .strictObject({
    handle: z
      .string()
      .regex(/^r_[a-zA-Z0-9]{1,64}$/, 'expected r_ and the letters and digits that the cut result gave'),
    page: z
      .union([z.int(), digits.transform(Number)], 'expected a whole number')
      .pipe(z.int().min(1))
      .optional(),
    section: z.union([z.string().max(500), z.int().transform(String)]).optional(),
    intent: z.string().optional(),
    query: querySchema.optional(),
    save: z.boolean().optional(),
  })
  .refine(
    (args) =>
      [args.page ?? args.section, args.intent, args.query, args.save].filter((part) => part !== undefined).length <= 1,
    'give only one of page, section, intent, query and save (a section may have a page)',
  );

type ReadArguments = z.infer<typeof readArguments>;

export function parseReadArguments({ _intent, ...args }: Fields = {}): ReadArguments {
  // Models fill the arguments that they do not need with null or "", and give every tool an `_intent`.
  const given = Object.fromEntries(Object.entries(args).filter(([, value]) => value !== null && value !== ''));
  if (given.save === false) delete given.save;
  // A query compares values as they are written, so a 64-bit id works as the text of its digits.
  if (given.query) given.query = JSON.parse(stringifyQuoting(given.query));
  if (_intent && Object.keys(given).length === 1) given.intent = _intent;
  const { data, error } = readArguments.safeParse(given);
  if (data) return data;
  const { path, message } = error.issues[0]!;
  const fault = [path.join('.'), message].filter(Boolean).join(': ').slice(0, 400);
  const example = path[0] === 'query' ? '"query": {"where": {"status": "open"}}' : '"page": 1';
  throw new McpctlError('invalid', fault, `Example: {"handle": "r_1a2b", ${example}}.`);
}
