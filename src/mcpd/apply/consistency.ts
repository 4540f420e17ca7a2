// Faults that show only when a document is seen together with the other resources.
import { roleKind } from '@mcpctl/shared/resources/access';
import type { RoleSpec, Rule } from '@mcpctl/shared/resources/access-specs';
import { serverSpec } from '@mcpctl/shared/resources/server-schema';
import { didYouMean } from '@mcpctl/shared/suggest';
import { RULE_KINDS } from '../policy/rights';
import { OWN_SERVER } from '../resources/built-in';
import { labelOf, type Stored } from '../resources/records';
import type { Runnable } from '../resources/runnables';
import { describeFault, validate, type Fault } from '../resources/validation';

export function unknownKinds(rules: Rule[], base: Fault['path']): Fault[] {
  return rules.flatMap(({ kinds = [] }, rule) =>
    kinds.flatMap((kind, index) => {
      if (kind === '*' || RULE_KINDS.includes(kind)) return [];
      const advice = didYouMean(kind, RULE_KINDS) || ` (known: ${RULE_KINDS.join(', ')})`;
      return { path: [...base, rule, 'kinds', index], message: `unknown kind${advice}` };
    }),
  );
}

export function inconsistencies(record: Stored, runnables: Runnable[]): Fault[] {
  if (record.kind === roleKind.kind) return unknownKinds((record.spec as RoleSpec).rules, ['spec', 'rules']);
  if (!runnables.some(({ id }) => id === record.id)) return [];

  const path = ['metadata', 'name'];
  if (record.name === OWN_SERVER) return [{ path, message: "is kept for mcpd's own tools" }];
  const duplicate = runnables.find(({ id, name }) => name === record.name && id !== record.id);
  if (duplicate) return [{ path, message: `is taken by ${labelOf(duplicate)}` }];

  const profiles = runnables.filter(
    ({ id, profile }) => profile && (id === record.id || profile.server === record.name),
  );
  return profiles.flatMap((profile) =>
    validate(serverSpec, profile.spec).faults.map((fault) =>
      profile.id === record.id
        ? { ...fault, path: ['spec', ...fault.path] }
        : { path: ['spec'], message: `would break ${labelOf(profile)}: ${describeFault(fault)}` },
    ),
  );
}
