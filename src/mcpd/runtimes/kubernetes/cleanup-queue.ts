import { setTimeout as sleep } from 'node:timers/promises';

const RETRY_MS = 1000;
const MAX_RETRY_MS = 30_000;

/** Cleaning that has to be done in the end. What fails is tried again, one at a time, for as long as mcpd runs. */
export class CleanupQueue {
  private readonly undone = new Set<() => Promise<unknown>>();

  /** Rejects if the first attempt fails. */
  async runUntilDone(cleanup: () => Promise<unknown>): Promise<void> {
    await cleanup().catch((error: unknown) => {
      if (this.undone.add(cleanup).size === 1) void this.retry();
      throw error;
    });
  }

  private async retry(): Promise<void> {
    let pause = RETRY_MS;
    for (const cleanup of this.undone) {
      await sleep(pause, undefined, { ref: false });
      const [{ status }] = await Promise.allSettled([cleanup()]);
      this.undone.delete(cleanup);
      if (status === 'rejected') this.undone.add(cleanup);
      pause = status === 'rejected' ? Math.min(2 * pause, MAX_RETRY_MS) : 0;
    }
  }
}
