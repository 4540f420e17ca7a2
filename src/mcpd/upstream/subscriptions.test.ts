import { expect, onTestFinished, test, vi } from 'vitest';
import { Subscriptions } from './subscriptions';

const pauses = vi.hoisted((): number[] => []);
vi.mock('node:timers/promises', () => ({ setTimeout: async (ms: number) => void pauses.push(ms) }));

test('a stream that is cut after a while is opened again at once, and one that keeps failing ever later', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const lifetimes = [60_000, 60_000, 60_000, 0, 0, 60_000];
  const onGap = vi.fn();
  const session = {
    modern: true,
    hello: { capabilities: { tools: { listChanged: true } } },
    async listen(_filter: unknown, _signal: unknown, confirmed: () => void) {
      if (lifetimes.length === 0) await new Promise(() => {});
      confirmed();
      vi.setSystemTime(Date.now() + lifetimes.shift()!);
    },
  };
  await new Subscriptions('server', () => {}, onGap).attach(session as never);
  await new Promise(setImmediate);
  expect(pauses).toEqual([1000, 1000, 1000, 2000, 4000, 1000]);
  expect(onGap).toHaveBeenCalledTimes(5);
});
