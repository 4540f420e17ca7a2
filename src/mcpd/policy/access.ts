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

interface StoredCall {
  server: string;
  tool: string;
  project: string | null;
}

const HINT = 'Ask an admin; "mcpctl auth can-i" shows what you may do.';

const refusal = (user: string, what: string, hint = HINT): McpctlError =>
  new McpctlError('forbidden', `user "${user}" may not ${what}`, hint);

/** The permission that a job or a held call needs. */
export function permissionToCall({ server, tool, project }: StoredCall): Permission {
  return { verb: 'call', kind: 'tools', name: `${server}/${tool}`, project: project ?? undefined };
}

export const may = ({ rights }: Principal, verb: string, kind: string, name = '*'): boolean =>
  rights.allows({ verb, kind, name });

export function assertAllowed({ user, rights }: Principal, permission: Permission): void {
  if (!rights.allows(permission))
    throw refusal(user, `${describePermission(permission)}: ${rights.explain(permission)}`);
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
  call: StoredCall & { user: string },
  orElse: Permission,
): boolean {
  return call.user === user && (rights.isInScope(permissionToCall(call)) || rights.isInScope(orElse));
}

export function assertAdmin({ user, rights }: Principal, permission: string): void {
  if (!rights.isAdmin) throw refusal(user, `${permission}: that needs an admin`, 'Ask one.');
}

export function assertAccess(principal: Principal, access: Access): void {
  if (access === 'admin') assertAdmin(principal, 'do this');
  else if (typeof access === 'object' && !principal.rights.allowsSome(access.verb, access.kind)) {
    const reason = principal.rights.explain({ ...access, name: '*' });
    throw refusal(principal.user, `${access.verb} ${access.kind}: ${reason}`);
  }
}

/** For a request that is costly to read, before it is read. */
export function assertMaySendLarge({ user, rights }: Principal, purpose: 'call' | 'change'): void {
  if (purpose === 'call' ? rights.mayCallSome : rights.mayChangeSome) return;
  throw refusal(user, `${purpose} anything, so a large request is not read`);
}

/** Nobody grants more than they have. `means` is what would do the granting. */
export function assertHolds({ user, rights }: Principal, granted: Permission[], means: string): void {
  const lacking = granted.find((permission) => !rights.allows(permission));
  if (lacking) throw refusal(user, `${describePermission(lacking)}, and so cannot give that right through ${means}`);
}
