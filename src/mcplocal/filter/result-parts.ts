import { isDeepStrictEqual } from 'node:util';
import { McpctlError } from '@mcpctl/shared/errors';
import type { ContentBlock, ToolResult } from '@mcpctl/shared/mcp/types';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { isLarge, stringifyInSlices } from '@mcpctl/shared/rpc/large-write';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { sumOf } from '../aggregate';

/** A text of a result. That of an embedded resource is labelled with its URI. */
export interface TextPart {
  text: string;
  label?: string;
}

/** What a worker gets of a result. Structured content goes as JSON, since a thread's message would lose its long integers. */
export interface Payload {
  parts: TextPart[];
  structured?: string;
}

export const textResult = (...texts: string[]): { content: ContentBlock[] } => ({
  content: texts.map((text) => ({ type: 'text', text })),
});

/** The failure of one of mcplocal's own tools, as a result that the agent's LLM can read and act on. */
export const failureResult = (tool: string, error: unknown): ToolResult => ({
  ...textResult(`${tool}: ${McpctlError.from(error).fullMessage}`),
  isError: true,
});

/** A request for input and a task are no final answers, and pass untouched. */
export function isFinal({ content, structuredContent }: ToolResult): boolean {
  return content === undefined ? structuredContent !== undefined : Array.isArray(content);
}

/** Whether a result is another with nothing changed. A user's hook gives back a copy. */
export function isUnchanged(original: ToolResult, result: ToolResult): boolean {
  return original === result || isDeepStrictEqual(original, result);
}

/** Undefined for media, links and anything unknown. */
export function textPartOf(block: ContentBlock): TextPart | undefined {
  const { type, text, resource } = fieldsOf(block);
  if (type === 'text' && typeof text === 'string') return { text };
  const embedded = fieldsOf(resource);
  return type === 'resource' && typeof embedded.text === 'string'
    ? { text: embedded.text, label: String(embedded.uri) }
    : undefined;
}

export function textPartsOf(result: ToolResult): TextPart[] {
  return (result.content ?? []).map(textPartOf).filter((part) => part !== undefined);
}

export const joinedText = (parts: TextPart[]): string => parts.map(({ text }) => text).join('\n');

const lengthOf = (parts: TextPart[]): number => sumOf(parts, ({ text }) => text.length);

export async function payloadOf(result: ToolResult): Promise<Payload & { size: number }> {
  const parts = textPartsOf(result);
  const structured =
    result.structuredContent === undefined ? undefined : await stringifyInSlices(result.structuredContent);
  return { parts, structured, size: lengthOf(parts) + (structured?.length ?? 0) };
}

/** A block that has a text, with another in its place. */
export function withPart(block: ContentBlock, text: string): ContentBlock {
  return block.type === 'text' ? { ...block, text } : { ...block, resource: { ...fieldsOf(block.resource), text } };
}

/** A token is at least one byte, so a result of no more bytes than `tokens` is within them. */
export function isSurelyWithin(result: ToolResult, tokens: number): boolean {
  const parts = textPartsOf(result);
  const structured = result.structuredContent;
  if (lengthOf(parts) > tokens || isLarge(structured)) return false;
  const json = structured === undefined ? '' : stringifyJson(structured);
  return sumOf(parts, ({ text }) => Buffer.byteLength(text)) + Buffer.byteLength(json) <= tokens;
}

/** The result with one text in place of all its texts and of its structured copy. Other blocks keep their order. */
export function withText(result: ToolResult, text: string): ToolResult {
  const { structuredContent: _, content = [], ...rest } = result;
  return { ...rest, content: [{ type: 'text', text }, ...content.filter((block) => !textPartOf(block))] };
}
