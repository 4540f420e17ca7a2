import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { Store } from '../cache/store';
import type { CallLlm } from '../providers/call-llm';
import type { Limits } from '../filter/intent/extent';
import type { Cut, CutInput, Thresholds } from '../filter/jobs';
import type { Page } from '../filter/original';
import { chooseWithLlm } from './llm/pick';
import { parseReadArguments, READ_RESULT } from './read-arguments';
import { failureResult, isSurelyWithin, payloadOf, textResult, withText } from '../filter/result-parts';
import type { Workers } from './workers';

export const MIN_BUDGET = 200;
/** Without an intent nothing is guessed, and results up to this many tokens pass. Claude Code warns from here on. */
const BREADTH_LIMIT = 10_000;
/** Claude Code refuses a result of 25,000 tokens, by its own count. */
const EVERYTHING_LIMIT = 20_000;
const MAX_INTENT_CHARS = 2000;
const TIGHTENED = "The session's token budget is running low.";

/** What cutting a result, or reading an original back, needs from the request. */
export interface FilterRequest {
  readonly store: Store;
  readonly workers: Workers;
  readonly login: string;
  readonly signal: AbortSignal;
  readonly intent: string | undefined;
  readonly budget: number;
  /** The budget that the rules give, before the session's budget lowers it. */
  readonly fullBudget: number;
  /** The user's own budget, and whether results without an intent become tables too. */
  readonly settings: { budget: number | undefined; compact: boolean };
  /** The most that the session's budget leaves for this result. */
  readonly allowance: number;
  /** The cut that was made, whose size is known exactly. */
  cut: { text: string; tokens: number } | undefined;
  llm(): Promise<CallLlm | undefined>;
  /** Stops the clock of a user's hook until the work is done. */
  wait<Value>(work: Promise<Value>): Promise<Value>;
  onStored(handle: string): void;
  onRead(handle: string): void;
  onUncut(cause: string): void;
}

export function intentOf(value: unknown): string | undefined {
  return (typeof value === 'string' && value.slice(0, MAX_INTENT_CHARS).trim()) || undefined;
}

/** A budget that the user or a proxy model set is the limit for every kind of request. */
function limitsOf(run: FilterRequest, given?: number): Limits {
  const lookUp = Math.max(MIN_BUDGET, Math.floor(given || run.budget));
  const upTo = (most: number): number => (given || run.settings.budget ? lookUp : Math.min(most, run.allowance));
  return { lookUp, breadth: upTo(BREADTH_LIMIT), everything: upTo(EVERYTHING_LIMIT) };
}

/** The cut that the model's choice gives, or else the ranked one. */
async function refine(
  run: FilterRequest,
  llm: CallLlm | undefined,
  cut: Cut,
  request: CutInput & { stored: Uint8Array; handle: string },
): Promise<string> {
  const { workers, login, signal } = run;
  const choice = llm && request.intent && (await chooseWithLlm(llm, login, request.intent, cut));
  run.cut = choice ? await workers.run('recut', { ...request, ...choice }, request.stored.length, signal) : cut;
  return run.cut.text;
}

async function cutResult(
  run: FilterRequest,
  result: ToolResult,
  request: CutInput,
  thresholds: Thresholds,
): Promise<ToolResult> {
  const { store, workers } = run;
  const llm = request.intent ? await run.llm() : undefined;
  const { size, ...payload } = await payloadOf(result);
  const input = { ...request, ...payload, ...thresholds, wantCandidates: llm !== undefined };
  const filtered = await workers.run('filter', input, size, run.signal);
  if (filtered.outcome === 'fits') return result;
  if (filtered.outcome === 'fits-without-copy') {
    const { structuredContent: _, ...rest } = result;
    return rest;
  }
  const { cut, handle, stored } = filtered;
  await store.save(run.login, handle, stored);
  run.onStored(handle);
  return withText(result, await refine(run, llm, cut, { ...request, handle, stored }));
}

/** A result within its budget. Where it cannot be cut or its original cannot be stored, it passes as it is. */
export async function filterResult(
  run: FilterRequest,
  result: ToolResult,
  options?: { intent?: string; budget?: number },
): Promise<ToolResult> {
  const intent = intentOf(options?.intent) ?? run.intent;
  const limits = limitsOf(run, options?.budget);
  const limit = intent ? limits.lookUp : Math.max(limits.lookUp, Math.min(BREADTH_LIMIT, run.allowance));
  const compactFrom = run.settings.compact ? limits.lookUp : limit;
  if (isSurelyWithin(result, compactFrom)) return result;

  const isTightened = run.allowance < Math.max(run.fullBudget, intent && run.settings.budget ? 0 : BREADTH_LIMIT);
  const request = { limits, intent, remark: isTightened ? TIGHTENED : undefined, isError: result.isError === true };
  try {
    return await run.wait(cutResult(run, result, request, { limit, compactFrom }));
  } catch (error) {
    run.signal.throwIfAborted();
    run.onUncut(messageOf(error));
    return result;
  }
}

function pageOf(subject: string, page: number, { text, pages }: Page): string[] {
  if (text === undefined)
    throw new McpctlError('invalid', `page ${page} is past the end of ${subject}`, `The last page is ${pages}.`);
  return [text, `[mcpctl: page ${page} of ${pages} of ${subject}]`];
}

async function read(run: FilterRequest, args: Fields | undefined): Promise<string[]> {
  const { store, workers, login, signal } = run;
  const limits = limitsOf(run);
  const { handle, page = 1, section, query, save, ...rest } = parseReadArguments(args);
  const intent = intentOf(rest.intent);
  run.onRead(handle);
  if (!section && !query && !intent && !save) return pageOf(handle, page, await store.page(login, handle, page));
  const stored = await store.load(login, handle);
  if (save) {
    const { bytes, extension } = await workers.run('file', { stored }, stored.length, signal);
    return [await store.save(login, `${handle}.${extension}`, bytes)];
  }
  if (query) {
    // Whoever says how many rows they want has chosen the size.
    const budget = query.limit ? limits.breadth : limits.lookUp;
    return [await workers.run('query', { stored, query, budget }, stored.length, signal)];
  }
  if (section) {
    const found = await workers.run('section', { stored, section, page }, stored.length, signal);
    return pageOf(`section ${section}`, page, found);
  }
  const llm = await run.llm();
  const request = { stored, handle, limits, intent };
  const cut = await workers.run('recut', { ...request, wantCandidates: llm !== undefined }, stored.length, signal);
  return [await refine(run, llm, cut, request)];
}

export async function readResult(run: FilterRequest, args: Fields | undefined): Promise<ToolResult> {
  try {
    return textResult(...(await read(run, args)));
  } catch (error) {
    run.signal.throwIfAborted();
    return failureResult(READ_RESULT, error);
  }
}
