import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isNestedDeeperThan, parseJson, stringifyJson } from './json';
import { parseLargeJson } from './large-parse';
import { stringifyLargeJson } from './large-write';

const anyText = fc.string({
  unit: fc.constantFrom(...'a"\\/\n\u0001é語😀,:[]{}u', '\ud83d', '\ude00'),
  size: 'medium',
});
const anyValue = fc.oneof(
  fc.jsonValue({ stringUnit: 'binary' }),
  fc.object({ key: fc.oneof(anyText, fc.constant('__proto__')), values: [anyText, fc.integer(), fc.constant(null)] }),
);
const pieceSize = fc.integer({ min: 9, max: 120 });
const parse = (json: string, pieceBytes?: number, maxValues = Infinity) =>
  parseLargeJson(Buffer.from(json), { what: 'the request', maxValues, pieceBytes });
const valuesIn = (value: unknown): number =>
  value && typeof value === 'object'
    ? Object.values(value).reduce((sum: number, each) => sum + 1 + valuesIn(each), 0)
    : 0;

test('in pieces of any size, JSON is read and written as in one step, long integers included', async () => {
  const property = fc.asyncProperty(anyValue, fc.bigInt(), pieceSize, fc.nat(2), async (value, long, size, indent) => {
    const json = `{"n": ${long}, "v": ${JSON.stringify(value, null, indent).replaceAll('é', '\\u00e9')}} `;
    const whole = parseJson(json) as object;
    const read = await parse(json, size);
    expect(stringifyJson(read)).toBe(stringifyJson(whole));
    for (const levels of [2, 3, 4]) expect(isNestedDeeperThan(read, levels)).toBe(isNestedDeeperThan(whole, levels));
    const sent = { absent: undefined, ...whole, at: new Date(0), list: [undefined] };
    expect(Buffer.concat(await stringifyLargeJson(sent, size)).toString()).toBe(stringifyJson(sent));
  });
  await fc.assert(property, { seed: 15, numRuns: 100 });
});

test('damaged JSON is refused exactly where JSON.parse refuses it', async () => {
  const insert = fc.constantFrom('', ...',:"\\[]{} 1x');
  const property = fc.asyncProperty(
    anyValue,
    fc.nat(),
    fc.nat(1),
    insert,
    pieceSize,
    async (value, at, cut, put, size) => {
      const json = JSON.stringify({ value });
      const damaged = Buffer.from(
        json.slice(0, at % json.length) + put + json.slice((at % json.length) + cut),
      ).toString();
      const outcome = (work: Promise<unknown>) => work.then(stringifyJson, (error) => error.name);
      expect(await outcome(parse(damaged, size))).toBe(await outcome(Promise.resolve(damaged).then(parseJson)));
    },
  );
  await fc.assert(property, { seed: 15, numRuns: 300 });
  for (const json of ['[1,]', '[,1]', '{"a":1,}', '[1 2]', '[1}', '{"a"}', '', '[', '"a'])
    for (const size of [1, 2, 100]) await expect(parse(json, size), json).rejects.toThrow(SyntaxError);
});

test('the limit on values is exact, and too many levels are refused', async () => {
  const property = fc.asyncProperty(anyValue, pieceSize, async (value, size) => {
    const json = JSON.stringify([value]);
    const values = valuesIn(JSON.parse(json));
    await parse(json, size, values);
    await expect(parse(json, size, values - 1)).rejects.toThrow(`has more than the limit of ${values - 1} values`);
  });
  await fc.assert(property, { seed: 15 });
  await expect(parse('['.repeat(1e6))).rejects.toThrow('nested more than 200 levels');
});

test('the event loop turns while a large value is read and written', async () => {
  const json = JSON.stringify({ text: 'a"\n'.repeat(1e6), rows: Array.from({ length: 1e5 }, (_, id) => ({ id })) });
  const turnsDuring = async (work: Promise<unknown>) => {
    let turns = 0;
    const count = () => void ((timer = setImmediate(count)), turns++);
    let timer = setImmediate(count);
    await work;
    clearImmediate(timer);
    return turns;
  };
  expect(await turnsDuring(parse(json))).toBeGreaterThan(3);
  expect(await turnsDuring(stringifyLargeJson(JSON.parse(json)))).toBeGreaterThan(3);
});
