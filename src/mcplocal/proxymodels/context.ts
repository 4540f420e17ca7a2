import type { ToolResult as AnyResult } from '@mcpctl/shared/mcp/types';
import { parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import { sumOf } from '../aggregate';
import type { TextCache } from '../cache/caches';
import { filterResult, type FilterRequest } from '../results/filter-result';
import { summarize, titleFor } from '../results/llm/summarize';
import { parseReadArguments } from '../results/read-arguments';
import { textResult, isSurelyWithin, payloadOf } from '../filter/result-parts';
import type { CallLlm } from '../providers/call-llm';
import type { Call, Fields, ListContext, Llm, Results, StageContext, ToolContext, ToolResult } from './api';
import { labelOf, type Plugin, type StagePlugin } from './compose';
import type { HookRunner } from './hooks';
import { copyOf } from './shapes';

/** What the hooks of a list see of the project. */
interface ListScope {
  project?: string;
  projectPrompts?: ListContext['prompts'];
}

/** What hooks and stages need from the request that they serve. */
export interface HookRequest extends FilterRequest, HookRunner {
  readonly signal: AbortSignal;
  readonly scope: ListScope;
  readonly cache: TextCache;
  readonly settings: FilterRequest['settings'] & { summaries: boolean };
  /** States go by the definition of a proxy model, so that a new version starts afresh. */
  readonly session: { states: WeakMap<object, unknown> };
  readonly stages: { name: string; ms: number; cached?: boolean }[];
  /** Set where the request is for an added tool. */
  readonly forward: ((name: string, args: Fields | undefined) => Promise<AnyResult>) | undefined;
  /** Counts what makes an output unfit for the cache: a handle, which expires, and an LLM that gave no answer. */
  uncacheable: number;
}

const resultOf = (given: ToolResult | string): ToolResult => (typeof given === 'string' ? textResult(given) : given);

/** A handle becomes part of a path. */
const checked = (handle: string): string => parseReadArguments({ handle }).handle;

function resultsFor(run: HookRequest): Results {
  const { store, workers, login } = run;
  return {
    async fits(given, tokens) {
      const result = resultOf(given);
      if (isSurelyWithin(result, tokens)) return true;
      const { size, ...payload } = await payloadOf(result);
      return run.wait(workers.run('fits', { ...payload, tokens }, size, run.signal));
    },
    async store(given) {
      const { size, ...payload } = await payloadOf(resultOf(given));
      const { stored, ...original } = await run.wait(workers.run('original', payload, size, run.signal));
      await run.wait(store.save(login, original.handle, stored));
      run.onStored(original.handle);
      return original;
    },
    cut: (result, options) => filterResult(run, result, options) as Promise<ToolResult>,
    async page(handle, page) {
      if (!Number.isInteger(page) || page < 1) return undefined;
      run.onRead(handle);
      return (await run.wait(store.page(login, checked(handle), page))).text;
    },
    async outline(handle, { most, section }) {
      run.onRead(handle);
      const stored = await run.wait(store.load(login, checked(handle)));
      return run.wait(workers.run('tree', { stored, most, section }, stored.length, run.signal));
    },
  };
}

function llmFor(run: HookRequest, plugin: Plugin): Llm {
  const { login } = run;
  const asker = { stage: `${plugin.kind}/${plugin.name}@${plugin.version}`, version: 1, login };
  async function use<Answer>(ask: (llm: CallLlm) => Promise<Answer | undefined>): Promise<Answer | undefined> {
    const answer = await run.wait(run.llm().then((llm) => llm && ask(llm)));
    if (answer === undefined) run.uncacheable++;
    return answer;
  }
  return {
    ask: ({ system, user, tier }, parse = (answer) => answer as never) =>
      use((llm) => llm.ask({ system, user, tier, ...asker }, parse)),
    summarize: (text) => use((llm) => summarize(llm, login, text)),
    title: (text) => use((llm) => titleFor(llm, login, text)),
  };
}

export function listContext(runner: HookRunner, scope: ListScope, plugin: Plugin): ListContext {
  return {
    project: scope.project,
    prompts: scope.projectPrompts ?? [],
    log: (message) => runner.log.info({ plugin: labelOf(plugin) }, String(message).slice(0, 2000)),
  };
}

/** One is made for each hook of each call, so its members are built only when they are read. */
export class HookContext implements StageContext, ToolContext {
  constructor(
    private readonly run: HookRequest,
    private readonly plugin: Plugin,
    private readonly request?: Call,
  ) {}

  get project(): string | undefined {
    return this.run.scope.project;
  }

  get prompts(): ListContext['prompts'] {
    return this.run.scope.projectPrompts ?? [];
  }

  get log(): ListContext['log'] {
    return listContext(this.run, this.run.scope, this.plugin).log;
  }

  get state(): never {
    const { states } = this.run.session;
    const definition: { state?(): unknown } = this.plugin.definition as object;
    if (!states.has(definition)) states.set(definition, definition.state?.());
    return states.get(definition) as never;
  }

  get signal(): AbortSignal {
    return this.run.signal;
  }

  get intent(): string | undefined {
    return this.run.intent;
  }

  get budget(): number {
    return this.run.budget;
  }

  get summaries(): boolean {
    return this.run.settings.summaries;
  }

  get call(): Call {
    return copyOf(this.request!);
  }

  get options(): Fields {
    return copyOf((this.plugin as StagePlugin).options ?? {});
  }

  get llm(): Llm {
    return llmFor(this.run, this.plugin);
  }

  get results(): Results {
    return resultsFor(this.run);
  }

  get rank(): StageContext['rank'] {
    const { run } = this;
    return (query, texts) => {
      const size = sumOf(texts, (text) => text.length);
      return run.wait(run.workers.run('rank', { query: query.slice(0, 2000), texts }, size, run.signal));
    };
  }

  get cache(): StageContext['cache'] {
    return async (key, compute) => (await cached(this.run, this.plugin, ['value', key], compute)).value;
  }

  /** Only added tools have it: a hook that called its own tool and then failed would make that run twice. */
  get callTool(): ToolContext['callTool'] {
    const { run, request } = this;
    return async (name, args) => {
      if (request || !run.forward) throw new Error('only an added tool can call other tools');
      const result: AnyResult = await run.wait(Promise.resolve().then(() => run.forward!(name, args)));
      if (!Array.isArray(result.content) && result.structuredContent === undefined)
        throw new Error(`${name} asks for input or has begun a task, so the agent must call it itself`);
      return { ...result, content: result.content ?? [] };
    };
  }
}

/** Where the cache cannot be read or written, the value is computed and the call goes on. */
export async function cached<Value>(
  run: HookRequest,
  plugin: Plugin,
  key: unknown[],
  compute: () => Value | Promise<Value>,
): Promise<{ value: Value; hit: boolean }> {
  const slot = run.cache(run.login, [plugin.kind, plugin.name, plugin.version, ...key]);
  const found = await run.wait(slot.get(parseJson));
  if (found) return { value: (found as { value: Value }).value, hit: true };
  const { uncacheable } = run;
  const value = await compute();
  if (run.uncacheable === uncacheable) await run.wait(slot.set(() => stringifyJson({ value })));
  return { value, hit: false };
}
