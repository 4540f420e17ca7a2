import {
  CallToolResultSchema,
  ListPromptsResultSchema,
  ListResourcesResultSchema,
  ToolSchema,
} from '@modelcontextprotocol/sdk/types.js';
import { Ajv2020 } from 'ajv/dist/2020';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '../../rpc/json';
import { repairPrompt, repairResource } from './lists';
import { repairToolResult } from './results';
import { problemsOf, repairTool, restoreArgumentNames } from './tool';

const ajv = new Ajv2020({ strict: false, validateFormats: false, unicodeRegExp: false });
const schemaOf = (inputSchema: unknown): any => repairTool({ name: 't', inputSchema } as any).tool?.inputSchema;
const object = (properties: object, more = {}) => ({ type: 'object', properties, ...more });
const text = { type: 'string' };

test('a sound tool is the same object, whatever keywords it has', () => {
  const long = parseJson('{"type":"integer","maximum":9223372036854775807}');
  const properties = {
    a: { $ref: '#/$defs/a' },
    b: { oneOf: [text, long], 'x-own': 1, default: null },
    required: text,
  };
  const inputSchema = object(properties, { $schema: 'http://json-schema.org/draft-07/schema#', $defs: { a: text } });
  const tool = { name: 't', inputSchema, outputSchema: object({ rows: { type: 'array' } }) };
  expect(repairTool(tool).tool).toBe(tool);
  expect(repairTool(tool).notes).toEqual([]);
});

test.each<[unknown, unknown]>([
  [undefined, object({})],
  [{}, object({})],
  [{ type: 'object', properties: [], required: null }, object({})],
  [JSON.stringify(object({ a: text })), object({ a: text })],
  [{ a: text }, object({ a: text })],
  [object({ a: true, b: false, c: 'str', d: { type: 'any' } }), object({ a: {}, c: text, d: {} })],
  [object({ a: { type: 'String', required: true } }), object({ a: text }, { required: ['a'] })],
  [object({ a: { type: 'array' } }), object({ a: { type: 'array', items: {} } })],
  [
    object({ a: { minimum: 1, exclusiveMinimum: true, maxLength: '9' } }),
    object({ a: { exclusiveMinimum: 1, maxLength: 9 } }),
  ],
  [object({ a: { $ref: '#/components/schemas/gone', pattern: '(?P<x>a)' } }), object({ a: {} })],
  [
    { allOf: [object({ a: text }, { required: ['a'] }), object({ b: text })] },
    object({ a: text, b: text }, { required: ['a'] }),
  ],
  [
    { $ref: '#/$defs/in', $defs: { in: object({ a: text }) } },
    object({ a: text }, { $defs: { in: object({ a: text }) } }),
  ],
])('the schema %j is repaired', (given, repaired) => {
  expect(schemaOf(given)).toEqual(repaired);
});

test('a choice at the top keeps its arguments, its references and a word on what to give', () => {
  const branch = (kind: string, more: object) =>
    object({ kind: { const: kind }, ...more }, { required: ['kind', ...Object.keys(more)] });
  const oneOf = [
    branch('id', { id: { type: 'integer' } }),
    branch('pair', { x: text, y: { $ref: '#/oneOf/1/properties/x' } }),
  ];
  const schema = schemaOf({ oneOf });
  expect(schema).toMatchObject({ type: 'object', required: ['kind'], description: 'Give one of: id | x + y.' });
  const accepts = ajv.compile(schema);
  const calls = [{ kind: 'id', id: 1 }, { kind: 'pair', x: 'a', y: 'b' }, { kind: 'pair', y: 2 }, { kind: 'other' }];
  expect(calls.map((args) => accepts(args))).toEqual([true, true, false, false]);
});

