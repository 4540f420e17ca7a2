// The parts of MCP's objects that the gateway reads. All other fields pass through untouched.
import type { Fields } from '../rpc/messages';

export interface Tool extends Fields {
  name: string;
  title?: string;
  description?: string;
  inputSchema?: Fields;
  outputSchema?: Fields;
  annotations?: Fields;
}

export interface ContentBlock extends Fields {
  type: string;
  text?: string;
}

export interface ToolResult extends Fields {
  content?: ContentBlock[];
  structuredContent?: unknown;
  isError?: boolean;
}

export interface Prompt extends Fields {
  name: string;
}

export interface McpResource extends Fields {
  uri: string;
}

export interface ResourceTemplate extends Fields {
  uriTemplate: string;
}

/** All that a server offers, as it last told mcpd. */
export interface Catalogue {
  protocolVersion: string;
  serverInfo?: Fields;
  instructions?: string;
  capabilities: Fields;
  tools: Tool[];
  prompts: Prompt[];
  resources: McpResource[];
  resourceTemplates: ResourceTemplate[];
  /** What went wrong as the lists were read. */
  faults?: string[];
  /** The server's own name for each tool that `toolOverrides` lists under another. */
  renamedTools?: Record<string, string>;
}
