import type { Logger } from 'pino';
import type { Database } from '@mcpctl/db/database';
import { coalesced } from '@mcpctl/shared/async';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { Signal } from '@mcpctl/shared/signal';
import type { Transaction } from '../cluster-state';
import type { Mask } from '../secrets/mask';
import { Masker, type SecretValue } from '../secrets/masker';
import { boundedArguments } from './arguments';
import { boundedText, endingOf, type AuditEvent, type Ending } from './events';
import { SIGNED_COLUMNS, type Row, type Signer } from './signer';

const OUTCOME_DELAY_MS = 200;
const OUTCOME_RETRY_MS = 1000;
/** An insert that timed out may still commit, so one check for its rows is not enough. */
const UNCONFIRMED_CHECKS = 60;

const COLUMNS = `${SIGNED_COLUMNS}, mac`;
const TYPES = COLUMNS.split(',').map((_, i) => ['timestamptz', 'float8'][i] ?? 'text');
// One statement for any number of rows: each parameter is a column. Ids come back in the order of the rows.
const INSERT = `
  INSERT INTO audit_log (${COLUMNS}) SELECT * FROM unnest(${TYPES.map((type, i) => `$${i + 1}::${type}[]`)}) RETURNING id`;
const INSERT_MANY = { name: 'audit-many', text: INSERT };
// PostgreSQL plans that anew for each call, which takes longer than inserting one row.
const INSERT_ONE = {
  name: 'audit-one',
  text: `INSERT INTO audit_log (${COLUMNS}) VALUES (${TYPES.map((_, i) => `$${i + 1}`)}) RETURNING id`,
};
const FINISH = `
  UPDATE audit_log SET duration_ms = ended.duration_ms, outcome = ended.outcome, error = ended.error, mac = ended.mac
  FROM unnest($1::bigint[], $2::float8[], $3::text[], $4::text[], $5::text[]) AS ended (id, duration_ms, outcome, error, mac)
  WHERE audit_log.id = ended.id AND audit_log.id = ANY ($1::bigint[])
    AND (audit_log.outcome = 'pending' OR ended.outcome <> 'unknown')`;

interface Outcome {
  id: string;
  pendingMac: string | null;
  ending: [durationMs: number | null, outcome: string, error: string | null];
}

const columnsOf = (rows: Row[]): Row[] => rows[0]!.map((_, column) => rows.map((row) => row[column] ?? null));
const elapsedSince = (startedAt: number): number => Math.round((performance.now() - startedAt) * 100) / 100;

