// A server as a command sees it: registered in mcpd, or reached directly for this one command.
import type { OfferedList } from '@mcpctl/shared/call-api';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Catalogue, Tool } from '@mcpctl/shared/mcp/types';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { Context } from '../command';
import { splitOnce } from '@mcpctl/shared/split-once';
import { parseTimeout } from '../input/flags';
import { registeredSource } from './registered';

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

function checkOptions({ stdio, url, env, header, project, intent }: SourceOptions): void {
  const faults = [
    stdio !== undefined && url !== undefined && '--stdio and --url name two servers',
    env && stdio === undefined && '--env goes with --stdio',
    header && url === undefined && '--header goes with --url',
    isAdHoc({ stdio, url }) && (project ?? intent) && '--project and --intent need a registered server',
  ];
  const fault = faults.find(Boolean);
  if (fault) throw new McpctlError('usage', fault, 'Leave one out.');
}

export async function withSource<Value>(
  context: Context,
  server: string,
  options: SourceOptions,
  work: (source: Source) => Promise<Value>,
): Promise<Value> {
  checkOptions(options);
  const { timeout } = options;
  const end = Date.now() + (timeout === undefined ? Infinity : parseTimeout(timeout));
  const deadline = {
    remainingMs: () => Math.max(1, end - Date.now()),
    error: new McpctlError('timeout', `there was no result in ${timeout}`, 'A call may have run all the same.'),
  };
  if (isAdHoc(options)) return (await import('./ad-hoc/source')).withAdHocSource(options, deadline, work);
  return work(await registeredSource(context, server, options, deadline));
}
