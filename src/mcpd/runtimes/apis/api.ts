import type { Tool, ToolResult } from '@mcpctl/shared/mcp/types';
import type { Fields } from '@mcpctl/shared/rpc/messages';

/** What is kept of a document: plain data, so that it can leave the thread that read it. */
export interface Compiled<Operation> {
  entries: { tool: Tool; operation: Operation }[];
  /** For the Server's log: what was left out, and why. */
  notes: string[];
}

interface CallContext {
  signal: AbortSignal;
  /** The headers of the caller's trace. */
  trace: Record<string, string>;
}

export interface Api<Operation> extends Compiled<Operation> {
  baseUrl: string;
  call(operation: Operation, args: Fields, context: CallContext): Promise<ToolResult>;
}
