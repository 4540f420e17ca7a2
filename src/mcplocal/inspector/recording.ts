// Follows one request through the pipeline.
import type { CallState, CallSummary, LiveConnection } from '@mcpctl/shared/console-api';
import { McpctlError } from '@mcpctl/shared/errors';
import type { ContentBlock, ToolResult } from '@mcpctl/shared/mcp/types';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { INTENT } from '../results/intent-argument';
import { isFinal, isUnchanged } from '../filter/result-parts';
import type { CallFacts, PipelineConnection, Scope, ToolCall } from '../pipeline/types';
import { estimateTokens } from '../traffic/estimate';
import type { Capture } from './capture';
import type { Captured } from './captured';
import type { Studio } from './studio';

export interface Recorder {
  capture: Capture;
  studio: Studio;
  agent: LiveConnection;
  inner: PipelineConnection;
}

const MAX_LABEL_CHARS = 200;
const MAX_ERROR_CHARS = 4000;

/** A slice would keep the whole of a long string alive. */
const clip = (text: string, most = MAX_LABEL_CHARS): string =>
  text.length <= most ? text : Buffer.from(text.slice(0, most)).toString();

function nameOf(scope: Scope, name: string): Pick<CallSummary, 'server' | 'tool'> {
  const routed = scope.tools.get(name);
  return { server: routed?.server ?? null, tool: clip(routed?.upstreamName ?? name) };
}

function begin(
  { capture, agent }: Recorder,
  method: CallSummary['method'],
  { server, tool }: Pick<CallSummary, 'server' | 'tool'>,
  args: Fields | undefined,
): Captured {
  const intent = args?.[INTENT];
  const summary: CallSummary = {
    id: capture.nextId(),
    connection: agent.id,
    method,
    server,
    tool,
    intent: typeof intent === 'string' ? clip(intent) : null,
    state: 'running',
    startedAt: new Date().toISOString(),
    ms: null,
    originalTokens: null,
    deliveredTokens: null,
    edited: false,
  };
  const bodies = { arguments: args ?? {}, forwarded: undefined, original: undefined, delivered: undefined };
  const call = { summary, agent, bodies, weight: 0 };
  capture.begin(call);
  return call;
}

function measure(call: Captured, facts: CallFacts = {}): void {
  const { summary, bodies } = call;
  const { original, delivered } = bodies;
  if (!delivered) return;
  call.unchanged = original !== undefined && isUnchanged(original, delivered);
  summary.deliveredTokens = (summary.edited ? undefined : facts.deliveredTokens) ?? estimateTokens(delivered);
  if (call.unchanged) [bodies.delivered, summary.originalTokens] = [original, summary.deliveredTokens];
  else if (original) summary.originalTokens = facts.originalTokens ?? estimateTokens(original);
}

/** The work is done after the answer has gone out. */
function end({ capture }: Recorder, call: Captured, state: CallState, facts?: CallFacts): void {
  process.nextTick(() => {
    call.summary.state = state;
    measure(call, facts);
    capture.end(call);
  });
}

function fail(recorder: Recorder, call: Captured, startedAt: number, signal: AbortSignal, error: unknown): void {
  call.summary.ms ??= performance.now() - startedAt;
  call.error = clip(McpctlError.from(error).fullMessage, MAX_ERROR_CHARS);
  end(recorder, call, signal.aborted ? 'cancelled' : 'error');
}

export async function recordToolCall(recorder: Recorder, scope: Scope, request: ToolCall): Promise<ToolResult> {
  const { inner, studio, agent } = recorder;
  const call = begin(recorder, 'tools/call', nameOf(scope, request.name), request.arguments);
  const { summary, bodies } = call;
  const startedAt = performance.now();
  let upstreamMs: number | null = null;
  let facts: CallFacts | undefined;
  try {
    let result = await inner.callTool(scope, {
      // Not spread: V8 is slow to add fields to a copy, and every call passes here.
      name: request.name,
      arguments: request.arguments,
      signal: request.signal,
      async forward(name, args) {
        if (name !== request.name) Object.assign(summary, nameOf(scope, name));
        const sentAt = performance.now();
        const original = await request.forward(name, args);
        upstreamMs = (upstreamMs ?? 0) + performance.now() - sentAt;
        if (isFinal(original)) [call.name, bodies.forwarded, bodies.original] = [clip(name), args, original];
        return original;
      },
      report: (reported) => (facts = reported),
      explain(trace, settings) {
        [call.trace, call.settings] = [{ ...trace, upstreamMs }, settings];
        if (trace.intent) summary.intent = clip(trace.intent);
      },
    });
    summary.ms = performance.now() - startedAt;
    bodies.delivered = isFinal(result) ? result : { content: [], structuredContent: result };
    if (studio.isPaused(agent.id) && isFinal(result)) {
      const listed = (await inner.listTools(scope)).find(({ name }) => name === request.name);
      const structured = listed?.outputSchema !== undefined && result.structuredContent !== undefined;
      measure(call, facts);
      // The pause may have ended meanwhile, and then nobody would release it.
      const given = studio.isPaused(agent.id) ? await studio.hold({ call, result, structured }, request) : result;
      summary.edited = given !== result;
      bodies.delivered = result = given;
    }
    end(recorder, call, result.isError === true ? 'error' : 'ok', facts);
    return result;
  } catch (error) {
    fail(recorder, call, startedAt, request.signal, error);
    throw error;
  }
}

/** A prompt's messages or a resource's contents, in the form that the console shows. */
function asResult({ messages, contents, ...rest }: Fields): ToolResult {
  if (Array.isArray(messages)) return { content: messages.map((each) => fieldsOf(each).content as ContentBlock) };
  if (Array.isArray(contents)) return { content: contents.map((resource) => ({ type: 'resource', resource })) };
  return { content: [], structuredContent: rest };
}

export async function recordRead(
  recorder: Recorder,
  ...[scope, hook, request, signal, forward]: Parameters<PipelineConnection['read']>
): Promise<Fields> {
  const method = hook === 'getPrompt' ? 'prompts/get' : 'resources/read';
  const subject = { server: null, tool: clip(String(request.name ?? request.uri)) };
  const call = begin(recorder, method, subject, fieldsOf(request.arguments));
  const startedAt = performance.now();
  let original: Fields | undefined;
  try {
    const result = await recorder.inner.read(scope, hook, request, signal, async (changed) => {
      original = await forward(changed);
      call.bodies.original = asResult(original);
      return original;
    });
    call.summary.ms = performance.now() - startedAt;
    call.bodies.delivered = result === original ? call.bodies.original : asResult(result);
    end(recorder, call, 'ok');
    return result;
  } catch (error) {
    fail(recorder, call, startedAt, signal, error);
    throw error;
  }
}
