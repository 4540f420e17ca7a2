import { withoutThinking } from '../../providers/provider';

/** What the LLM says after any reasoning. */
export function conclusionOf(answer: string): string {
  const text = withoutThinking(answer).trim();
  if (text.startsWith('<think>')) throw new Error('the answer ends in its reasoning');
  return text;
}

/** The JSON object in an answer, which may stand in a code fence or between sentences. */
export function objectIn(answer: string): Record<string, unknown> {
  const text = conclusionOf(answer);
  let isRounded = false;
  let object: Record<string, unknown>;
  try {
    object = JSON.parse(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1), (_key, value: unknown) => {
      isRounded ||= typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;
      return value;
    });
  } catch {
    // The parser's message quotes the answer, which may quote a result, and causes go to the log.
    throw new Error('the answer holds no JSON object');
  }
  // A rounded id would name another record.
  if (isRounded) throw new Error('the answer holds a number too large to be read exactly');
  return object;
}
