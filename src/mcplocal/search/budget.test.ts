import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatHits } from './hits';
import { listFor, ROOM_FOR_OTHERS } from './listing';
import { MERGING_LETTERS, tokenCeiling } from '../tokens/ceiling';
import { tokens } from '../../../tests/support/pipeline';
import { tool } from '../../../tests/support/tool-search';

const settings = { seed: 4, numRuns: 150 };
const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 300, size: 'max' }),
  fc.string({ unit: fc.constantFrom(...`${MERGING_LETTERS}q'A \n`), maxLength: 300, size: 'max' }),
  fc.string({ unit: fc.constantFrom(...'龘鱻查询𠮷🗼'), maxLength: 300, size: 'max' }),
);
const tools = (name) =>
  fc.array(
    fc
      .tuple(name, text, fc.array(text, { maxLength: 3 }))
      .map(([named, about, required]: any) => tool(named, about, {}, required)),
    { minLength: 1, maxLength: 5 },
  );

test('every pair that the ceiling counts on is one token', () => {
  const pairs = [...` ${MERGING_LETTERS}`].flatMap((first) => [...MERGING_LETTERS].map((second) => first + second));
  expect(pairs.filter((pair) => tokens(pair) !== 1)).toEqual([]);
});

test('the ceiling is never below the count', () => {
  fc.assert(
    fc.property(text, (any) => void expect(tokenCeiling(any)).toBeGreaterThanOrEqual(tokens(any))),
    settings,
  );
});

test('five hits are five whole lines within 500 tokens, whatever the tools say', () => {
  fc.assert(
    fc.property(tools(fc.stringMatching(/^[\w-]{1,48}$/, { size: 'max' })), (hits) => {
      const shown = formatHits(hits, 500);
      expect(shown.split('\n').map((line) => line.split(' ')[0])).toEqual(hits.map(({ name }) => name));
      expect(tokenCeiling(shown)).toBeLessThanOrEqual(500);
      expect(shown).not.toMatch(/\p{Surrogate}/u);
    }),
    settings,
  );
});

test('plain names break neither the budget nor the lines', () => {
  fc.assert(
    fc.property(tools(text), (hits) => {
      expect(tokens(formatHits(hits, 500))).toBeLessThanOrEqual(500);
      expect(formatHits(hits, 500).split('\n').length).toBeLessThanOrEqual(hits.length);
    }),
    settings,
  );
});

test('the list is under 500 tokens, whatever a proxy model adds', () => {
  const listed = (added) => tokens(JSON.stringify(listFor([tool('read_result'), ...added], true)));
  expect(listed([]) + ROOM_FOR_OTHERS).toBeLessThan(500);
  fc.assert(
    fc.property(tools(text), (added) => listed(added) < 500),
    settings,
  );
});
