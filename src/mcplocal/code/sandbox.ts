// The threads that run scripts. Each script has one to itself, so a runaway one holds up nothing else.
import { Worker } from 'node:worker_threads';
import { messageOf } from '@mcpctl/shared/errors';
import pLimit from 'p-limit';
import { SCRIPT_LIMITS, type ScriptLimits } from './limits';
import type { FromThread, ScriptOutcome, ScriptReply, ScriptRequest, ToThread } from './protocol';

/** Further scripts wait their turn. */
const MAX_THREADS = 8;
const IDLE_MS = 10 * 60_000;
const WATCH_MS = 250;
/** The engine does not look at the clock inside one long operation, so its thread is ended this much later. */
const GRACE_MS = 2000;
/** The engine's own limit on depth must be reached before the thread's. */
const THREAD_LIMITS = { stackSizeMb: 64, maxOldGenerationSizeMb: 1024 };

export class Sandbox {
  private readonly inTurn = pLimit(MAX_THREADS);
  private readonly busy = new Set<Worker>();
  private idle: { thread: Worker; timer: NodeJS.Timeout } | undefined;

  /** No thread starts, and nothing of the engine is loaded, before the first script. */
  constructor(
    private readonly script = new URL('./code-worker.js', import.meta.url),
    readonly limits: ScriptLimits = SCRIPT_LIMITS,
  ) {}

  /** `ask` must not reject. Cancelling ends the thread, and rejects. */
  run(
    code: string,
    ask: (request: ScriptRequest) => Promise<ScriptReply>,
    signal: AbortSignal,
  ): Promise<ScriptOutcome> {
    return this.inTurn(async () => {
      signal.throwIfAborted();
      const thread = this.takeIdle() ?? new Worker(this.script, { resourceLimits: THREAD_LIMITS, env: {} });
      this.busy.add(thread);
      let isSpent = true;
      try {
        const done = await this.runOn(thread, code, ask, signal);
        isSpent = done.isSpent;
        return done.outcome;
      } finally {
        this.busy.delete(thread);
        if (isSpent || this.idle) void thread.terminate();
        else this.idle = { thread, timer: setTimeout(() => void this.takeIdle()?.terminate(), IDLE_MS).unref() };
      }
    });
  }

  async close(): Promise<void> {
    await Promise.all([...this.busy, this.takeIdle()].map(async (thread) => thread?.terminate()));
  }

  private takeIdle(): Worker | undefined {
    const { idle } = this;
    this.idle = undefined;
    clearTimeout(idle?.timer);
    return idle?.thread;
  }

  private async runOn(
    thread: Worker,
    code: string,
    ask: (request: ScriptRequest) => Promise<ScriptReply>,
    signal: AbortSignal,
  ): Promise<{ outcome: ScriptOutcome; isSpent: boolean }> {
    const { limits } = this;
    const post = (message: ToThread): void => thread.postMessage(message);
    const before = thread.performance.eventLoopUtilization().active;
    let watch: NodeJS.Timeout | undefined;
    let onAbort = (): void => {};
    try {
      return await new Promise((resolve, reject) => {
        const fail = (message: string): void => resolve({ outcome: { output: [], error: { message } }, isSpent: true });
        onAbort = () => reject(signal.reason);
        signal.addEventListener('abort', onAbort);
        watch = setInterval(() => {
          if (thread.performance.eventLoopUtilization().active - before > limits.cpuMs + GRACE_MS)
            fail(
              `the script has computed for over ${limits.cpuMs / 1000} s in one operation, such as a regular expression`,
            );
        }, WATCH_MS);
        thread.on('error', (error) => fail(`the sandbox failed: ${messageOf(error)}`));
        thread.on('exit', () => fail('the sandbox was ended'));
        thread.on('message', (message: FromThread) => {
          if (message.type === 'done') resolve(message);
          else void ask(message.request).then((reply) => post({ type: 'reply', id: message.id, reply }));
        });
        post({ type: 'run', code, limits });
      });
    } finally {
      clearInterval(watch);
      signal.removeEventListener('abort', onAbort);
      for (const event of ['message', 'exit', 'error']) thread.removeAllListeners(event);
      // A thread that is being ended may still report an error, which has no script left to fail.
      thread.on('error', () => {});
    }
  }
}
