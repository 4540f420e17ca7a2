import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { pino } from 'pino';
import { afterEach, expect, test, vi } from 'vitest';
import { estimateTokens } from '../tokens/estimate';
import { TrafficRecord } from './record';
import { openTrafficRecord } from './totals-file';
import { times } from '../../../tests/support/filter-samples';
import {
  callPathOver,
  startPipeline,
  scopeOf,
  temporaryHome,
  textResult,
  tokens,
} from '../../../tests/support/pipeline';

const subject = (tool = 'fetch', login = 'one') => ({ login, project: 'web', server: 'shop', tool });
const HOUR = 3_600_000;
afterEach(() => vi.useRealTimers());

function metered() {
  const record = new TrafficRecord();
  const call = (name, callTool, signal = new AbortController().signal) =>
    callPathOver({ callTool: (_scope, made) => callTool(made) }, record).callTool(scopeOf(), {
      name,
      signal,
      forward: async () => textResult('ok'),
    });
  return { call, rows: () => record.report('one', 'tool').items };
}

test('savings are net of read-backs and LLM use, under the tool whose result it was', async () => {
  const record = new TrafficRecord();
  const callTool = async (_scope, call) => (call.report(call.arguments), textResult('cut'));
  const connection = callPathOver({ callTool }, record);
  const call = (name, facts) => connection.callTool(scopeOf(), { name, arguments: facts } as any);
  await call('fetch', { originalTokens: 10_000, deliveredTokens: 2000, llmTokens: 500, handle: 'r_1' });
  await call('read_result', { readBack: true, deliveredTokens: 3000, llmTokens: 100, handle: 'r_1' });
  await call('read_result', { readBack: true, deliveredTokens: 70, handle: 'r_earlier' });
  await new Promise(process.nextTick);
  const { items, total } = record.report('one', 'tool');
  expect(items).toMatchObject([
    { server: null, tool: 'read_result', calls: 2, savedTokens: -70 },
    { server: 'shop', tool: 'fetch', calls: 1, readBackTokens: 3000, llmTokens: 600, savedTokens: 4400 },
  ]);
  expect(total.savedTokens).toBe(4330);
  expect(record.report('two', 'tool').items).toEqual([]);
});

test('failures are errors, a cancellation is none, and a request for input is no call yet', async () => {
  const { call, rows } = metered();
  const fail = () => Promise.reject(new Error('no'));
  await call('fetch', async () => ({ content: [], isError: true }));
  await expect(call('fetch', fail)).rejects.toThrow('no');
  await expect(call('fetch', fail, AbortSignal.abort())).rejects.toThrow('no');
  await call('fetch', async () => ({ resultType: 'input_required' }));
  await call('made-up', (made) => made.forward(made.name));
  await new Promise(process.nextTick);
  expect(rows()).toMatchObject([
    { calls: 3, errors: 2, savedTokens: 0 },
    { tool: '(unlisted)', calls: 1 },
  ]);
});

test('percentiles are within a tenth of the exact ones', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 600_000 }), { minLength: 1, maxLength: 60 }), (times) => {
      const record = new TrafficRecord();
      for (const ms of times) record.add(subject(), { calls: 1 }, ms);
      const { p50Ms, p95Ms } = record.report('one', 'server').total;
      const exact = (share) => times.toSorted((a, b) => a - b)[Math.ceil(times.length * share) - 1]!;
      expect(Math.abs(p50Ms! / exact(0.5) - 1)).toBeLessThan(0.102);
      expect(Math.abs(p95Ms! / exact(0.95) - 1)).toBeLessThan(0.102);
    }),
    { seed: 4 },
  );
});

test('a span counts its minutes, for up to a day, and the totals count all', () => {
  vi.useFakeTimers({ now: 0 });
  const record = new TrafficRecord();
  for (let hour = 0; hour <= 30; hour++) {
    vi.setSystemTime(hour * HOUR);
    record.add(subject(), { calls: 1 }, 1);
  }
  const calls = (from?) => record.report('one', 'project', from).total.calls;
  expect([calls(28.5 * HOUR), calls(0), calls()]).toEqual([2, 25, 31]);
});

test('past its limits the record keeps the totals right, and says how far it reaches back', () => {
  vi.useFakeTimers({ now: 0 });
  const record = new TrafficRecord(undefined, { series: 3, buckets: 4 });
  for (let minute = 0; minute < 10; minute++) {
    vi.setSystemTime(minute * 60_000);
    record.add(subject(`t${minute}`), { calls: 1 }, 1);
  }
  expect(record.report('one', 'tool').items.map(({ tool, calls }) => `${tool} ${calls}`)).toEqual([
    '(other) 7',
    't0 1',
    't1 1',
    't2 1',
  ]);
  expect(record.report('one', 'tool', 0)).toMatchObject({ since: '1970-01-01T00:06:00.000Z', total: { calls: 4 } });
});

test('totals are saved privately and read again, and a damaged file is set aside', async () => {
  const [home, log] = [temporaryHome(), pino({ level: 'silent' })];
  const path = join(home.root, 'traffic-v1.json');
  const reopened = async () => {
    const { record, close } = openTrafficRecord(home, log);
    await close();
    return record.report('one', 'tool');
  };
  const first = openTrafficRecord(home, log);
  first.record.add(subject(), { calls: 1, tokensIn: 900, tokensOut: 100 }, 12);
  await first.close();
  expect(statSync(path).mode & 0o777).toBe(0o600);
  expect(await reopened()).toEqual(first.record.report('one', 'tool'));

  writeFileSync(path, '{"since": 1, "ser');
  expect((await reopened()).items).toEqual([]);
  expect(readFileSync(`${path}.unreadable`, 'utf8')).toBe('{"since": 1, "ser');
});

const records = Array.from({ length: 300 }, (_, at) => ({
  id: 40_000 + at,
  state: 'open',
  title: `The printer on floor ${at} is out of paper`,
}));
test.each([
  [
    'prose',
    textResult('The keeper of the lighthouse retired after thirty years, and nobody replaced him. '.repeat(50)),
  ],
  ['Chinese', textResult('灯塔看守人在三十年后退休了，没有人接替他。'.repeat(50))],
  ['JSON', textResult(JSON.stringify(records))],
  ['structured content', { content: [], structuredContent: { records } }],
])('the estimate for %s is within a third of the count', (_kind, result: any) => {
  const exact = tokens(result.content[0]?.text ?? JSON.stringify(result.structuredContent));
  expect(Math.abs(estimateTokens(result) / exact - 1)).toBeLessThan(1 / 3);
});

test('what is added to a tool list is charged once for a connection, against the savings', async () => {
  const record = new TrafficRecord();
  const { connection } = startPipeline();
  const path = callPathOver(connection, record);
  const scope = scopeOf(times(20, (at) => ({ name: `tool${at}`, inputSchema: { type: 'object' } })));
  const listed = await path.listTools(scope);
  await path.listTools(scope);
  const added =
    tokens(JSON.stringify(listed)) +
    tokens(await path.instructions(scope)) -
    tokens(JSON.stringify([...scope.tools.values()].map(({ definition }) => definition)));
  const { total } = record.report('one', 'tool');
  expect(Math.abs(total.listTokens / added - 1)).toBeLessThan(0.25);
  expect(total.savedTokens).toBe(-total.listTokens);
});
