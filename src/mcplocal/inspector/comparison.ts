// The two sides of a call as text, and what one has kept of the other.
import type { Body, CallDetail, Comparison } from '@mcpctl/shared/console-api';
import { fallbackOn } from '@mcpctl/shared/errors';
import type { ContentBlock, ToolResult } from '@mcpctl/shared/mcp/types';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { formatSize } from '@mcpctl/shared/units';
import { decodeOriginal } from '../filter/original';
import type { LocalPipeline } from '../pipeline/pipeline';
import { joinedText, textResult, textPartOf, payloadOf } from '../filter/result-parts';
import { UNWATCHED, WATCHED } from './capture';
import type { Captured } from './captured';

const MAX_OTHERS = 100;

export const LOSSES = {
  unwatched: `No console was open during this call, so nothing over ${formatSize(UNWATCHED.body)} was kept of it.`,
  large: `The console keeps nothing over ${formatSize(WATCHED.body)} of a call.`,
  old: 'The arguments and results of this call have made room for newer ones.',
};

function describe(block: ContentBlock): string {
  const fields = { ...fieldsOf(block), ...fieldsOf(fieldsOf(block).resource) };
  const data = fields.data ?? fields.blob;
  const size = typeof data === 'string' ? formatSize(Math.floor(data.length * 0.75)) : undefined;
  return [fields.mimeType ?? fields.type, fields.uri, size].filter(Boolean).join(', ').slice(0, 300);
}

export async function bodyOf({ workers }: LocalPipeline, result: ToolResult, signal: AbortSignal): Promise<Body> {
  const { size, ...payload } = await payloadOf(result);
  const text =
    payload.structured === undefined ? joinedText(payload.parts) : await workers.run('text', payload, size, signal);
  const others = (result.content ?? []).filter((block) => !textPartOf(block));
  return { text, others: others.slice(0, MAX_OTHERS).map(describe) };
}

/** Undefined stands for a side that there is not. */
export async function compareResults(
  pipeline: LocalPipeline,
  results: [original: ToolResult | undefined, delivered: ToolResult | undefined],
  signal: AbortSignal,
): Promise<Comparison> {
  const sides = results[0] === results[1] ? [results[0], undefined] : results;
  const [original = null, delivered = null] = await Promise.all(
    sides.map(async (result) => result && bodyOf(pipeline, result, signal)),
  );
  if (!original || !delivered) return { original, delivered, unchanged: sides !== results && !!original, kept: [] };
  const texts = { original: original.text, delivered: delivered.text };
  const kept = await pipeline.workers.run('align', texts, original.text.length + delivered.text.length, signal);
  return { original, delivered, unchanged: false, kept };
}

/** The server's result. Where the capture has let go of it, the store may have its text. */
export async function originalOf({ store }: LocalPipeline, call: Captured): Promise<ToolResult | undefined> {
  const { bodies, name, trace, login } = call;
  if (bodies.original || name === undefined || !trace?.handle) return bodies.original;
  const bytes = await store.load(login, trace.handle).catch(fallbackOn('not_found', undefined));
  return bytes && textResult(decodeOriginal(bytes).text);
}

export async function detailOf(pipeline: LocalPipeline, call: Captured, signal: AbortSignal): Promise<CallDetail> {
  const { bodies, loss, trace = null, error = null } = call;
  const summary = { ...call.summary };
  const { delivered, arguments: args = null } = bodies;
  const original = await originalOf(pipeline, call);
  const comparison = await compareResults(pipeline, [original, delivered], signal);
  const notKept = loss && !(original && delivered && args) ? LOSSES[loss] : null;
  return { ...comparison, call: summary, arguments: args, trace, error, notKept };
}
