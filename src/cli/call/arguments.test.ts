import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { McpctlError } from '@mcpctl/shared/errors';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { describeTool } from '../tool-schema/describe';
import { signatureOf } from '../tool-schema/signature';
import { argumentsFor } from './arguments';

const string = { type: 'string' };
const tool = {
  name: 'find',
  inputSchema: {
    type: 'object',
    $defs: {
      node: { type: 'object', properties: { id: string, depth: { type: 'integer' }, child: { $ref: '#/$defs/node' } } },
    },
    properties: {
      id: string,
      maxResults: { type: 'integer' },
      ratio: { type: 'number' },
      exact: { type: 'boolean' },
      order: { anyOf: [{ enum: ['asc', 'desc'] }, { type: 'null' }] },
      either: { anyOf: [string, { type: 'integer' }] },
      tags: { type: 'array', items: string },
      sizes: { type: 'array', items: { type: 'integer' } },
      tree: { $ref: '#/$defs/node' },
      rows: { type: 'array', items: { $ref: '#/$defs/node' } },
      labels: { type: 'object', additionalProperties: string },
      'a.b': string,
      anything: {},
    },
  },
};
const givenOf = (line) =>
  line.startsWith('(') ? { expression: line, words: [] } : { words: line.split(' '), ownFlags: ['--timeout'] };
const parse = async (line, subject: any = tool) => stringifyJson(await argumentsFor(subject, givenOf(line)));

test.each([
  ['id=007', '{"id":"007"}'],
  ['id=true tags=12', '{"id":"true","tags":["12"]}'],
  ['id={"a":1}', String.raw`{"id":"{\"a\":1}"}`],
  ['id=a=b', '{"id":"a=b"}'],
  ['id=', '{"id":""}'],
  ['id=@@ann', '{"id":"@ann"}'],
  ['maxResults=007 ratio=1.50', '{"maxResults":7,"ratio":1.5}'],
  ['--max-results 18446744073709551615', '{"maxResults":18446744073709551615}'],
  ['--ratio -2 --exact --id=x', '{"ratio":-2,"exact":true,"id":"x"}'],
  ['--exact false', '{"exact":false}'],
  ['-- --no-exact', '{"exact":false}'],
  ['order=null either=7', '{"order":null,"either":7}'],
  ['either=007 anything=1.10', '{"either":"007","anything":"1.10"}'],
  ['either:="7" anything=[1]', '{"either":"7","anything":[1]}'],
  ['tags=a,b --tags c sizes=1,2', '{"tags":["a,b","c"],"sizes":[1,2]}'],
  ['tags=["a"] tags=[WIP]', '{"tags":["a","[WIP]"]}'],
  ['tree.child.id=01 --tree.depth 2', '{"tree":{"child":{"id":"01"},"depth":2}}'],
  ['rows[0].id=1 rows.1.depth=1', '{"rows":[{"id":"1"},{"depth":1}]}'],
  ['rows={"id":"a"} rows={"id":"b"}', '{"rows":[{"id":"a"},{"id":"b"}]}'],
  ['a.b=1 labels.__proto__=2', '{"a.b":"1","labels":{"__proto__":"2"}}'],
  ['(007, 3)', '{"id":"007","maxResults":3}'],
  [`({id: 'it\\'s \\d', order: asc,})`, String.raw`{"id":"it's \\d","order":"asc"}`],
  [
    '(tree = {child: {id: 1}}, sizes: [12345678901234567891])',
    '{"tree":{"child":{"id":"1"}},"sizes":[12345678901234567891]}',
  ],
])('%s gives %s', async (line, json) => expect(await parse(line)).toBe(json));

