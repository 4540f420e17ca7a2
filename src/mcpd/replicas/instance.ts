import { setTimeout as sleep } from 'node:timers/promises';
import type { InstanceHealth, InstanceInfo } from '@mcpctl/shared/api';
import { coalesced, unlessAborted } from '@mcpctl/shared/async';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { runtimeOf } from '@mcpctl/shared/resources/server';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { isolationOf } from '../upstream/isolation';
import { NotOwnerError, type Peer } from './peer';
import type { InstanceAddress, Operations } from './protocol';
import type { RemoteInstanceState } from './remote-instances';
import type { Replicas } from './replicas';
import type { Caller, Exchange } from '../upstream/caller';
import type { Listing } from '../upstream/catalogues';
import { HostedInstance, type HostDeps } from '../upstream/hosted-instance';
import type { LogBuffer } from '../upstream/log-buffer';
import { probe } from '../upstream/probe';
import type { StoredServer } from '../resources/server-config';
import { Subscribers } from './subscribers';

const RETRY_MS = 100;
/** How long a call waits for its owner. `unreachable` is longer than it takes to declare a replica dead. */
const MAX_WAIT_MS = { unreachable: 20_000, handingOver: 5 * 60_000 };

export interface InstanceDeps extends HostDeps {
  nodeId: string;
  replicas: Replicas;
}

/** One copy of a Server, on whichever replica owns it. The first that needs it becomes its owner. */
export class Instance {
  hosted: HostedInstance | undefined;
  private remoteState: RemoteInstanceState | undefined;
  private readonly subscribers = new Subscribers();
  private requests = 0;
  private askedAt = 0;
  private locating: Promise<unknown> | undefined;
  private endedBy: string | undefined;

  constructor(
    readonly name: string,
    public server: StoredServer,

    readonly isolatedFor: Caller | undefined,
    private readonly logs: LogBuffer,
    private readonly deps: InstanceDeps,
  ) {}

  get isHere(): boolean {
    return this.hosted !== undefined;
  }

  /** No replica has it, and nothing here waits for it. */
  get isUnused(): boolean {
    return !this.hosted && !this.remoteState && this.requests === 0;
  }

  get info(): InstanceInfo {
    if (this.hosted) return { ...this.hosted.info, node: this.deps.nodeId };
    if (this.remoteState) return this.remoteState.info;
    const { name, server, isolatedFor } = this;
    const idle = { state: 'stopped', restarts: 0, callsInFlight: 0, details: {} } as const;
    return { name, server: server.name, runtime: runtimeOf(server.spec), user: isolatedFor?.user, ...idle };
  }

  /** What it offered when it was last asked. */
  get listing(): Listing | undefined {
    return (this.hosted ?? this.remoteState)?.listing;
  }

  /** When the start that is under way, or the last one, began. */
  get startingSince(): number {
    return Math.max(this.askedAt, (this.hosted ?? this.remoteState)?.startingSince ?? 0);
  }

  /** Returns once it runs. `now` skips the backoff after a failure. */
  async start(now = false): Promise<void> {
    if (this.info.state === 'stopped' && this.requests === 0) this.askedAt = Date.now();
    await this.atOwner('start', { now }, (hosted) => hosted.start(now));
  }

  async stop(why: string): Promise<void> {
    await this.atOwner('stop', { why }, (hosted) => hosted.stop(why));
  }

  /** Has its owner remove it. `here` does that on this replica. */
  async remove(why: string, here: () => Promise<void>): Promise<void> {
    await this.atOwner('remove', { why }, here);
  }

  call(exchange: Exchange, method: string, params: Fields): Promise<Fields> {
    const answer = this.hosted?.call(exchange, method, params) ?? this.callOwner(exchange, method, params);
    return this.subscribers.track(exchange.caller, method, params, answer);
  }

  /** Reads its lists again, if it runs. */
  async refresh(): Promise<void> {
    if (this.hosted) return this.hosted.refresh();
    await Promise.allSettled([this.remoteState?.peer.ask('refresh', this.address, {})]);
  }

  /** Asks a running instance for a sign of life. It starts nothing, and does not count as use. */
  async probe(): Promise<InstanceHealth> {
    const { hosted, remoteState, info } = this;
    if (hosted || !remoteState) return probe(info, hosted?.session);
    const { name, server, state } = info;
    return remoteState.peer.ask('probe', this.address, {}).then(
      (health) => health as unknown as InstanceHealth,
      (error: unknown) => ({ name, server, state, healthy: false, message: messageOf(error) || 'it is being moved' }),
    );
  }

  update(server: StoredServer): void {
    this.server = server;
    this.hosted?.update(server);
  }

  release(caller: Caller): void {
    this.subscribers.remove(caller);
    void this.hosted?.release(caller);
  }

  /** Applies a peer's report; undefined if that peer does not run it. Returns whether listings may have changed. */
  setRemoteState(peer: Peer, now: RemoteInstanceState | undefined): boolean {
    const before = this.remoteState;
    if (!now && before?.peer !== peer) return false;
    this.remoteState = now;
    if (before && before.peer !== now?.peer) this.resubscribe();
    return before?.info.state !== now?.info.state || before?.listing !== now?.listing;
  }

