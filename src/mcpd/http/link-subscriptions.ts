import type { Work } from '../auth/open-work';
import type { Call, CallDeps } from '../calls/call';
import { CallTarget } from '../calls/target';
import type { Caller } from '../upstream/caller';

/** The subscriptions of one link's agents, each of which ends with the right to its resource. */
export class LinkSubscriptions {
  private readonly byCaller = new Map<Caller, Map<string, Work>>();

  constructor(private readonly deps: CallDeps) {}

  /** Takes a `resources/subscribe` or `resources/unsubscribe` that has succeeded. */
  follow({ tokenHash, project, server, method, params, exchange }: Call): void {
    const { authenticator, registry, instances } = this.deps;
    const held = this.byCaller.get(exchange.caller) ?? new Map<string, Work>();
    const key = JSON.stringify([project, server, params.uri]);
    this.byCaller.set(exchange.caller, held);
    if (held.has(key)) authenticator.openWork.delete(held.get(key)!);
    held.delete(key);
    if (method !== 'resources/subscribe') return;

    const work: Work = {
      tokenHash,
      check: (principal) => new CallTarget(this.deps, principal, server, project).assertMayRequest(method, params),
      stop() {
        held.delete(key);
        const runnable = registry.findRunnable(server);
        const instance = runnable && instances.find(runnable, exchange.caller);
        // An instance that cannot be reached has lost its subscriptions already.
        void Promise.allSettled([instance?.call(exchange, 'resources/unsubscribe', { uri: params.uri })]);
      },
    };
    held.set(key, work);
    authenticator.openWork.add(work);
  }

  release(caller: Caller): void {
    for (const work of this.byCaller.get(caller)?.values() ?? []) this.deps.authenticator.openWork.delete(work);
    this.byCaller.delete(caller);
  }
}
