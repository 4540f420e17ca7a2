import { groupKind, roleBindingKind, roleKind } from '@mcpctl/shared/resources/access';
import type { RoleSpec, Rule } from '@mcpctl/shared/resources/access-specs';
import type { UserSpec } from '@mcpctl/shared/resources/user-spec';
import { keyOf, recordsOf, type Records } from '../resources/records';
import { grantsOf, Rights, type RoleGrant } from './rights';

/** What is stored with a token. */
export interface TokenClaims {
  /** With either, the token can do only what they allow. */
  roles?: string[];
  rules?: Rule[];
  /** The user's groups at the identity provider, when they logged in. */
  oidcGroups?: string[];
}

interface HeldRole {
  role: string;
  /** How the user comes by it. */
  by: string;
}

export function roleGrants(records: Records, role: string, source = `role "${role}"`): RoleGrant[] {
  const spec = records.get(keyOf({ kind: roleKind.kind, name: role }))?.spec as RoleSpec | undefined;
  return grantsOf(spec?.rules ?? [], source);
}

export function rolesOf(records: Records, user: string, oidcGroups: string[] = []): HeldRole[] {
  const own = (records.get(keyOf({ kind: 'User', name: user }))?.spec as UserSpec | undefined)?.role;
  const groups = recordsOf(records, groupKind)
    .filter(({ spec }) => spec.users?.includes(user) || spec.oidcGroups?.some((group) => oidcGroups.includes(group)))
    .map(({ name }) => name);
  const bound = recordsOf(records, roleBindingKind).flatMap(({ name, spec }) => {
    const group = spec.groups?.find((candidate) => groups.includes(candidate));
    if (spec.users?.includes(user)) return { role: spec.role, by: `rolebinding "${name}"` };
    return group ? { role: spec.role, by: `rolebinding "${name}", group "${group}"` } : [];
  });
  return [...(own ? [{ role: own, by: 'their own' }] : []), ...bound];
}

export function rightsOf(records: Records, user: string, { roles, rules, oidcGroups }: TokenClaims = {}): Rights {
  const grants = rolesOf(records, user, oidcGroups).flatMap(({ role, by }) =>
    roleGrants(records, role, `role "${role}" (${by})`),
  );
  const scope = [...(roles ?? []).flatMap((role) => roleGrants(records, role)), ...grantsOf(rules ?? [], 'the token')];
  return new Rights(grants, roles || rules ? scope : undefined);
}
