import { databaseUnavailable } from '@mcpctl/db/faults';
import { settlesWithin } from '@mcpctl/shared/async';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { AuditLog } from '../audit/log';
import type { Caller } from '../upstream/caller';
import { Membership, type MembershipDeps, type MembershipHooks, type ReplicaRow } from './membership';
import { Ownership } from './ownership';
import { Peer, type PeerSettings } from './peer';
import { PEER_PROTOCOL } from './protocol';

const FIRST_REPORT_MS = 1000;
/** A database that hangs must not keep mcpd from stopping. The others then find it dead. */
const ANNOUNCE_MS = 3000;

export interface ReplicaDeps extends MembershipDeps {
  nodeId: string;
  audit: AuditLog;
}

export type Hooks = Pick<MembershipHooks, 'cleanUpAfter' | 'onDeclaredDead'> & Pick<PeerSettings, 'onEvent'>;

/** This mcpd among those that share a database: who the others are, and which of them runs an instance. */
export class Replicas {
  readonly ownership: Ownership;
  isDraining = false;
  private readonly peers = new Map<string, Peer>();
  private membership: Membership | undefined;
  private turn = 0;

  constructor(
    /** New at each start, unlike the node id. */
    readonly id: string,
    private readonly deps: ReplicaDeps,
  ) {
    this.ownership = new Ownership(deps.database.pool, this.id, deps.log);
  }

  /** Those that could take over from this one. */
  get successors(): Peer[] {
    return [...this.peers.values()].filter(({ row, isConnected }) => isConnected && !row.draining);
  }

  /** Each run has a key of its own, so that a later one at the same address is not taken for it. */
  keyOf(id: string): Buffer {
    return Buffer.from(this.deps.audit.signer.digest(PEER_PROTOCOL, [id]));
  }

  async join(address: Pick<ReplicaRow, 'host' | 'port'>, { onEvent, ...hooks }: Hooks): Promise<void> {
    const self = { ...address, id: this.id, node: this.deps.nodeId, draining: false, beats: 0 };
    this.membership = new Membership(self, this.deps, {
      ...hooks,
      onMembers: (others) => this.follow(others, onEvent),
      isGone: ({ id }) => this.peers.get(id)?.dialFailure?.isPermanent === true,
    });
    await this.membership.start();
    await this.awaitFirstReports();
  }

  /** Where an instance runs, or is to. Undefined while that is changing. */
  async locate(name: string): Promise<'here' | Peer | undefined> {
    try {
      const { successors } = this;
      if (this.isDraining && successors.length > 0) {
        const owner = await this.ownership.ownerOf(name);
        return owner === undefined ? successors[this.turn++ % successors.length] : this.peers.get(owner);
      }
      const owner = await this.ownership.claim(name);
      return owner === this.id ? 'here' : this.peers.get(owner ?? '');
    } catch (error) {
      throw new McpctlError('unreachable', databaseUnavailable(error).message, 'It did not run. Try: mcpctl status');
    }
  }

  release(caller: Caller): void {
    for (const peer of this.peers.values()) peer.release(caller);
  }

  /** From now on it takes no instance that another could. */
  async startDraining(): Promise<void> {
    this.isDraining = true;
    await this.announce(this.membership?.announceDraining());
    // In a rolling restart, the one that is to take over has joined only just now.
    await this.awaitFirstReports();
  }

  async leave(): Promise<void> {
    await this.announce(this.membership?.leave());
    for (const peer of this.peers.values()) peer.close();
  }

  private awaitFirstReports(): Promise<unknown> {
    return settlesWithin(
      Promise.all([...this.peers.values()].map((peer) => peer.firstReport.promise)),
      FIRST_REPORT_MS,
    );
  }

  private async announce(write = Promise.resolve()): Promise<void> {
    const report = (error: unknown): void => this.deps.log.warn(`cannot tell the other replicas: ${messageOf(error)}`);
    await settlesWithin(write.catch(report), ANNOUNCE_MS);
  }

  private follow(others: ReplicaRow[], onEvent: Hooks['onEvent']): void {
    for (const [id, peer] of this.peers)
      if (!others.some((other) => other.id === id) && this.peers.delete(id)) peer.close();
    for (const row of others) {
      const generation = (): string => this.deps.state.generation ?? '0';
      const peer = this.peers.get(row.id) ?? new Peer(row, { key: this.keyOf(row.id), generation, onEvent });
      this.peers.set(row.id, peer);
      peer.row = row;
      peer.connect();
    }
  }
}
