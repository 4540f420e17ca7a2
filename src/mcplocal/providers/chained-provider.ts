import { setTimeout as sleep } from 'node:timers/promises';
import type { ProviderInfo } from '@mcpctl/shared/llm';
import { retry, unlessAborted } from '@mcpctl/shared/async';
import { messageOf } from '@mcpctl/shared/errors';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Logger } from 'pino';
import { Breaker } from './breaker';
import type { ProviderConfig } from './config';
import { RateLimiter } from './rate-limiter';
import { ProviderError, type Completion, type LlmPrompt, type Provider } from './provider';

const MAX_RETRIES = 2;
const FIRST_BACKOFF_MS = 100;
const CHECK_TIMEOUT_MS = 3000;
const WARM_INTERVAL_MS = 60_000;

/** A provider in the chain: its limits, its health and its figures, which all calls share. */
export class ChainedProvider {
  readonly breaker = new Breaker();
  readonly pace: RateLimiter;
  private readonly slots: LimitFunction;
  private readonly closing = new AbortController();
  private readonly counts = { requests: 0, failures: 0, inputTokens: 0, outputTokens: 0 };
  private isProven = false;
  /** Why the last health check or start failed. */
  private sickness: string | undefined;
  /** Why the last question got no usable answer. */
  private lastFailure: string | undefined;
  private lastMs: number | undefined;
  private warming: Promise<void> | undefined;
  private warmedAt = 0;

  constructor(
    readonly config: ProviderConfig,
    readonly provider: Provider,
    private readonly log: Logger,
  ) {
    this.pace = new RateLimiter(config.requestsPerMinute);
    this.slots = pLimit(config.concurrency);
  }

  /** Whether it is worth a question that has this much time. One that is down is looked after in the background. */
  isAvailable(ms: number): boolean {
    const isDown = this.sickness !== undefined || this.provider.phase?.() !== undefined;
    if (isDown) void this.warm();
    return !isDown && !this.breaker.waitMs && this.pace.waitMs < ms / 2;
  }

  /**
   * An answer within `ms`, retries and the wait for a turn included. Running out of time is held against the provider
   * only if it had the question for `fairMs`.
   */
  async complete(prompt: LlmPrompt, ms: number, fairMs: number, signal: AbortSignal): Promise<Completion> {
    const startedAt = Date.now();
    const late = new AbortController();
    const timer = setTimeout(() => late.abort(new Error(`no answer within ${Math.round(ms)} ms`)), ms);
    const ended = AbortSignal.any([signal, late.signal, this.closing.signal]);
    let sentAt = Infinity;
    try {
      const turn = this.slots(() => this.send(prompt, startedAt + ms, ended, () => (sentAt = Date.now())));
      const completion = await unlessAborted(turn, ended);
      this.breaker.succeeded();
      this.isProven = true;
      this.lastMs = Date.now() - sentAt;
      this.lastFailure = undefined;
      this.counts.inputTokens += completion.inputTokens;
      this.counts.outputTokens += completion.outputTokens;
      return completion;
    } catch (error) {
      if (!signal.aborted && Date.now() - sentAt >= (late.signal.aborted ? fairMs : 0)) {
        this.breaker.failed(startedAt);
        this.failed(error);
      }
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  private async send(prompt: LlmPrompt, endsAt: number, signal: AbortSignal, onSend: () => void): Promise<Completion> {
    // A wait is worth it only if it leaves as long again for the answer.
    const fits = (wait: number): boolean => wait * 2 < endsAt - Date.now();
    let retries = 0;
    const attempt = async (): Promise<Completion> => {
      for (let wait; (wait = this.pace.waitMs); await sleep(wait, undefined, { signal })) {
        if (!fits(wait)) throw new Error('it is at its rate limit');
      }
      signal.throwIfAborted();
      if (!retries) onSend();
      this.pace.count();
      this.counts.requests++;
      return this.provider.complete(prompt, signal);
    };
    const delayAfter = (error: unknown): number | undefined => {
      if (!(error instanceof ProviderError && error.details.retryable)) return undefined;
      this.pace.pause(error.details.retryAfterMs ?? 0);
      const backoff = FIRST_BACKOFF_MS * 2 ** retries * (0.5 + Math.random() / 2);
      const wait = Math.max(backoff, this.pace.waitMs);
      return retries++ < MAX_RETRIES && fits(wait) ? wait : undefined;
    };
    return retry(attempt, delayAfter, { signal });
  }

  /** Also for an answer that made no sense, which leaves the circuit closed: one odd result must not stop the model. */
  failed(error: unknown): void {
    this.counts.failures++;
    this.lastFailure = messageOf(error);
  }

  private fellSick(cause: string): void {
    if (cause !== this.sickness && !this.closing.signal.aborted)
      this.log.warn({ provider: this.config.name, cause }, 'a provider is down');
    this.sickness = cause;
  }

  async check(): Promise<void> {
    const late = AbortSignal.timeout(CHECK_TIMEOUT_MS);
    try {
      if (await this.provider.check(AbortSignal.any([late, this.closing.signal]))) this.isProven = true;
      this.sickness = undefined;
    } catch (error) {
      this.fellSick(late.aborted ? `no answer to a health check in ${CHECK_TIMEOUT_MS / 1000} s` : messageOf(error));
    }
  }

  /** Starts or loads the model and checks it, at most once a minute unless `now`. Never rejects. */
  warm(now = false): Promise<void> | undefined {
    if (this.warming || (!now && Date.now() - this.warmedAt < WARM_INTERVAL_MS)) return this.warming;
    const work = async (): Promise<void> => {
      try {
        await this.provider.warm?.(this.closing.signal);
        await this.check();
      } catch (error) {
        this.fellSick(messageOf(error));
      }
      this.warming = undefined;
      this.warmedAt = Date.now();
    };
    return (this.warming = Promise.resolve().then(work));
  }

  private stateOf(): ProviderInfo['state'] {
    const phase = this.provider.phase?.();
    if (phase === 'starting') return phase;
    if (this.sickness || this.breaker.waitMs) return 'down';
    if (phase) return phase;
    if (this.pace.waitMs) return 'limited';
    return this.lastFailure ? 'degraded' : this.isProven ? 'ready' : 'untried';
  }

  info(): ProviderInfo {
    const { name, type, model, tier, price } = this.config;
    const state = this.stateOf();
    const waitMs = Math.max(this.breaker.waitMs, this.pace.waitMs);
    return {
      name,
      type,
      model,
      tier,
      address: this.provider.address,
      state,
      message: state === 'starting' ? undefined : (this.sickness ?? this.lastFailure),
      nextTryAt: waitMs ? new Date(Date.now() + waitMs).toISOString() : undefined,
      lastMs: this.lastMs,
      ...this.counts,
      cost: costOf(price, this.counts),
    };
  }

  async close(): Promise<void> {
    this.closing.abort(new Error('the provider is no longer in use'));
    await this.provider.close?.();
  }
}

export function costOf(
  price: ProviderConfig['price'],
  { inputTokens, outputTokens }: Omit<Completion, 'text'>,
): number | undefined {
  return price && (inputTokens * price.input + outputTokens * price.output) / 1e6;
}
