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

/** Nobody grants more than they have. `means` is what would do the granting. */
export function assertHolds({ user, rights }: Principal, granted: Permission[], means: string): void {
  const lacking = granted.find((permission) => !rights.allows(permission));
  if (!lacking) return;
  const message = `user "${user}" may not ${describePermission(lacking)}, and so cannot give that right through ${means}`;
  throw new McpctlError('forbidden', message, HINT);
}
