import { EventEmitter, once } from 'node:events';
import { deferred } from '@mcpctl/shared/async';
import {
  MAX_CAPTURED_CALLS,
  type CallSummary,
  type ConsoleEvent,
  type LiveConnection,
} from '@mcpctl/shared/console-api';
import { connectLocally } from '../api/connect';
import type { Context } from '../command';
import { followEvents, hasEnded } from './events';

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
    connectLocally(context)
      .then((daemon) => followEvents(daemon, take, signal))
      .catch((error: unknown) => {
        current = undefined;
        ready.reject(error);
      });
    return ready.promise;
  }
  return () => (current ??= open());
}
