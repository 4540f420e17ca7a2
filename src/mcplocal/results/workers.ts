import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Jobs } from '../filter/jobs';

export interface Workers {
  /** `size` is that of the text, in characters or bytes. A job whose call was cancelled while it waited is not run. */
  run<Name extends keyof Jobs>(
    name: Name,
    input: Parameters<Jobs[Name]>[0],
    size: number,
    signal: AbortSignal,
  ): Promise<ReturnType<Jobs[Name]>>;
  close(): Promise<void>;
}

const HUGE_SIZE = 4_000_000;
const MINUTE_MS = 60_000;
/**
 * One thread for each class of size, so that a job waits only behind jobs of its own class. A new thread takes ten times
 * as long as a call to load the tokenizer, so one stays while an agent thinks or its user reads.
 */
const LANES = [
  { upTo: 500_000, idleMs: 30 * MINUTE_MS },
  { upTo: HUGE_SIZE, idleMs: 2 * MINUTE_MS },
  { upTo: Infinity, idleMs: 1000 },
];
const JOB_TIMEOUT_MS = 60_000;
const HEAP_MB = 2048;

interface Lane {
  run(message: unknown, signal: AbortSignal): Promise<unknown>;
  stop(): Promise<void>;
}

function createLane(script: URL, idleMs: number): Lane {
  let worker: Worker | undefined;
  let idle: NodeJS.Timeout | undefined;
  let queue: Promise<unknown> = Promise.resolve();

  async function stop(): Promise<void> {
    clearTimeout(idle);
    const stopping = worker;
    worker = undefined;
    await stopping?.terminate();
  }

  async function exchange(message: unknown): Promise<{ output?: unknown; error?: unknown }> {
    clearTimeout(idle);
    const thread = (worker ??= new Worker(script, { resourceLimits: { maxOldGenerationSizeMb: HEAP_MB } }));
    const ended = new AbortController();
    const onExit = (): void => ended.abort(new Error('the worker thread ended'));
    const timeout = setTimeout(() => ended.abort(new Error(`no answer in ${JOB_TIMEOUT_MS / 1000} s`)), JOB_TIMEOUT_MS);
    thread.once('exit', onExit);
    try {
      const reply = once(thread, 'message', { signal: ended.signal });
      thread.postMessage(message);
      const [answer] = await reply;
      idle = setTimeout(stop, idleMs).unref();
      return answer;
    } catch (error) {
      await stop();
      throw error;
    } finally {
      clearTimeout(timeout);
      thread.off('exit', onExit);
    }
  }

  return {
    stop,
    run(message, signal) {
      const job = async (): Promise<unknown> => {
        signal.throwIfAborted();
        const { output, error } = await exchange(message);
        if (error) throw McpctlError.fromBody(error);
        return output;
      };
      const done = queue.then(job);
      // The queue must not keep the output, which holds a whole original.
      queue = Promise.allSettled([done]).then(() => undefined);
      return done;
    },
  };
}

/** Threads start on first use and end when idle, which gives the tokenizer's memory back. */
export function createWorkers(script: URL): Workers {
  const lanes = LANES.map(({ upTo, idleMs }) => ({ upTo, ...createLane(script, idleMs) }));
  const closing = new AbortController();
  return {
    run(name, input, size, signal) {
      const lane = lanes.find(({ upTo }) => size <= upTo)!;
      return lane.run({ name, input }, AbortSignal.any([signal, closing.signal])) as never;
    },
    async close() {
      closing.abort();
      await Promise.all(lanes.map((lane) => lane.stop()));
    },
  };
}
