import type { Logger } from 'pino';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import type { CallLlm, Llms } from '../providers/llms';
import type { Composed } from '../proxymodels/compose';
import { partsOf, roughSize } from '../filter/result-parts';
import type { FilterSettings } from './rules';
import type { StageCache } from '../cache/stage-cache';
import type { Store } from '../cache/store';
import type { CallFacts, Scope, ToolCall } from './types';
import { MIN_BUDGET, type FilterRequest } from '../results/filter-result';
import type { Workers } from '../results/workers';

/** What all connections share. */
export interface Services {
  store: Store;
  cache: StageCache;
  workers: Workers;
  models: Llms;
  log: Logger;
  /** For one hook of a user's file. */
  timeoutMs: number;
}

/** What one agent connection has built up. */
export interface ConnectionState {
  /** Tokens of results, counted only under a session budget. */
  used: number;
  /** By the definition of a proxy model, so that a new version starts afresh. */
  states: WeakMap<object, unknown>;
}

const DEFAULT_BUDGET = 2000;
const MAX_WARNINGS = 40;
/** One result may take this share of what is left of the session's budget. */
const SESSION_SHARE = 1 / 4;
/** Tokens for each byte, where no sample was taken. */
const USUAL_DENSITY = 0.25;

/** One request on its way through the pipeline, with what is learnt on that way. */
export class Run implements FilterRequest {
  intent: string | undefined;
  budget: number;
  readonly fullBudget: number;
  readonly isBudgetSet: boolean;
  readonly store: Store;
  readonly workers: Workers;
  readonly login: string;
  /** The most that the session's budget leaves for this result. */
  readonly allowance: number;
  /** Set where the request is for an added tool. */
  forward: ToolCall['forward'] | undefined;
  waiting = 0;
  /** Counts what makes an output unfit for the cache: a handle, which expires, and a model that gave no answer. */
  passing = 0;
  /** The cut that was made, whose size is known exactly. */
  cut: { text: string; tokens: number } | undefined;
  readonly stages: NonNullable<CallFacts['stages']> = [];
  private readonly warnings: string[] = [];
  private handle: string | undefined;
  private readBack = false;
  private density = USUAL_DENSITY;
  private asked: Promise<CallLlm | undefined> | undefined;
  private usage: CallLlm['usage'] | undefined;

  constructor(
    readonly services: Services,
    readonly session: ConnectionState,
    readonly scope: Scope,
    readonly settings: FilterSettings,
    readonly signal: AbortSignal,
  ) {
    const left = (scope.spec.filter?.sessionBudget ?? Infinity) - session.used;
    this.allowance = Math.max(MIN_BUDGET, Math.floor(left * SESSION_SHARE));
    this.isBudgetSet = settings.budget !== undefined;
    this.fullBudget = settings.budget ?? DEFAULT_BUDGET;
    this.budget = Math.min(this.fullBudget, this.allowance);
    this.store = services.store;
    this.workers = services.workers;
    this.login = scope.login;
  }

  get log(): Logger {
    return this.services.log;
  }

  get timeoutMs(): number {
    return this.services.timeoutMs;
  }

  onFault(message: string): void {
    if (this.warnings.length < MAX_WARNINGS) this.warnings.push(message);
  }

  /** The providers as the rules allow them, with one deadline for all who ask during this request. */
  llm(): Promise<CallLlm | undefined> {
    const { llm: tier } = this.settings;
    if (tier === 'off') return Promise.resolve(undefined);
    return (this.asked ??= this.services.models.forCall(this.signal).then((model): CallLlm | undefined => {
      this.usage = model?.usage;
      return model && tier ? { ...model, ask: (question, parse) => model.ask({ ...question, tier }, parse) } : model;
    }));
  }

  /** Stops the clock of a hook while mcpctl works for it. */
  async wait<Value>(work: Promise<Value>): Promise<Value> {
    this.waiting++;
    try {
      return await work;
    } finally {
      this.waiting--;
    }
  }

  onStored(handle: string, density: number): void {
    [this.handle, this.density] = [handle, density];
    this.passing++;
  }

  onUncut(cause: string): void {
    this.log.warn({ cause }, 'a result passes uncut');
    this.onFault(`the result passes uncut: ${cause}`);
    this.passing++;
  }

  onRead(handle: string): void {
    if (this.handle === undefined) [this.handle, this.readBack] = [handle, true];
  }

  /** Charges the session, and reports. `original` is the server's result, where one was asked. */
  finish(call: ToolCall, model: Composed, original: ToolResult | undefined, result: ToolResult): void {
    if (this.scope.spec.filter?.sessionBudget) this.session.used += this.tokensOf(result);
    const llmTokens = this.usage && this.usage.inputTokens + this.usage.outputTokens;
    const { handle, readBack, stages, warnings, intent = null, usage: llm = null, settings } = this;
    const proxyModel = model.models[0]!.name;
    call.explain?.(
      { proxyModel, intent, budget: this.budget, stages, llm, handle: handle ?? null, warnings },
      settings,
    );
    if (!call.report || ((original ?? result) === result && !handle && !llmTokens)) return;
    const deliveredTokens = this.tokensOf(result);
    const originalTokens = original && !readBack ? this.tokensOf(original) : undefined;
    if (originalTokens === deliveredTokens && !handle && !llmTokens) return;
    call.report({ originalTokens, deliveredTokens, handle, readBack: readBack || undefined, llmTokens, stages });
  }

  /** A client gives its model the texts or the structured content, so the larger counts. */
  private tokensOf(result: ToolResult): number {
    const ofText = (text: string): number =>
      text === this.cut?.text ? this.cut.tokens : Buffer.byteLength(text) * this.density;
    const texts = Array.isArray(result.content) ? partsOf(result).reduce((sum, { text }) => sum + ofText(text), 0) : 0;
    return Math.ceil(Math.max(texts, roughSize([], result.structuredContent, Infinity) * this.density));
  }
}
