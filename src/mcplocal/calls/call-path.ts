import type { Tool, ToolResult } from '@mcpctl/shared/mcp/types';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { toAbortSignal } from '@mcpctl/shared/signal';
import { InspectedAgent, type Agent, type Inspector } from '../inspector/inspector';
import { ReadRecording, ToolCallRecording } from '../inspector/recording';
import { TracedCall } from '../pipeline/traced-call';
import type { Pipeline, PipelineConnection, Scope, ToolCall } from '../pipeline/types';
import { isSearched, searchInstructions, searchList, serveSearch, type ToolLister } from '../search/tool-search';
import type { Meter } from '../traffic/meter';
import { estimateText } from '../tokens/estimate';
import { addedTokens } from '../traffic/list-cost';
import type { Sandbox } from '../code/sandbox';
import { runScript, type ScriptHost } from '../code/script';
import { scriptSignatureOf } from '../code/signature';
import { codeModeOf, ScriptableCall, withCodeTool } from './script-call';

/** What the call paths of all agents share. */
export interface CallPathParts {
  inspector: Inspector;
  meter: Meter;
  pipeline: Pipeline;
  sandbox: Sandbox;
}

/** The way of one agent's requests, between its MCP connection and mcpd. */
export class CallPath {
  private readonly inspected: InspectedAgent;
  private readonly meter: Meter;
  private readonly pipeline: PipelineConnection;
  private readonly sandbox: Sandbox;
  /** What tool search finds and describes. */
  private readonly lister: ToolLister = {
    listTools: async (scope) => withCodeTool(scope, await this.pipeline.listTools(scope)),
    signatureOf: (scope, tool) => codeModeOf(scope) && scriptSignatureOf(tool),
  };
  private readonly charged = { tools: 0, instructions: 0 };

  constructor({ inspector, meter, pipeline, sandbox }: CallPathParts, agent: Agent) {
    this.inspected = new InspectedAgent(inspector, agent);
    this.meter = meter;
    this.sandbox = sandbox;
    this.pipeline = pipeline.connect();
  }

  /** The one path of every tool call: inspect, record, search, meter, proxy model, forward, filter. */
  async callTool(projectScope: Scope, request: ToolCall): Promise<ToolResult> {
    const { inspected, meter, pipeline } = this;
    // Inspect: the console may have given this agent another proxy model.
    const scope = inspected.scopeFor(projectScope);

    // Record: the console shows the call from here on.
    // In code mode, the script of a run_code stands for the server, and each of its calls comes back here.
    const call: TracedCall = codeModeOf(scope)
      ? new ScriptableCall(request, scope, (code) => this.runScript(projectScope, request, code, recording.id))
      : new TracedCall(request);
    const recording: ToolCallRecording = new ToolCallRecording(inspected, scope, call);
    try {
      // Search: answers search_tools and describe_tool, and turns call_tool into the call that it stands for.
      let result =
        isSearched(scope) && call.parent === undefined ? await serveSearch(this.lister, scope, call) : undefined;

      if (!result) {
        try {
          // Proxy model, forward and filter, in pipeline/call.ts.
          result = await pipeline.callTool(scope, call);
        } finally {
          // Meter: after the search, so that a call through call_tool counts under the real tool.
          meter.count(scope, call, result);
        }
      }

      recording.answered(result);
      if (recording.isPaused && call.parent === undefined)
        result = await recording.hold(result, await this.toolsOf(scope), request);
      recording.end();
      return result;
    } catch (error) {
      recording.fail(error, request.signal);
      throw error;
    }
  }

  /** Gives what the script logs and returns, unfiltered. `parent` is the call under which the console lists its calls. */
  async runScript(
    scope: Scope,
    request: Pick<ToolCall, 'forward' | 'signal' | 'remind'>,
    code: unknown,
    parent = 0,
  ): Promise<ToolResult> {
    const host: ScriptHost = {
      tools: scope.tools,
      isReadOnly: codeModeOf(scope) === 'read-only',
      call: (name, args, run) =>
        this.callTool(scope, {
          name,
          arguments: args,
          parent,
          signal: run.signal,
          forward: (tool, sent) => request.forward(tool, sent, run),
        }),
      read: (handle) => this.pipeline.original(scope, handle),
      remind: request.remind,
    };
    return runScript(this.sandbox, host, code, toAbortSignal(request.signal));
  }

  /** A prompt or a resource is inspected and recorded too, and passes the project's proxy model. */
  async read(
    ...[projectScope, hook, request, signal, forward]: Parameters<PipelineConnection['read']>
  ): Promise<Fields> {
    const scope = this.inspected.scopeFor(projectScope);
    const recording = new ReadRecording(this.inspected, hook, request);
    try {
      const recordedForward = async (changed: Fields): Promise<Fields> => recording.fetched(await forward(changed));
      const result = await this.pipeline.read(scope, hook, request, signal, recordedForward);
      recording.answered(result);
      recording.end();
      return result;
    } catch (error) {
      recording.fail(error, signal);
      throw error;
    }
  }

  async listTools(projectScope: Scope): Promise<Tool[]> {
    const tools = await this.toolsOf(this.inspected.scopeFor(projectScope));
    this.charge(projectScope, 'tools', addedTokens(projectScope, tools));
    return tools;
  }

  async instructions(projectScope: Scope): Promise<string | undefined> {
    const own = await this.pipeline.instructions(this.inspected.scopeFor(projectScope));
    const text = isSearched(projectScope) ? searchInstructions(own) : own;
    this.charge(projectScope, 'instructions', Math.round(estimateText(text ?? '')));
    return text;
  }

  editList(projectScope: Scope, hook: 'listPrompts' | 'listResources', items: Fields[]): Promise<Fields[]> {
    return this.pipeline.editList(this.inspected.scopeFor(projectScope), hook, items);
  }

  /** Calls `changed` when the agent's proxy model is edited, or is switched in the console. */
  watch(projectScope: Scope, changed: () => void): Promise<void> {
    this.inspected.onSwitch = changed;
    return this.pipeline.watch(this.inspected.scopeFor(projectScope), changed);
  }

  close(): void {
    this.inspected.close();
    this.pipeline.close();
  }

  /** An agent that lists again still holds one list, so only growth is charged. */
  private charge(scope: Scope, part: keyof CallPath['charged'], tokens: number): void {
    this.meter.countList(scope, tokens - this.charged[part]);
    this.charged[part] = Math.max(tokens, this.charged[part]);
  }

  private async toolsOf(scope: Scope): Promise<Tool[]> {
    const tools = await this.pipeline.listTools(scope);
    return withCodeTool(scope, isSearched(scope) ? searchList(scope, tools) : tools);
  }
}
