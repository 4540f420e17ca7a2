import type { InstanceInfo } from '@mcpctl/shared/api';
import { poll } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import type { InstanceState, ServerStatus } from '@mcpctl/shared/resources/server';
import { isolationOf, instanceNameFor } from '../upstream/isolation';
import type { Peer } from './peer';
import type { InstanceAddress, ReplicaEvent } from './protocol';
import { unattendedExchange, type Caller } from '../upstream/caller';
import type { HostedInstance } from '../upstream/hosted-instance';
import { Instance, type InstanceDeps } from './instance';
import type { StoredServer } from '../resources/server-config';
import { ServerLogs } from './server-logs';
import { remoteInstancesOf, type RemoteInstances } from './remote-instances';
import { problemsOfServer } from '../upstream/catalogues';

const IDLE_CHECK_MS = 1000;
const MAX_INSTANCES_PER_SERVER = 100;
/** The state that stands for a Server with several instances is the first of these that any has. */
const STATE_PRECEDENCE: InstanceState[] = ['failed', 'running', 'starting'];

/** Stands for the user of an isolated instance whose agents are on another replica. */
const remoteCaller = (user: string | undefined): Caller | undefined =>
  user === undefined ? undefined : unattendedExchange(user, AbortSignal.abort()).caller;

/** The instances of all replicas. */
export class Instances {
  readonly logs: ServerLogs;
  private readonly byName = new Map<string, Instance>();
  private readonly remoteInstances = new Map<Peer, RemoteInstances>();
  private readonly stopping = new Set<Promise<void>>();
  private readonly idleCheck = setInterval(() => this.stopIdle(), IDLE_CHECK_MS).unref();
  private closed = false;

  constructor(private readonly deps: InstanceDeps) {
    this.logs = new ServerLogs();
  }

  all(server?: StoredServer): Instance[] {
    return [...this.byName.values()].filter((instance) => !server || instance.server.id === server.id);
  }

  named(name: string): Instance | undefined {
    return this.byName.get(name);
  }

  /** The instance that serves a caller, if there is one yet. */
  find(server: StoredServer, caller: Caller): Instance | undefined {
    return this.byName.get(instanceNameFor(server, caller)!);
  }

  /** The instance that serves a caller. It starts when it is first called. */
  for(server: StoredServer, caller?: Caller): Instance {
    const name = instanceNameFor(server, caller);
    if (name === undefined) {
      const message = `server "${server.name}" has an instance for each ${isolationOf(server)}`;
      throw new McpctlError('invalid', message, 'Name one from: mcpctl instance list');
    }
    if (this.closed) throw new McpctlError('unreachable', 'mcpd is shutting down', 'The call did not run. Try again.');
    const instance = this.byName.get(name);
    if (instance) return instance;
    // An instance that could only fail would make the Server look broken to everybody.
    const error = caller && this.deps.grants.connectionError(server, caller.user);
    if (error) throw new McpctlError(error.code, `server "${server.name}": ${error.message}`, error.hint);
    if (this.all(server).length >= MAX_INSTANCES_PER_SERVER) {
      const message = `server "${server.name}" is at its limit of ${MAX_INSTANCES_PER_SERVER} instances`;
      throw new McpctlError('rate_limited', message, 'Close some agents, or shorten its idleTimeout.');
    }
    return this.add(name, server, name === server.name ? undefined : caller);
  }

  /** The instance that another replica asks for. Undefined where this one cannot come to have it. */
  at({ name, serverId, user, isPrivate }: InstanceAddress): Instance | undefined {
    const server = this.deps.registry.runnable(serverId);
    const caller = remoteCaller(user);
    if (this.closed) return undefined;
    if (isPrivate) return this.byName.get(name);
    if (instanceNameFor(server, caller) === name) return this.for(server, caller);
    throw new McpctlError(
      'unreachable',
      `server "${server.name}" has just changed`,
      'The call did not run. Try again.',
    );
  }

  onEvent(peer: Peer, event: ReplicaEvent): void {
    if (event.method === 'logs' || event.method === 'forget') this.logs.onEvent(event);
    if (event.method !== 'instances') return;
    this.remoteInstances.set(peer, remoteInstancesOf(peer, event.params.items, this.remoteInstances.get(peer)));
    if (this.applyRemoteInstances(peer)) this.deps.changed();
    if (event.params.items.length === 0) this.remoteInstances.delete(peer);
  }

  /** `shown` gives the part of an instance's state that the reader may see. */
  statusOf(server: StoredServer, shown: (info: InstanceInfo) => InstanceInfo): ServerStatus {
    const infos = this.all(server).map((instance) => shown(instance.info));
    const leading = STATE_PRECEDENCE.map((state) => infos.find((info) => info.state === state)).find(Boolean);
    return {
      state: leading?.state ?? 'stopped',
      message: leading?.message,
      stderr: leading?.stderr,
      version: leading?.details.version?.toString(),
      warning: leading?.details.warning?.toString(),
      instances: infos.filter((info) => info.state === 'running').length,
      restarts: infos.reduce((sum, info) => sum + info.restarts, 0),
      tools: this.deps.catalogues.get(server)?.catalogue.tools.length,
      problems: problemsOfServer(server, this.deps.catalogues.get(server)?.catalogue),
    };
  }

