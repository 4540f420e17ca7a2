// The calls and connections that mcplocal's events describe.
import {
  MAX_CAPTURED_CALLS,
  type CallSummary,
  type ConsoleEvent,
  type LiveConnection,
} from '@mcpctl/shared/console-api';

/** Ended connections are forgotten past this many, unless a listed call is theirs. */
const MAX_CONNECTIONS = 200;

export interface Capture {
  /** In the order of their ids. */
  calls: CallSummary[];
  connections: Map<string, LiveConnection>;
}

export const emptyCapture = (): Capture => ({ calls: [], connections: new Map() });

export function record({ calls, connections }: Capture, event: ConsoleEvent): void {
  if (event.type === 'connection') connections.set(event.connection.id, event.connection);
  if (event.type !== 'call') return;
  // An event is nearly always about one of the latest calls.
  const before = calls.findLastIndex(({ id }) => id <= event.call.id);
  if (calls[before]?.id === event.call.id) calls[before] = event.call;
  else calls.splice(before + 1, 0, event.call);
}

/** Drops the oldest calls, but none that somebody still has to release. */
export function trim(capture: Capture): void {
  const excess = capture.calls.length - MAX_CAPTURED_CALLS;
  if (excess > 0) {
    let left = excess;
    capture.calls = capture.calls.filter(({ state }) => state === 'held' || left-- <= 0);
  }
  if (capture.connections.size <= MAX_CONNECTIONS) return;
  const inUse = new Set(capture.calls.map(({ connection }) => connection));
  for (const { id, endedAt } of capture.connections.values()) {
    if (capture.connections.size > MAX_CONNECTIONS && endedAt && !inUse.has(id)) capture.connections.delete(id);
  }
}