test('an argument whose name model APIs refuse is listed under another, and sent under its own', () => {
  const tool = { name: 't', inputSchema: object({ 'ids[]': text, ids: text, $top: text }, { required: ['ids[]'] }) };
  expect(repairTool(tool).tool?.inputSchema).toEqual(
    object({ ids_2: text, ids: text, top: text }, { required: ['ids_2'] }),
  );
  expect(restoreArgumentNames(tool, { ids_2: 'a', ids: 'b', top: 'c' })).toEqual({ 'ids[]': 'a', ids: 'b', $top: 'c' });
});

test('what is repaired or left out is named', () => {
  const tools = [
    { name: 'a', description: null, inputSchema: object({}) },
    { name: 'b', inputSchema: text },
  ];
  expect(problemsOf({ tools } as any)).toEqual([
    'tool "b" is left out: its input schema does not describe an object',
    'tool "a" is repaired: removed an invalid "description"',
  ]);
});

const junk = fc.constantFrom<unknown>(
  null,
  true,
  false,
  0,
  -1,
  1.5,
  '',
  'int',
  'object',
  'array',
  '(',
  '#',
  '#/anyOf/0',
  [],
  ['a', 'a'],
  {},
);
const withKeys = (keys: string, value: fc.Arbitrary<unknown>) =>
  fc.dictionary(fc.constantFrom(...keys.split(' ')), value, { maxKeys: 5, noNullPrototype: true });

test('whatever a server lists, what remains passes the client and the rules of model APIs', () => {
  const keywords =
    'type properties required items anyOf oneOf allOf not enum $ref $defs pattern minimum exclusiveMinimum maxItems description additionalProperties a b[]';
  const { schema } = fc.letrec((tie) => ({
    schema: withKeys(
      keywords,
      fc.oneof({ maxDepth: 3 }, junk, tie('schema'), fc.array(tie('schema'), { maxLength: 2 })),
    ),
  }));
  const rest = withKeys(
    'title description icons _meta annotations execution outputSchema',
    fc.oneof(junk, withKeys('readOnlyHint taskSupport', junk)),
  );
  const property = fc.property(schema, rest, (inputSchema, fields) => {
    const tool: any = repairTool({ ...fields, name: 't', inputSchema } as any).tool;
    if (!tool) return;
    // An output schema of another type is left to the dialect, since 2026-07-28 allows it.
    ToolSchema.parse({ ...tool, outputSchema: undefined });
    expect(ajv.validateSchema(tool.inputSchema), ajv.errorsText()).toBe(true);
    expect(Object.keys(tool.inputSchema).filter((key) => /^(anyOf|oneOf|allOf|not|enum)$/.test(key))).toEqual([]);
    for (const name of Object.keys(tool.inputSchema.properties)) expect(name).toMatch(/^[\w.-]{1,64}$/);
  });
  fc.assert(property, { seed: 16, numRuns: 1500 });
});

test('whatever is in a result, a prompt or a resource, the client takes it', () => {
  const type = fc.constantFrom('text', 'image', 'resource', 'resource_link', 'json', undefined);
  const fields = withKeys('text uri name mimeType annotations _meta resource size description title arguments', junk);
  const block = fc.tuple(type, fields).map(([kind, more]) => ({ type: kind, ...more }));
  const content = fc.oneof(junk, fc.array(fc.oneof(block, junk), { maxLength: 3 }));
  const property = fc.property(content, withKeys('isError _meta', junk), fields, (blocks, more, item) => {
    const result = repairToolResult({ content: blocks, structuredContent: null, ...more } as any);
    expect(CallToolResultSchema.safeParse(result).error).toBeUndefined();
    expect(
      ListPromptsResultSchema.safeParse({ prompts: [repairPrompt({ ...item, name: 'p' })] }).error,
    ).toBeUndefined();
    expect(
      ListResourcesResultSchema.safeParse({ resources: [repairResource({ ...item, uri: 'a://b' })] }).error,
    ).toBeUndefined();
  });
  fc.assert(property, { seed: 16, numRuns: 1000 });
});
