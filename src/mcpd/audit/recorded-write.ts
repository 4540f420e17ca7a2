import type { ClusterState, Transaction } from '../cluster-state';
import type { Actor, AuditEvent } from './events';
import type { AuditLog } from './log';

export interface WriteRequest {
  services: { state: ClusterState; audit: AuditLog };
  actor: Actor;
  startedAt: number;
}

/** Commits a change together with its audit rows, in the actor's name. */
export function writeRecorded<Result>(
  { services: { state, audit }, actor, startedAt }: WriteRequest,
  events: AuditEvent | AuditEvent[],
  change: (transaction: Transaction) => Promise<Result>,
): Promise<Result> {
  const rows = [events].flat().map((event) => ({ ...actor, ...event }));
  return state.write(async (transaction) => {
    const result = await change(transaction);
    await audit.recordIn(transaction, rows, startedAt);
    return result;
  });
}
