// Node 20 gives each AbortSignal a hidden class of its own, which makes it slow to create and slows all code that touches
// it. Few calls are ever cancelled, so the call path has this signal, and makes a real one only where that is needed.

/** The part of AbortSignal that the call path uses. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  throwIfAborted(): void;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

export class CallSignal implements Signal {
  aborted = false;
  reason: unknown;
  private listeners: (() => void)[] = [];
  private controller: AbortController | undefined;

  get abortSignal(): AbortSignal {
    this.controller ??= new AbortController();
    if (this.aborted) this.controller.abort(this.reason);
    return this.controller.signal;
  }

  abort(reason: unknown): void {
    if (this.aborted) return;
    this.aborted = true;
    this.reason = reason;
    this.controller?.abort(reason);
    while (this.listeners.length > 0) this.listeners.shift()!();
  }

  throwIfAborted(): void {
    if (this.aborted) throw this.reason;
  }

  addEventListener(_type: 'abort', listener: () => void): void {
    this.listeners.push(listener);
  }

  removeEventListener(_type: 'abort', listener: () => void): void {
    this.listeners = this.listeners.filter((other) => other !== listener);
  }
}

export const toAbortSignal = (signal: Signal): AbortSignal =>
  signal instanceof CallSignal ? signal.abortSignal : (signal as AbortSignal);
