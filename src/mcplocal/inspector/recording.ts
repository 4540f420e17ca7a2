// One request as the console shows it, from its start to its end.
import type { CallState, CallSummary, LiveConnection } from '@mcpctl/shared/console-api';
import { McpctlError } from '@mcpctl/shared/errors';
import type { ContentBlock, Tool, ToolResult } from '@mcpctl/shared/mcp/types';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import type { Signal } from '@mcpctl/shared/signal';
import { isFinal, isUnchanged } from '../filter/result-parts';
import type { TracedCall } from '../pipeline/traced-call';
import type { CallFacts, Scope, ToolCall } from '../pipeline/types';
import { INTENT } from '../results/intent-argument';
import { estimateTokens } from '../tokens/estimate';
import { deliveredTokensOf } from '../traffic/meter';
import type { Capture } from './capture';
import type { Captured } from './captured';
import type { Studio } from './studio';

export interface Recorder {
  capture: Capture;
  studio: Studio;
  connection: LiveConnection;
}

type Label = Pick<CallSummary, 'server' | 'tool'>;

const MAX_LABEL_CHARS = 200;
const MAX_ERROR_CHARS = 4000;

/** A slice would keep the whole of a long string alive. */
const clip = (text: string, most = MAX_LABEL_CHARS): string =>
  text.length <= most ? text : Buffer.from(text.slice(0, most)).toString();

function labelOf(scope: Scope, name: string): Label {
  const routed = scope.tools.get(name);
  return { server: routed?.server ?? null, tool: clip(routed?.upstreamName ?? name) };
}

/** A prompt's messages or a resource's contents, in the form that the console shows. */
function asResult({ messages, contents, ...rest }: Fields): ToolResult {
  if (Array.isArray(messages)) return { content: messages.map((each) => fieldsOf(each).content as ContentBlock) };
  if (Array.isArray(contents)) return { content: contents.map((resource) => ({ type: 'resource', resource })) };
  return { content: [], structuredContent: rest };
}

class Recording {
  protected readonly captured: Captured;
  private readonly startedAt = performance.now();

  constructor(
    protected readonly recorder: Recorder,
    method: CallSummary['method'],
    { server, tool }: Label,
    args: Fields = {},
    parent?: number,
  ) {
    const { capture, connection } = recorder;
    const intent = args[INTENT];
    const summary: CallSummary = {
      id: capture.nextId(),
      connection: connection.id,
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
      parent,
    };
    const bodies = { arguments: args, forwarded: undefined, original: undefined, delivered: undefined };
    this.captured = { summary, agent: connection, login: connection.login, bodies, weight: 0 };
    capture.begin(this.captured);
  }

  /** The work is done after the answer has gone out. */
  end(state: CallState = this.captured.bodies.delivered?.isError === true ? 'error' : 'ok'): void {
    process.nextTick(() => {
      this.captured.summary.state = state;
      this.complete();
      this.recorder.capture.end(this.captured);
    });
  }

  fail(error: unknown, signal: Signal): void {
    this.captured.summary.ms ??= performance.now() - this.startedAt;
    this.captured.error = clip(McpctlError.from(error).fullMessage, MAX_ERROR_CHARS);
    this.end(signal.aborted ? 'cancelled' : 'error');
  }

  protected deliver(result: ToolResult | undefined): void {
    this.captured.summary.ms ??= performance.now() - this.startedAt;
    this.captured.bodies.delivered = result;
  }

  /** Fills in what is known once there is an answer. */
  protected complete(facts: CallFacts = {}): void {
    const { summary, bodies } = this.captured;
    const { original, delivered } = bodies;
    if (!delivered) return;
    summary.deliveredTokens = summary.edited ? estimateTokens(delivered) : deliveredTokensOf(facts, delivered);
    if (original && isUnchanged(original, delivered)) {
      bodies.delivered = original;
      summary.originalTokens = facts.originalTokens ?? summary.deliveredTokens;
    } else if (original) summary.originalTokens = facts.originalTokens ?? estimateTokens(original);
  }
}

export class ToolCallRecording extends Recording {
  private isFinal = false;

  constructor(
    recorder: Recorder,
    private readonly scope: Scope,
    private readonly call: TracedCall,
  ) {
    super(recorder, 'tools/call', labelOf(scope, call.name), call.arguments, call.parent);
  }

  get id(): number {
    return this.captured.summary.id;
  }

  /** Whether the answer is to be held for a person to edit. */
  get isPaused(): boolean {
    return this.isFinal && this.recorder.studio.isPaused(this.recorder.connection.id);
  }

  answered(result: ToolResult): void {
    this.isFinal = isFinal(result);
    this.deliver(this.isFinal ? result : { content: [], structuredContent: result });
  }

  /** Resolves with what the agent is to get. `tools` is the agent's list. */
  async hold(result: ToolResult, tools: Tool[], request: ToolCall): Promise<ToolResult> {
    // The pause may have ended while the list was made, and then nobody would release the answer.
    if (!this.isPaused) return result;
    const listed = tools.find(({ name }) => name === request.name);
    const structured = listed?.outputSchema !== undefined && result.structuredContent !== undefined;
    this.complete();
    const given = await this.recorder.studio.hold({ call: this.captured, result, structured }, request);
    this.captured.summary.edited = given !== result;
    this.deliver(given);
    return given;
  }

  protected override complete(): void {
    const { captured } = this;
    const { forwarded, upstream, upstreamMs, explanation, settings, facts } = this.call;
    if (forwarded.length > 0) Object.assign(captured.summary, labelOf(this.scope, forwarded.at(-1)!));
    if (upstream) {
      captured.name = clip(upstream.name);
      captured.bodies.forwarded = upstream.arguments;
      captured.bodies.original = upstream.result;
    }
    if (explanation) captured.trace = { upstreamMs, ...explanation };
    if (explanation?.intent) captured.summary.intent = clip(explanation.intent);
    captured.settings = settings;
    super.complete(this.isFinal ? facts : {});
  }
}

export class ReadRecording extends Recording {
  private original: Fields | undefined;

  constructor(recorder: Recorder, hook: 'getPrompt' | 'readResource', request: Fields) {
    const label = { server: null, tool: clip(String(request.name ?? request.uri)) };
    super(recorder, hook === 'getPrompt' ? 'prompts/get' : 'resources/read', label, fieldsOf(request.arguments));
  }

  /** Takes the server's answer, and returns it. */
  fetched(original: Fields): Fields {
    this.captured.bodies.original = asResult(original);
    return (this.original = original);
  }

  answered(result: Fields): void {
    this.deliver(result === this.original ? this.captured.bodies.original : asResult(result));
  }
}
