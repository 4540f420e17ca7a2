import type { ToolResult } from '@mcpctl/shared/mcp/types';
import { ExactInteger, parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import type { Original } from './original';
import { joinedText, textPartsOf, type TextPart } from './result-parts';

/** Each search is a pass over the text. Past this many, the structured copy is kept rather than checked. */
const MAX_SEARCHES = 200;

function* leavesOf(value: unknown): Generator<string> {
  const pending = [value];
  while (pending.length) {
    const next = pending.pop();
    if (next instanceof ExactInteger) yield next.digits;
    else if (typeof next !== 'object' || next === null) yield String(next);
    else for (const member of Object.values(next)) pending.push(member);
  }
}

function parsed(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return text;
  }
}

/** Whether the structured content only repeats the texts: each of its values is a text, a value in one, or part of one. */
export function isRepetition(structured: unknown, parts: TextPart[]): boolean {
  const known = new Set(['text', ...parts.map((part) => part.text)]);
  let searches = 0;
  for (const leaf of leavesOf(structured)) {
    if (known.has(leaf)) continue;
    if (searches++ === 0) for (const value of leavesOf(parts.map((part) => parsed(part.text)))) known.add(value);
    if (known.has(leaf)) continue;
    if (searches > MAX_SEARCHES || !parts.some((part) => part.text.includes(leaf))) return false;
    known.add(leaf);
  }
  return parts.length > 0;
}

/** The result with texts only. Structured content that says more than they do follows them, as JSON. */
export function withoutStructured(result: ToolResult): ToolResult {
  const { structuredContent: structured, content = [], ...rest } = result;
  if (structured === undefined) return result;
  const added = isRepetition(structured, textPartsOf(result))
    ? []
    : [{ type: 'text', text: stringifyJson(structured) }];
  return { ...rest, content: [...content, ...added] };
}

/** The original of a result: its texts in order, with a line feed between each two. */
export function joinParts(parts: TextPart[]): Original {
  let end = -1;
  const blocks = parts.map(({ text, label }) => ({ start: end + 1, end: (end += 1 + text.length), label }));
  return { text: joinedText(parts), blocks };
}
