import { isWithinTokenLimit, setMergeCacheSize } from 'gpt-tokenizer/encoding/o200k_base';

setMergeCacheSize(20_000);

/** Strings such as `<|endoftext|>` are ordinary text here. */
const AS_TEXT = { disallowedSpecial: new Set<string>() };
/** No token of o200k is longer. */
const LONGEST_TOKEN = 128;
const [SAMPLES, SAMPLE_CHARS] = [12, 500];

/** The exact number of o200k tokens, or Infinity once it is past `limit`: the work is bounded by the limit. */
export function tokensUpTo(text: string, limit: number): number {
  if (text.length > limit * LONGEST_TOKEN) return Infinity;
  const count = isWithinTokenLimit(text, limit, AS_TEXT);
  return count === false ? Infinity : count;
}

/** Tokens for each byte, from samples spread over the text. */
export function densityOf(text: string): number {
  const step = Math.max(SAMPLE_CHARS, Math.ceil(text.length / SAMPLES));
  let sample = '';
  for (let at = 0; at < text.length; at += step) sample += text.slice(at, at + SAMPLE_CHARS);
  return tokensUpTo(sample, Infinity) / Math.max(1, Buffer.byteLength(sample));
}

/** The first attempt that fits the budget. Each gets less room, by as much as the last one was over. */
export function fitted(budget: number, attempt: (room: number) => string): string | undefined {
  for (let room = budget; room > 0;) {
    const text = attempt(room);
    const tokens = tokensUpTo(text, budget * 2);
    if (tokens <= budget) return text;
    room -= Math.min(tokens - budget + 8, Math.ceil(budget / 4));
  }
  return undefined;
}
