import type { EventEmitter } from 'node:events';
import type { TLSSocket } from 'node:tls';
import { McpctlError } from '@mcpctl/shared/errors';
import { SLOW_READER_BYTES } from '@mcpctl/shared/limits';
import { RPC_CODES, RpcError, type Fields, type RequestId } from '@mcpctl/shared/rpc/messages';
import type { IncomingRequest, RpcPeer } from '@mcpctl/shared/rpc/peer';
import type { ClusterState } from '../cluster-state';
import type { Drain } from '../drain';
import { listenerOver, type Caller, type Listener } from '../upstream/caller';
import type { HostedInstance } from '../upstream/hosted-instance';
import type { Instance } from './instance';
import { peerRpc } from './channel';
import type { Instances } from './instances';
import type { ReplicaEvent, Operations, PeerReply, InstanceReport, PeerRequest } from './protocol';

/** For what changes without an event, such as the number of calls. */
const REPORT_MS = 1000;

export interface InboundDeps {
  state: ClusterState;
  instances: Instances;
  events: EventEmitter<{ changed: [] }>;
  drain: Drain;
}

/** Serves another replica's requests. That replica has authorized and recorded each call. */
export class InboundPeer {
  private readonly rpc: RpcPeer;
  private readonly callers = new Map<string, Caller>();
  private digests = new Map<string, string | undefined>();
  private lastReport = '';

  constructor(
    private readonly deps: InboundDeps,
    private readonly socket: TLSSocket,
  ) {
    const { instances, events, drain } = deps;
    this.rpc = peerRpc(socket, {
      onRequest: (request) => this.answer(request),
      onNotification: (method, { connection }) => method === 'release' && this.release(String(connection)),
    });
    const report = (): void => this.report();
    const timer = setInterval(report, REPORT_MS).unref();
    events.on('changed', report);
    const unfollow = instances.logs.share((event) => socket.writableLength < SLOW_READER_BYTES && this.emit(event));
    const leave = drain.add({
      isBusy: () => this.rpc.serving > 0 || socket.writableLength > 0,
      notice: (others) => {
        report();
        return this.rpc.request('drain', { others });
      },
    });
    report();
    socket.once('close', () => {
      clearInterval(timer);
      events.off('changed', report);
      unfollow();
      leave();
      this.rpc.close(new Error('the mcpd that passed the call on has gone'));
      for (const id of this.callers.keys()) this.release(id);
    });
  }

  private emit({ method, params }: ReplicaEvent): void {
    this.rpc.notify(method, params);
  }

  private report(): void {
    const hosted = this.deps.instances.all().filter((instance) => instance.isHere);
    const items = hosted.map(({ server, info, startingSince, listing }): InstanceReport => {
      return { serverId: server.id, info, startingSince, digest: listing?.digest };
    });
    const text = JSON.stringify(items);
    if (text === this.lastReport) return;
    for (const [at, item] of items.entries())
      if (this.digests.get(item.info.name) !== item.digest) item.catalogue = hosted[at]!.listing?.catalogue;
    if (!this.rpc.notify('instances', { items })) return;
    this.lastReport = text;
    this.digests = new Map(items.map(({ info, digest }) => [info.name, digest]));
  }

  private release(id: string): void {
    const caller = this.callers.get(id);
    this.callers.delete(id);
    if (caller) this.deps.instances.release(caller);
  }

  private async call(hosted: HostedInstance, { id, params: request, signal }: IncomingRequest): Promise<Fields> {
    const { caller: identity, method, params, ...terms } = request as Operations['call'];
    // If the caller was released meanwhile, adding it now would leak it.
    signal.throwIfAborted();
    const listener = (call?: RequestId): Listener => listenerOver(this.rpc, this.socket, identity.id, call);
    if (!this.callers.has(identity.id)) this.callers.set(identity.id, { ...identity, ...listener() });
    return hosted.call({ ...terms, ...listener(id), caller: this.callers.get(identity.id)!, signal }, method, params);
  }

  private perform(instance: Instance, hosted: HostedInstance, request: IncomingRequest): Promise<object | void> {
    const { now, why } = request.params as Operations['start'] & Operations['stop'];
    const operations: Record<keyof Operations, () => Promise<object | void>> = {
      call: () => this.call(hosted, request),
      start: () => instance.start(now),
      stop: () => instance.stop(why),
      remove: () => this.deps.instances.erase(instance, why),
      refresh: () => instance.refresh(),
      probe: () => instance.probe(),
    };
    if (Object.hasOwn(operations, request.method)) return operations[request.method as keyof Operations]();
    throw new RpcError(RPC_CODES.methodNotFound, `the other mcpd does not know "${request.method}"; upgrade it`);
  }

  private async answer(request: IncomingRequest): Promise<PeerReply> {
    const { state, instances } = this.deps;
    const { instance: address, generation } = request.params as unknown as PeerRequest<'probe'>;
    try {
      await state.catchUp(generation);
      const instance = instances.at(address);
      const hosted = await instance?.hostHere();
      if (!instance || !hosted) return { elsewhere: true };
      return { value: ((await this.perform(instance, hosted, request)) as Fields | undefined) ?? undefined };
    } catch (error) {
      return error instanceof RpcError ? { error: error.toBody() } : { failure: McpctlError.from(error).toBody() };
    } finally {
      // Before the reply, so that the other replica shows the new state at once.
      if (request.method !== 'call') this.report();
    }
  }
}
