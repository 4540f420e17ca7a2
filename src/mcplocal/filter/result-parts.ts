import { isDeepStrictEqual } from 'node:util';
import type { ContentBlock, ToolResult } from '@mcpctl/shared/mcp/types';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { stringifyInSlices } from '@mcpctl/shared/rpc/large-write';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';

/** A text of a result. That of an embedded resource is labelled with its URI. */
export interface Part {
  text: string;
  label?: string;
}

/** What a worker gets of a result. Structured content goes as JSON, since a thread's message would lose its long integers. */
export interface Payload {
  parts: Part[];
  structured?: string;
}

/** A request for input and a task are no final answers, and pass untouched. */
export function isFinal({ content, structuredContent }: ToolResult): boolean {
  return content === undefined ? structuredContent !== undefined : Array.isArray(content);
}

/** Whether a result is another with nothing changed. A user's hook gives back a copy. */
export function isUnchanged(original: ToolResult, result: ToolResult): boolean {
  return original === result || isDeepStrictEqual(original, result);
}

/** Undefined for media, links and anything unknown. */
export function partOf(block: ContentBlock): Part | undefined {
  const { type, text, resource } = fieldsOf(block);
  if (type === 'text' && typeof text === 'string') return { text };
  const embedded = fieldsOf(resource);
  return type === 'resource' && typeof embedded.text === 'string'
    ? { text: embedded.text, label: String(embedded.uri) }
    : undefined;
}

export function partsOf(result: ToolResult): Part[] {
  return (result.content ?? []).flatMap((block) => partOf(block) ?? []);
}

export async function payloadOf(result: ToolResult): Promise<Payload & { size: number }> {
  const parts = partsOf(result);
  const structured =
    result.structuredContent === undefined ? undefined : await stringifyInSlices(result.structuredContent);
  return { parts, structured, size: roughSize(parts, structured, Infinity) };
}

/** A block that has a text, with another in its place. */
export function withPart(block: ContentBlock, text: string): ContentBlock {
  return block.type === 'text' ? { ...block, text } : { ...block, resource: { ...fieldsOf(block.resource), text } };
}

/** No more than the length of a value as JSON. It stops counting past `limit`. */
function leastLength(value: unknown, limit: number): number {
  if (typeof value !== 'object' || value === null) return typeof value === 'string' ? value.length + 1 : 1;
  let length = 1;
  for (const member of Array.isArray(value) ? value : Object.values(value)) {
    if ((length += leastLength(member, limit - length)) > limit) break;
  }
  return length;
}

/** The size of all that counts as text, in UTF-16 units and roughly; counted no further than `limit`. */
export function roughSize(parts: Part[], structured: unknown, limit: number): number {
  return parts.reduce(
    (sum, part) => sum + part.text.length,
    structured === undefined ? 0 : leastLength(structured, limit),
  );
}

/** A token is at least one byte, so a result of no more bytes than `tokens` is within them. */
export function isSurelyWithin(parts: Part[], structured: unknown, tokens: number): boolean {
  if (roughSize(parts, structured, tokens) > tokens) return false;
  const json = structured === undefined ? '' : stringifyJson(structured);
  return parts.reduce((sum, part) => sum + Buffer.byteLength(part.text), Buffer.byteLength(json)) <= tokens;
}

/** The result with one text in place of all its texts and of its structured copy. Other blocks keep their order. */
export function withText(result: ToolResult, text: string): ToolResult {
  const { structuredContent: _, content = [], ...rest } = result;
  return { ...rest, content: [{ type: 'text', text }, ...content.filter((block) => !partOf(block))] };
}
