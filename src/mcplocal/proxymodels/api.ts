// The package export `mcpctl/proxymodel`. It imports nothing, so that its declarations are one file.

export type Fields = Record<string, unknown>;
/** A hook that returns nothing changes nothing. */
export type Outcome<Value> = Value | undefined | void | Promise<Value | undefined | void>;

export interface Tool extends Fields {
  name: string;
  description?: string;
  inputSchema?: Fields;
  annotations?: Fields;
}

export interface Prompt extends Fields {
  name: string;
}

export interface Resource extends Fields {
  uri: string;
}

export interface ContentBlock extends Fields {
  type: string;
  text?: string;
}

export interface ToolResult extends Fields {
  content: ContentBlock[];
  structuredContent?: unknown;
  isError?: boolean;
}

export interface PromptResult extends Fields {
  messages: { role: 'user' | 'assistant'; content: ContentBlock }[];
}

export interface ResourceResult extends Fields {
  contents: (Resource & { text?: string; blob?: string })[];
}

/** A call of a tool, or a request for a prompt, under the name that the agent sees. */
export interface Call {
  name: string;
  arguments?: Fields;
}

/** A Prompt resource that the project lists. */
export interface ProjectPrompt {
  readonly name: string;
  readonly description?: string;
  readonly content: string;
  /** From 1 to 10. */
  readonly priority: number;
}

/** Each answer is undefined where no LLM is configured or allowed, it fails, or the call's deadline has passed. */
export interface Llm {
  /** An answer for which `parse` throws counts as none. */
  ask<Answer = string>(
    question: { system: string; user: string; tier?: 'fast' | 'heavy' },
    parse?: (answer: string) => Answer,
  ): Promise<Answer | undefined>;
  /** One line, marked as generated. */
  summarize(text: string): Promise<string | undefined>;
  /** One short line, marked as generated. */
  title(text: string): Promise<string | undefined>;
}

export interface Section {
  /** Such as `17` or `3-9`, as `read_result` takes it. */
  range: string;
  /** From 0. A section follows the one that holds it. */
  depth: number;
  title: string;
  characters: number;
  /** Up to its first 3,000 characters. */
  start: string;
}

/** Work on large results, done in other threads. Tokens are o200k's. */
export interface Results {
  fits(result: ToolResult | string, tokens: number): Promise<boolean>;
  /** Keeps an original for `read_result`. */
  store(result: ToolResult | string): Promise<{ handle: string; pages: number; characters: number }>;
  /** The built-in filter: stores a result that is too large, and gives the parts that match the intent. */
  cut(result: ToolResult, options?: { intent?: string; budget?: number }): Promise<ToolResult>;
  /** From 1. Undefined past the last. */
  page(handle: string, page: number): Promise<string | undefined>;
  /** The tree of an original or of one of its sections, as deep as `most` entries allow. */
  outline(handle: string, options: { most: number; section?: string }): Promise<Section[]>;
}

/** It has no state, since MCP forbids a list to depend on the connection or on earlier calls. */
export interface ListContext {
  readonly project: string | undefined;
  readonly prompts: readonly ProjectPrompt[];
  /** Writes a line to mcplocal's log. */
  readonly log: (message: string) => void;
}

export interface Context<State = undefined> extends ListContext {
  /** This proxy model's own, for one agent connection. */
  readonly state: State;
  /** Aborts when the agent cancels. */
  readonly signal: AbortSignal;
  /** The call's `_intent`, where the proxy model or one of its stages sets `intent`. */
  readonly intent: string | undefined;
  /** The tokens that a result should take, by the project's rules and what is left of the session. */
  readonly budget: number;
  /** Whether the project's rules ask for generated summaries. */
  readonly summaries: boolean;
  readonly llm: Llm;
  readonly results: Results;
  /** The JSON value stored under the key, or else what `compute` gives. Separate for each login and version of the file. */
  readonly cache: <Value>(key: string, compute: () => Value | Promise<Value>) => Promise<Value>;
  /** The BM25 score of each text; 0 where it has nothing to do with the query. */
  readonly rank: (query: string, texts: string[]) => Promise<number[]>;
}

export interface ToolContext<State = undefined> extends Context<State> {
  /** Calls a server's tool, with no hook or stage between. mcpd authorizes and records it like any call. */
  readonly callTool: (name: string, args?: Fields) => Promise<ToolResult>;
}

export interface StageContext<Options = Fields> extends Context {
  readonly call: Call;
  /** As the proxy model gave them, unchecked. */
  readonly options: Partial<Options>;
}

export interface AddedTool<State = undefined> {
  description: string;
  inputSchema?: Fields;
  annotations?: Fields;
  /** The arguments are as the agent sent them, unchecked. What it throws becomes a result with `isError`. */
  run(args: Fields, context: ToolContext<State>): ToolResult | string | Promise<ToolResult | string>;
}

/** What both a proxy model and a stage can bring along. */
export interface Features<State = undefined> {
  description?: string;
  /** Tools gain the `_intent` argument, which is taken off each call and put into the context. */
  intent?: boolean;
  /** It hands out handles, so `read_result` is listed. */
  stores?: boolean;
  /** For the agent, when it connects. */
  instructions?: string | ((context: ListContext) => string | undefined);
  tools?: Record<string, AddedTool<State>>;
}

/** Transforms the results of servers' tools. It has either `text` or `result`. */
export interface Stage<Options = Fields> extends Features {
  /** Runs for each text of a result. */
  text?(text: string, context: StageContext<Options>): Outcome<string>;
  /** A string takes the place of all texts. */
  result?(result: ToolResult, context: StageContext<Options>): Outcome<ToolResult | string>;
  /** Reuses the output for the same input, options, call, intent and budget. */
  cache?: boolean;
}

/** Goes on towards the server, at most once: a second use gives the first's answer. */
export type Next<Request, Result> = (request?: Request) => Promise<Result>;

export interface ProxyModel<State = undefined> extends Features<State> {
  /** A proxy model comes before those that it extends: it sees a call first, its stages run first, and it edits a list last. */
  extends?: string | string[];
  state?(): State;
  stages?: (string | Stage | { stage: string; options?: Fields })[];
  listTools?(tools: Tool[], context: ListContext): Outcome<Tool[]>;
  listPrompts?(prompts: Prompt[], context: ListContext): Outcome<Prompt[]>;
  listResources?(resources: Resource[], context: ListContext): Outcome<Resource[]>;
  /** Around each call of a server's tool. `next` gives the result after all stages. */
  callTool?(call: Call, next: Next<Call, ToolResult>, context: Context<State>): Outcome<ToolResult>;
  getPrompt?(request: Call, next: Next<Call, PromptResult>, context: Context<State>): Outcome<PromptResult>;
  readResource?(
    request: { uri: string },
    next: Next<{ uri: string }, ResourceResult>,
    context: Context<State>,
  ): Outcome<ResourceResult>;
}

export function defineProxyModel<State = undefined>(proxyModel: ProxyModel<State>): ProxyModel<State> {
  return proxyModel;
}

export function defineStage<Options = Fields>(stage: Stage<Options>): Stage<Options> {
  return stage;
}
