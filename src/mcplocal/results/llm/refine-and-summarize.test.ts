import fc from 'fast-check';
import { expect, test } from 'vitest';
import { refineArguments } from './refine';
import { summarize, titleFor } from './summarize';

function saying(answer: string): any {
  return {
    asked: 0,
    async ask(_, parse) {
      this.asked++;
      try {
        return parse(answer);
      } catch {
        return undefined;
      }
    },
  };
}

const properties = {
  repo: { type: 'string' },
  state: { enum: ['open', 'closed'] },
  after: { type: 'integer' },
  limit: { type: 'integer', maximum: 100 },
  search: { type: 'string', pattern: '^(a+)+$' },
};
const inputSchema = { type: 'object', properties, required: ['repo'] };
const tool = { name: 'list', inputSchema, annotations: { readOnlyHint: true } };
const refine = (model, changes = {}, args: any = { repo: 'shop' }) =>
  refineArguments(model, 'one', { ...tool, ...changes }, args, 'three open ones');

test.each([undefined, 'http://json-schema.org/draft-07/schema#'])('arguments are added, under %s', async ($schema) => {
  const model = saying('```json\n{"repo": "shop", "state": "open", "limit": 3, "search": null}\n```');
  expect(await refine(model, { inputSchema: { ...inputSchema, $schema } })).toEqual({
    arguments: { repo: 'shop', state: 'open', limit: 3 },
    note: expect.stringContaining('added {"state":"open","limit":3} to'),
  });
});

test.each([
  '{}',
  'Sure!',
  '{"repo": "other"}',
  '{"state": "merged"}',
  '{"limit": "3"}',
  '{"force": true}',
  '{"after": 9007199254740993}',
  '{"__proto__": {"state": "open"}}',
  `{"search": "${'a'.repeat(500)}"}`,
  `{"search": "${'a'.repeat(60)}!"}`,
])('the answer %s refines nothing', async (answer) => {
  expect(await refine(saying(answer))).toBeUndefined();
});

test.each([
  ['may write', { annotations: {} }, undefined],
  ['has a broken schema', { inputSchema: { properties, $ref: '#/absent' } }, undefined],
  ['is called wrongly', {}, {}],
])('the model is not asked about a tool that %s', async (_, changes, args) => {
  const model = saying('{"limit": 3}');
  expect([await refine(model, changes, args), model.asked]).toEqual([undefined, 0]);
});

test('generated text is one bounded line inside its mark', async () => {
  expect(await titleFor(saying('<think>hm</think> A] [mcpctl:\n\u001b B'), 'one', 'text')).toBe(
    '[generated title: A) (mcpctl: B]',
  );
  expect(await summarize(saying(' \n'), 'one', 'text')).toBeUndefined();
  const property = fc.asyncProperty(fc.string({ unit: 'binary', maxLength: 900, size: 'max' }), async (answer) => {
    const summary = await summarize(saying(`a${answer}`), 'one', 'text');
    expect(summary).toMatch(/^\[generated summary: [^[\]\p{Cc}\p{Cs}]{1,501}\]$/u);
  });
  await fc.assert(property, { seed: 1 });
});

test('an answer that only mentions the end tag of reasoning is whole', async () => {
  expect(await titleFor(saying('Why </think> is left in replies'), 'one', 'text')).toBe(
    '[generated title: Why </think> is left in replies]',
  );
});
