import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { Logger } from 'pino';
import { decodeOriginal, encodeOriginal } from '../filter/original';
import { createStore } from '../cache/store';
import type { ChainedProvider } from './chained-provider';
import type { Question } from './provider';

/** Answers are mostly under 100 bytes, so this is tens of thousands of files. */
const LIMITS = { bytes: 4 * 1024 * 1024, ageMs: 7 * 86_400_000 };
const MAX_ANSWER_CHARS = 16_000;

/** A cache that fails is logged, and counts as empty. */
export interface AnswerCache {
  get(provider: ChainedProvider, question: Question): Promise<string | undefined>;
  set(provider: ChainedProvider, question: Question, answer: string): Promise<void>;
}

function keyOf({ config, provider }: ChainedProvider, { stage, version, system, user }: Question): string {
  const llm = [config.type, provider.address, config.model, 'parameters' in config && config.parameters];
  return createHash('sha256')
    .update(JSON.stringify([llm, stage, version, system, user]))
    .digest('hex');
}

export function createAnswerCache(cacheFolder: string, log: Logger): AnswerCache {
  const store = createStore(join(cacheFolder, 'llm-v1'), LIMITS);
  function report(error: unknown): undefined {
    if (McpctlError.from(error).code !== 'not_found') log.warn({ cause: messageOf(error) }, 'the answer cache failed');
    return undefined;
  }
  return {
    get: (provider, question) =>
      store
        .load(question.login, keyOf(provider, question))
        .then((stored) => decodeOriginal(stored).text)
        .catch(report),
    async set(provider, question, text) {
      if (text.length > MAX_ANSWER_CHARS) return;
      const { bytes } = encodeOriginal({ text, blocks: [] });
      await store.save(question.login, keyOf(provider, question), bytes).catch(report);
    },
  };
}
