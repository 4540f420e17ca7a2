import { deferred } from '@mcpctl/shared/async';
import { MAX_HOLD_MS, type Pause } from '@mcpctl/shared/console-api';
import { McpctlError } from '@mcpctl/shared/errors';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import type { ToolCall } from '../pipeline/types';
import type { Capture } from './capture';
import type { Captured } from './captured';

const REMINDER_MS = 5000;

export interface Held {
  call: Captured;
  result: ToolResult;
  /** The tool is listed with an output schema, so an edit must keep the structured content. */
  structured: boolean;
  /** Gives the agent this result. */
  release(result: ToolResult): void;
}

/** Holds responses. A pause belongs to a watcher, so that nothing stays held with nobody there to release it. */
export class Studio {
  private readonly pauses = new Map<string, Pause['connections']>();
  private readonly held = new Map<number, Held>();

  constructor(private readonly capture: Capture) {}

  join(watcher: string): void {
    this.pauses.set(watcher, []);
  }

  leave(watcher: string): void {
    this.pauses.delete(watcher);
    this.releaseUnpaused();
  }

  pause(watcher: string, { connections }: Pause): void {
    if (!this.pauses.has(watcher))
      throw new McpctlError('not_found', 'this event stream has ended', 'Open a new one, and pause with its id.');
    this.pauses.set(watcher, connections);
    this.releaseUnpaused();
  }

  isPaused(connection: string): boolean {
    for (const paused of this.pauses.values()) if (paused === 'all' || paused.includes(connection)) return true;
    return false;
  }

  find(id: number): Held | undefined {
    return this.held.get(id);
  }

  /** Resolves with what the agent is to get, and rejects where the agent gives up. */
  async hold(waiting: Omit<Held, 'release'>, { signal, remind }: ToolCall): Promise<ToolResult> {
    signal.throwIfAborted();
    const { call, result } = waiting;
    const { summary } = call;
    const decided = deferred<ToolResult>();
    const release = (given: ToolResult): void => {
      this.held.delete(summary.id);
      decided.resolve(given);
    };
    const abort = (): void => decided.reject(signal.reason);
    const tell = (): void => remind?.('the response is held in the mcpctl console');
    const timeout = setTimeout(release, MAX_HOLD_MS, result);
    const reminder = setInterval(tell, REMINDER_MS);
    signal.addEventListener('abort', abort);
    this.held.set(summary.id, { ...waiting, release });
    summary.state = 'held';
    summary.heldUntil = new Date(Date.now() + MAX_HOLD_MS).toISOString();
    this.capture.changed(call);
    tell();
    try {
      return await decided.promise;
    } finally {
      clearTimeout(timeout);
      clearInterval(reminder);
      signal.removeEventListener('abort', abort);
      this.held.delete(summary.id);
      summary.heldUntil = undefined;
    }
  }

  private releaseUnpaused(): void {
    for (const { call, result, release } of this.held.values()) if (!this.isPaused(call.agent.id)) release(result);
  }
}