  /** For another replica's request, which is never passed on a second time. */
  async hostHere(): Promise<HostedInstance | undefined> {
    this.requests++;
    try {
      if (!this.hosted && !this.isPrivate) await this.locate();
      return this.hosted;
    } finally {
      this.requests--;
    }
  }

  /** Stops it here, after `drained`, and leaves it to whoever needs it next. Without `drained`, at once. */
  async giveUp(why: string, drained?: (hosted: HostedInstance) => Promise<void>): Promise<void> {
    const { hosted, locating } = this;
    this.hosted = this.locating = undefined;
    if (!hosted && !locating) return;
    const stopped = hosted && (drained ? drained(hosted).then(() => hosted.stop(why)) : hosted.stop(why));
    // Two copies at once could collide on a file.
    const hasFiles = runtimeOf(this.server.spec) === 'process' || Boolean(this.server.spec.volumes?.length);
    const free = Promise.allSettled([locating, hasFiles && stopped]);
    await Promise.all([stopped, this.isPrivate || this.deps.replicas.ownership.release(this.name, free)]);
  }

  /** It is not used again: a later call gets a new one. */
  end(why: string): Promise<void> {
    this.endedBy = why;
    return this.giveUp(why);
  }

  /** What the agents of this replica have subscribed to was lost with the last owner. */
  resubscribe(): void {
    this.subscribers.renew((...request) => this.callOwner(...request));
  }

  /** It serves one connection, and stays on that connection's replica. */
  get isPrivate(): boolean {
    return isolationOf(this.server) === 'connection';
  }

  private get address(): InstanceAddress {
    return { name: this.name, serverId: this.server.id, user: this.isolatedFor?.user, isPrivate: this.isPrivate };
  }

  private readonly locate = coalesced(async (): Promise<Peer | undefined> => {
    if (this.hosted || this.endedBy !== undefined) return undefined;
    if (!this.isPrivate) {
      const locating = (this.locating = this.deps.replicas.locate(this.name));
      const [outcome] = await Promise.allSettled([locating]);
      // `giveUp` ran meanwhile, and has released this claim.
      if (this.locating !== locating) return undefined;
      this.locating = undefined;
      if (outcome.status === 'rejected') throw outcome.reason;
      if (outcome.value !== 'here') return outcome.value;
    }
    return this.host();
  });

  private host(): undefined {
    const { name, server, isolatedFor, logs, deps, remoteState } = this;
    this.hosted = new HostedInstance(name, server, isolatedFor, logs, deps);
    this.remoteState = undefined;
    if (remoteState) this.resubscribe();
  }

  private callOwner(exchange: Exchange, method: string, params: Fields): Promise<Fields> {
    const { caller, party, capabilities, modern, logLevel, callableTools } = exchange;
    const identity = { id: caller.id, user: caller.user, capabilities: caller.capabilities };
    const request = { caller: identity, party, capabilities, modern, logLevel, callableTools, method, params };
    return this.atOwner('call', request, (hosted) => hosted.call(exchange, method, params), exchange);
  }

  /** Runs an operation on the owner. It retries only while no replica has begun the operation. */
  private async atOwner<Name extends keyof Operations, Value>(
    operation: Name,
    request: Operations[Name],
    here: (hosted: HostedInstance) => Promise<Value>,
    exchange?: Exchange,
  ): Promise<Value | Fields> {
    const startedAt = Date.now();
    let answeredAt = startedAt;
    this.requests++;
    try {
      for (let peer = this.remoteState?.peer; ; peer = undefined) {
        if (!this.hosted) peer ??= await (exchange ? unlessAborted(this.locate(), exchange.signal) : this.locate());
        if (this.hosted) return await here(this.hosted);
        if (this.endedBy !== undefined) throw this.notRun(`was stopped: ${this.endedBy}`, 'Try again.');
        if (peer?.isConnected || (!peer && this.deps.replicas.isDraining)) answeredAt = Date.now();
        try {
          if (peer) return await peer.ask(operation, this.address, request, exchange);
        } catch (error) {
          if (!(error instanceof NotOwnerError)) throw error;
        }
        if (this.isPrivate)
          throw this.notRun('has lost this instance with its connection', 'Try: mcpctl instance list');
        if (Date.now() - answeredAt > MAX_WAIT_MS.unreachable || Date.now() - startedAt > MAX_WAIT_MS.handingOver)
          throw this.unreachable(peer);
        await sleep(RETRY_MS);
      }
    } finally {
      this.requests--;
    }
  }

  private notRun(what: string, hint: string): McpctlError {
    return new McpctlError('unreachable', `server "${this.server.name}" ${what}`, `The call did not run. ${hint}`);
  }

  private unreachable(peer: Peer | undefined): McpctlError {
    if (!peer?.dialFailure) return this.notRun('is being moved to another mcpd', 'Try again.');
    const { node, host, port } = peer.row;
    const what = `runs on the mcpd "${node}", which this one cannot reach at ${host}:${port} (${peer.dialFailure.cause})`;
    return this.notRun(what, 'Check MCPD_PEER_HOST and MCPD_PEER_PORT of that one.');
  }
}
