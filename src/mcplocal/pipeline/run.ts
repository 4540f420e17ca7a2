import type { Logger } from 'pino';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import { toAbortSignal, type Signal } from '@mcpctl/shared/signal';
import type { CallLlm } from '../providers/call-llm';
import type { Llms } from '../providers/llms';
import type { Composed } from '../proxymodels/compose';
import type { HookRequest } from '../proxymodels/context';
import type { FilterSettings } from './rules';
import type { TextCache } from '../cache/caches';
import type { Store } from '../cache/store';
import { estimateTokens } from '../tokens/estimate';
import type { CallFacts, Scope, ToolCall } from './types';
import { MIN_BUDGET } from '../results/filter-result';
import type { Workers } from '../results/workers';

/** What all connections share. */
export interface PipelineParts {
  store: Store;
  cache: TextCache;
  workers: Workers;
  llms: Llms;
  log: Logger;
  /** For one hook of a user's file. */
  timeoutMs: number;
}

/** What one agent connection has built up. */
export interface ConnectionState {
  /** Tokens of results, counted only under a session budget. */
  used: number;
  states: WeakMap<object, unknown>;
}

const DEFAULT_BUDGET = 2000;
const MAX_WARNINGS = 40;
/** One result may take this share of what is left of the session's budget. */
const SESSION_SHARE = 1 / 4;
/** A result that was changed is large, and its figure is the saving that users see. */
const CLOSE_ESTIMATE = 64;

/** One request on its way through the pipeline, with what is learnt on that way. */
export class Run implements HookRequest {
  intent: string | undefined;
  budget: number;
  readonly fullBudget: number;
  readonly store: Store;
  readonly workers: Workers;
  readonly cache: TextCache;
  readonly log: Logger;
  readonly timeoutMs: number;
  readonly login: string;
  readonly allowance: number;
  forward: ToolCall['forward'] | undefined;
  waiting = 0;
  uncacheable = 0;
  cut: { text: string; tokens: number } | undefined;
  readonly stages: NonNullable<CallFacts['stages']> = [];
  private readonly warnings: string[] = [];
  private handle: string | undefined;
  private readBack = false;
  private asked: Promise<CallLlm | undefined> | undefined;
  private usage: CallLlm['usage'] | undefined;

  constructor(
    private readonly services: PipelineParts,
    readonly session: ConnectionState,
    readonly scope: Scope,
    readonly settings: FilterSettings,
    private readonly callSignal: Signal,
  ) {
    const left = (scope.spec.filter?.sessionBudget ?? Infinity) - session.used;
    this.allowance = Math.max(MIN_BUDGET, Math.floor(left * SESSION_SHARE));
    this.fullBudget = settings.budget ?? DEFAULT_BUDGET;
    this.budget = Math.min(this.fullBudget, this.allowance);
    this.store = services.store;
    this.workers = services.workers;
    this.cache = services.cache;
    this.log = services.log;
    this.timeoutMs = services.timeoutMs;
    this.login = scope.login;
  }

  get signal(): AbortSignal {
    return toAbortSignal(this.callSignal);
  }

  onFault(message: string): void {
    if (this.warnings.length < MAX_WARNINGS) this.warnings.push(message);
  }

  /** The providers as the rules allow them, with one deadline for all who ask during this request. */
  llm(): Promise<CallLlm | undefined> {
    const { llm: tier } = this.settings;
    if (tier === 'off') return Promise.resolve(undefined);
    return (this.asked ??= this.services.llms.forCall(this.signal).then((llm): CallLlm | undefined => {
      this.usage = llm?.usage;
      return llm && tier ? { ...llm, ask: (question, parse) => llm.ask({ ...question, tier }, parse) } : llm;
    }));
  }

  async wait<Value>(work: Promise<Value>): Promise<Value> {
    this.waiting++;
    try {
      return await work;
    } finally {
      this.waiting--;
    }
  }

  onStored(handle: string): void {
    this.handle = handle;
    this.uncacheable++;
  }

  onUncut(cause: string): void {
    this.log.warn({ cause }, 'a result passes uncut');
    this.onFault(`the result passes uncut: ${cause}`);
    this.uncacheable++;
  }

  onRead(handle: string): void {
    if (this.handle !== undefined) return;
    this.handle = handle;
    this.readBack = true;
  }

  /** Charges the session, and reports. `original` is the server's result, where one was asked. */
  finish(call: ToolCall, { name: proxyModel }: Composed, original: ToolResult | undefined, result: ToolResult): void {
    if (this.scope.spec.filter?.sessionBudget) this.session.used += this.tokensOf(result);
    const llmTokens = this.usage && this.usage.inputTokens + this.usage.outputTokens;
    const { handle, readBack, stages, warnings, intent = null, usage: llm = null, settings } = this;
    const explanation = { proxyModel, intent, budget: this.budget, stages, llm, handle: handle ?? null, warnings };
    call.explain?.(explanation, settings);
    if (!call.report || ((original ?? result) === result && !handle && !llmTokens)) return;
    const deliveredTokens = this.tokensOf(result);
    const originalTokens = original && !readBack ? this.tokensOf(original) : undefined;
    if (originalTokens === deliveredTokens && !handle && !llmTokens) return;
    call.report({ originalTokens, deliveredTokens, handle, readBack: readBack || undefined, llmTokens, stages });
  }

  /** A client gives its LLM the texts or the structured content, so the larger counts. */
  private tokensOf(result: ToolResult): number {
    const { content, structuredContent } = result;
    if (this.cut && Array.isArray(content) && content.length === 1 && content[0]!.text === this.cut.text)
      return this.cut.tokens;
    return Math.max(estimateTokens({ content }, CLOSE_ESTIMATE), estimateTokens({ structuredContent }));
  }
}
