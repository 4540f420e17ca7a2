import { expect, test } from 'vitest';
import { poll, retry } from './async';

test('poll returns the first truthy value, and undefined once the time is up', async () => {
  let checks = 0;
  expect(await poll(() => ++checks === 3 && 'ready', { intervalMs: 1 })).toBe('ready');
  expect(await poll(() => 'ready', { intervalMs: 1, timeoutMs: 0 })).toBe('ready');
  expect(await poll(() => false, { intervalMs: 1, timeoutMs: 5 })).toBeUndefined();
});

test('retry repeats until the work succeeds, or rethrows the failure that gets no delay', async () => {
  let runs = 0;
  const work = async () => (++runs % 3 === 0 ? 'done' : Promise.reject(new Error(`run ${runs}`)));
  expect(await retry(work, () => 1)).toBe('done');
  await expect(retry(work, (_error, failures) => (failures < 2 ? 1 : undefined))).rejects.toThrow('run 5');
});

test('a signal ends the pause of either', async () => {
  const signal = AbortSignal.abort();
  const fail = () => Promise.reject(new Error('down'));
  await expect(poll(() => false, { intervalMs: 60_000, signal })).rejects.toThrow('aborted');
  await expect(retry(fail, () => 60_000, { signal })).rejects.toThrow('aborted');
});
