// A server as a command sees it: registered in mcpd, or reached directly for this one command.
import type { OfferedList } from '@mcpctl/shared/call-api';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Catalogue, Tool } from '@mcpctl/shared/mcp/types';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { splitOnce } from '@mcpctl/shared/split-once';

export interface Source {
  /** `fresh` asks the server itself, where mcpd would answer from its store. */
  catalogue(query: { list?: OfferedList; fresh?: boolean }): Promise<Catalogue>;
  tool(name: string): Promise<Tool>;
  /** A server's own refusal is an RpcError. */
  request(method: string, params: Fields, onProgress?: (params: Fields) => void): Promise<Fields>;
}

export interface SourceOptions {
  project?: string;
  timeout?: string;
  intent?: string;
  stdio?: string;
  url?: string;
  env?: string[];
  header?: string[];
}

export interface Deadline {
  remainingMs(): number;
  error: McpctlError;
}

export const isAdHoc = ({ stdio, url }: SourceOptions): boolean => stdio !== undefined || url !== undefined;

/** The server and the name in `SERVER/NAME`. With `--stdio` or `--url`, there is only a name. */
export function splitTarget(target: string, options: SourceOptions, what: string): [server: string, name: string] {
  if (isAdHoc(options)) return ['', target.replace(/^\.\//, '')];
  const [server, name] = splitOnce(target, target.includes('/') ? '/' : '.');
  if (server && name) return [server, name];
  const hint = target.includes('__')
    ? `Try: ${target.replace('__', '/')}`
    : `See: mcpctl introspect ${server || 'SERVER'}`;
  throw new McpctlError('usage', `"${target}" is not SERVER/${what}`, hint);
}