  /** Brings the instances in line with the resources. */
  reconcile(): void {
    const servers = new Map(this.deps.registry.runnables.map((server) => [server.id, server]));
    for (const instance of this.all()) {
      const server = servers.get(instance.server.id);
      if (!server) void this.remove(instance, 'it was deleted');
      else if (server.spec.oauth && !this.deps.grants.idFor(server, instance.isolatedFor?.user))
        void this.remove(instance, 'it is not connected');
      else if (isolationOf(server) === isolationOf(instance.server)) instance.update(server);
      else void this.remove(instance, 'its isolation changed');
    }
    this.logs.keepOnly(servers);
    // A report can come before the Server that it is about.
    for (const peer of this.remoteInstances.keys()) this.applyRemoteInstances(peer);
  }

  /** The instances that exist for this connection alone. */
  privateTo(caller: Caller): Instance[] {
    return this.all().filter(
      (instance) => instance.isolatedFor === caller && isolationOf(instance.server) === 'connection',
    );
  }

  /** Frees what a connection held. */
  release(caller: Caller): void {
    for (const instance of this.privateTo(caller)) void this.remove(instance, 'its connection closed');
    for (const instance of this.byName.values()) instance.release(caller);
    this.deps.replicas.release(caller);
  }

  /** Stops an instance wherever it runs, and forgets its logs and failures. */
  erase(instance: Instance, why: string): Promise<void> {
    return instance.remove(why, async () => {
      await this.remove(instance, why);
      this.logs.forget(instance.server.id, instance.name);
    });
  }

  /** Leaves each instance to the other replicas, once its calls have ended. */
  handOver(deadline: number): void {
    const drained = async (hosted: HostedInstance): Promise<void> => {
      await poll(() => hosted.callsInFlight === 0, { intervalMs: 20, timeoutMs: deadline - Date.now() });
    };
    for (const instance of this.all())
      if (!instance.isPrivate) void this.track(instance.giveUp('it moves to another mcpd', drained));
  }

  /** Gives up all that this replica no longer owns. */
  giveUpAll(why: string): void {
    for (const instance of this.all().filter(({ isHere, isPrivate }) => isHere && !isPrivate)) {
      void this.track(instance.giveUp(why));
      instance.resubscribe();
    }
  }

  /** Returns when everything that was removed has ended. */
  async settled(): Promise<void> {
    await Promise.all(this.stopping);
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.idleCheck);
    for (const instance of this.all()) void this.remove(instance, 'mcpd is shutting down');
    await this.settled();
  }

  private add(name: string, server: StoredServer, isolatedFor: Caller | undefined): Instance {
    const instance = new Instance(name, server, isolatedFor, this.logs.of(server.id), this.deps);
    this.byName.set(name, instance);
    return instance;
  }

  private remove(instance: Instance, why: string): Promise<void> {
    if (this.byName.get(instance.name) === instance) this.byName.delete(instance.name);
    return this.track(instance.end(why));
  }

  private track(work: Promise<void>): Promise<void> {
    const stopped = work.finally(() => this.stopping.delete(stopped));
    this.stopping.add(stopped);
    return stopped;
  }

  /** Returns whether listings may have changed. */
  private applyRemoteInstances(peer: Peer): boolean {
    const remoteInstances = this.remoteInstances.get(peer)!;
    for (const [name, { serverId, info }] of this.closed ? [] : remoteInstances) {
      const server = this.deps.registry.findRunnable(serverId);
      const fits = server && (isolationOf(server) === 'shared') === (name === server.name);
      if (fits && !this.byName.has(name)) this.add(name, server, remoteCaller(info.user));
    }
    let differs = false;
    for (const instance of this.all()) {
      const wasUnused = instance.isUnused;
      const remoteState = remoteInstances.get(instance.name);
      if (instance.setRemoteState(peer, remoteState?.serverId === instance.server.id ? remoteState : undefined))
        differs = true;
      if (instance.isUnused && !wasUnused) void this.remove(instance, 'its mcpd has let go of it');
    }
    return differs;
  }

  private stopIdle(): void {
    for (const instance of this.all()) {
      const { hosted, isolatedFor, isUnused } = instance;
      if (isolatedFor && (isUnused || hosted?.isIdle)) void this.remove(instance, 'it was idle');
      else if (hosted?.isIdle && hosted.info.state !== 'stopped') void hosted.stop('it was idle');
    }
  }
}
