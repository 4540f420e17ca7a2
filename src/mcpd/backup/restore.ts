import type { ConflictMode, Restored, RestoreReply } from '@mcpctl/shared/backup';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Kind } from '@mcpctl/shared/resources/types';
import type { Actor } from '../audit/events';
import type { Transaction } from '../cluster-state';
import type { Principal } from '../policy/access';
import type { TokenClaims } from '../policy/roles';
import { keyOf, readRecords } from '../resources/records';
import { newSecretsOf, savePlan, type StoreDeps } from '../apply/store';
import { relatedRowsOf, type RelatedRow } from './related-rows';
import type { Contents } from './contents';
import { listed, parseWanted, planRestore, type BackedUp } from './plan-restore';

interface RestoreRequest {
  contents: Contents;
  /** All by default. */
  kinds?: Kind[];
  conflict: ConflictMode;
  dryRun: boolean;
  principal: Principal;
  actor: Actor;
  startedAt: number;
}

const isWrite = ({ action }: Restored): boolean => action === 'created' || action === 'configured';

function actionFor({ found, isGuarded }: RelatedRow, conflict: ConflictMode): Restored['action'] {
  if (found !== 'other') return found === 'same' ? 'unchanged' : 'created';
  return isGuarded || conflict === 'skip' ? 'skipped' : 'configured';
}

function assertNoConflict(conflicts: string[]): void {
  if (conflicts.length === 0) return;
  throw new McpctlError(
    'conflict',
    `${conflicts.length} thing(s) here differ from the backup:${listed(conflicts)}`,
    'Nothing was changed. Keep them with --conflict skip, or replace them with --conflict overwrite.',
  );
}

async function restoreIn(
  transaction: Transaction,
  { masterKey, audit }: StoreDeps,
  wanted: BackedUp[],
  { contents, conflict, dryRun, principal, actor, startedAt }: RestoreRequest,
): Promise<RestoreReply> {
  const before = await readRecords(transaction, masterKey);
  const token = await transaction.token.findUnique({ where: { hash: principal.tokenHash } });
  const claims = (token?.claims ?? {}) as TokenClaims;
  const plan = planRestore(before, wanted, conflict, { user: principal.user, claims });
  const relatedRows = (await relatedRowsOf(transaction, contents, plan, principal)).map((each) => ({
    ...each,
    action: actionFor(each, conflict),
  }));
  if (conflict === 'fail')
    assertNoConflict([...plan.conflicts, ...relatedRows.filter(({ action }) => action === 'configured').map(keyOf)]);

  const items = [
    ...plan.steps.map(({ action, record }) => ({ ...record, action })),
    ...plan.skipped.map((each) => ({ ...each, action: 'skipped' as const })),
    ...relatedRows,
  ].map(({ kind, name, action }) => ({ kind, name, action }));
  const kept = relatedRows.filter(({ action, isGuarded }) => action === 'skipped' && isGuarded);
  const warnings = [...plan.warnings, ...kept.map((each) => `${keyOf(each)} is kept as it is, so that you can log in`)];
  if (dryRun) return { items, warnings };

  const changes = await savePlan(transaction, masterKey, before, plan);
  for (const each of relatedRows.filter(isWrite)) {
    await each.save();
    changes.push({ action: each.action === 'created' ? 'create' : 'update', target: keyOf(each) });
  }
  changes.push({ action: 'restore', target: 'backup', arguments: { conflict, changes: changes.length } });
  const events = changes.map((change) => ({ ...actor, ...change }));
  await audit.recordIn(transaction, events, startedAt, newSecretsOf(plan));
  return { items, warnings };
}

/** All or nothing, through the checks and the planning of `apply`. */
export async function restore(deps: StoreDeps, request: RestoreRequest): Promise<RestoreReply> {
  try {
    const wanted = await parseWanted(request.contents, request.kinds);
    const run = (transaction: Transaction): Promise<RestoreReply> => restoreIn(transaction, deps, wanted, request);
    return await (request.dryRun ? run(deps.database.prisma) : deps.state.write(run));
  } catch (error) {
    if (!(error instanceof McpctlError) || !error.issues) throw error;
    const hint =
      'Nothing was changed. Create or restore first what is missing; a backup of a later release may need that release.';
    throw new McpctlError(error.code, error.message, hint);
  }
}
