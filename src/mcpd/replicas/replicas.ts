import type { Logger } from 'pino';
import type { Database } from '@mcpctl/db/database';
import { settlesWithin } from '@mcpctl/shared/async';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { AuditLog } from '../audit/log';
import { databaseUnavailable, type ClusterState } from '../cluster-state';
import type { Caller } from '../upstream/caller';
import { Membership, type ReplicaRow, type Watchers } from './membership';
import { Ownership } from './ownership';
import { Peer, type PeerOptions } from './peer';
import { PEER_PROTOCOL } from './protocol';

const GREETING_MS = 1000;
/** A database that hangs must not keep mcpd from stopping. The others then find it dead. */
const FAREWELL_MS = 3000;

interface ReplicaDeps {
  nodeId: string;
  database: Database;
  state: ClusterState;
  audit: AuditLog;
  log: Logger;
}

export type Hooks = Pick<Watchers, 'bury' | 'expelled'> & Pick<PeerOptions, 'hear'>;

/** This mcpd among those that share a database: who the others are, and which of them runs an instance. */
export class Replicas {
  readonly ownership: Ownership;
  isDraining = false;
  private readonly peers = new Map<string, Peer>();
  private membership: Membership | undefined;
  private turn = 0;

  constructor(
    /** Of this run. */
    readonly id: string,
    private readonly deps: ReplicaDeps,
  ) {
    this.ownership = new Ownership(deps.database.pool, this.id, deps.log);
  }

  /** Those that could take over from this one. */
  get successors(): Peer[] {
    return [...this.peers.values()].filter(({ member, isConnected }) => isConnected && !member.draining);
  }

  /** Each run has a key of its own, so that a later one at the same address is not taken for it. */
  keyOf(id: string): Buffer {
    return Buffer.from(this.deps.audit.signer.digest(PEER_PROTOCOL, [id]));
  }

  async join(address: Pick<ReplicaRow, 'host' | 'port'>, { hear, ...hooks }: Hooks): Promise<void> {
    const self = { ...address, id: this.id, node: this.deps.nodeId, draining: false, beats: 0 };
    this.membership = new Membership(self, this.deps, {
      ...hooks,
      seen: (others) => this.follow(others, hear),
      isGone: ({ id }) => this.peers.get(id)?.trouble?.isFinal === true,
    });
    await this.membership.start();
    await this.greetings();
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
    await this.tellOthers(this.membership?.announceDraining());
    // In a rolling restart, the one that is to take over has joined only just now.
    await this.greetings();
  }

  async leave(): Promise<void> {
    await this.tellOthers(this.membership?.leave());
    for (const peer of this.peers.values()) peer.close();
  }

  private greetings(): Promise<unknown> {
    return settlesWithin(Promise.all([...this.peers.values()].map((peer) => peer.greeted.promise)), GREETING_MS);
  }

  private async tellOthers(telling = Promise.resolve()): Promise<void> {
    const report = (error: unknown): void => this.deps.log.warn(`cannot tell the other replicas: ${messageOf(error)}`);
    await settlesWithin(telling.catch(report), FAREWELL_MS);
  }

  private follow(others: ReplicaRow[], hear: Hooks['hear']): void {
    for (const [id, peer] of this.peers)
      if (!others.some((other) => other.id === id) && this.peers.delete(id)) peer.close();
    for (const member of others) {
      const generation = (): string => this.deps.state.generation ?? '0';
      const peer = this.peers.get(member.id) ?? new Peer(member, { key: this.keyOf(member.id), generation, hear });
      this.peers.set(member.id, peer);
      peer.member = member;
      peer.connect();
    }
  }
}
