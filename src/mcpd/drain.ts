import { poll, settlesWithin } from '@mcpctl/shared/async';

const NOTICE_MS = 2000;
const CHECK_MS = 20;

/** Something that a stopping mcpd waits for. */
interface Drainable {
  isBusy(): boolean;
  /** Tells its sender to stop, and resolves once that has. `hasSuccessor`: another replica can take the work. */
  notice?(hasSuccessor: boolean): Promise<unknown>;
}

/** Lets what is under way end before mcpd does. */
export class Drain {
  private readonly parts = new Set<Drainable>();
  private hasSuccessor: boolean | undefined;
  private readonly stopWaiting = new AbortController();
  /** Aborts when held calls should stop waiting for an approval. */
  readonly signal = this.stopWaiting.signal;

  get hasBegun(): boolean {
    return this.hasSuccessor !== undefined;
  }

  /** Returns the function that removes it. */
  add(part: Drainable): () => void {
    this.parts.add(part);
    if (this.hasSuccessor !== undefined) void Promise.allSettled([part.notice?.(this.hasSuccessor)]);
    return () => void this.parts.delete(part);
  }

  async run(hasSuccessor: boolean, deadline: number): Promise<void> {
    this.hasSuccessor = hasSuccessor;
    // Nobody could reach this mcpd to approve a call.
    if (!hasSuccessor) this.stopWaiting.abort();
    await settlesWithin(Promise.allSettled([...this.parts].map((part) => part.notice?.(hasSuccessor))), NOTICE_MS);
    await this.until(deadline);
    this.stopWaiting.abort();
  }

  async until(deadline: number): Promise<void> {
    const isIdle = (): boolean => ![...this.parts].some((part) => part.isBusy());
    await poll(isIdle, { intervalMs: CHECK_MS, timeoutMs: deadline - Date.now() });
  }
}
