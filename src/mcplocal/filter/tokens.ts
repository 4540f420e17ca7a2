import { isWithinTokenLimit, setMergeCacheSize } from 'gpt-tokenizer/encoding/o200k_base';
import { LRUCache } from 'lru-cache';

setMergeCacheSize(20_000);

/** Strings such as `<|endoftext|>` are ordinary text here. */
const AS_TEXT = { disallowedSpecial: new Set<string>() };
/** No token of o200k is longer. */
const LONGEST_TOKEN = 128;
/** An original and a response are each measured at several steps of a cut. */
const LONG_TEXT_CHARS = 1000;
const recentCounts = new LRUCache<string, { tokens: number; limit: number }>({ max: 8 });

/** The exact number of o200k tokens, or Infinity once it is past `limit`: the work is bounded by the limit. */
export function tokensUpTo(text: string, limit: number): number {
  if (text.length > limit * LONGEST_TOKEN) return Infinity;
  const known = recentCounts.get(text);
  if (known && (known.tokens < Infinity || limit <= known.limit))
    return known.tokens <= limit ? known.tokens : Infinity;
  const count = isWithinTokenLimit(text, limit, AS_TEXT);
  const tokens = count === false ? Infinity : count;
  if (text.length >= LONG_TEXT_CHARS) recentCounts.set(text, { tokens, limit });
  return tokens;
}

/** The first attempt that fits the budget. Each gets less room, by as much as the last one was over. */
export function fitted(budget: number, attempt: (room: number) => string | undefined): string | undefined {
  for (let room = budget, tries = 1; room > 0; tries++) {
    const text = attempt(room);
    const tokens = text === undefined ? 0 : tokensUpTo(text, budget * 2);
    if (tokens <= budget) return text;
    room -= Math.min(tokens - budget + (budget / 100 + 4) * tries, Math.ceil(budget / 4));
  }
  return undefined;
}