test.each([
  ['maxResult=1', 'did you mean "maxResults"'],
  ['tree.dept=1', 'did you mean "depth"'],
  ['--timout 5s', 'did you mean "--timeout"'],
  ['order=acs', 'did you mean "asc"'],
  ['maxResults=1.5', 'must be integer'],
  ['ratio=1e999', 'must be number'],
  ['maxResults=', 'must be integer'],
  ['tags=["a",', 'must be string[]'],
  ['id=1 id=2', 'given twice'],
  ['tree.id=1 tree={}', 'given twice'],
  ['id.x=1', 'has no part'],
  ['sizes.999999999=1', 'gap'],
  ['--id --exact', 'needs a value'],
  ['hello', 'has no name'],
  ['id=@/no/such/file', 'no such file'],
  ['(id: process.exit(1))', 'the call has ('],
  ['(id: `a`)', 'where a value should be'],
  ['(id: "a"); rm', 'where the end should be'],
  ['(id: "a)', 'where a value should be'],
  [`(anything: ${'['.repeat(5000)}`, 'nested more than'],
])('refuses faulty line %#', async (line, message) => await expect(parse(line)).rejects.toThrow(message));

test('words override JSON, whose slips are refused and whose other extras pass', async () => {
  expect(await argumentsFor(tool, { json: { id: 'a', unheardOf: 1 }, words: ['id=b'] })).toEqual({
    id: 'b',
    unheardOf: 1,
  });
  await expect(argumentsFor(tool, { json: { maxResult: 1 }, words: [] })).rejects.toThrow('did you mean "maxResults"');
});

test('a parameter is required only if every branch requires it', async () => {
  const branch = (name) => ({ properties: { [name]: string }, required: [name] });
  expect(await parse('b=1', { name: 't', inputSchema: { oneOf: [branch('a'), branch('b')] } })).toBe('{"b":"1"}');
  await expect(parse('b=1', { name: 't', inputSchema: { allOf: [branch('a'), branch('b')] } })).rejects.toThrow(
    'a is required',
  );
});

test('a file gives its text, however it was saved', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'mcpctl-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'n'), Buffer.from('\ufeff12\r\n', 'utf16le'));
  expect(await parse(`id=@${folder}/n maxResults=@${folder}/n`)).toBe(String.raw`{"id":"12\r\n","maxResults":12}`);
});

test('a signature is short, also for a schema that refers to itself', () => {
  expect(signatureOf(tool)).toContain('order?: "asc"|"desc"|null, either?: string|integer, tags?: string[]');
  const loop = {
    name: 't',
    inputSchema: { $ref: '#', type: ['object', 'array'], items: { $ref: '#' }, properties: { a: { $ref: '#' } } },
  };
  expect(describeTool(loop, 's').length).toBeLessThan(30);
});

const runs = { seed: 6, numRuns: 200 };

test('any text stays that text where the schema says string', () =>
  fc.assert(
    fc.asyncProperty(fc.oneof(fc.string({ unit: 'binary' }), fc.json()), async (id) => {
      expect(await argumentsFor(tool, { words: [`id=${id.replace(/^@(?=.)/s, '@@')}`] })).toEqual({ id });
    }),
    runs,
  ));

test('any JSON reads the same in a function call', () =>
  fc.assert(
    fc.asyncProperty(fc.json({ stringUnit: 'binary' }), async (json) => {
      expect(await parse(`(anything: ${json})`)).toBe(`{"anything":${json}}`);
    }),
    runs,
  ));

test('any schema and any words give arguments or a clear error', () => {
  const keyword = fc.constantFrom('type', 'properties', 'items', 'anyOf', 'enum', '$ref', 'required', 'a');
  const leaf = fc.constantFrom('array', 'object', '#', 'a', null, 1);
  const { schema } = fc.letrec((tie) => ({
    schema: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.array(tie('schema'), { maxLength: 2 }),
      fc.dictionary(keyword, tie('schema'), { maxKeys: 3 }),
    ),
  }));
  const line = fc.string({ unit: fc.constantFrom(...'a0.=:[]{}(), "', '--') });
  return fc.assert(
    fc.asyncProperty(schema, line, async (inputSchema: any, text) => {
      const outcome = await parse(text, { name: 't', inputSchema }).catch((error) => error);
      expect(typeof outcome === 'string' || outcome instanceof McpctlError).toBe(true);
    }),
    runs,
  );
});
