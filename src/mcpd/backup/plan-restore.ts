// Decides what a restore does with each resource. Nothing here touches the database.
import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { ConflictMode } from '@mcpctl/shared/backup';
import { McpctlError } from '@mcpctl/shared/errors';
import { secretKey } from '@mcpctl/shared/resources/fields';
import { secretKind } from '@mcpctl/shared/resources/secret';
import type { Kind } from '@mcpctl/shared/resources/types';
import { userKind } from '@mcpctl/shared/resources/user';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { rightsOf, type TokenClaims } from '../policy/roles';
import { parseManifests, type Desired } from '../resources/manifest';
import { planApply, type ApplyPlan } from '../apply/plan';
import { keyOf, labelOf, referencesOf, type Records, type Stored } from '../resources/records';
import type { Contents } from './contents';

const MAX_LISTED = 50;
/** Between two parts, mcpd serves other requests. */
const PART_SIZE = 100;

export interface BackedUp extends Desired {
  /** Of a Secret, which a plain backup names too. */
  keys: string[];
}

/** Whoever restores. */
export interface Operator {
  user: string;
  claims: TokenClaims;
}

interface RestorePlan extends ApplyPlan {
  skipped: BackedUp[];
  /** Those that differ, where the mode is `fail`. They are planned as overwritten, to find the other faults. */
  conflicts: string[];
}

export const listed = (lines: string[]): string =>
  [...lines.slice(0, MAX_LISTED), ...(lines.length > MAX_LISTED ? [`and ${lines.length - MAX_LISTED} more`] : [])]
    .map((line) => `\n  ${line}`)
    .join('');

export async function parseWanted({ items, secrets }: Contents, kinds?: Kind[]): Promise<BackedUp[]> {
  const documents = items.filter((item) => !kinds || kinds.some(({ kind }) => kind === fieldsOf(item).kind));
  const values = new Map(secrets.map((secret) => [secret.name, new Map(secret.values)]));
  const wanted = new Map<string, BackedUp>();
  for (let start = 0; start < documents.length; start += PART_SIZE) {
    await setImmediate();
    const part = documents.slice(start, start + PART_SIZE);
    for (const [index, desired] of (await parseManifests(part)).entries()) {
      if (wanted.has(keyOf(desired))) throw new McpctlError('invalid', `${labelOf(desired)} is defined twice`);
      const own = desired.kind === secretKind.kind && values.get(desired.name);
      const keys = secretKey.array().safeParse(fieldsOf(fieldsOf(part[index]).status).keys).data ?? [];
      wanted.set(keyOf(desired), { ...desired, resourceVersion: undefined, ...(own && { values: own }), keys });
    }
  }
  return [...wanted.values()];
}

/** The `admin` that mcpd made at its first start, if nobody has edited it. */
export const isFirstAdmin = ({ kind, name, version, spec }: Stored): boolean =>
  kind === userKind.kind && name === 'admin' && version === 1 && isDeepStrictEqual(spec, { role: 'admin' });

const differs = (existing: Stored, { metadata, spec, values = existing.values }: BackedUp): boolean =>
  !isDeepStrictEqual([existing.metadata, existing.spec, existing.values], [metadata, spec, values]);

/** What is there only to make the restore possible: the first admin, or a bare Secret made for a plain backup. */
const isPlaceholder = (existing: Stored, { values }: BackedUp): boolean =>
  isFirstAdmin(existing) ||
  (existing.kind === secretKind.kind && !values && isDeepStrictEqual([existing.metadata, existing.spec], [{}, {}]));

const createCommand = ({ name, keys }: BackedUp): string =>
  [`mcpctl create secret ${name}`, ...keys.map((key) => `--prompt ${key}`)].join(' ');

function assertUnused(lacking: BackedUp[], others: BackedUp[]): void {
  const users = new Map(lacking.map((secret) => [keyOf(secret), new Set<string>()]));
  for (const other of others) {
    for (const to of referencesOf(other)) users.get(keyOf(to))?.add(labelOf(other));
  }
  const needed = lacking.filter((secret) => users.get(keyOf(secret))!.size > 0);
  if (needed.length === 0) return;
  const lines = needed.map((secret) => `${labelOf(secret)}, for ${[...users.get(keyOf(secret))!].join(', ')}`);
  throw new McpctlError(
    'invalid',
    `there are no values to restore for ${needed.length} Secret(s) in use:${listed(lines)}`,
    `Nothing was changed. Restore a backup with a password, or create them and restore again:${listed(needed.map(createCommand))}`,
  );
}

function keepsAdmin(before: Records, taken: BackedUp[], { user, claims }: Operator): boolean {
  const after = new Map([...before, ...taken.map((each) => [keyOf(each), each as Desired as Stored] as const)]);
  return rightsOf(after, user, claims).isAdmin;
}

export function planRestore(before: Records, wanted: BackedUp[], mode: ConflictMode, operator: Operator): RestorePlan {
  const differing = wanted.filter((each) => before.has(keyOf(each)) && differs(before.get(keyOf(each))!, each));
  const lacking = wanted.filter((each) => each.kind === secretKind.kind && !each.values && !before.has(keyOf(each)));
  const skipped = new Set([...lacking, ...(mode === 'skip' ? differing : [])]);
  const taken = (): BackedUp[] => wanted.filter((each) => !skipped.has(each));
  assertUnused(lacking, taken());
  const warnings = lacking.map((each) => `${labelOf(each)} has no values to restore. Try: ${createCommand(each)}`);

  if (!keepsAdmin(before, taken(), operator)) {
    const own = differing.find(({ kind, name }) => kind === userKind.kind && name === operator.user);
    if (own) skipped.add(own);
    if (!keepsAdmin(before, taken(), operator)) {
      const hint = 'Nothing was changed. Restore as a user whose own role is admin, or with --conflict skip.';
      throw new McpctlError('conflict', `this would take the admin's rights from you, user "${operator.user}"`, hint);
    }
    warnings.push(`user "${operator.user}" is kept as it is, since the backup would take the admin's rights from you`);
  }

  const plan = planApply(
    before,
    taken().map(({ keys: _keys, ...desired }) => desired),
    'apply',
  );
  const clashing = differing.filter((each) => !skipped.has(each) && !isPlaceholder(before.get(keyOf(each))!, each));
  return {
    ...plan,
    warnings: [...warnings, ...plan.warnings],
    skipped: [...skipped],
    conflicts: mode === 'fail' ? clashing.map(keyOf) : [],
  };
}
