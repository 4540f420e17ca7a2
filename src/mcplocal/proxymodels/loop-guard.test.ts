import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { textOf, textResult } from '../../../tests/support/pipeline';
import { model, withFiles } from '../../../tests/support/proxymodels';
import { lastPluginId, pluginIdOf } from './watchdog';

beforeEach(() => {
  // Each look at the clock takes a millisecond, so the guard's five seconds pass at once, on any machine.
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now++);
});
afterEach(() => vi.restoreAllMocks());

async function afterNext(code: string) {
  const started = withFiles({
    'proxymodels/_spin.ts': 'export function spin() { do {} while (true); }',
    'proxymodels/mine.ts': `import { spin } from './_spin';\n${model(`async callTool(call, next) { await next(); ${code} }`)}`,
  });
  expect(await started.errorOf()).toBeUndefined();
  return started;
}

test.each([
  ['an empty loop', 'for (;;);', true],
  ['a loop that awaits nothing real', 'while (true) await null;', true],
  ['a loop that catches its own end', 'for (;;) try { for (;;); } catch {}', true],
  ['a loop in an imported file', 'spin();', false],
  ['a promise that calls itself', 'const again = () => Promise.resolve().then(again); await again();', false],
])('%s after an await is ended, and the result passes', async (_, code, letsOthersRun) => {
  const { run, logged } = await afterNext(code);
  let turns = 0;
  const countTurn = () => (turns++, (timer = setImmediate(countTurn)));
  let timer = setImmediate(countTurn);
  expect(await run(textResult('ok')).finally(() => clearImmediate(timer))).toEqual(textResult('ok'));
  expect(logged.join()).toContain('did not finish in 5 s');
  if (letsOthersRun) expect(turns).toBeGreaterThan(3);
});

test('checked code does what it did', async () => {
  const { run } = await afterNext(`
    class Base { constructor(public first: string) {} }
    class Words extends Base {
      static all = [];
      static { for (const word of ['b', 'c']) this.all.push(() => word); }
      constructor(private last: string) { super('a'); }
      async *each() { yield this.first; for (const word of Words.all) yield word(); yield this.last; }
    }
    let text = '';
    outer: for await (const word of new Words('d').each()) for (const _ in [0, 1]) { text += word; continue outer; }
    return { content: [{ type: 'text', text }] };`);
  expect(textOf(await run(textResult('ok')))).toBe('abcd');
});

test('the watchdog knows whose code goes on after an await, though another plugin ran meanwhile', async () => {
  const seen: number[] = [];
  const other = async () => {
    await Promise.resolve();
    lastPluginId[0] = -1;
  };
  vi.stubGlobal('probe', {
    see: () => seen.push(lastPluginId[0]!),
    other,
    failing: () => other().then(() => Promise.reject(new Error('failed'))),
    async *items() {
      yield await other();
    },
  });
  const { run, pipeline } = await afterNext(`
    await probe.other(); probe.see();
    try { await probe.failing(); } catch { probe.see(); }
    try { try { await probe.failing(); } finally { probe.see(); } } catch {}
    for await (const _ of probe.items()) probe.see();
    await probe.other().then(() => probe.see());`);
  await run(textResult('ok'));
  expect(seen).toEqual(Array(5).fill(pluginIdOf(pipeline.library.find('mine')!.plugin!.version)));
});
