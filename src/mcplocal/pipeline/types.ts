import type { Trace } from '@mcpctl/shared/console-api';
import type { Tool, ToolResult } from '@mcpctl/shared/mcp/types';
import type { CodeMode, ProjectSpec } from '@mcpctl/shared/resources/project-spec';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { Signal } from '@mcpctl/shared/signal';
import type { ProjectPrompt } from '../proxymodels/api';
import type { FilterSettings } from './rules';

/** A server's tool under the name that agents see. */
export interface RoutedTool {
  server: string;
  /** The server's own name for it. */
  upstreamName: string;
  /** As the server defined it, but for `name`. */
  definition: Tool;
}

/** What an agent's entry asks for, from the relay's flags. */
export interface Selection {
  project?: string;
  /** One server, under its own names. */
  server?: string;
  /** Of a tool's name, in digits: the client's prefix takes the rest of what a model allows. */
  maxNameLength?: string;
  /** Code mode, whatever the project says. */
  code?: CodeMode;
}

/** What one agent connection is looking at. The same object is passed until something in it changes. */
export interface Scope {
  /** Absent where the agent sees every server. */
  project?: string;
  selection?: Selection;
  spec: ProjectSpec;
  /** Tells logins apart (user and mcpd), so that one never reads what was stored for another. */
  login: string;
  /** By the name that agents see. */
  tools: ReadonlyMap<string, RoutedTool>;
  /** The Prompt resources that the project lists. */
  projectPrompts?: readonly ProjectPrompt[];
}

/** What the pipeline did with one call. */
export interface CallFacts {
  /** An estimate, from the size and a sample: a large original is never tokenized whole. */
  originalTokens?: number;
  /** Exact for the filter's cut, and else an estimate. */
  deliveredTokens?: number;
  handle?: string;
  /** The call read a stored original, so its tokens count against those saved. */
  readBack?: boolean;
  llmTokens?: number;
  stages?: { name: string; ms: number; cached?: boolean }[];
}

export type Explanation = Omit<Trace, 'upstreamMs'>;

/** One run of a script. Its signal ends its calls. */
export interface ScriptRun {
  id: string;
  signal: Signal;
}

export interface ToolCall {
  name: string;
  /** Absent where the agent sent none. */
  arguments?: Fields;
  signal: Signal;
  /** Set where a page of an MCP App reads the result. */
  reader?: 'page' | 'page-and-model';
  /** Set where a script makes the call: the id under which the console has the script's own. */
  parent?: number;
  /**
   * Calls a server's tool through mcpd, and rejects for an unknown name. The result may be no final answer but a
   * request for input or a task; such a result has no `content`, and must be returned as it is.
   */
  forward(name: string, args: Fields | undefined, run?: ScriptRun): Promise<ToolResult>;
  /** Called at most once, before the call ends, and not for a result that passed untouched and used no LLM. */
  report?(facts: CallFacts): void;
  /** Called once for each result that a proxy model gives. */
  explain?(explanation: Explanation, settings: FilterSettings): void;
  /** Tells the agent that the call goes on, where it asked for progress. */
  remind?(message: string): void;
}

/** The pipeline as one agent connection sees it. */
export interface PipelineConnection {
  listTools(scope: Scope): Promise<Tool[]>;
  callTool(scope: Scope, call: ToolCall): Promise<ToolResult>;
  /** The whole text of a result that was cut. */
  original(scope: Pick<Scope, 'login'>, handle: string): Promise<string>;
  /** A few lines that tell the agent how to use what the pipeline adds. */
  instructions(scope: Scope): Promise<string | undefined>;
  /** A list of prompts or resources, after the project's proxy model. */
  editList(scope: Scope, hook: 'listPrompts' | 'listResources', items: Fields[]): Promise<Fields[]>;
  /** Gets a prompt or a resource through the project's proxy model. `forward` is called at most once. */
  read(
    scope: Scope,
    hook: 'getPrompt' | 'readResource',
    request: Fields,
    signal: Signal,
    forward: (request: Fields) => Promise<Fields>,
  ): Promise<Fields>;
  /** Calls `changed` when a proxy model of the scope is edited. It replaces the last watch, and ends on `close`. */
  watch(scope: Scope, changed: () => void): Promise<void>;
  close(): void;
}

/** One for the daemon: it owns the store of originals and the connections to LLMs. */
export interface Pipeline {
  connect(): PipelineConnection;
  close(): Promise<void>;
}