/** Writes the audit log. Rows that arrive while one commit is under way share the next (group commit). */
export class AuditLog {
  /** Rises with each row, so that an idle mcpd need not look for any to seal. */
  written = 0;
  private waiting: Row[] = [];
  private outcomes: Outcome[] = [];
  /** The MACs of rows whose commit was not confirmed, each with the number of checks left. */
  private readonly unconfirmed = new Map<string, number>();
  private outcomeTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly database: Database,
    private readonly masker: Masker,
    private readonly node: string,
    private readonly log: Logger,
    readonly signer: Signer,
  ) {}

  /** Marks the calls that were in flight when an mcpd died. */
  async closeInterrupted(node: string): Promise<void> {
    const { rows } = await this.database.pool.query<Omit<Outcome, 'ending'>>(
      `SELECT id, mac AS "pendingMac" FROM audit_log WHERE outcome = 'pending' AND node = $1`,
      [node],
    );
    for (const row of rows)
      this.outcomes.push({ ...row, ending: [null, 'unknown', 'mcpd stopped before the outcome was recorded'] });
    await this.flush();
  }

  /** Commits the record of something about to happen, or rejects. The returned function adds the outcome. */
  async begin(event: AuditEvent): Promise<(ending: Ending) => void> {
    const startedAt = performance.now();
    const row = this.toRow(event, { outcome: 'pending' });
    const pendingMac = row.at(-1) as string;
    const id = await this.insert(row).catch((error: unknown) => {
      this.unconfirmed.set(pendingMac, UNCONFIRMED_CHECKS);
      this.scheduleOutcomes(OUTCOME_RETRY_MS);
      throw error;
    });
    return ({ outcome, error }) => {
      this.outcomes.push({
        id,
        pendingMac,
        ending: [elapsedSince(startedAt), outcome, boundedText(this.masker, error)],
      });
      this.scheduleOutcomes(OUTCOME_DELAY_MS);
    };
  }

  /** Runs `work` once its record is committed, and adds the outcome. */
  async around<Result>(event: AuditEvent, work: () => Promise<Result>, signal?: Signal): Promise<Result> {
    const recordEnding = await this.begin(event);
    try {
      const result = await work();
      recordEnding({ outcome: 'ok' });
      return result;
    } catch (error) {
      recordEnding(endingOf(error, signal));
      throw error;
    }
  }

  /** Records a finished event, such as a refusal. A failure to write is logged, and never thrown. */
  async record(event: AuditEvent, ending: Ending, startedAt: number): Promise<void> {
    await this.insert(this.toRow(event, ending, startedAt)).catch((error: unknown) => {
      this.log.error(
        { requestId: event.requestId, action: event.action, user: event.user, ...ending },
        messageOf(error),
      );
    });
  }

  /** Records changes in the transaction that makes them. `newSecrets` are values that the masker cannot know yet. */
  async recordIn(
    transaction: Transaction,
    events: AuditEvent[],
    startedAt: number,
    newSecrets: SecretValue[] = [],
  ): Promise<void> {
    if (events.length === 0) return;
    const early = new Masker();
    early.setSecrets(newSecrets);
    const rows = events.map((event) =>
      this.toRow({ ...event, arguments: early.commonMask.value(event.arguments) }, { outcome: 'ok' }, startedAt),
    );
    await transaction.$queryRawUnsafe(INSERT, ...columnsOf(rows));
  }

  /** Writes the outcomes that are known by now. */
  readonly flush = coalesced(async (): Promise<void> => {
    if (this.unconfirmed.size > 0) await this.closeUnconfirmed();
    const batch = this.outcomes.splice(0);
    if (batch.length === 0) return;
    const rows = batch.map(({ id, pendingMac, ending }) => [
      id,
      ...ending,
      pendingMac && this.signer.signOutcome(pendingMac, id, ending),
    ]);
    try {
      await this.database.pool.query({ text: FINISH, values: columnsOf(rows) });
    } catch (error) {
      this.log.error(`cannot record the outcome of ${batch.length} calls yet: ${messageOf(error)}`);
      this.outcomes = [...batch, ...this.outcomes];
      this.scheduleOutcomes(OUTCOME_RETRY_MS);
    }
  });

  /** The database may have died between a commit and its reply. That call was refused, and its row must say so. */
  private async closeUnconfirmed(): Promise<void> {
    const sought = [...this.unconfirmed];
    try {
      const { rows } = await this.database.pool.query<{ id: string; pendingMac: string }>(
        `SELECT id, mac AS "pendingMac" FROM audit_log WHERE outcome = 'pending' AND mac = ANY ($1)`,
        [sought.map(([mac]) => mac)],
      );
      for (const [mac, checksLeft] of sought) {
        if (checksLeft > 1) this.unconfirmed.set(mac, checksLeft - 1);
        else this.unconfirmed.delete(mac);
      }
      for (const row of rows) {
        this.unconfirmed.delete(row.pendingMac);
        this.outcomes.push({
          ...row,
          ending: [null, 'error', 'it did not run: the database did not confirm this entry'],
        });
      }
    } catch (error) {
      this.log.debug(`cannot look for unconfirmed audit entries yet: ${messageOf(error)}`);
    }
    if (this.unconfirmed.size > 0) this.scheduleOutcomes(OUTCOME_RETRY_MS);
  }

  private scheduleOutcomes(delayMs: number): void {
    if (this.outcomeTimer) return;
    this.outcomeTimer = setTimeout(() => {
      this.outcomeTimer = undefined;
      void this.flush();
    }, delayMs).unref();
  }

  private async insert(row: Row): Promise<string> {
    const position = this.waiting.push(row) - 1;
    return (await this.commit())[position]!;
  }

  private readonly commit = coalesced(async (): Promise<string[]> => {
    const rows = this.waiting.splice(0);
    try {
      return await (rows.length === 1
        ? this.database.hot.run(INSERT_ONE, rows[0]!)
        : this.database.hot.run(INSERT_MANY, columnsOf(rows)));
    } catch (error) {
      const message = `refused, because the audit log cannot be written: ${messageOf(error)}`;
      throw new McpctlError('unreachable', message, "Check mcpd's database with: mcpctl status");
    }
  });

  /** A name is kept. A URI is the caller's text, and a blocked host the server's. */
  private maskOfTarget({ action, server = '' }: AuditEvent): Pick<Mask, 'text'> {
    if (action === 'egress') return this.masker.forServer(server);
    return action.startsWith('resources/') ? this.masker.forArguments(server) : this.masker;
  }

  /** The values of SIGNED_COLUMNS, and their MAC. */
  private toRow(event: AuditEvent, ending: Ending, startedAt?: number): Row {
    const text = (value: string | undefined): string | null => boundedText(this.masker, value);
    const durationMs = startedAt === undefined ? null : elapsedSince(startedAt);
    const row = [
      new Date(Date.now() - (durationMs ?? 0)).toISOString(),
      durationMs,
      ending.outcome,
      text(ending.error),
      this.node,
      event.user ?? null,
      text(event.action),
      boundedText(this.maskOfTarget(event), event.target),
      text(event.server),
      text(event.project),
      text(event.connection),
      event.address ?? null,
      boundedArguments(this.masker.forArguments(event.server), event.arguments, event.declared),
      event.requestId ?? null,
    ];
    row.push(this.signer.sign(row));
    this.written++;
    return row;
  }
}
