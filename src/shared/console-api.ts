// The bodies of mcplocal's routes for the console. Routes: docs/console.md. The web page imports this file too.
import type { Tool } from './mcp/types';
import type { Fields } from './rpc/messages';

/** How many calls the daemon keeps while somebody watches, and a page shows. */
export const MAX_CAPTURED_CALLS = 10_000;
/** A held response goes on by itself after this long. */
export const MAX_HOLD_MS = 10 * 60_000;

export interface ConsoleLink {
  url: string;
  expiresAt: string;
}

/** What the code in a link is exchanged for. `token` is then the bearer for `/local/` and `/api/v1/`. */
export interface ConsoleSession {
  token: string;
  expiresAt: string;
  /** The mcpd that the session's `/api/v1/` requests go to. */
  mcpdUrl: string;
  version: string;
}

/** One agent's connection to this mcplocal. */
export interface LiveConnection {
  id: string;
  /** What the agent calls itself, which nothing checks. */
  client: string | null;
  project: string | null;
  /** `USER@MCPD_URL` */
  login: string;
  /** The one in use. */
  proxyModel: string;
  /** Whether that is a switch of the console's, in place of the project's own. */
  switched: boolean;
  startedAt: string;
  endedAt: string | null;
}

/** What an agent is told at the start, and gets for `tools/list`. */
export interface AgentView {
  instructions: string | null;
  tools: Tool[];
  /** An estimate for both together. */
  tokens: number;
}

export type CallState = 'running' | 'held' | 'ok' | 'error' | 'cancelled';

/** A row of the traffic. Each event about a call has all of it, and replaces the last. */
export interface CallSummary {
  /** Rises with each call, and starts anew with the daemon. */
  id: number;
  connection: string;
  method: 'tools/call' | 'prompts/get' | 'resources/read';
  /** Null for mcpctl's own tools, such as `read_result`, and for prompts and resources. */
  server: string | null;
  /** The server's own name for the tool; or the prompt, or the URI. At most 200 characters. */
  tool: string;
  /** Its first 200 characters. */
  intent: string | null;
  state: CallState;
  startedAt: string;
  /** Without the time that it was held. This and the tokens are null while it runs. */
  ms: number | null;
  /** Estimates. */
  originalTokens: number | null;
  deliveredTokens: number | null;
  edited: boolean;
  /** Of a call that a script made: the id of its `run_code`, or 0 for `mcpctl run`. */
  parent?: number;
  /** While it is held: when it goes on by itself. */
  heldUntil?: string;
}

/** How a result was made. */
export interface Trace {
  proxyModel: string;
  intent: string | null;
  budget: number;
  /** Waiting for mcpd and the server. Null in a replay, and for mcpctl's own tools. */
  upstreamMs: number | null;
  /** `cached` is absent for a stage that has no cache. */
  stages: { name: string; ms: number; cached?: boolean }[];
  /** Its time is part of that of the stages. `cached` counts answers from the cache. */
  llm: { ms: number; inputTokens: number; outputTokens: number; cached: number } | null;
  handle: string | null;
  /** Hooks that failed, and were passed over. */
  warnings: string[];
}

/** One side of a comparison. */
export interface Body {
  /** All texts of the result, and its structured content where that says more. */
  text: string;
  /** One line for each block that is no text, such as `image/png, 12 KiB`. */
  others: string[];
}

/** A stretch that both texts have, in UTF-16 units. */
export type Kept = [originalStart: number, deliveredStart: number, length: number];

export interface Comparison {
  /** Null where no server was asked, and where it was not kept. */
  original: Body | null;
  /** Null where it is the original, unchanged, and where it was not kept. */
  delivered: Body | null;
  /** The agent got the original. Its text is then not sent twice. */
  unchanged: boolean;
  /** In the order of the original. Two may overlap there, never in the delivered text. */
  kept: Kept[];
}

export interface CallDetail extends Comparison {
  call: CallSummary;
  /** As the agent sent them. Null where they were not kept. */
  arguments: Fields | null;
  trace: Trace | null;
  /** Why the call gave no result. */
  error: string | null;
  /** Says what is missing and why, where something was not kept. */
  notKept: string | null;
  /** While it is held: what to edit. `json` is the whole result, for a tool that promised structured output. */
  editable?: { format: 'text' | 'json'; text: string };
}

/** Names `call` or `correction`. What is left out stays as it was; an empty intent is none. */
export interface ReplayRequest {
  call?: number;
  correction?: string;
  intent?: string;
  budget?: number;
  proxyModel?: string;
}

export interface ReplayReply extends Pick<Comparison, 'delivered' | 'unchanged' | 'kept'> {
  trace: Trace;
  ms: number;
  originalTokens: number;
  deliveredTokens: number;
}

/** Whose tool results a watcher holds: those of all connections, or of the listed ones. `[]` holds none. */
export interface Pause {
  connections: 'all' | string[];
}

/** Without `text`, or with the same, the response goes on as it is. */
export interface ReleaseRequest {
  text?: string;
  /** Why it was edited. It is kept with the correction. */
  note?: string;
}

export interface ReleaseReply {
  correction?: string;
  /** The edit was delivered, and could not be kept as a correction. */
  warning?: string;
}

export interface CorrectionSummary {
  id: string;
  time: string;
  project: string | null;
  server: string | null;
  tool: string;
  intent: string | null;
  proxyModel: string;
  note: string | null;
}

export interface Correction extends CorrectionSummary {
  arguments: Fields | null;
  /** What the server gave, if one was asked. */
  original: string | null;
  /** What the proxy model made of it, and what the agent got in its place. */
  delivered: string;
  edited: string;
}

/** A stream starts with what the daemon has kept, as `connection` and `call` events, and then says `ready`. */
export type ConsoleEvent =
  | { type: 'connection'; connection: LiveConnection }
  | { type: 'call'; call: CallSummary }
  | { type: 'ready'; watcher: string }
  | { type: 'correction'; correction: CorrectionSummary };
