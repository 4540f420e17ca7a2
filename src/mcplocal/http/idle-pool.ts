import type { ServerResponse } from 'node:http';
import { McpctlError } from '@mcpctl/shared/errors';

const IDLE_TIMEOUT_MS = 60 * 60_000;
const MAX_ENTRIES = 500;

interface Entry<Value> {
  value: Value;
  open: number;
  timer: NodeJS.Timeout;
}

/** The state of HTTP agents, which seldom end their sessions. An entry ends an hour after its last request or stream. */
export class IdlePool<Value extends { close(): void }> {
  /** Least recently used first. */
  private readonly entries = new Map<string, Entry<Value>>();

  /** The value for a key, kept at least until `response` closes. */
  use(key: string, response: ServerResponse, create?: () => Value): Value | undefined {
    const entry = this.entries.get(key) ?? (create && this.add(key, create));
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    entry.open++;
    response.once('close', () => {
      entry.open--;
      entry.timer.refresh();
    });
    return entry.value;
  }

  remove(key: string): void {
    const entry = this.entries.get(key);
    this.entries.delete(key);
    clearTimeout(entry?.timer);
    entry?.value.close();
  }

  private add(key: string, create: () => Value): Entry<Value> {
    if (this.entries.size >= MAX_ENTRIES) {
      const idle = [...this.entries].find(([, { open }]) => open === 0);
      if (!idle)
        throw new McpctlError('rate_limited', `mcplocal is at its limit of ${MAX_ENTRIES} HTTP agents`, 'Close some.');
      this.remove(idle[0]);
    }
    const expire = (): unknown => entry.open === 0 && this.remove(key);
    const entry = { value: create(), open: 0, timer: setTimeout(expire, IDLE_TIMEOUT_MS).unref() };
    return entry;
  }
}
