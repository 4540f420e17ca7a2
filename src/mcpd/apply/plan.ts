// Decides what an apply or a delete would do, and whether it may. Nothing here touches the database.
import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Change } from '@mcpctl/shared/api';
import { McpctlError, type Issue } from '@mcpctl/shared/errors';
import { findKind } from '@mcpctl/shared/resources/kinds';
import { MIN_MASKED_LENGTH, secretKind } from '@mcpctl/shared/resources/secret';
import type { Kind, Reference } from '@mcpctl/shared/resources/types';
import { userKind } from '@mcpctl/shared/resources/user';
import { rightsOf } from '../policy/roles';
import { isBuiltIn } from '../resources/built-in';
import { inconsistencies } from './consistency';
import { refuseManifests, type Desired } from '../resources/manifest';
import { keyOf, labelOf, notFound, recordsOf, referencesOf, type Records, type Stored } from '../resources/records';
import { runnablesOf } from '../resources/runnables';

export interface Step {
  action: Change['action'];
  record: Stored;
}

export interface ApplyPlan {
  steps: Step[];
  /** All resources as they would then be. */
  after: Records;
  warnings: string[];
}

/** `create` refuses what exists, `update` what does not. */
export type ApplyMode = 'apply' | 'create' | 'update';

function brokenBecause(reference: Reference, records: Records): string | undefined {
  const target = records.get(keyOf(reference));
  if (!target) {
    const { message } = notFound(records, findKind(reference.kind)!, reference.name);
    if (reference.key === undefined) return message;
    return `${message}; to make it: mcpctl create secret ${reference.name} --prompt ${reference.key}`;
  }
  if (reference.key === undefined || target.values?.has(reference.key)) return undefined;
  const keys = [...(target.values?.keys() ?? [])].join(', ') || 'none';
  return `${labelOf(target)} has no key "${reference.key}" (it has: ${keys})`;
}

function assertAdminRemains(after: Records): void {
  if (recordsOf(after, userKind).some((user) => !user.spec.disabled && rightsOf(after, user.name).isAdmin)) return;
  throw new McpctlError('conflict', 'this would leave no admin', 'Make another user an admin first.');
}

function assertChangeable(record: Stored): void {
  if (isBuiltIn(record))
    throw new McpctlError('conflict', `${labelOf(record)} is built in`, 'Make a Role with another name.');
}

function keptValues(desired: Desired, existing: Stored | undefined): [string, string][] {
  const kept = (desired.keepKeys ?? []).filter((key) => !desired.values?.has(key));
  return kept.map((key) => {
    const value = existing?.values?.get(key);
    if (value !== undefined) return [key, value];
    const hint = 'Take it out of keepKeys, or give it a value in stringData.';
    throw new McpctlError('conflict', `${labelOf(desired)} has no key "${key}" to keep`, hint);
  });
}

function stepFor(before: Records, desired: Desired, mode: ApplyMode): Step {
  const { resourceVersion, keepKeys, ...wanted } = desired;
  const existing = before.get(keyOf(wanted));
  if (keepKeys) wanted.values = new Map([...keptValues(desired, existing), ...(wanted.values ?? [])]);
  const now = new Date();
  if (!existing) {
    if (mode === 'update') throw notFound(before, findKind(wanted.kind)!, wanted.name);
    return { action: 'created', record: { ...wanted, id: randomUUID(), version: 1, createdAt: now, updatedAt: now } };
  }
  if (mode === 'create') {
    throw new McpctlError('conflict', `${labelOf(wanted)} already exists`, 'Change it with: mcpctl apply -f FILE');
  }
  const record = { ...existing, ...wanted };
  if (isDeepStrictEqual(record, existing)) return { action: 'unchanged', record: existing };
  assertChangeable(existing);
  if (resourceVersion !== undefined && resourceVersion !== String(existing.version)) {
    throw new McpctlError(
      'conflict',
      `${labelOf(wanted)} has changed since it was read: its resourceVersion is ${existing.version}, not ${resourceVersion}`,
      'Get it again and redo the edit, or remove metadata.resourceVersion to overwrite.',
    );
  }
  return { action: 'configured', record: { ...record, version: existing.version + 1, updatedAt: now } };
}

function referenceIssues(steps: Step[], after: Records): Issue[] {
  const documents = new Map(steps.map(({ record }, index) => [keyOf(record), index]));
  return [...after.values()].flatMap((record) =>
    referencesOf(record).flatMap((reference): Issue[] => {
      const own = documents.get(keyOf(record));
      const target = documents.get(keyOf(reference));
      const message = (own ?? target) === undefined ? undefined : brokenBecause(reference, after);
      if (message === undefined) return [];
      if (own !== undefined) return [{ document: own, path: reference.path, message }];
      return [
        { document: target!, path: ['stringData'], message: `${labelOf(record)} needs the key "${reference.key}"` },
      ];
    }),
  );
}

export function planApply(before: Records, wanted: Desired[], mode: ApplyMode): ApplyPlan {
  const steps = wanted.map((desired) => stepFor(before, desired, mode));
  const after: Records = new Map([...before, ...steps.map(({ record }) => [keyOf(record), record] as const)]);

  const issues = steps.flatMap(({ record }, document): Issue[] =>
    record.kind === secretKind.kind && !record.values
      ? [{ document, path: ['stringData'], message: 'is required for a new Secret: "get" never prints values' }]
      : [],
  );
  if (issues.length === 0) issues.push(...referenceIssues(steps, after));
  const runnables = issues.length === 0 ? runnablesOf(after) : [];
  for (const [document, { record }] of steps.entries()) {
    issues.push(...inconsistencies(record, runnables).map((fault) => ({ document, ...fault })));
  }
  if (issues.length > 0) throw refuseManifests(issues, wanted.map(labelOf));
  assertAdminRemains(after);

  const warnings = wanted.flatMap((desired) =>
    [...(desired.values ?? [])]
      .filter(([, value]) => value.length < MIN_MASKED_LENGTH)
      .map(
        ([key]) => `${labelOf(desired)}: "${key}" is shorter than ${MIN_MASKED_LENGTH} characters, so it is not masked`,
      ),
  );
  return { steps, after, warnings };
}

/** `maySee` says which other resources an error may name. */
export function planDelete(
  before: Records,
  targets: { kind: Kind; name: string }[],
  maySee: (record: Stored) => boolean = () => true,
): ApplyPlan {
  const after = new Map(before);
  const steps = targets.flatMap(({ kind, name }): Step[] => {
    const record = before.get(keyOf({ kind: kind.kind, name }));
    if (!record) throw notFound(before, kind, name);
    assertChangeable(record);
    return after.delete(keyOf(record)) ? [{ action: 'deleted', record }] : [];
  });
  for (const { record } of steps) {
    const users = [...after.values()].filter((other) => referencesOf(other).some((to) => keyOf(to) === keyOf(record)));
    if (users.length === 0) continue;
    const labels = users.map((user) => (maySee(user) ? labelOf(user) : `a ${user.kind.toLowerCase()}`));
    const message = `${labelOf(record)} is used by ${[...new Set(labels)].join(', ')}`;
    throw new McpctlError('conflict', message, 'Take it out of there first, or delete them together.');
  }
  assertAdminRemains(after);
  return { steps, after, warnings: [] };
}
