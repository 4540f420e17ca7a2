import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '@mcpctl/db/database';
import type { AuditEntry } from '@mcpctl/shared/api';
import { queryAudit, scanAudit, type AuditFilter } from './query';
import { settledId } from './settled';

const POLL_MS = 250;
/** A quicker call is shown once, with its outcome. */
const SHOW_PENDING_AFTER_MS = 1000;

/**
 * The newest entries, and then each new one, from every replica. One that is shown as pending comes again with its
 * outcome. Each round yields, if only an empty list, so that the reader can end it.
 */
export async function* followAudit(database: Database, filter: AuditFilter): AsyncGenerator<AuditEntry[]> {
  const { outcome, since, until: _until, limit, ...rest } = filter;
  /** When each pending entry is due to be shown; Infinity once it has been. */
  const open = new Map<string, number>();
  const fits = (entry: AuditEntry): boolean =>
    (outcome ?? entry.outcome) === entry.outcome && !(since && new Date(entry.time) < since);
  const isDue = ({ id, outcome: now }: AuditEntry): boolean => {
    if (now !== 'pending') {
      open.delete(id);
      return true;
    }
    const dueAt = open.get(id) ?? Date.now() + SHOW_PENDING_AFTER_MS;
    open.set(id, dueAt <= Date.now() ? Infinity : dueAt);
    return dueAt <= Date.now();
  };

  let cursor: string | undefined;
  while ((cursor = await settledId(database)) === undefined) yield [];
  for await (const batch of scanAudit(database, { ...rest, outcome: 'pending', through: cursor }))
    for (const { id } of batch) open.set(id, 0);
  const past = await queryAudit(database, { ...rest, outcome, since, limit, through: cursor });
  yield past.toReversed().filter(isDue);

  for (;;) {
    await sleep(POLL_MS);
    const ids = [...open.keys()];
    const changed = ids.length > 0 ? await queryAudit(database, { ids, oldestFirst: true, limit: ids.length }) : [];
    yield changed.filter(isDue).filter(fits);
    const through: string | undefined = await settledId(database, cursor);
    if (through === undefined) continue;
    for await (const batch of scanAudit(database, { ...rest, after: { id: cursor }, through }))
      yield batch.filter(isDue).filter(fits);
    cursor = through;
  }
}
