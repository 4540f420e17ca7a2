import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { MAX_HOLD_MS } from '@mcpctl/shared/console-api';
import { Capture } from './capture';
import { weigh } from './captured';
import { ConsoleSessions } from './sessions';
import { Studio } from './studio';
import { pulls } from '../../../tests/support/filter-samples';
import { cut } from '../../../tests/support/pipeline';
import { align } from '../filter/align';

afterEach(() => vi.useRealTimers());

const WATCHED = { calls: 20, body: 3000, bodies: 9000 };
const UNWATCHED = { calls: 5, body: 500, bodies: 1200 };
const agent = { id: 'a' };
const text = (value) => ({ content: [{ type: 'text', text: value }] });

function run(capture, size) {
  const call = { summary: { id: capture.nextId() }, agent, bodies: { original: text('x'.repeat(size)) }, weight: 0 };
  capture.begin(call);
  capture.end(call);
  return call;
}

function kept(capture) {
  const ids = [];
  capture.watch((event) => event.type === 'call' && ids.push(event.call.id))();
  return ids;
}

test('the capture keeps the newest calls within its limits, and says why a body is missing', () => {
  fc.assert(
    fc.property(
      fc.boolean(),
      fc.array(fc.nat(4000), { minLength: 1, maxLength: 60, size: 'max' }),
      (isWatched, sizes) => {
        const capture = new Capture(WATCHED, UNWATCHED);
        if (isWatched) capture.watch(() => {});
        const limits = isWatched ? WATCHED : UNWATCHED;
        const calls = sizes.map((size) => run(capture, size));
        const weights = calls.map(({ bodies }) => weigh(bodies.original, Infinity));
        expect(Math.max(...weights)).toBeLessThanOrEqual(limits.body);
        expect(weights.reduce((sum, weight) => sum + weight)).toBeLessThanOrEqual(limits.bodies);
        for (const { bodies, loss } of calls) expect(bodies.original === undefined).toBe(loss !== undefined);
        if (sizes.at(-1) < limits.body - 200) expect(calls.at(-1).loss).toBeUndefined();
        expect(kept(capture)).toEqual(calls.slice(-limits.calls).map(({ summary }) => summary.id));
      },
    ),
    { seed: 7, numRuns: 25 },
  );
});

test('a minute after the last watcher has left, the capture shrinks', () => {
  vi.useFakeTimers();
  const capture = new Capture(WATCHED, UNWATCHED);
  const leave = capture.watch(() => {});
  for (let count = 0; count < 20; count++) run(capture, 10);
  leave();
  vi.advanceTimersByTime(59_000);
  expect(capture.find(1).summary.id).toBe(1);
  vi.advanceTimersByTime(1000);
  expect(() => capture.find(15)).toThrow('not among those kept');
  expect(capture.find(16).bodies.original).toBeDefined();
});

test('weighing counts images and keys, and ends for a cycle', () => {
  expect(weigh({ content: [{ type: 'image', data: 'A'.repeat(5000) }] }, Infinity)).toBeGreaterThan(5000);
  expect(weigh({ ['k'.repeat(5000)]: 1 }, Infinity)).toBeGreaterThan(5000);
  const cycle = {};
  cycle.next = cycle;
  expect(weigh(cycle, 10_000)).toBeGreaterThan(10_000);
});

test('a held response reminds its agent, and goes on by itself in the end', async () => {
  vi.useFakeTimers();
  const studio = new Studio(new Capture());
  const [result, remind] = [text('a'), vi.fn()];
  const call = { summary: { id: 1 }, agent };
  const held = studio.hold({ call, result }, { signal: new AbortController().signal, remind });
  await vi.advanceTimersByTimeAsync(MAX_HOLD_MS - 1);
  expect(studio.find(1)).toBeDefined();
  expect(remind).toHaveBeenCalledTimes(120);
  await vi.advanceTimersByTimeAsync(1);
  expect(await held).toBe(result);
  expect(vi.getTimerCount()).toBe(0);
});

test('a link lasts 5 minutes and a session 12 hours, also across a sleep', () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const sessions = new ConsoleSessions();
  const [late, inTime] = [sessions.link({}), sessions.link({})];
  expect(sessions.find(inTime.secret)).toBeUndefined();
  const { secret } = sessions.redeem(inTime.secret);
  vi.advanceTimersByTime(5 * 60_000);
  expect(() => sessions.redeem(late.secret)).toThrow('has expired');
  expect(sessions.find(secret)).toBeDefined();
  vi.advanceTimersByTime(12 * 3_600_000);
  expect(sessions.find(secret)).toBeUndefined();
});

test('what is marked as kept is the same in both texts, whole characters, and marked once', () => {
  const piece = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\n', '中', '😀', '😁'), maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(
      fc.array(piece, { minLength: 1, maxLength: 20 }),
      fc.array(fc.nat(), { maxLength: 8 }),
      (pieces, picks) => {
        const original = pieces.join('');
        const delivered = picks.map((pick) => pieces[pick % pieces.length]).join('[+9]');
        let end = 0;
        for (const [from, to, length] of align(original, delivered).sort((a, b) => a[1] - b[1])) {
          const stretch = delivered.slice(to, to + length);
          expect(original.slice(from, from + length)).toBe(stretch);
          expect(stretch.isWellFormed()).toBe(true);
          expect(to).toBeGreaterThanOrEqual(end);
          end = to + length;
        }
      },
    ),
    { seed: 7, numRuns: 100 },
  );
});

test('among records that are nearly alike, the very ones that were kept are marked', () => {
  const records = Array.from(
    { length: 30_000 },
    (_, id) => `{"state":"open","owner":"the web team","id":${id},"labels":["bug"]}`,
  );
  const original = `[${records.join(',')}]`;
  const picks = [29_001, 17, 12_345];
  const delivered = `[mcpctl: a note]\n${picks.map((id) => `§${id + 1} ${records[id]}`).join('\n')}`;
  expect(align(original, delivered).map(([from, , length]) => [from, length])).toEqual(
    picks.toSorted((a, b) => a - b).map((id) => [original.indexOf(records[id]), records[id].length]),
  );
});

test('a long text that lost a few lines is marked around them', () => {
  const lines = Array.from({ length: 60_000 }, (_, at) => `${at} ${(at * 7919).toString(36)} compiled\n`);
  const delivered = lines.filter((_, at) => at % 10_000 !== 5000).join('');
  const stretches = align(lines.join(''), delivered);
  expect(stretches).toHaveLength(7);
  expect(stretches.reduce((sum, [, , length]) => sum + length, 0)).toBe(delivered.length);
  expect(align('ab'.repeat(500_000), `${'ab'.repeat(2000)}c`.repeat(50)).length).toBeGreaterThan(0);
});

test("the short cells of a table are marked in their own row's record", () => {
  const original = JSON.stringify(pulls);
  const marks = align(original, cut(original, 'number, state and comments of all'));
  const unmarked = pulls.filter((pull) => {
    const at = original.indexOf('"state":"', original.indexOf(pull.node_id)) + '"state":"'.length;
    return !marks.some(([from, , length]) => from === at && length === pull.state.length);
  });
  expect(unmarked).toEqual([]);
});
