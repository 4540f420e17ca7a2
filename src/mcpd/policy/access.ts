import type { Identity } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { describePermission, type Permission, type Rights } from './rights';

/**
 * Who gets as far as a route's handler: anybody; any valid token, where users have things of their own or each item
 * is checked; admins; or those with a verb on a kind, for some name. The handler checks the name.
 */
export type Access = 'public' | 'user' | 'admin' | { verb: string; kind: string };

/** Whoever a valid token stands for. */
export interface Principal {
  user: string;
  userId: string;
  roles: string[];
  rights: Rights;
  tokenHash: string;
  tokenType: Identity['tokenType'];
  expiresAt: Date | null;
}

const HINT = 'Ask an admin; "mcpctl auth can-i" shows what you may do.';

export const may = ({ rights }: Principal, verb: string, kind: string, name = '*'): boolean =>
  rights.allows({ verb, kind, name });

export function assertAllowed({ user, rights }: Principal, permission: Permission): void {
  if (rights.allows(permission)) return;
  throw new McpctlError(
    'forbidden',
    `user "${user}" may not ${describePermission(permission)}: ${rights.explain(permission)}`,
    HINT,
  );
}

export function assertMay(principal: Principal, verb: string, kind: string, name = '*'): void {
  assertAllowed(principal, { verb, kind, name });
}

/** A user's own tokens, password and audit entries need no rule, but a token with a scope must name them. */
export function assertInScope({ rights }: Principal, verb: string, kind: string, name: string): void {
  if (rights.isInScope({ verb, kind, name })) return;
  const message = `this token may not ${verb} ${kind} of "${name}": that is outside its scope`;
  throw new McpctlError('forbidden', message, 'Use a login, or a token whose scope names that.');
}

/** For a job or a held call: a token with a scope has those of its user whose tool, or whose kind, the scope names. */
export function isOwnCall(
  { user, rights }: Principal,
  call: { user: string; server: string; tool: string; project: string | null },
  orElse: Permission,
): boolean {
  const calling = {
    verb: 'call',
    kind: 'tools',
    name: `${call.server}/${call.tool}`,
    project: call.project ?? undefined,
  };
  return call.user === user && (rights.isInScope(calling) || rights.isInScope(orElse));
}

export function assertAdmin({ user, rights }: Principal, permission: string): void {
  if (!rights.isAdmin)
    throw new McpctlError('forbidden', `user "${user}" may not ${permission}: that needs an admin`, 'Ask one.');
}

export function assertAccess(principal: Principal, access: Access): void {
  if (access === 'admin') assertAdmin(principal, 'do this');
  else if (typeof access === 'object' && !principal.rights.allowsSome(access.verb, access.kind)) {
    const reason = principal.rights.explain({ ...access, name: '*' });
    throw new McpctlError(
      'forbidden',
      `user "${principal.user}" may not ${access.verb} ${access.kind}: ${reason}`,
      HINT,
    );
  }
}

/** For a request that is costly to read, before it is read. */
export function assertMaySendLarge({ user, rights }: Principal, purpose: 'call' | 'change'): void {
  if (purpose === 'call' ? rights.mayCallSome : rights.mayChangeSome) return;
  const message = `user "${user}" may not ${purpose} anything, so a large request is not read`;
  throw new McpctlError('forbidden', message, HINT);
}

/** Nobody grants more than they have. `means` is what would do the granting. */
export function assertHolds({ user, rights }: Principal, granted: Permission[], means: string): void {
  const lacking = granted.find((permission) => !rights.allows(permission));
  if (!lacking) return;
  const message = `user "${user}" may not ${describePermission(lacking)}, and so cannot give that right through ${means}`;
  throw new McpctlError('forbidden', message, HINT);
}
