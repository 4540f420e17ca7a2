import { expect, test } from 'vitest';
import { CallSignal, toAbortSignal } from './signal';

test('an abort reaches each listener once, but not one that was removed, even meanwhile', () => {
  const signal = new CallSignal();
  const heard: string[] = [];
  const [early, late] = ['early', 'late'].map((name) => () => heard.push(name));
  signal.addEventListener('abort', early!);
  signal.addEventListener('abort', () => signal.removeEventListener('abort', late!));
  signal.addEventListener('abort', late!);
  signal.addEventListener('abort', () => heard.push(String(signal.reason)));
  signal.removeEventListener('abort', early!);
  signal.throwIfAborted();

  signal.abort('first');
  signal.abort('second');
  expect(heard).toEqual(['first']);
  expect(() => signal.throwIfAborted()).toThrow('first');
});

test('the real AbortSignal follows, whether it was asked for before the abort or after', () => {
  const reason = new Error('given up');
  const [before, after] = [new CallSignal(), new CallSignal()];
  const combined = AbortSignal.any([toAbortSignal(before)]);
  expect(combined.aborted).toBe(false);
  before.abort(reason);
  after.abort(reason);
  expect([combined.reason, toAbortSignal(after).reason]).toEqual([reason, reason]);
  expect(toAbortSignal(combined)).toBe(combined);
});
