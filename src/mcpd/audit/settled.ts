import type { Database } from '@mcpctl/db/database';
import { poll } from '@mcpctl/shared/async';

const POLL_MS = 10;
const WAIT_MS = 2000;
const WRITERS = `
  SELECT virtualtransaction AS writer FROM pg_locks
  WHERE relation = 'audit_log'::regclass AND mode = 'RowExclusiveLock' AND granted
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;

export async function newestId({ pool }: Database): Promise<string> {
  return (await pool.query<{ id: string }>('SELECT coalesce(max(id), 0) AS id FROM audit_log')).rows[0]!.id;
}

/**
 * An id above `known` up to which no row can still appear; undefined where there is none yet. Ids commit out of order,
 * but a writer locks the table before it draws one, so it is enough to outwait those that hold that lock now.
 */
export async function settledId(database: Database, known = '-1'): Promise<string | undefined> {
  const id = await newestId(database);
  if (BigInt(id) <= BigInt(known)) return undefined;
  const writers = async (): Promise<string[]> =>
    (await database.pool.query<{ writer: string }>(WRITERS)).rows.map(({ writer }) => writer);
  const earlier = new Set(await writers());
  const haveEnded = async (): Promise<boolean> => !(await writers()).some((writer) => earlier.has(writer));
  return earlier.size === 0 || (await poll(haveEnded, { intervalMs: POLL_MS, timeoutMs: WAIT_MS })) ? id : undefined;
}
