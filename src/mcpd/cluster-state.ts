import type { Database, Prisma } from '@mcpctl/db/database';
import { DatabaseUnavailable, databaseUnavailable } from '@mcpctl/db/faults';
import { coalesced } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';

const POLL_INTERVAL_MS = 250;
const MAX_STALENESS_MS = 750;
const WRITE_TIMEOUT_MS = 60_000;

export type Transaction = Prisma.TransactionClient;

/**
 * Keeps what this mcpd caches (resources, tokens, catalogues) in step with the database. Every change raises one
 * counter there, which each replica polls. Unlike LISTEN, that misses nothing across a reconnect or behind a pooler.
 */
export class ClusterState {
  /** The change counter's value when the caches were loaded. */
  generation: string | undefined;
  /** The database answers, but a loader fails, as after a rotation of the master key. */
  isStuck = false;
  private readonly loaders: (() => void | Promise<void>)[] = [];
  private checkedAt = -Infinity;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly database: Database) {}

  /** Loaders run after every change, in the order in which they were added. */
  onChange(loader: () => void | Promise<void>): void {
    this.loaders.push(loader);
  }

  async start(onError: (error: unknown) => void): Promise<void> {
    await this.sync();
    let failing = false;
    this.timer = setInterval(() => {
      this.sync().then(
        () => (failing = false),
        (error: unknown) => {
          if (!failing) onError(error);
          failing = true;
        },
      );
    }, POLL_INTERVAL_MS);
  }

  stop(): void {
    clearInterval(this.timer);
  }

  /** Returns once the caches are young enough to decide on, so that a revocation holds within a second. */
  async current(): Promise<void> {
    if (performance.now() - this.checkedAt > MAX_STALENESS_MS) await this.sync();
  }

  /** Returns once the caches are as new as another replica's, and young enough to decide on. */
  catchUp(generation: string): Promise<void> {
    return Number(generation) > Number(this.generation) ? this.sync() : this.current();
  }

  /** Runs a change in one transaction, with no other change running on any replica, and updates the caches. */
  async write<Result>(change: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    const result = await this.database.prisma.$transaction(
      async (transaction) => {
        // The counter's row lock is what puts writers in a queue. The timeout frees it where this mcpd is cut off.
        await transaction.$executeRaw`
          INSERT INTO settings (key, value) VALUES ('generation', '1')
          ON CONFLICT (key) DO UPDATE SET value = (settings.value::bigint + 1)::text
          RETURNING set_config('idle_in_transaction_session_timeout', ${String(WRITE_TIMEOUT_MS)}, true)`;
        return change(transaction);
      },
      { timeout: WRITE_TIMEOUT_MS, maxWait: WRITE_TIMEOUT_MS },
    );
    // The change is committed, so a failed reload is not its failure. The poll logs that, and `current` refuses.
    await this.sync().catch(() => (this.checkedAt = -Infinity));
    return result;
  }

  readonly sync = coalesced(async (): Promise<void> => {
    const startedAt = performance.now();
    try {
      const { rows } = await this.database.pool.query<{ value: string }>(
        "SELECT value FROM settings WHERE key = 'generation'",
      );
      const generation = rows[0]?.value ?? '0';
      if (generation !== this.generation) for (const load of this.loaders) await load();
      this.generation = generation;
      this.checkedAt = startedAt;
      this.isStuck = false;
    } catch (error) {
      if (!(error instanceof McpctlError)) throw databaseUnavailable(error);
      if (!(error instanceof DatabaseUnavailable)) this.isStuck = true;
      throw error;
    }
  });
}
