// Runs hooks so that a failure of one changes nothing: what it was given goes on as if it were not there.
import type { Logger } from 'pino';
import type { ZodType } from 'zod';
import { messageOf } from '@mcpctl/shared/errors';
import { labelOf, type Plugin } from './compose';
import { assertShape, copyOf } from './shapes';
import { runLimited } from '../time-limit';
import { notePluginStart } from './watchdog';

/** The request on whose behalf hooks run. */
export interface HookRunner {
  log: Logger;
  timeoutMs: number;
  signal?: AbortSignal;
  /** How many of mcpctl's own operations a hook is waiting for. Its clock stands still meanwhile. */
  waiting?: number;
  onFault?(message: string): void;
}

export interface AroundKind<Result> {
  hook: string;
  request: ZodType;
  result: ZodType;
  /** The result as a hook gets it. Undefined for a request for input or a task, which only the agent may see. */
  final(result: Result): Result | undefined;
}

export function reportFault(runner: HookRunner, plugin: Plugin, hook: string, error: unknown): void {
  runner.signal?.throwIfAborted();
  const cause = `${hook}: ${messageOf(error).slice(0, 500)}`;
  plugin.faults.count++;
  plugin.faults.last = cause;
  runner.log.warn({ plugin: labelOf(plugin), cause }, 'a hook failed, and was passed over');
  runner.onFault?.(`${labelOf(plugin)}: ${cause}`);
}

/** What a hook gives. A user's hook has a time limit, and its answer is copied and checked. */
export async function runHook<Value>(
  runner: HookRunner,
  plugin: Plugin,
  shape: ZodType,
  work: () => unknown,
  isWaiting?: () => boolean,
): Promise<Value | undefined> {
  if (plugin.builtIn) return work() as Value | undefined;
  notePluginStart(plugin.version);
  const value = await runLimited(work, runner.timeoutMs, () => Boolean(runner.waiting || isWaiting?.()));
  if (value === undefined) return undefined;
  const copy = copyOf(value);
  assertShape(shape, copy, 'what it returned');
  return copy as Value;
}

/** A user's hook gets a copy, so that one which fails halfway leaves nothing half changed. */
export const inputFor = <Value>(plugin: Plugin, value: Value): Value => (plugin.builtIn ? value : copyOf(value));

/** A hook that transforms a value; undefined where it has nothing to say, or fails. */
export async function attempt<Value>(
  runner: HookRunner,
  plugin: Plugin,
  hook: string,
  shape: ZodType,
  work: () => unknown,
): Promise<Value | undefined> {
  try {
    return await runHook<Value>(runner, plugin, shape, work);
  } catch (error) {
    reportFault(runner, plugin, hook, error);
    return undefined;
  }
}

/** A hook around a request. Whatever it does, `onward` runs at most once. */
export async function around<Request, Result>(
  runner: HookRunner,
  plugin: Plugin,
  kind: AroundKind<Result>,
  request: Request,
  hook: (request: Request, next: (request?: Request) => Promise<Result>) => unknown,
  onward: (request: Request) => Promise<Result>,
): Promise<Result> {
  let sent: Promise<Result> | undefined;
  let pending = false;
  let ended = false;
  let unfinished = false;
  let failed = false;

  async function goOn(changed?: Request): Promise<Result> {
    if (ended && !sent) throw new Error('next was called after the hook had ended');
    if (changed !== undefined && !sent) assertShape(kind.request, (changed = copyOf(changed)), 'the argument of next');
    // Deferred, because the hook's time limit can interrupt synchronous code, and would leave the request half sent.
    sent ??= Promise.resolve(changed ?? request).then(onward);
    pending = true;
    let result: Result | undefined;
    try {
      result = kind.final(await sent);
    } catch (error) {
      failed = true;
      throw error;
    } finally {
      pending = false;
    }
    unfinished = result === undefined;
    if (result === undefined) throw new Error('the server has not finished: it asks for input, or has begun a task');
    return inputFor(plugin, result);
  }

  function next(changed?: Request): Promise<Result> {
    const answer = goOn(changed);
    // A hook may not await it. The server's failure then reaches the agent through `sent`, or nobody wants it.
    void Promise.allSettled([answer]);
    return answer;
  }

  try {
    const work = (): unknown => hook(inputFor(plugin, request), next);
    const result = await runHook<Result>(runner, plugin, kind.result, work, () => pending);
    if (result !== undefined && !unfinished) return result;
  } catch (error) {
    if (!failed && !unfinished) reportFault(runner, plugin, kind.hook, error);
  } finally {
    ended = true;
  }
  return (sent ??= onward(request));
}
