import type { InstanceInfo } from '@mcpctl/shared/api';
import { coalesced, settlesWithin, unlessAborted } from '@mcpctl/shared/async';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import { runtimeOf } from '@mcpctl/shared/resources/server';
import { RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import { ActiveCall } from './active-call';
import { forward } from './bridge';
import type { Caller, Exchange } from './caller';
import { listingOf, type Listing } from './catalogues';
import { FirstRoots } from './first-roots';
import type { FolderCatalogues } from './folder-catalogues';
import { InstanceOutput, ServerError } from './instance-output';
import { isolationOf, runsInWorkspace } from './isolation';
import type { RunningServer } from './launch';
import { launchServer, type LaunchDeps, type LaunchRequest } from './launch-server';
import type { LogBuffer } from './log-buffer';
import { readCatalogueEarly, type CatalogueReading } from '@mcpctl/shared/mcp-client/read-catalogue';
import { checkSession, mayRepeat } from './lost-session';
import { launchFingerprint, timeoutMs, type StoredServer } from '../resources/server-config';
import { SoleCaller } from './sole-caller';
import { Subscriptions } from './subscriptions';
import { Supervisor } from './supervisor';
import { placeOf } from './workspace-launch';

/** How long calls in flight may finish on an instance that is being replaced. */
const DRAIN_MS = 10_000;
/** After a lost session, how long other calls get to be refused too, which makes them safe to repeat. */
const REFUSAL_WAIT_MS = 3000;
const REFRESH_WAIT_MS = 2000;
const RECHECK_INTERVAL_MS = 10_000;
const IN_FLIGHT_HINT = 'A call in flight may have run: see "mcpctl get audit".';

export interface HostDeps extends LaunchDeps {
  folderCatalogues: FolderCatalogues;
  /** Something that agents list may have changed. */
  changed(): void;
}

/** An error that ends a start because the instance is being replaced, so that the caller can go on to the new one. */
class Replaced extends ServerError {}

/** An instance in this mcpd, running or not. */
export class HostedInstance {
  /** What it offered when it was last asked. */
  listing: Listing | undefined;
  /** When the start that is under way, or the last one, began. */
  startingSince = 0;
  callsInFlight = 0;
  private fingerprint: string;
  /** The calls that were sent to the server, without those that wait for its start. */
  private readonly upstream = new Set<Promise<unknown>>();
  private sole = new SoleCaller();
  private readonly output: InstanceOutput;
  private recheckedAt = 0;
  private lastUsed = Date.now();
  private refreshing: Promise<void> | undefined;
  private readonly subscriptions: Subscriptions;
  private firstRoots: FirstRoots | undefined;

  private readonly supervisor = new Supervisor({
    start: (signal) => this.launch(signal),
    explain: (failure) => this.explain(failure),
    note: (text) => this.output.note(text),
    changed: () => this.deps.changed(),
  });

  constructor(
    readonly name: string,
    public server: StoredServer,

    readonly isolatedFor: Caller | undefined,
    logs: LogBuffer,
    private readonly deps: HostDeps,
  ) {
    this.fingerprint = launchFingerprint(deps.registry, server, deps.grants.idFor(server, isolatedFor?.user));
    this.output = new InstanceOutput(name, server.name, logs, isolatedFor?.workspace);
    this.subscriptions = new Subscriptions(server.name, this.output.note, () => this.listChanged());
  }

  get info(): InstanceInfo {
    const { state, failure, run, startedAt, restarts } = this.supervisor;
    const message = failure?.fullMessage ?? (state === 'starting' ? this.output.activity : undefined);
    return {
      name: this.name,
      server: this.server.name,
      runtime: runtimeOf(this.server.spec),
      state,
      ...(message && { message }),
      ...(failure && { stderr: this.output.excerpt }),
      user: this.isolatedFor?.user,
      startedAt: startedAt?.toISOString(),
      restarts,
      callsInFlight: this.callsInFlight,
      protocolVersion: run?.session.hello.protocolVersion,
      details: run?.details ?? {},
    };
  }

  /** While it runs. */
  get session(): RunningServer['session'] | undefined {
    return this.supervisor.run?.session;
  }

  get isIdle(): boolean {
    // It may hold its agent's state, such as a browser's pages, so it ends only with the connection.
    if (this.supervisor.run && this.sole.caller && isolationOf(this.server) === 'connection') return false;
    const unused = this.callsInFlight === 0 && this.subscriptions.empty && this.supervisor.state !== 'starting';
    return (
      unused &&
      this.server.spec.idleTimeout !== 'never' &&
      Date.now() - this.lastUsed > timeoutMs(this.server, 'idleTimeout')
    );
  }

  /** Returns once it runs. `now` skips the backoff after a failure. */
  async start(now = false): Promise<RunningServer> {
    this.lastUsed = Date.now();
    if (this.supervisor.state === 'stopped') this.startingSince = Date.now();
    try {
      // Trying a remote server again costs nothing, and it may well be back.
      return await this.supervisor.ensure(now || runtimeOf(this.server.spec) === 'remote');
    } catch (error) {
      if (error instanceof Replaced) return this.start();
      throw error;
    }
  }

  async stop(why: string): Promise<void> {
    if (this.supervisor.state !== 'stopped') this.output.note(`stopping: ${why}`);
    await this.halt(new ServerError('unreachable', `server "${this.server.name}" was stopped: ${why}`, IN_FLIGHT_HINT));
  }

  /** Follows a change of its Server, of a Secret or of its OAuth connection. */
  update(server: StoredServer): void {
    const { registry, grants } = this.deps;
    const fingerprint = launchFingerprint(registry, server, grants.idFor(server, this.isolatedFor?.user));
    const outdated = fingerprint !== this.fingerprint;
    this.server = server;
    this.fingerprint = fingerprint;
    if (outdated) this.listing = undefined;
    if (outdated && this.supervisor.state !== 'stopped') this.replace('its configuration changed', DRAIN_MS);
  }

  async call(exchange: Exchange, method: string, params: Fields): Promise<Fields> {
    this.callsInFlight++;
    try {
      return await this.perform(exchange, method, params);
    } finally {
      this.callsInFlight--;
      this.lastUsed = Date.now();
    }
  }

  /** Reads its lists again, if it runs. */
  readonly refresh = coalesced(async (): Promise<void> => {
    const { run } = this.supervisor;
    if (!run) return;
    try {
      const reading = await readCatalogueEarly(run.session, this.output.note, this.listing?.catalogue);
      if (run === this.supervisor.run) this.takeReading(run, reading, this.isolatedFor === undefined);
    } catch (error) {
      if (run !== this.supervisor.run) return;
      this.output.note(`could not read its lists: ${messageOf(error)}`);
      if (await this.renewLostSession(run, error)) await this.supervisor.settled();
    }
  });

  rootsChanged(): void {
    this.supervisor.run?.session.notify('notifications/roots/list_changed');
  }

  async release(caller: Caller): Promise<void> {
    this.sole.remove(caller);
    await this.subscriptions.remove(caller);
  }

  private async perform(exchange: Exchange, method: string, params: Fields, isRetry = false): Promise<Fields> {
    const { caller, signal } = exchange;
    if (method === 'resources/unsubscribe')
      return this.subscriptions.remove(caller, String(params.uri)).then(() => ({}));
    const run = this.supervisor.run ?? (await unlessAborted(this.start(), signal));
    const { session } = run;
    this.sole.add(caller);
    if (this.firstRoots?.isSettled === false) await unlessAborted(this.firstRoots.settle(session), signal);

    const call = new ActiveCall(this.server.name, exchange, timeoutMs(this.server, 'callTimeout'));
    try {
      if (method === 'resources/subscribe')
        return await this.subscriptions.add(session, caller, String(params.uri)).then(() => ({}));
      session.tasks.claim(exchange, method, params);
      const tool = method === 'tools/call' ? this.listing?.tools.get(params.name) : undefined;
      const sent = forward(session, call, method, params, tool);
      this.upstream.add(sent);
      const answer = await sent.finally(() => this.upstream.delete(sent));
      const result = session.tasks.review(exchange, method, params, answer);
      if (result.isError) this.recheckAfterError(session);
      // An agent that lists right after a call expects to see what the call changed.
      if (this.refreshing) await settlesWithin(this.refreshing, REFRESH_WAIT_MS);
      return result;
    } catch (error) {
      const loss = signal.aborted ? undefined : await this.renewLostSession(run, error);
      if (!loss && error instanceof RpcError) this.recheckAfterError(session);
      if (loss && !isRetry && call.requests <= 1 && mayRepeat(loss, method))
        return this.perform(exchange, method, params, true);
      throw error instanceof McpctlError && !(error instanceof ServerError) ? this.explain(error) : error;
    } finally {
      call.end();
    }
  }

  /** A failed call is often the first sign that a remote server has been redeployed with other tools. */
  private recheckAfterError({ isRemote }: RunningServer['session']): void {
    if (!isRemote || Date.now() - this.recheckedAt < RECHECK_INTERVAL_MS) return;
    this.recheckedAt = Date.now();
    void this.refresh();
  }

  /** Starts a new session if `error` came because the server has forgotten this one. */
  private async renewLostSession(run: RunningServer, error: unknown): ReturnType<typeof checkSession> {
    // mcpd itself has ended that session.
    if (error instanceof ServerError && error.code !== 'timeout') return undefined;
    const loss = await checkSession(run.session, error, this.upstream.size > 0);
    if (loss && run === this.supervisor.run) this.replace('it forgot the session', REFUSAL_WAIT_MS);
    return loss;
  }

  private replace(why: string, drainMs: number): void {
    const drained = settlesWithin(Promise.allSettled(this.upstream), drainMs);
    this.output.note(`restarting: ${why}`);
    void this.halt(
      new Replaced('unreachable', `server "${this.server.name}" was restarted: ${why}`, IN_FLIGHT_HINT),
      drained,
    );
    this.startingSince = Date.now();
    this.supervisor.wake();
  }

  private halt(reason: McpctlError, drained?: Promise<unknown>): Promise<void> {
    void this.subscriptions.attach(undefined);
    return this.supervisor.stop(reason, drained);
  }

  private async launch(stopped: AbortSignal): Promise<RunningServer> {
    const { name: instance, server, output } = this;
    const hasRoots = isolationOf(server) === 'connection' && this.isolatedFor?.capabilities.roots;
    this.firstRoots = hasRoots ? new FirstRoots(this.isolatedFor!) : undefined;
    const isolatedFor = this.firstRoots?.caller ?? this.isolatedFor;
    const sole = (this.sole = new SoleCaller());
    const host: LaunchRequest['host'] = {
      onlyCaller: () => sole.caller,
      findTool: (name) => this.listing?.tools.get(name),
      listChanged: () => this.listChanged(),
      resourceUpdated: (params) => this.subscriptions.deliver(params),
    };
    output.starting();
    const run = await launchServer(this.deps, { instance, server, isolatedFor, log: output.log, host }, stopped);
    if (stopped.aborted) return run;
    await this.subscriptions.attach(run.session);
    if (!stopped.aborted) this.takeReading(run, run.catalogue, true);
    return run;
  }

  private listChanged(): void {
    const refreshing = this.supervisor
      .settled()
      .then(this.refresh)
      .finally(() => {
        if (this.refreshing === refreshing) this.refreshing = undefined;
      });
    this.refreshing = refreshing;
  }

  private takeReading(run: RunningServer, { early, whole }: CatalogueReading, store: boolean): void {
    this.setListing(early, store);
    const { listing } = this;
    void whole?.then(async (catalogue) => {
      await this.supervisor.settled();
      if (run === this.supervisor.run && listing === this.listing) this.setListing(catalogue, store);
    });
  }

  /** What an isolated instance offers after its start is private, and is not stored for others. */
  private setListing(catalogue: Catalogue, store: boolean): void {
    const listing = listingOf(catalogue);
    const changed = listing.digest !== this.listing?.digest;
    if (changed) this.listing = listing;
    if (store) this.store(this.listing!);
    if (changed) this.deps.changed();
  }

  private store(listing: Listing): void {
    const { server, isolatedFor, deps } = this;
    if (!runsInWorkspace(server)) return deps.catalogues.put(server, listing);
    const masked = isolatedFor?.workspace?.mask.value(listing.catalogue) ?? listing.catalogue;
    const kept = masked === listing.catalogue ? listing : listingOf(masked);
    deps.folderCatalogues.put(server, placeOf(deps, server, isolatedFor), kept);
    if (!deps.catalogues.isCurrent(server) || !deps.folderCatalogues.differsByFolder(server))
      deps.catalogues.put(server, kept);
  }

  private explain(failure: McpctlError): McpctlError {
    return this.output.explain(failure, this.supervisor.failure !== undefined);
  }
}
