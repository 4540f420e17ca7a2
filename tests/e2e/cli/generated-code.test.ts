import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transform } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { skillFile } from '../../../src/cli/generate/skill';
import { typedWrappers } from '../../../src/cli/generate/types';
import { newHome, run } from './run';
import { ROOT } from '../../support/stack';

const CODE = 'globalThis.ran = 1';
const TEXTS = [
  `*/ ${CODE}; /*`,
  `"; ${CODE}; "`,
  `\n${CODE}\u2028`,
  '`${1}`\n```',
  '__proto__',
  'then',
  'class',
  '1',
  '',
  '[k: string]',
  '$ref',
  'tsType',
  'title',
  'enum',
  'é',
  'a-b',
  'aB',
  '@ts-expect-error',
];
const text = fc.constantFrom(...TEXTS);

const { schema } = fc.letrec((tie) => ({
  schema: fc.oneof(
    { maxDepth: 3 },
    fc.record({
      type: fc.constantFrom('string', 'integer', 'object', 'array', 'what', ['string', 'null']),
      description: text,
    }),
    fc.record({ $ref: fc.constantFrom('#', '#/$defs/a', '#/$defs/missing', './package.json', 7), description: text }),
    fc.record({
      enum: fc.array(fc.oneof(text, fc.constant({ $ref: './package.json' }), fc.integer())),
      tsEnumNames: fc.array(text),
    }),
    fc.record({ tsType: text, title: text, $id: text, const: text, nullable: fc.boolean() }, { requiredKeys: [] }),
    fc.record(
      { anyOf: fc.array(tie('schema'), { maxLength: 3 }), allOf: fc.array(tie('schema'), { maxLength: 2 }) },
      { requiredKeys: [] },
    ),
    fc.record({ type: fc.constant('array'), items: tie('schema') }),
    fc.record(
      {
        properties: fc.dictionary(text, tie('schema'), { maxKeys: 4 }),
        required: fc.array(text),
        additionalProperties: tie('schema'),
      },
      { requiredKeys: [] },
    ),
  ),
}));
const whole = fc.tuple(schema, schema).map(([root, a]) => ({ ...root, $defs: { a } }));
const tools = fc
  .sample(fc.record({ name: text, description: text, inputSchema: whole, outputSchema: whole }), {
    seed: 1,
    numRuns: 40,
  })
  .map((tool) => ({ ...tool, server: '1.x', id: `1.x/${tool.name}` }));

const tree = {
  name: 'walk',
  id: 'ok/walk',
  server: 'ok',
  inputSchema: {
    properties: { root: { $ref: '#/$defs/node' } },
    required: ['root'],
    $defs: { node: { properties: { id: { type: 'integer' }, children: { items: { $ref: '#/$defs/node' } } } } },
  },
  outputSchema: { properties: { count: { type: 'integer' } }, required: ['count'] },
};

test('whatever a server calls things, the wrappers compile under strict tsc and do nothing but call', async () => {
  const { folder } = newHome();
  const source = await typedWrappers(
    new Map([
      ['1.x', tools],
      ['ok', [tree]],
      ['none', []],
    ]),
  );
  const use = `export const count = async (client: mcpctl.Client): Promise<number> => {
    // @ts-expect-error
    await okTools(client).walk({ root: { children: [{ id: 'text' }] } });
    return (await okTools(client).walk({ root: { children: [{ id: 1 }] } })).json().count;
  };`;
  writeFileSync(join(folder, 'tools.ts'), source + use);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    noUnusedParameters: true,
    paths: { mcpctl: [join(ROOT, 'dist/library.d.ts')] },
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['tools.ts'] }));
  expect(await run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', folder])).toMatchObject({
    code: 0,
    stdout: '',
  });

  const { code } = await transform(source, { loader: 'ts', format: 'iife', globalName: 'wrappers' });
  const methods = new Function(`${code}; return wrappers`)().tool1XTools({ call: (id) => id });
  expect(Object.values(methods).map((method) => method())).toEqual(tools.map(({ id }) => id));
  expect([globalThis.ran, methods.then]).toEqual([undefined, undefined]);
});

test("a skill is short, has valid front matter, and keeps a server's text inside its code block", () => {
  const skill = skillFile(new Map([['1.x', [...tools, ...tools]]]), 'team');
  expect(parse(skill.split('---\n')[1])).toEqual({ name: 'mcpctl-1-x', description: expect.stringContaining('1.x') });
  expect(skill.match(/```/g)).toHaveLength(4);
  expect(
    skill
      .split('```text\n')[1]
      .split('\n```')[0]
      .split('\n')
      .map((line) => line.slice(0, 4)),
  ).toEqual(Array(40).fill('1.x/'));
});
