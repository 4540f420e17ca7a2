// What `import ... from 'mcpctl'` gives. This file is published as its declarations, so it imports nothing.

export interface ConnectOptions {
  /** The address of mcpd. Without it: the context, `MCPLOCAL_MCPD_URL`, or the mcpd that `mcpctl` uses. */
  url?: string;
  /** An API token. Without it: `MCPLOCAL_MCPD_TOKEN` where the environment also chose the mcpd, or the stored login. */
  token?: string;
  /** A name from `mcpctl context list`, in place of `url`. */
  context?: string;
  /** Lists and calls go through this project, with its policy. */
  project?: string;
  /** A PEM or DER file with the only authorities that may sign mcpd's certificate. */
  caFile?: string;
  /** In place of `MCPCTL_HOME`. */
  home?: string;
  /** Gives up connecting. It has no effect on later calls. */
  signal?: AbortSignal;
}

export interface CallOptions {
  /** Cancels the request, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Without it, the Server's `callTimeout` is the limit. */
  timeoutMs?: number;
}

export interface ToolInfo {
  /** `server/tool`, as `call` takes it. */
  id: string;
  server: string;
  name: string;
  title?: string;
  description?: string;
  inputSchema?: Record<string, unknown>;
  outputSchema?: Record<string, unknown>;
  annotations?: Record<string, unknown>;
}

export interface Content {
  type: string;
  text?: string;
  /** Base64, of an image or of audio. */
  data?: string;
  mimeType?: string;
  [field: string]: unknown;
}

/** A whole result, unfiltered. An integer past 2^53 is a bigint. */
export interface Result<Output = unknown> {
  content: Content[];
  structuredContent?: Output;
  /** The text blocks and embedded texts, joined by line breaks. */
  text(): string;
  /** The structured content, or else the text as JSON. Several blocks of JSON give a list. Its type is not checked. */
  json<Value = Output>(): Value;
}

export interface Client {
  /** Whose login this is. */
  readonly user: string;
  /** The tools of one server, or of all. Of all, one that cannot list its tools is left out with a process warning. */
  tools(server?: string, options?: CallOptions): Promise<ToolInfo[]>;
  /** Calls `server/tool`. Rejects with a ToolError where the tool reports an error. */
  call<Output = unknown>(tool: string, args?: object, options?: CallOptions): Promise<Result<Output>>;
  /** Cancels what is in flight, and closes the connections. */
  close(): void;
}

export type ErrorCode =
  | 'failed'
  | 'conflict'
  | 'usage'
  | 'invalid'
  | 'too_large'
  | 'not_found'
  | 'unreachable'
  | 'unauthenticated'
  | 'forbidden'
  | 'rate_limited'
  | 'tool_failed'
  | 'timeout';

/** Every failure but an abort by your own signal. */
export interface McpctlError extends Error {
  readonly code: ErrorCode;
  /** What to do about it. */
  readonly hint: string;
}

export interface ToolError extends McpctlError {
  /** What the tool said, where it gave a result that is marked as an error. */
  readonly result?: Result;
  /** The JSON-RPC code, where the server refused the request. */
  readonly rpcCode?: number;
}

export declare const McpctlError: abstract new (...args: never[]) => McpctlError;

export declare const ToolError: abstract new (...args: never[]) => ToolError;

/** Connects to mcpd and checks the login. It starts no daemon. */
export declare function connect(options?: ConnectOptions): Promise<Client>;
