// Who may make a planned change: the verb on each resource, and all that the change would let anybody do.
import { roleBindingKind } from '@mcpctl/shared/resources/access';
import type { RoleBindingSpec } from '@mcpctl/shared/resources/access-specs';
import { identityProviderKind } from '@mcpctl/shared/resources/identity-provider';
import { secretKind } from '@mcpctl/shared/resources/secret';
import { runtimeOf, serverKind } from '@mcpctl/shared/resources/server';
import { userKind } from '@mcpctl/shared/resources/user';
import type { UserSpec } from '@mcpctl/shared/resources/user-spec';
import type { Desired } from '../resources/manifest';
import type { Registry } from '../resources/registry';
import type { ApplyPlan } from './plan';
import { keyOf, labelOf, pluralOf, recordsOf, referencesOf, type Records, type Stored } from '../resources/records';
import { runnablesOf, type Runnable } from '../resources/runnables';
import { assertAdmin, assertHolds, assertMay, may, type Principal } from '../policy/access';
import { rightsOf, roleGrants } from '../policy/roles';

/** The roles that somebody holds through a resource. */
function rolesGivenBy(records: Records, { kind, name, spec }: Stored): string[] {
  if (kind === 'Role') return [name];
  if (kind === 'RoleBinding' || kind === 'User') return [(spec as RoleBindingSpec | UserSpec).role ?? []].flat();
  if (kind !== 'Group') return [];
  return recordsOf(records, roleBindingKind).flatMap((binding) =>
    binding.spec.groups?.includes(name) ? binding.spec.role : [],
  );
}

/** Whoever decides what a server runs can read its secrets, and has whatever it has of the machine. */
function assertMayConfigure(principal: Principal, runnable: Runnable): void {
  const { spec, profile } = runnable;
  const change = `change ${labelOf(runnable)}`;
  if (runtimeOf(spec) === 'process') assertAdmin(principal, `${change}, which runs as a process`);
  if (spec.volumes?.length) assertAdmin(principal, `${change}, which mounts a volume`);
  if (spec.security?.capabilities?.length) assertAdmin(principal, `${change}, which has added capabilities`);
  if (profile) assertMay(principal, 'use', serverKind.plural, profile.server);
  for (const used of serverKind.references(spec)) assertMay(principal, 'use', pluralOf(used), used.name);
}

function assertMayChangeUser(principal: Principal, before: Records, after: Records, user: Stored): void {
  const was: UserSpec = before.get(keyOf(user))?.spec ?? {};
  const { identityProvider, disabled = false } = user.spec as UserSpec;
  // Tying a user to an identity provider gives their login to an account there, as setting their password would.
  const isLinked = identityProvider !== undefined && identityProvider !== was.identityProvider;
  if (isLinked) assertMay(principal, 'update', 'passwords', user.name);
  // Enabling a user gives them all their rights, and disabling one must not be a way to lock out an admin.
  const isSwitched = disabled !== (was.disabled ?? false);
  if (isLinked || isSwitched) assertHolds(principal, rightsOf(after, user.name).grants, labelOf(user));
}

/** Before any planning, whose answers (unchanged, or a conflict) would confirm a guess at a Secret's value. */
export function assertMayApply(principal: Principal, before: Records, wanted: Desired[]): void {
  for (const desired of wanted) {
    assertMay(principal, before.has(keyOf(desired)) ? 'update' : 'create', pluralOf(desired), desired.name);
    // The error for a missing key lists the Secret's keys.
    for (const { name, key } of referencesOf(desired)) {
      if (key !== undefined && !may(principal, 'get', secretKind.plural, name))
        assertMay(principal, 'use', secretKind.plural, name);
    }
    // A new address beside a kept token would send that token there.
    if (desired.keepKeys?.length) assertMay(principal, 'use', secretKind.plural, desired.name);
  }
}

export function assertMayChange(principal: Principal, before: Records, { steps, after }: ApplyPlan): void {
  if (principal.rights.isAdmin) return;
  const runnables = [...runnablesOf(before), ...runnablesOf(after)];
  for (const { action, record } of steps) {
    if (record.kind === identityProviderKind.kind && action !== 'unchanged')
      assertAdmin(principal, `change ${labelOf(record)}`);
    if (action === 'deleted' || action === 'unchanged') continue;

    if (record.kind === userKind.kind) assertMayChangeUser(principal, before, after, record);
    const granted = rolesGivenBy(after, record).flatMap((role) => roleGrants(after, role));
    assertHolds(principal, granted, labelOf(record));
    const isAffected = ({ id, profile }: Runnable): boolean =>
      id === record.id || (record.kind === serverKind.kind && profile?.server === record.name);
    for (const runnable of runnables.filter(isAffected)) assertMayConfigure(principal, runnable);
    const held = (record.values ? runnables : []).filter(({ spec }) =>
      serverKind.references(spec).some(({ name }) => name === record.name),
    );
    // A value such as NODE_OPTIONS decides what a process runs.
    if (held.some(({ spec }) => runtimeOf(spec) === 'process'))
      assertAdmin(principal, `change ${labelOf(record)}, which a process uses`);
  }
}

/** A password or a token for another user gives all of that user's rights. */
export function assertMayActFor(
  registry: Registry,
  principal: Principal,
  verb: string,
  kind: 'passwords' | 'tokens',
  user: string,
): void {
  const name = registry.find(userKind, user)?.name ?? user;
  assertMay(principal, verb, kind, name);
  assertHolds(principal, rightsOf(registry.records, name).grants, `user "${name}"`);
}
