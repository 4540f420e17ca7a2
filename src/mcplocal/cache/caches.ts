import { hash } from 'node:crypto';
import { join } from 'node:path';
import type { Logger } from 'pino';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { decodeOriginal, encodeOriginal } from '../filter/original';
import { Store } from './store';

export interface CacheSlot {
  get<Value>(parse: (text: string) => Value): Promise<Value | undefined>;
  set(write: () => string): Promise<unknown>;
}

/** Texts under hashed keys. A cache that fails is logged, and counts as empty. */
export type TextCache = (login: string, key: unknown[]) => CacheSlot;

function textCache(what: string, store: Store, nameLength: number, log: Logger): TextCache {
  function report(error: unknown): undefined {
    if (McpctlError.from(error).code !== 'not_found') log.warn({ cause: messageOf(error) }, `the ${what} cache failed`);
    return undefined;
  }
  return (login, key) => {
    const name = hash('sha256', stringifyJson(key)).slice(0, nameLength);
    const save = async (write: () => string): Promise<string> =>
      store.save(login, name, encodeOriginal({ text: write(), blocks: [] }).bytes);
    return {
      get: (parse) =>
        store
          .load(login, name)
          .then((stored) => parse(decodeOriginal(stored).text))
          .catch(report),
      set: (write) => save(write).catch(report),
    };
  };
}

/** The output of stages, and the values that proxy models keep. */
export const stageCache = (folder: string, log: Logger): TextCache =>
  textCache('stage', new Store(folder, { bytes: 64 * 1024 * 1024 }, 'stages-v1'), 32, log);

/** An LLM's answers are mostly under 100 bytes, so this is tens of thousands of files. */
export const answerCache = (folder: string, log: Logger): TextCache =>
  textCache('answer', new Store(join(folder, 'llm-v1'), { bytes: 4 * 1024 * 1024 }), 64, log);
