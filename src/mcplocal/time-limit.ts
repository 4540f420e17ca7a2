import { createContext, Script } from 'node:vm';
import { errnoOf } from '@mcpctl/shared/errors';

export const HOOK_TIMEOUT_MS = 5000;
const TICKS = 50;

let watchdog: { script: Script; slot: { work?(): unknown } } | undefined;

export const tooSlow = (ms: number): Error => new Error(`it did not finish in ${ms / 1000} s`);

/** Ends work that never yields, such as a loop or a pattern that backtracks, which no timer could. */
export function runBlocking<Value>(work: () => Value, ms: number): Value {
  const { script, slot } = (watchdog ??= { script: new Script('work()'), slot: createContext({}) });
  slot.work = work;
  try {
    return script.runInContext(slot, { timeout: ms, displayErrors: false });
  } catch (error) {
    throw errnoOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? tooSlow(ms) : error;
  } finally {
    slot.work = undefined;
  }
}

/** Gives `work` so much time of its own. The time for which it `isWaiting` for mcpctl or a server does not count. */
export async function runLimited(work: () => unknown, ms: number, isWaiting: () => boolean): Promise<unknown> {
  const outcome = runBlocking(work, ms);
  if (!(outcome instanceof Promise)) return outcome;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((_, reject) => {
    let ticks = 0;
    timer = setInterval(() => isWaiting() || ++ticks < TICKS || reject(tooSlow(ms)), ms / TICKS).unref();
  });
  try {
    return await Promise.race([outcome, late]);
  } finally {
    clearInterval(timer);
  }
}
