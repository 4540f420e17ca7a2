import { fieldsOf, listOf } from '../../rpc/messages';

const MAX_QUOTED_CHARS = 4000;
/** Where frameworks put the words of an error. */
const MESSAGE_FIELDS = ['error', 'message', 'error_description', 'detail', 'title', 'errors'];

function wordsIn(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value];
  if (depth > 3) return [];
  const children = Array.isArray(value) ? listOf(value) : MESSAGE_FIELDS.map((field) => fieldsOf(value)[field]);
  return children.flatMap((child) => wordsIn(child, depth + 1));
}

function wordsOfPage(html: string): string {
  const heading = /<pre>([^<]*)/i.exec(html) ?? /<(?:title|h1)>([^<]*)/i.exec(html);
  return heading?.[1] ?? 'a web page';
}

/**
 * What a server says in the body of a failure: the message of its JSON, the heading of its page, or its text. A line is
 * quoted whole or not at all, because a cut could leave half a secret, which no mask would match.
 */
export function errorText(text: string, value?: unknown): string {
  const words = text.startsWith('<') ? wordsOfPage(text) : [...new Set(wordsIn(value))].join(': ') || text;
  const quotable = [words, words.split('\n', 1)[0]!].find((candidate) => candidate.length <= MAX_QUOTED_CHARS);
  return quotable?.trim() ?? `a text of ${words.length} characters`;
}
