import type { ToolResult } from '@mcpctl/shared/mcp/types';
import { fieldsOf, listOf, type Fields } from '@mcpctl/shared/rpc/messages';

const MAX_QUOTED_ERRORS = 5;

/** The first messages among an answer's `errors`; empty where it has none. */
export function errorsIn({ errors }: Fields): string {
  const listed = listOf(errors).slice(0, MAX_QUOTED_ERRORS);
  return listed.map((error) => String(fieldsOf(error).message ?? JSON.stringify(error))).join('; ');
}

function answerIn(text: string): Fields {
  try {
    return fieldsOf(JSON.parse(text));
  } catch {
    return { errors: [{ message: 'the answer is no JSON' }] };
  }
}

/** GraphQL fails with HTTP 200. Where there is data beside the errors the operation has run, so that is no failure. */
export function withErrors(result: ToolResult, field: string): ToolResult {
  const { content = [], isError } = result;
  const text = content[0]?.text ?? '';
  if (isError || (/^\s*\{/.test(text) && !text.includes('"errors"'))) return result;
  const answer = answerIn(text);
  const errors = errorsIn(answer);
  if (!errors) return result;
  if ((fieldsOf(answer.data)[field] ?? null) === null) return { ...result, isError: true };
  return { content: [...content, { type: 'text', text: `The data is partial. Errors: ${errors}` }] };
}
