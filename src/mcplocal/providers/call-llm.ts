import { messageOf } from '@mcpctl/shared/errors';
import type { Logger } from 'pino';
import type { CacheSlot, TextCache } from '../cache/caches';
import type { Tier } from './config';
import type { ChainedProvider } from './chained-provider';
import type { Question } from './provider';

interface LlmUsage {
  inputTokens: number;
  outputTokens: number;
  /** Spent waiting for an LLM. Questions that run side by side count once. */
  ms: number;
  /** Answers that came from the cache. */
  cached: number;
}

type Parse<T> = (answer: string) => T;

/** The configured providers as one tool call sees them. All its questions share one deadline. */
export interface CallLlm {
  /** The first answer that `parse` accepts, or undefined. Rejects only where the tool call is aborted. */
  ask<T>(question: Question, parse: Parse<T>): Promise<T | undefined>;
  usage: LlmUsage;
}

export interface Chain {
  providers: ChainedProvider[];
  deadline: number;
  log: Logger;
  cache?: TextCache;
  /** Given by a benchmark, which asks also a provider that is failing, and wants to hear of each failure. */
  onFailure?(cause: string): void;
}

/** Of the time that is left, for a provider that has another behind it. */
const SHARE_BEFORE_FALLBACK = 0.6;
/** Of the deadline. No question is sent with less, and a provider is slow only if it had more than `FAIR_SHARE`. */
const LEAST_SHARE = 0.02;
const FAIR_SHARE = 0.3;
const MAX_CACHED_CHARS = 16_000;

/** Those of the tier, or of none, in their order; then the others. */
function orderFor(providers: ChainedProvider[], tier: Tier): ChainedProvider[] {
  const isOther = ({ config }: ChainedProvider): number => Number((config.tier ?? tier) !== tier);
  return providers.toSorted((a, b) => isOther(a) - isOther(b));
}

export function createCallLlm({ providers, deadline, log, cache, onFailure }: Chain, signal: AbortSignal): CallLlm {
  const usage = { inputTokens: 0, outputTokens: 0, ms: 0, cached: 0 };
  // The clock runs while at least one question is out.
  let asking = 0;
  let since = 0;
  const timeLeft = (): number => deadline - usage.ms - (Date.now() - since);

  function slotOf({ config, provider }: ChainedProvider, question: Question): CacheSlot | undefined {
    const { login, stage, version, system, user } = question;
    const llm = [config.type, provider.address, config.model, 'parameters' in config && config.parameters];
    return cache?.(login, [llm, stage, version, system, user]);
  }

  async function fromCache<T>(order: ChainedProvider[], question: Question, parse: Parse<T>): Promise<[T] | []> {
    for (const provider of order) {
      const answer = await slotOf(provider, question)?.get(String);
      if (answer === undefined) continue;
      try {
        return [parse(answer)];
      } catch (error) {
        log.debug({ stage: question.stage, cause: messageOf(error) }, 'a cached answer no longer fits');
      }
    }
    return [];
  }

  async function fromProviders<T>(
    order: ChainedProvider[],
    question: Question,
    parse: Parse<T>,
  ): Promise<{ value: T; text: string; provider: ChainedProvider } | undefined> {
    for (const [at, provider] of order.entries()) {
      const left = timeLeft();
      if (left < deadline * LEAST_SHARE) break;
      const hasFallback = order.slice(at + 1).some((other) => other.isAvailable(left));
      const ms = Math.min(left, provider.config.timeout ?? (hasFallback ? left * SHARE_BEFORE_FALLBACK : left));
      if (!onFailure && !(provider.isAvailable(ms) && provider.breaker.admit())) continue;
      let hasAnswered = false;
      try {
        // A benchmark's deadline is not that of the calls, whose circuit it must not open.
        const fairMs = onFailure ? Infinity : Math.min(deadline, provider.config.timeout ?? deadline) * FAIR_SHARE;
        const { text, inputTokens, outputTokens, cut } = await provider.complete(question, ms, fairMs, signal);
        hasAnswered = true;
        usage.inputTokens += inputTokens;
        usage.outputTokens += outputTokens;
        if (cut) throw new Error(`the answer was cut ${cut}`);
        return { value: parse(text), text, provider };
      } catch (error) {
        signal.throwIfAborted();
        if (hasAnswered) provider.failed(error);
        const cause = messageOf(error);
        onFailure?.(cause);
        log.warn({ provider: provider.config.name, stage: question.stage, cause }, 'the model gave no usable answer');
      }
    }
    return undefined;
  }

  return {
    usage,
    async ask(asked, parse) {
      signal.throwIfAborted();
      // Half a surrogate pair makes some APIs refuse the whole request.
      const question = { ...asked, user: asked.user.replace(/\p{Surrogate}/gu, '\ufffd') };
      const order = orderFor(providers, question.tier ?? 'fast');
      const cached = await fromCache(order, question, parse);
      if (cached.length) {
        usage.cached++;
        return cached[0];
      }
      if (asking++ === 0) since = Date.now();
      const answer = await fromProviders(order, question, parse).finally(() => {
        if (--asking === 0) usage.ms += Date.now() - since;
      });
      if (answer && answer.text.length <= MAX_CACHED_CHARS)
        await slotOf(answer.provider, question)?.set(() => answer.text);
      return answer?.value;
    },
  };
}
