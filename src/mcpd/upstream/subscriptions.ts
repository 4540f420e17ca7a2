import { setTimeout as sleep } from 'node:timers/promises';
import { coalesced, deferred, settlesWithin } from '@mcpctl/shared/async';
import { messageOf } from '@mcpctl/shared/errors';
import { RESOURCE_UPDATED } from '@mcpctl/shared/mcp/protocol';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import type { Caller } from './caller';
import type { UpstreamSession } from './session';

const CONFIRMATION_TIMEOUT_MS = 5000;
const RELISTEN_DELAY_MS = 1000;
/** A stream that lasted this long has worked, as one that a proxy cuts when it is idle. The backoff starts anew. */
const HEALTHY_AFTER_MS = 10_000;

/** Who has subscribed to which resource of an instance. It outlives restarts, and subscribes again after each. */
export class Subscriptions {
  private readonly subscribers = new Map<string, Set<Caller>>();
  private session: UpstreamSession | undefined;
  private listening: AbortController | undefined;

  constructor(
    private readonly server: string,
    private readonly note: (text: string) => void,
    /** Changes may have gone unannounced. */
    private readonly onGap: () => void,
  ) {}

  get empty(): boolean {
    return this.subscribers.size === 0;
  }

  async attach(session: UpstreamSession | undefined): Promise<void> {
    this.listening?.abort();
    this.session = session;
    if (session?.modern) await this.listen();
    else await Promise.all([...this.subscribers.keys()].map((uri) => this.tell('resources/subscribe', uri)));
  }

  async add(session: UpstreamSession, caller: Caller, uri: string): Promise<void> {
    if (!session.modern) await session.request('resources/subscribe', { uri });
    this.subscribers.set(uri, (this.subscribers.get(uri) ?? new Set()).add(caller));
    if (session.modern) await this.listen();
  }

  /** Without `uri`, ends all of the caller's. The server is told when the last subscriber goes. */
  async remove(caller: Caller, uri?: string): Promise<void> {
    for (const [subscribed, callers] of this.subscribers) {
      if ((uri ?? subscribed) !== subscribed || !callers.delete(caller) || callers.size > 0) continue;
      this.subscribers.delete(subscribed);
      await (this.session?.modern ? this.listen() : this.tell('resources/unsubscribe', subscribed));
    }
  }

  deliver(params: Fields): void {
    const uri = String(params.uri);
    // A server may announce a part of what was subscribed to.
    const matching = [...this.subscribers].filter(([to]) => uri === to || uri.startsWith(to.replace(/\/?$/, '/')));
    for (const caller of new Set(matching.flatMap(([, callers]) => [...callers]))) {
      caller.notify(this.server, RESOURCE_UPDATED, params);
    }
  }

  private async tell(method: string, uri: string): Promise<void> {
    await this.session?.request(method, { uri }).catch((error: unknown) => this.note(`${method}: ${messageOf(error)}`));
  }

  /** In 2026-07-28 the filter of a stream is fixed, so a new stream is opened before the old one is closed. */
  private readonly listen = coalesced(async (): Promise<void> => {
    const { session, listening: previous } = this;
    if (!session?.modern) return;
    const announces = (list: string): boolean => fieldsOf(session.hello.capabilities[list]).listChanged === true;
    const filter = {
      ...(announces('tools') && { toolsListChanged: true }),
      ...(announces('prompts') && { promptsListChanged: true }),
      ...(announces('resources') && { resourcesListChanged: true }),
      ...(!this.empty && { resourceSubscriptions: [...this.subscribers.keys()] }),
    };
    if (Object.keys(filter).length > 0) {
      this.listening = new AbortController();
      const confirmed = deferred();
      void this.keepListening(session, filter, this.listening.signal, confirmed.resolve);
      await settlesWithin(confirmed.promise, CONFIRMATION_TIMEOUT_MS);
    }
    previous?.abort();
  });

  private async keepListening(
    session: UpstreamSession,
    filter: Fields,
    signal: AbortSignal,
    settled: () => void,
  ): Promise<void> {
    let failures = 0;
    for (let resumed = false; !signal.aborted; resumed = true) {
      let confirmedAt = Infinity;
      const confirmed = (): void => {
        confirmedAt = Date.now();
        settled();
        if (resumed) this.onGap();
      };
      await session.listen(filter, signal, confirmed).catch((error: unknown) => {
        if (!signal.aborted && !resumed) this.note(`subscriptions/listen: ${messageOf(error)}`);
      });
      settled();
      if (Date.now() - confirmedAt >= HEALTHY_AFTER_MS) failures = 0;
      await sleep(Math.min(RELISTEN_DELAY_MS * 2 ** failures++, 60_000), undefined, { ref: false });
    }
  }
}
