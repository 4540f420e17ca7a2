import type { Prisma, Database } from '@mcpctl/db/database';
import type { Actor, AuditEvent } from '../audit/events';
import type { AuditLog } from '../audit/log';
import type { Transaction, ClusterState } from '../cluster-state';
import { followPinning } from '../policy/pins';
import type { SecretValue } from '../secrets/masker';
import type { MasterKey } from '../secrets/master-key';
import type { ApplyPlan, Step } from './plan';
import { keyOf, readRecords, type Records } from '../resources/records';
import { runnablesOf } from '../resources/runnables';
import { secretValuesOf } from '../resources/secret-values';

export interface StoreDeps {
  state: ClusterState;
  database: Database;
  masterKey: MasterKey;
  audit: AuditLog;
}

const AUDIT_ACTIONS = { created: 'create', configured: 'update', deleted: 'delete' };

async function saveStep(transaction: Transaction, key: MasterKey, { action, record }: Step): Promise<void> {
  const { values, spec, ...columns } = record;
  const where = { id: record.id };
  const data = {
    ...columns,
    spec: spec as Prisma.InputJsonObject,
    sealed: values && key.seal(JSON.stringify([...values]), record.id),
  };
  if (action === 'created') await transaction.resource.create({ data });
  else if (action === 'configured') await transaction.resource.update({ where, data });
  else if (action === 'deleted') await transaction.resource.delete({ where });
}

/** Writes a plan and moves the pins that follow from it. Returns what to audit: of a Secret, the keys alone. */
export async function savePlan(
  transaction: Transaction,
  key: MasterKey,
  before: Records,
  plan: ApplyPlan,
): Promise<AuditEvent[]> {
  const changes: AuditEvent[] = [];
  for (const step of plan.steps) {
    if (step.action === 'unchanged') continue;
    await saveStep(transaction, key, step);
    const { spec, values } = step.record;
    const details = step.action === 'deleted' ? undefined : values ? { keys: [...values.keys()] } : spec;
    changes.push({ action: AUDIT_ACTIONS[step.action], target: keyOf(step.record), arguments: details });
  }
  await followPinning(transaction, runnablesOf(before), runnablesOf(plan.after));
  return changes;
}

/** The values that the masker cannot know before the plan is committed. */
export const newSecretsOf = ({ steps }: ApplyPlan): SecretValue[] =>
  secretValuesOf(
    steps.map(({ record }) => record),
    [],
  );

/** Plans a change against the database as it stands, and commits it together with its audit rows. */
export async function changeResources(
  { state, database, masterKey, audit }: StoreDeps,
  actor: Actor,
  dryRun: boolean,
  makePlan: (before: Records) => ApplyPlan,
): Promise<ApplyPlan> {
  if (dryRun) return makePlan(await readRecords(database.prisma, masterKey));
  const startedAt = performance.now();
  return state.write(async (transaction) => {
    const before = await readRecords(transaction, masterKey);
    const plan = makePlan(before);
    const events = (await savePlan(transaction, masterKey, before, plan)).map((change) => ({ ...actor, ...change }));
    await audit.recordIn(transaction, events, startedAt, newSecretsOf(plan));
    return plan;
  });
}
