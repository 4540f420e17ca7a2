import { createHash } from 'node:crypto';
import { fallbackOn } from '@mcpctl/shared/errors';
import { parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import { decodeOriginal, encodeOriginal } from '../filter/original';
import { createStore } from './store';

/** The output of stages, and the values that proxy models keep. */
export interface StageCache {
  entry(
    login: string,
    key: unknown[],
  ): { get(): Promise<{ value?: unknown } | undefined>; set(value: unknown): Promise<void> };
}

const LIMITS = { bytes: 64 * 1024 * 1024, ageMs: 7 * 86_400_000 };

export function createStageCache(cacheFolder: string): StageCache {
  const store = createStore(cacheFolder, LIMITS, 'stages-v1');
  return {
    entry(login, key) {
      const name = createHash('sha256').update(stringifyJson(key)).digest('hex').slice(0, 32);
      return {
        async get() {
          const bytes = await store.load(login, name).catch(fallbackOn('not_found', undefined));
          return bytes && (parseJson(decodeOriginal(bytes).text) as { value?: unknown });
        },
        async set(value) {
          await store.save(login, name, encodeOriginal({ text: stringifyJson({ value }), blocks: [] }).bytes);
        },
      };
    },
  };
}
