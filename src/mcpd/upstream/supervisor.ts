import { setTimeout as sleep } from 'node:timers/promises';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { InstanceState } from '@mcpctl/shared/resources/server';
import { ServerError } from './instance-output';
import type { RunningServer } from './launch';

const FIRST_BACKOFF_MS = 250;
const MAX_BACKOFF_MS = 60_000;
/** A run this long counts as healthy, and the backoff starts anew after it. */
const HEALTHY_AFTER_MS = 30_000;
/** A caller waits for a retry that is due this soon, and otherwise gets the last failure at once. */
const WORTH_WAITING_MS = 1000;

interface Supervised {
  start(signal: AbortSignal): Promise<RunningServer>;
  /** Turns a failure into the error that callers get. */
  explain(failure: McpctlError): McpctlError;
  note(text: string): void;
  changed(): void;
}

const forCallsInFlight = ({ code, message, hint }: McpctlError): McpctlError =>
  new ServerError(code, message, `The call may have run. ${hint}`);

/** Keeps one server running: starts it once however many ask, and restarts it with backoff. */
export class Supervisor {
  run: RunningServer | undefined;
  failure: McpctlError | undefined;
  startedAt: Date | undefined;
  restarts = 0;
  private starting: { done: Promise<RunningServer>; controller: AbortController } | undefined;
  /** A new run waits for this, since two at once could collide on a volume. */
  private cleanup: Promise<unknown> = Promise.resolve();
  private failures = 0;
  /** How many of the failures were crashes, not failed starts. */
  private crashes = 0;
  private retry: { at: number; timer: NodeJS.Timeout } | undefined;

  constructor(private readonly subject: Supervised) {}

  /** A failed instance stays failed through its retries, until one works. */
  get state(): InstanceState {
    if (this.run) return 'running';
    if (this.failure) return 'failed';
    return this.starting ? 'starting' : 'stopped';
  }

  /** `now` skips the backoff. */
  async ensure(now = false): Promise<RunningServer> {
    if (this.run) return this.run;
    const waitMs = this.starting || now ? 0 : (this.retry?.at ?? 0) - Date.now();
    if (this.failure && waitMs > WORTH_WAITING_MS) throw this.subject.explain(this.failure);
    if (!this.starting) {
      const controller = new AbortController();
      this.starting = { controller, done: this.start(controller.signal, waitMs) };
    }
    return this.starting.done;
  }

  /** Waits for a start that is under way, and begins none. */
  settled(): Promise<unknown> {
    return Promise.allSettled([this.starting?.done]);
  }

  /** Starts it in the background. A failure shows in its state. */
  wake(): void {
    void Promise.allSettled([this.ensure(true)]);
  }

  /** Takes it out of service at once, and ends it when `drained` settles. */
  async stop(reason: McpctlError, drained?: Promise<unknown>): Promise<void> {
    const { run, starting } = this;
    clearTimeout(this.retry?.timer);
    this.run = this.starting = this.retry = this.failure = this.startedAt = undefined;
    this.failures = this.crashes = 0;
    starting?.controller.abort(reason);
    await this.cleanUp(Promise.allSettled([drained, starting?.done]).then(() => run?.stop(reason)));
  }

  private cleanUp(work: Promise<unknown>): Promise<unknown> {
    const noted = work.catch((error: unknown) => this.subject.note(`could not clean up: ${messageOf(error)}`));
    return (this.cleanup = Promise.all([this.cleanup, noted]).then(() => undefined));
  }

  private async start(signal: AbortSignal, delayMs: number): Promise<RunningServer> {
    clearTimeout(this.retry?.timer);
    try {
      await Promise.all([this.cleanup, delayMs > 0 && sleep(delayMs, undefined, { signal })]);
      signal.throwIfAborted();
      if (this.failure) this.restarts++;
      const run = await this.subject.start(signal);
      if (signal.aborted) await run.stop(signal.reason as Error);
      signal.throwIfAborted();
      this.starting = this.retry = this.failure = undefined;
      // What kept it from starting, such as an engine that was down, is over, and says nothing about the next crash.
      this.failures = this.crashes;
      this.run = run;
      this.startedAt = new Date();
      void run.ended.then((cause) => this.onEnded(run, cause));
      this.subject.changed();
      return run;
    } catch (error) {
      if (signal.aborted) throw signal.reason;
      this.starting = undefined;
      throw this.fail(McpctlError.from(error));
    }
  }

  private onEnded(run: RunningServer, cause: string): void {
    const failure = new McpctlError('unreachable', `it ${cause}`);
    if (this.run !== run) return void run.session.close(forCallsInFlight(this.subject.explain(failure)));
    if (Date.now() - this.startedAt!.getTime() > HEALTHY_AFTER_MS) this.failures = 0;
    this.run = this.startedAt = undefined;
    void this.cleanUp(run.stop(forCallsInFlight(this.fail(failure))));
    this.crashes = this.failures;
  }

  private fail(failure: McpctlError): McpctlError {
    const delayMs = Math.min(FIRST_BACKOFF_MS * 2 ** this.failures++, MAX_BACKOFF_MS);
    this.failure = failure;
    this.retry = { at: Date.now() + delayMs, timer: setTimeout(() => this.wake(), delayMs).unref() };
    this.subject.note(failure.fullMessage);
    this.subject.changed();
    return this.subject.explain(failure);
  }
}
