import { setTimeout as sleep } from 'node:timers/promises';
import { deferred, type Deferred } from '../../async';
import type { Reply } from './remote-http';
import { ReplyBody } from './reply-body';

const FIRST_DELAY_MS = 500;
const MAX_DELAY_MS = 60_000;
/** A stream that lasted this long was healthy, and the backoff starts anew after it. */
const HEALTHY_AFTER_MS = 10_000;

interface NoticeSource {
  open(headers: Record<string, string>, signal: AbortSignal): Promise<Reply>;
  message(value: unknown): void;
  /** The server was away or has refused to reopen the stream, so notices may have been missed. */
  interrupted(): void;
  signal: AbortSignal;
}

/** The GET stream of streamable HTTP, for what belongs to no request. Proxies cut it when it is idle, so it is reopened. */
export class NoticeStream {
  private offered: Deferred<boolean> | undefined;
  private lastEventId: string | undefined;
  private hasOpened = false;
  private wasAway = false;

  constructor(private readonly source: NoticeSource) {}

  /** Resolves with whether the server has such a stream. */
  start(): Promise<boolean> {
    if (!this.offered) {
      const offered = (this.offered = deferred<boolean>());
      void Promise.allSettled([this.keepOpen()]).then(() => offered.resolve(false));
    }
    return this.offered.promise;
  }

  private async keepOpen(): Promise<void> {
    const { signal } = this.source;
    for (let delayMs = FIRST_DELAY_MS; ; delayMs = Math.min(delayMs * 2, MAX_DELAY_MS)) {
      const startedAt = Date.now();
      const [outcome] = await Promise.allSettled([this.read()]);
      if (outcome.status === 'fulfilled' && outcome.value === 'refused') return;
      if (outcome.status === 'rejected') this.wasAway = true;
      if (Date.now() - startedAt > HEALTHY_AFTER_MS) delayMs = FIRST_DELAY_MS;
      await sleep(delayMs, undefined, { signal, ref: false });
    }
  }

  private async read(): Promise<'ended' | 'refused'> {
    const { source, lastEventId } = this;
    const { response } = await source.open(lastEventId ? { 'last-event-id': lastEventId } : {}, source.signal);
    if (!response.ok || !response.headers.get('content-type')?.includes('text/event-stream')) {
      await response.body?.cancel();
      // 409: the server has not noticed yet that the last stream is gone.
      const mayPass = this.hasOpened && (response.status >= 500 || [409, 429].includes(response.status));
      if (mayPass) throw new Error(`HTTP ${response.status}`);
      if (this.hasOpened) source.interrupted();
      this.lastEventId = undefined;
      return lastEventId ? 'ended' : 'refused';
    }
    this.offered?.resolve(true);
    if (this.wasAway) source.interrupted();
    this.hasOpened = true;
    this.wasAway = false;
    const body = new ReplyBody(response);
    for await (const { value } of body.parts()) {
      this.lastEventId = body.lastEventId;
      source.message(value);
    }
    return 'ended';
  }
}
