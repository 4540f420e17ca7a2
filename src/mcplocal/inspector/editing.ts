// Releasing a held response, as it is or edited.
import type { CallDetail, ReleaseReply, ReleaseRequest } from '@mcpctl/shared/console-api';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { MAX_NESTING, nestedTooDeeply } from '@mcpctl/shared/limits';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import { isNestedDeeperThan, parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import { fieldsOf, isFields } from '@mcpctl/shared/rpc/messages';
import type { LocalPipeline } from '../pipeline/pipeline';
import { withText } from '../filter/result-parts';
import { bodyOf } from './comparison';
import type { Corrections } from './corrections';
import type { Inspector } from './inspector';
import type { Held } from './studio';

export interface ConsoleParts {
  inspector: Inspector;
  pipeline: LocalPipeline;
  corrections: Corrections;
}

export async function editableOf(
  pipeline: LocalPipeline,
  { result, structured }: Held,
  signal: AbortSignal,
): Promise<NonNullable<CallDetail['editable']>> {
  if (structured) return { format: 'json', text: stringifyJson(result, 2) };
  return { format: 'text', text: (await bodyOf(pipeline, result, signal)).text };
}

function parseResult(text: string): ToolResult {
  const hint = 'The response is still held. Correct the edit, or release it as it is.';
  let value: unknown;
  try {
    value = parseJson(text);
  } catch (error) {
    throw new McpctlError('invalid', `the edit is not valid JSON: ${messageOf(error).slice(0, 300)}`, hint);
  }
  if (isNestedDeeperThan(value, MAX_NESTING - 1)) throw nestedTooDeeply('the edit');
  const { content, structuredContent, isError } = fieldsOf(value);
  if (!Array.isArray(content) || !content.every((block) => isFields(block) && typeof block.type === 'string'))
    throw new McpctlError('invalid', '"content" must be a list of blocks, each with a "type"', hint);
  if (structuredContent === undefined && isError !== true)
    throw new McpctlError('invalid', 'the tool has an output schema, so the agent needs "structuredContent"', hint);
  return value as ToolResult;
}

export async function release(
  { inspector, pipeline, corrections }: ConsoleParts,
  id: number,
  { text, note }: ReleaseRequest,
  signal: AbortSignal,
): Promise<ReleaseReply> {
  const stillHeld = (): Held => {
    const found = inspector.studio.find(id);
    if (found) return found;
    const hint = 'It was released, or the agent gave up.';
    throw new McpctlError('conflict', `the response to call ${id} is not held`, hint);
  };
  const held = stillHeld();
  const delivered = text === undefined ? undefined : (await editableOf(pipeline, held, signal)).text;
  if (text === undefined || delivered === undefined || text === delivered) {
    stillHeld().release(held.result);
    return {};
  }

  const edited = held.structured ? parseResult(text) : withText(held.result, text);
  const { summary, agent, login, trace, settings, name = null, bodies } = held.call;
  const { arguments: args = null, forwarded = null, original } = bodies;
  const originalText = original ? (await bodyOf(pipeline, original, signal)).text : null;
  stillHeld().release(edited);
  try {
    const correction = await corrections.add({
      project: agent.project,
      server: summary.server,
      tool: summary.tool,
      intent: trace?.intent ?? summary.intent,
      proxyModel: trace?.proxyModel ?? agent.proxyModel,
      note: note?.trim() || null,
      arguments: args,
      original: originalText,
      delivered,
      edited: text,
      source: { ...settings, login, name, arguments: forwarded, isError: original?.isError === true },
    });
    inspector.capture.emit({ type: 'correction', correction });
    return { correction: correction.id };
  } catch (error) {
    return { warning: `The agent got the edit, but it was not kept: ${McpctlError.from(error).fullMessage}` };
  }
}
