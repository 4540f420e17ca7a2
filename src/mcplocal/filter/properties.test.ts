import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { readDocument } from './document';
import { filler, ordersCsv, pulls, serviceLog, sourceCode, tracker } from '../../../tests/support/filter-samples';
import { cut, handleOf, scopeOf, startPipeline, textResult, tokens } from '../../../tests/support/pipeline';

const RUNS = { seed: 20_240_501, numRuns: Number(process.env.PROPERTY_RUNS ?? 80) };
const ODD = [
  '🗼',
  '👩‍👩‍👧',
  '漢字',
  'é',
  '\n',
  '\r\n',
  '\n\n',
  '\t',
  '    ',
  '"',
  '\\',
  ',',
  '<b>',
  '</b>',
  '# ',
  '- ',
  ': ',
  '{',
  '}',
  '<|endoftext|>',
];
const phrase = fc
  .array(
    fc.oneof(
      fc.constantFrom(...ODD),
      fc.nat(99).map((seed) => `${filler(seed, 1 + (seed % 25))} `),
    ),
    { minLength: 1, maxLength: 30, size: 'max' },
  )
  .map((parts) => parts.join(''));
const many = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: 1, maxLength: 40, size: 'max' });
const records = many(
  fc.record({
    id: fc.nat(),
    state: fc.constantFrom('open', 'closed'),
    title: phrase,
    more: fc.option(fc.array(phrase, { maxLength: 3 })),
  }),
);
const samples = [
  JSON.stringify(pulls.slice(0, 30), null, 1),
  stringify(tracker.slice(0, 30)),
  ordersCsv(),
  serviceLog.slice(95_000, 115_000),
  sourceCode,
];
const damaged = fc
  .tuple(fc.constantFrom(...samples), fc.nat(20_000), fc.nat(300), phrase)
  .map(([text, at, length, insert]) => text.slice(0, at) + insert + text.slice(at + length));
const text = fc.oneof(
  many(phrase).map((parts) => parts.join('')),
  records.map((list) => JSON.stringify({ list })),
  records.map((list) => stringify(list)),
  records.map(
    (list) => `<list>${list.map((r) => `<r id="${r.id}" state='${r.state}'><t>${r.title}</t></r>`).join('')}</list>`,
  ),
  many(phrase).map((parts) => `<html>${parts.map((part) => `<p>${part}</p>`).join('')}`),
  damaged,
  damaged.map((content) => JSON.stringify({ content })),
);
const intent = fc.option(
  fc.oneof(phrase, fc.constantFrom('state open', 'all closed', 'total over 100', 'socket 漢字', 'ledger')),
  { nil: undefined },
);
const budget = fc.oneof(fc.integer({ min: 200, max: 400 }), fc.integer({ min: 200, max: 3000 }));

/** The lines of a response's passages, without the filter's own notes, section numbers, separators and marks. */
function quotedIn(response: string): string[] {
  return response
    .replace(/^\[(mcpctl: |More: |in |§|…|start\]|end\]|\+\d+ more).*$/gm, '')
    .split(/\n|§\d+ ?| ?\[\+\d+(?: similar)?\]| \| /)
    .filter(Boolean);
}

test('the budget holds, and passages are in the original with their surrogate pairs whole', () => {
  fc.assert(
    fc.property(text, intent, budget, (original, asked, limit) => {
      const response = cut(original, asked, limit);
      expect(tokens(response)).toBeLessThanOrEqual(limit);
      if (response === original) return;
      expect(response).not.toMatch(/\p{Surrogate}/u);
      expect(response).toMatch(/^\[mcpctl: [^]*handle r_/);
      if (!/^.*layout/.test(response))
        expect(quotedIn(response).filter((part) => !original.includes(part))).toEqual([]);
    }),
    RUNS,
  );
});

test('passages are in the order of the text', () => {
  const paragraphs = fc.array(fc.nat(40), { minLength: 30, maxLength: 60 });
  fc.assert(
    fc.property(
      paragraphs,
      fc.nat(40),
      fc.constantFrom('', 'what is ', 'read '),
      budget,
      (seeds, asked, lead, limit) => {
        const original = seeds.map((seed, at) => `P${at}P topic${seed} ${filler(seed, 30)}`).join('\n\n');
        const response = cut(original, `${lead}topic${asked} topic${seeds[0]}`, limit);
        const shown = [...response.matchAll(/P(\d+)P/g)].map(([, at]) => Number(at));
        expect(shown).toEqual(shown.toSorted((a, b) => a - b));
      },
    ),
    { ...RUNS, numRuns: 40 },
  );
});

test('sections are in order and do not overlap, and fields lie inside their record', () => {
  fc.assert(
    fc.property(text, (original) => {
      const document = readDocument(original);
      const { items } = document.markup ?? document;
      const edges = [0, ...items.flatMap((item) => [item.start, item.end]), original.length];
      expect(edges).toEqual(edges.toSorted((a, b) => a - b));
      expect(
        items.filter((item) => item.fields?.some((field) => field.start < item.start || field.end > item.end)),
      ).toEqual([]);
    }),
    RUNS,
  );
});

test('pages join to the original, lone surrogates included', async () => {
  const { call, pages } = startPipeline();
  const unit = fc.constantFrom(...ODD, '\ud83d', '\udc00', '\ufeff', '\0', 'word ');
  const block = fc
    .tuple(fc.string({ unit, minLength: 1, maxLength: 8 }), fc.integer({ min: 500, max: 4000 }))
    .map(([part, count]) => `${part}7`.repeat(count));
  await fc.assert(
    fc.asyncProperty(fc.array(block, { minLength: 1, maxLength: 3 }), async (blocks) => {
      const result = await call(
        textResult(...blocks),
        { _intent: 'word' },
        scopeOf(undefined, { spec: { filter: { budget: 200 } } }),
      );
      const read = await pages({ handle: handleOf(result) });
      expect(read.join('')).toBe(blocks.join('\n'));
      expect(Math.max(...read.map((page) => Buffer.byteLength(page)))).toBeLessThanOrEqual(8000);
    }),
    { ...RUNS, numRuns: 12 },
  );
});
