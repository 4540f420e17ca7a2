const WINDOW_MS = 60_000;
const LONGEST_PAUSE_MS = 600_000;

/** When a provider may be sent its next request: by the user's limit, and by what the provider itself asked for. */
export class RateLimiter {
  /** The last `perMinute` requests. */
  private readonly sent: number[] = [];
  private pausedUntil = 0;

  constructor(private readonly perMinute: number) {}

  get waitMs(): number {
    const freeAt = this.sent.length < this.perMinute ? 0 : this.sent[0]! + WINDOW_MS;
    return Math.max(0, Math.max(freeAt, this.pausedUntil) - Date.now());
  }

  count(): void {
    if (this.sent.push(Date.now()) > this.perMinute) this.sent.shift();
  }

  pause(ms: number): void {
    this.pausedUntil = Math.max(this.pausedUntil, Date.now() + Math.min(ms, LONGEST_PAUSE_MS));
  }
}
