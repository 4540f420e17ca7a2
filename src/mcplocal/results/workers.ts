import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import pLimit from 'p-limit';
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

/** One thread, which runs one job at a time. */
class Lane {
  readonly inTurn = pLimit(1);
  private worker: Worker | undefined;
  private idle: NodeJS.Timeout | undefined;

  constructor(
    private readonly script: URL,
    private readonly idleMs: number,
  ) {}

  async stop(): Promise<void> {
    const { worker } = this;
    clearTimeout(this.idle);
    this.worker = undefined;
    await worker?.terminate();
  }

  async exchange(message: unknown): Promise<{ output?: unknown; error?: unknown }> {
    clearTimeout(this.idle);
    const thread = (this.worker ??= new Worker(this.script, { resourceLimits: { maxOldGenerationSizeMb: HEAP_MB } }));
    const ended = new AbortController();
    const onExit = (): void => ended.abort(new Error('the worker thread ended'));
    const timeout = setTimeout(() => ended.abort(new Error(`no answer in ${JOB_TIMEOUT_MS / 1000} s`)), JOB_TIMEOUT_MS);
    thread.once('exit', onExit);
    try {
      const reply = once(thread, 'message', { signal: ended.signal });
      thread.postMessage(message);
      const [answer] = await reply;
      this.idle = setTimeout(() => this.stop(), this.idleMs).unref();
      return answer;
    } catch (error) {
      await this.stop();
      throw error;
    } finally {
      clearTimeout(timeout);
      thread.off('exit', onExit);
    }
  }
}

/** Threads start on first use and end when idle, which gives the tokenizer's memory back. */
export function createWorkers(script = new URL('./filter-worker.js', import.meta.url)): Workers {
  const lanes = LANES.map(({ idleMs }) => new Lane(script, idleMs));
  const closing = new AbortController();
  return {
    run(name, input, size, signal) {
      const lane = lanes[LANES.findIndex(({ upTo }) => size <= upTo)]!;
      return lane.inTurn(async () => {
        signal.throwIfAborted();
        closing.signal.throwIfAborted();
        const { output, error } = await lane.exchange({ name, input });
        if (error) throw McpctlError.fromBody(error);
        return output as never;
      });
    },
    async close() {
      closing.abort();
      await Promise.all(lanes.map((lane) => lane.stop()));
    },
  };
}
