import type { ToolResult } from '@mcpctl/shared/mcp/types';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { Signal } from '@mcpctl/shared/signal';
import { isFinal } from '../filter/result-parts';
import type { FilterSettings } from './rules';
import type { CallFacts, Explanation, ToolCall } from './types';

/** A call that keeps what the pipeline does with it, for the console and the meter to read afterwards. */
export class TracedCall implements ToolCall {
  name: string;
  arguments: Fields | undefined;
  readonly signal: Signal;
  readonly reader: ToolCall['reader'];
  readonly parent: ToolCall['parent'];
  /** It has run a script, whose output came from no server. */
  isScript = false;
  readonly startedAt = performance.now();
  facts: CallFacts = {};
  explanation: Explanation | undefined;
  settings: FilterSettings | undefined;
  /** The servers' tools that were called. An added tool can call several. */
  readonly forwarded: string[] = [];
  /** The last final answer of a server, with what it was sent. */
  upstream: { name: string; arguments: Fields | undefined; result: ToolResult } | undefined;
  upstreamMs: number | null = null;

  constructor(private readonly request: ToolCall) {
    this.name = request.name;
    this.arguments = request.arguments;
    this.signal = request.signal;
    this.reader = request.reader;
    this.parent = request.parent;
  }

  async forward(name: string, args: Fields | undefined): Promise<ToolResult> {
    this.forwarded.push(name);
    const sentAt = performance.now();
    const result = await this.request.forward(name, args);
    this.upstreamMs = (this.upstreamMs ?? 0) + performance.now() - sentAt;
    if (isFinal(result)) this.upstream = { name, arguments: args, result };
    return result;
  }

  report(facts: CallFacts): void {
    this.facts = facts;
  }

  explain(explanation: Explanation, settings: FilterSettings): void {
    this.explanation = explanation;
    this.settings = settings;
  }
}
