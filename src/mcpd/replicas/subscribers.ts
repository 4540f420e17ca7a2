import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { Caller, Exchange } from '../upstream/caller';

const SUBSCRIBE = 'resources/subscribe';

/** What this replica's own agents have subscribed to at an instance, so that it can be asked for again after a move. */
export class Subscribers {
  private readonly uris = new Map<Caller, { all: Set<string>; gone: AbortController }>();

  /** Returns `answer`. */
  track(caller: Caller, method: string, { uri }: Fields, answer: Promise<Fields>): Promise<Fields> {
    if (method === 'resources/unsubscribe') this.uris.get(caller)?.all.delete(String(uri));
    if (method !== SUBSCRIBE) return answer;
    if (!this.uris.has(caller)) this.uris.set(caller, { all: new Set(), gone: new AbortController() });
    return answer.then((result) => {
      this.uris.get(caller)?.all.add(String(uri));
      return result;
    });
  }

  remove(caller: Caller): void {
    this.uris.get(caller)?.gone.abort(new Error('the agent disconnected'));
    this.uris.delete(caller);
  }

  /** A failure shows in the state and the log of the instance. */
  renew(call: (exchange: Exchange, method: string, params: Fields) => Promise<Fields>): void {
    for (const [caller, { all, gone }] of this.uris) {
      const exchange = { ...caller, caller, party: caller.id, modern: false, signal: gone.signal };
      void Promise.allSettled([...all].map((uri) => call(exchange, SUBSCRIBE, { uri })));
    }
  }
}
