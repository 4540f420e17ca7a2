// Which User a provider's claims stand for.
import { McpctlError } from '@mcpctl/shared/errors';
import { name as resourceName } from '@mcpctl/shared/resources/fields';
import type { IdentityProviderSpec } from '@mcpctl/shared/resources/oauth-spec';
import { userKind } from '@mcpctl/shared/resources/user';
import type { UserSpec } from '@mcpctl/shared/resources/user-spec';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import type { Transaction } from '../cluster-state';
import { planApply } from '../apply/plan';
import { keyOf, readRecords, type Stored } from '../resources/records';
import { savePlan } from '../apply/store';
import type { MasterKey } from '../secrets/master-key';
import { ENTRA_HINT, entraAddresses, isFromEntra, type Claims } from './oidc-entra';
import type { AuditEvent } from '../audit/events';

export const OIDC_DEFAULTS = {
  scopes: ['email', 'profile'],
  usernameClaim: 'email',
  groupsClaim: 'groups',
  sessionTtl: '8h',
};
const MAX_GROUPS = 1000;

export type Provider = Stored<IdentityProviderSpec>;

export interface OidcAccount {
  issuer: string;
  subject: string;
  name: string;
  groups: string[];
}

const refuse = (why: string, hint = 'Ask an admin.'): McpctlError => new McpctlError('forbidden', why, hint);

/** Only ASCII is folded: `toLowerCase` would turn the Kelvin sign into the k of somebody else's name. */
const folded = (value: unknown): string | undefined =>
  typeof value === 'string' ? value.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : undefined;

function verifiedAddresses({ issuer }: IdentityProviderSpec, claims: Claims): string[] {
  // Amazon Cognito sends the flag as text.
  const isFlagged = claims.email_verified === true || claims.email_verified === 'true';
  const addresses = isFlagged ? [claims.email] : entraAddresses(issuer, claims);
  return addresses.flatMap((address) => folded(address) ?? []);
}

function groupsOf(claims: Claims, groupsClaim: string): string[] {
  const groups = [claims[groupsClaim] ?? []].flat().filter((group) => typeof group === 'string');
  // Past 200 groups, Entra ID sends none, and only says where they could be fetched.
  const isLeftOut = groups.length === 0 && Object.hasOwn(fieldsOf(claims._claim_names), groupsClaim);
  const hint = 'Ask an admin to have the provider send only the groups that are assigned to this application.';
  if (isLeftOut) throw refuse('the provider left your groups out, since they are too many', hint);
  if (groups.length > MAX_GROUPS) throw refuse(`the provider names over ${MAX_GROUPS} groups`, hint);
  return groups;
}

export function accountOf(spec: IdentityProviderSpec, claims: Claims): OidcAccount {
  const { usernameClaim, groupsClaim, allowedDomains } = { ...OIDC_DEFAULTS, ...spec };
  const verified = verifiedAddresses(spec, claims);
  const claimed = folded(claims[usernameClaim]);
  // Where Entra ID vouches only for the sign-in name, that is the user's address.
  const name = usernameClaim === 'email' && !verified.includes(claimed ?? '') ? (verified[0] ?? claimed) : claimed;
  if (!name)
    throw refuse(
      `the provider sent no "${usernameClaim}" claim`,
      'Ask an admin to check its scopes and usernameClaim.',
    );
  if (!resourceName.safeParse(name).success)
    throw refuse(
      `"${name.slice(0, 100)}" cannot be the name of a user`,
      'Ask an admin to choose another usernameClaim.',
    );
  if ((usernameClaim === 'email' || name.includes('@')) && !verified.includes(name))
    throw refuse(
      `the provider has not verified the address ${name}`,
      isFromEntra(claims) ? ENTRA_HINT : 'Verify it there, and log in again.',
    );
  const addresses = name.includes('@') ? [name] : verified;
  const isInDomain = (domain: string): boolean => addresses.some((address) => address.endsWith(`@${folded(domain)}`));
  if (allowedDomains && !allowedDomains.some(isInDomain))
    throw refuse(`"${name}" has no verified address in a domain that may log in`, 'Use another account.');
  return { issuer: claims.iss, subject: claims.sub, name, groups: groupsOf(claims, groupsClaim) };
}

/** The name counts at the first login only. From then on, issuer and subject do. */
export async function userFor(
  transaction: Transaction,
  key: MasterKey,
  provider: Provider,
  { issuer, subject, name: claimed }: OidcAccount,
): Promise<{ user: Stored; changes: AuditEvent[] }> {
  const records = await readRecords(transaction, key);
  if (records.get(keyOf(provider))?.version !== provider.version)
    throw refuse(`identityprovider "${provider.name}" was changed meanwhile`, 'Log in again.');
  const known = await transaction.oidcIdentity.findUnique({
    where: { issuer_subject: { issuer, subject } },
    include: { user: true },
  });
  const wanted = { kind: userKind.kind, name: known?.user.name ?? claimed };
  let user = records.get(keyOf(wanted));
  let changes: AuditEvent[] = [];
  if (!user) {
    if (!provider.spec.createUsers)
      throw refuse(
        `there is no user "${claimed}"`,
        `Ask an admin to create it with "identityProvider: ${provider.name}".`,
      );
    const plan = planApply(records, [{ ...wanted, metadata: {}, spec: { identityProvider: provider.name } }], 'create');
    changes = await savePlan(transaction, key, records, plan);
    user = plan.steps[0]!.record;
  }
  if ((user.spec as UserSpec).identityProvider !== provider.name)
    throw refuse(`user "${user.name}" does not belong to identityprovider "${provider.name}"`);
  if (known) return { user, changes };

  const where = { userId: user.id };
  // A tie to another issuer is from before an admin moved the user, or the provider.
  if ((await transaction.oidcIdentity.findUnique({ where }))?.issuer === issuer)
    throw refuse(
      `user "${user.name}" belongs to another account at ${issuer}`,
      'An admin can delete the user and create it anew.',
    );
  await transaction.oidcIdentity.upsert({ where, create: { ...where, issuer, subject }, update: { issuer, subject } });
  return { user, changes };
}
