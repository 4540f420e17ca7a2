import type { Endpoint } from '@mcpctl/shared/api-client/http';
import { JSON_LINES } from '@mcpctl/shared/call-api';
import type { CallSummary, ConsoleEvent } from '@mcpctl/shared/console-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { followLines } from '../api/lines';

export const hasEnded = ({ state }: CallSummary): boolean => state !== 'running' && state !== 'held';

/** Gives each event of mcplocal to `take`. It ends only by rejecting. */
export async function followEvents(
  daemon: Endpoint,
  take: (event: ConsoleEvent) => Promise<void> | void,
  signal?: AbortSignal,
): Promise<never> {
  await followLines(daemon, { path: '/local/console/events', accept: JSON_LINES, signal }, async (lines) => {
    for (const line of lines) await take(JSON.parse(line) as ConsoleEvent);
  });
  throw new McpctlError('unreachable', 'mcplocal ended the stream of events', 'See: mcpctl status');
}
