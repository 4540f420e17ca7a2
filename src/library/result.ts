import { McpctlError } from '@mcpctl/shared/errors';
import { parseJson } from '@mcpctl/shared/rpc/json';
import { fieldsOf, listOf, type Fields } from '@mcpctl/shared/rpc/messages';
import type { Content, Result } from './api';
import { withBigints } from './integers';

export class ToolFailure extends McpctlError {
  constructor(
    message: string,
    server: string,
    readonly result?: Result,
    readonly rpcCode?: number,
  ) {
    super('tool_failed', message, `See: mcpctl logs ${server}`);
  }
}

function parseTexts(tool: string, texts: string[]): unknown {
  // The brackets let a bare integer keep its digits.
  const parse = (text: string): unknown => (JSON.parse(text), (parseJson(`[${text}]`) as unknown[])[0]);
  try {
    return withBigints(texts.length > 1 ? texts.map(parse) : parse(texts[0] ?? ''));
  } catch {
    throw new McpctlError('invalid', `the result of ${tool} is not JSON`, 'Read it with .text().');
  }
}

export function toResult<Output>(tool: string, raw: Fields): Result<Output> {
  const { content: blocks, structuredContent } = fieldsOf(withBigints(raw));
  const content = listOf(blocks).map(fieldsOf) as Content[];
  const texts = content
    .map((block) => block.text ?? fieldsOf(block.resource).text)
    .filter((text) => typeof text === 'string');
  return {
    content,
    ...(structuredContent !== undefined && { structuredContent: structuredContent as Output }),
    text: () => texts.join('\n'),
    json: <Value>() => (structuredContent ?? parseTexts(tool, texts)) as Value,
  };
}
