import type { Logger } from 'pino';
import type { Database, Prisma } from '@mcpctl/db/database';
import { coalesced } from '@mcpctl/shared/async';
import { messageOf } from '@mcpctl/shared/errors';
import type { ClusterState } from '../cluster-state';

export type ReplicaRow = Prisma.ReplicaGetPayload<object>;

const HEARTBEAT_MS = 1000;
/** Heartbeats that a replica may miss: `gone` if its address refuses connections, else `silent`. */
const MAX_MISSED = { gone: 2, silent: 10 };

// A replica that hangs, or whose machine has gone, keeps its locks, and all others would queue behind them.
const END_TRANSACTIONS = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
  WHERE application_name = $1 AND usename = current_user AND xact_start IS NOT NULL`;

export const connectionNameOf = (replicaId: string): string => `mcpd ${replicaId}`;

export interface MembershipDeps {
  database: Database;
  state: ClusterState;
  log: Logger;
}

export interface MembershipHooks {
  /** After each read of the table. */
  onMembers(others: ReplicaRow[]): void;
  isGone(row: ReplicaRow): boolean;
  /** Closes a dead replica's calls and jobs, before its instances are freed. */
  cleanUpAfter(row: ReplicaRow): Promise<void>;
  /** The others took this replica for dead, and its instances are no longer its own. */
  onDeclaredDead(): void;
}

/**
 * Which replicas are alive. Silence is counted in this replica's own beats, and not by any clock, so that an outage of
 * the database makes nobody look dead. One that is alone writes nothing.
 */
export class Membership {
  private others: ReplicaRow[] = [];
  private readonly silences = new Map<string, { beats: number; missed: number }>();
  private joined = false;
  private pendingHeartbeat: Promise<void> | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly self: ReplicaRow,
    private readonly deps: MembershipDeps,
    private readonly hooks: MembershipHooks,
  ) {}

  async start(): Promise<void> {
    const { state, log } = this.deps;
    state.onChange(this.reload);
    // An earlier run of this mcpd has ended for sure, and need not be waited for.
    await this.join({ node: this.self.node });
    this.timer = setInterval(() => {
      this.pendingHeartbeat ??= this.heartbeat()
        .catch((error: unknown) => {
          this.silences.clear();
          log.debug(`cannot tell the other replicas that this one lives: ${messageOf(error)}`);
        })
        .finally(() => (this.pendingHeartbeat = undefined));
    }, HEARTBEAT_MS).unref();
  }

  async announceDraining(): Promise<void> {
    this.self.draining = true;
    await this.deps.state.write(({ replica }) =>
      replica.updateMany({ where: { id: this.self.id }, data: { draining: true } }),
    );
  }

  async leave(): Promise<void> {
    clearInterval(this.timer);
    await this.pendingHeartbeat;
    this.joined = false;
    await this.deps.state.write(({ replica }) => replica.deleteMany({ where: { id: this.self.id } }));
  }

  private async join(replacing: Prisma.ReplicaWhereInput): Promise<void> {
    await this.deps.state.write(async ({ replica }) => {
      await replica.deleteMany({ where: replacing });
      await replica.create({ data: this.self });
    });
    this.joined = true;
  }

  private readonly reload = coalesced(async (): Promise<void> => {
    const { joined } = this;
    const { pool, reserve } = this.deps.database;
    const { rows } = await (this.others.length > 0 ? reserve : pool).query<ReplicaRow>('SELECT * FROM replicas');
    this.others = rows.filter(({ id }) => id !== this.self.id);
    if (joined && this.joined && rows.length === this.others.length) {
      this.joined = false;
      this.deps.log.warn('another replica took this one for dead, so it gives up its instances');
      this.hooks.onDeclaredDead();
    }
    this.hooks.onMembers(this.others);
  });

  private async heartbeat(): Promise<void> {
    // A replica that can serve nothing stops its heartbeat, so that the others take its instances.
    if (this.deps.state.isStuck) return this.reload();
    if (!this.joined) await this.join({ id: this.self.id });
    if (this.others.length === 0) return;
    const { database, state, log } = this.deps;
    await database.reserve.query('UPDATE replicas SET beats = (beats + 1) % 1000000000 WHERE id = $1', [this.self.id]);
    await this.reload();
    for (const id of this.silences.keys()) if (!this.others.some((other) => other.id === id)) this.silences.delete(id);
    for (const row of this.joined ? this.others : []) {
      const { id, beats, node } = row;
      const before = this.silences.get(id);
      const missed = before?.beats === beats ? before.missed + 1 : 0;
      this.silences.set(id, { beats, missed });
      if (missed < MAX_MISSED[this.hooks.isGone(row) ? 'gone' : 'silent']) continue;
      log.warn(`the replica ${node} is dead, and its instances are free for the others`);
      await database.reserve.query(END_TRANSACTIONS, [connectionNameOf(id)]);
      await this.hooks.cleanUpAfter(row);
      await state.write(({ replica }) => replica.deleteMany({ where: { id } }));
    }
  }
}
