import { McpctlError } from '@mcpctl/shared/errors';
import { MAX_CALLS_PER_CONNECTION } from '@mcpctl/shared/limits';
import { LOG_LEVELS, LOG_MESSAGE } from '@mcpctl/shared/mcp/protocol';
import { fieldsOf, type Fields, type RequestId } from '@mcpctl/shared/rpc/messages';
import { VERSION } from '@mcpctl/shared/version';
import type { Signal } from '@mcpctl/shared/signal';

export const SERVER_INFO = { name: 'mcpctl', version: VERSION };

/** A request as its transport hands it over. */
export interface WireRequest {
  id: RequestId;
  method: string;
  params: Fields;
  signal: Signal;
  /** Sends a notification as part of this request. */
  notify(method: string, params?: Fields): void;
  party?: string;
}

export function isBelowLevel(method: string, params: Fields | undefined, level: string): boolean {
  return method === LOG_MESSAGE && LOG_LEVELS.indexOf(String(params?.level)) < LOG_LEVELS.indexOf(level);
}

export function assertCapacity(inFlight: number): void {
  if (inFlight <= MAX_CALLS_PER_CONNECTION) return;
  const message = `this connection is at the limit of ${MAX_CALLS_PER_CONNECTION} requests in flight`;
  throw new McpctlError('rate_limited', message, 'This one did not run. Wait for some to end.');
}

export function clientName(clientInfo: unknown): string | undefined {
  const { name, version } = fieldsOf(clientInfo);
  if (typeof name !== 'string') return undefined;
  return (typeof version === 'string' ? `${name} ${version}` : name).slice(0, 100);
}
