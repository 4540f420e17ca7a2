import type { TimerOptions } from 'node:timers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Signal } from './signal';

/** Waits for `work`, but no longer than `ms`. Returns whether it settled in time; it never rejects. */
export function settlesWithin(work: Promise<unknown>, ms: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms, false);
    const settled = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
    work.then(settled, settled);
  });
}

/** Stops waiting for work that others share, without ending it. */
export function unlessAborted<Value>(work: Promise<Value>, signal: Signal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/**
 * Runs `work` one at a time. Each caller gets a run that starts after its call, and callers who come during a run
 * share the next one.
 */
export function coalesced<Value>(work: () => Promise<Value>): () => Promise<Value> {
  let running: Promise<Value> | undefined;
  let next: Promise<Value> | undefined;
  const start = (): Promise<Value> => {
    next = undefined;
    running = work().finally(() => (running = undefined));
    return running;
  };
  return () => next ?? (running ? (next = running.then(start, start)) : start());
}

export interface Deferred<Value> {
  promise: Promise<Value>;
  resolve(value: Value): void;
  reject(error: unknown): void;
}

export function deferred<Value = void>(): Deferred<Value> {
  const parts = {} as Deferred<Value>;
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return parts;
}

export interface PollOptions extends TimerOptions {
  intervalMs: number;
  /** Without it, only the signal ends the wait. */
  timeoutMs?: number;
}

/** Calls `check`, at once and then at intervals, until it returns a truthy value. Undefined once the time is up. */
export async function poll<Value>(
  check: () => Value | false | undefined | Promise<Value | false | undefined>,
  { intervalMs, timeoutMs = Infinity, ...timer }: PollOptions,
): Promise<Value | undefined> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    const value = await check();
    if (value) return value;
    if (Date.now() >= deadline) return undefined;
    await sleep(intervalMs, undefined, timer);
  }
}

/** Calls `work` until it succeeds. `delayAfter` returns the pause after a failure, or undefined to rethrow that. */
export async function retry<Value>(
  work: () => Promise<Value>,
  delayAfter: (error: unknown, failures: number) => number | undefined,
  timer?: TimerOptions,
): Promise<Value> {
  for (let failures = 1; ; failures++) {
    try {
      return await work();
    } catch (error) {
      const delayMs = delayAfter(error, failures);
      if (delayMs === undefined) throw error;
      await sleep(delayMs, undefined, timer);
    }
  }
}
