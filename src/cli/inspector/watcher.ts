import { EventEmitter, once } from 'node:events';
import type { Endpoint } from '@mcpctl/shared/api-client/http';
import { deferred } from '@mcpctl/shared/async';
import { JSON_LINES } from '@mcpctl/shared/call-api';
import {
  MAX_CAPTURED_CALLS,
  type CallSummary,
  type ConsoleEvent,
  type LiveConnection,
} from '@mcpctl/shared/console-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { connectToMcplocal } from '../api/connect';
import { followLines } from '../api/lines';
import type { Context } from '../command';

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

/** The connections and calls that one event stream has reported. */
export class TrafficState {
  readonly connections = new Map<string, LiveConnection>();
  readonly calls = new Map<number, CallSummary>();
  private readonly changes = new EventEmitter().setMaxListeners(0);

  take(event: ConsoleEvent): void {
    if (event.type === 'connection') {
      const { connection } = event;
      if (connection.endedAt) this.connections.delete(connection.id);
      else this.connections.set(connection.id, connection);
    }
    if (event.type !== 'call') return;
    this.calls.set(event.call.id, event.call);
    if (this.calls.size > MAX_CAPTURED_CALLS) this.calls.delete(this.calls.keys().next().value!);
    if (hasEnded(event.call)) this.changes.emit('ended');
  }

  /** Until a call that `matches` has ended, or `signal` aborts. */
  async waitFor(matches: (call: CallSummary) => boolean, signal: AbortSignal): Promise<void> {
    while (!signal.aborted && ![...this.calls.values()].some((call) => hasEnded(call) && matches(call)))
      await Promise.allSettled([once(this.changes, 'ended', { signal })]);
  }
}

/** Keeps a stream open, so that mcplocal captures results whole. After a restart of the daemon, the next use opens another. */
export function keepWatching(context: Context, signal: AbortSignal): () => Promise<TrafficState> {
  let current: Promise<TrafficState> | undefined;
  function open(): Promise<TrafficState> {
    const watched = new TrafficState();
    const ready = deferred<TrafficState>();
    const take = (event: ConsoleEvent): void => (event.type === 'ready' ? ready.resolve(watched) : watched.take(event));
    connectToMcplocal(context.home)
      .then((daemon) => followEvents(daemon, take, signal))
      .catch((error: unknown) => {
        current = undefined;
        ready.reject(error);
      });
    return ready.promise;
  }
  return () => (current ??= open());
}
