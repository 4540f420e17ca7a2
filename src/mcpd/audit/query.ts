import { z } from 'zod';
import type { Database } from '@mcpctl/db/database';
import { AUDIT_OUTCOMES, type AuditEntry } from '@mcpctl/shared/api';
import type { AgentConnection } from '@mcpctl/shared/audit-api';
import { text } from '@mcpctl/shared/resources/fields';
import { wholeNumber, moment } from '../input-fields';

/** How much of a target its index holds. */
const INDEXED_LENGTH = 200;
const COLUMNS = `id, time, user_name AS "user", action, target, server, project, connection, address, arguments, outcome,
  error, duration_ms AS "durationMs", request_id AS "requestId"`;
const EXACT = {
  user: 'user_name',
  server: 'server',
  project: 'project',
  connection: 'connection',
  action: 'action',
  outcome: 'outcome',
  requestId: 'request_id',
} as const;

export const auditFilter = z
  .strictObject({
    user: text,
    server: text,
    project: text,
    connection: text,
    action: text,
    target: text,
    requestId: text,
    outcome: z.enum(AUDIT_OUTCOMES),
    since: moment,
    until: moment,
    before: z.string().regex(/^\d{1,18}$/, 'must be the id of an entry'),
    limit: wholeNumber.pipe(z.number().min(1, 'must be at least 1').max(10_000, 'must be at most 10000')),
  })
  .partial();

export type AuditFilter = z.infer<typeof auditFilter>;

/** What mcpd's own readers can ask beyond a filter. */
interface AuditQuery extends AuditFilter {
  oldestFirst?: boolean;
  after?: { id: string; time?: string };
  through?: string;
  ids?: string[];
}

function statementOf(query: AuditQuery): { text: string; values: unknown[] } {
  const { target, since, until, before, after, through, ids, limit = 100 } = query;
  const values: unknown[] = [];
  const bind = (value: unknown): string => `$${values.push(value)}`;
  // Ids follow time only roughly, so no index could give a range of time in the order of ids.
  const byTime = Boolean(since ?? until);
  const conditions = [
    'true',
    ...Object.entries(EXACT).map(([field, column]) => {
      const value = query[field as keyof typeof EXACT];
      return value !== undefined && `${column} = ${bind(value)}`;
    }),
    target !== undefined && `left(target, ${INDEXED_LENGTH}) = left(${bind(target)}, ${INDEXED_LENGTH})`,
    target !== undefined && target.length >= INDEXED_LENGTH && `target = ${bind(target)}`,
    since && `time >= ${bind(since)}`,
    until && `time <= ${bind(until)}`,
    before && !byTime && `id < ${bind(before)}`,
    before && byTime && `(time, id) < ((SELECT time FROM audit_log WHERE id = ${bind(before)}), ${bind(before)})`,
    after && (byTime ? `(time, id) > (${bind(after.time)}, ${bind(after.id)})` : `id > ${bind(after.id)}`),
    through && `id <= ${bind(through)}`,
    ids && `id = ANY (${bind(ids)})`,
  ].filter(Boolean);
  const select = `SELECT ${COLUMNS} FROM audit_log WHERE ${conditions.join(' AND ')}`;
  const keys = (byTime ? ['time', 'id'] : ['id']).map((key) => (query.oldestFirst ? key : `${key} DESC`));
  const page = `ORDER BY ${keys} LIMIT ${bind(limit)}`;
  // Pending rows are few, and only in the index of outcomes. OFFSET keeps the planner from seeking them in order of id.
  return {
    text: `(${select} AND outcome <> 'pending' ${page}) UNION ALL (${select} AND outcome = 'pending' OFFSET 0) ${page}`,
    values,
  };
}

/** Newest first, unless asked otherwise. */
export async function queryAudit({ pool }: Database, query: AuditQuery): Promise<AuditEntry[]> {
  const { rows } = await pool.query<Omit<AuditEntry, 'time'> & { time: Date }>(statementOf(query));
  return rows.map((row) => ({ ...row, time: new Date(row.time).toJSON() }));
}

/** All that fit, oldest first, with no connection held between two batches. */
export async function* scanAudit(database: Database, query: AuditQuery, size = 500): AsyncGenerator<AuditEntry[]> {
  for (let { after } = query; ;) {
    const batch = await queryAudit(database, { ...query, after, oldestFirst: true, limit: size });
    if (batch.length > 0) yield batch;
    if (batch.length < size) return;
    after = batch.at(-1);
  }
}

export async function listConnections(database: Database, filter: AuditFilter): Promise<AgentConnection[]> {
  const starts = await queryAudit(database, { ...filter, action: 'connect', outcome: 'ok' });
  const { rows } = await database.pool.query<{ id: string; calls: number; failures: number; ended: Date | null }>(
    `SELECT connection AS id, max(time) FILTER (WHERE action = 'disconnect' AND server IS NULL) AS ended,
       count(*) FILTER (WHERE server IS NOT NULL AND action <> 'ask')::int AS calls,
       count(*) FILTER (WHERE outcome <> 'ok' AND action <> 'ask')::int AS failures
     FROM audit_log WHERE connection = ANY ($1) AND outcome <> 'pending' GROUP BY connection`,
    [starts.map(({ connection }) => connection)],
  );
  const totals = new Map(rows.map((row) => [row.id, row]));
  return starts.map(({ id: entry, connection, user, target, project, address, time }) => {
    const { calls = 0, failures = 0, ended } = totals.get(connection!) ?? {};
    const client = target && target.replace(/^client\//, '');
    const times = { startedAt: time, endedAt: ended?.toISOString() ?? null };
    return { id: connection!, entry, user: user!, client, project, address, ...times, calls, failures };
  });
}
