import { LRUCache } from 'lru-cache';
import { McpctlError } from '@mcpctl/shared/errors';

/** Counts events per key in fixed windows. */
export class RateLimit {
  private readonly windows: LRUCache<string, { count: number }>;

  constructor(
    private readonly limit: number,
    windowMs: number,
  ) {
    this.windows = new LRUCache({ max: 10_000, ttl: windowMs });
  }

  /** Counts one event and returns 0, or past the limit returns the milliseconds until the next is allowed. */
  take(key: string): number {
    const window = this.windows.get(key);
    if (!window) this.windows.set(key, { count: 1 });
    else if (window.count < this.limit) window.count++;
    else return Math.max(1, this.windows.getRemainingTTL(key));
    return 0;
  }

  /** Counts one event, or past the limit refuses it. */
  assertAllowed(key: string, complaint: string): void {
    const waitMs = this.take(key);
    if (waitMs) throw new McpctlError('rate_limited', complaint, `Try again in ${Math.ceil(waitMs / 1000)} seconds.`);
  }

  /** Takes back one event that turned out not to count. */
  refund(key: string): void {
    const window = this.windows.get(key);
    if (window) window.count--;
  }
}
