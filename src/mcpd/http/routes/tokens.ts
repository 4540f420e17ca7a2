import { z } from 'zod';
import type { ApiToken, List } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { duration, name as resourceName, names } from '@mcpctl/shared/resources/fields';
import { roleKind } from '@mcpctl/shared/resources/access';
import { rules as scopeRules } from '@mcpctl/shared/resources/access-specs';
import { userKind } from '@mcpctl/shared/resources/user';
import { parseDuration } from '@mcpctl/shared/units';
import { issueToken } from '../../auth/tokens';
import { assertInScope, may } from '../../policy/access';
import { assertMayActFor } from '../../apply/change-rights';
import type { TokenClaims } from '../../policy/roles';
import { unknownKinds } from '../../apply/consistency';
import type { Stored } from '../../resources/records';
import { describeFault, parseInput } from '../../resources/validation';
import type { RouteContext, RouteTable } from '../route';
import { writeRecorded } from '../../audit/recorded-write';

const MAX_LIFETIME_MS = 3650 * 86_400_000;

const owner = z.strictObject({ user: resourceName.optional() });
const lifetime = duration.refine((text) => parseDuration(text)! <= MAX_LIFETIME_MS);
const tokenBody = owner.extend({
  name: resourceName,
  roles: names('role').min(1).optional(),
  rules: scopeRules.min(1).optional(),
  expiresIn: z.union([z.literal('never'), lifetime], 'must be a duration up to 3650d, or "never"').default('90d'),
});

function ownerOf({ services, principal }: RouteContext, verb: string, user = principal.user): Stored {
  if (user === principal.user) assertInScope(principal, verb, 'tokens', user);
  else assertMayActFor(services.registry, principal, verb, 'tokens', user);
  return services.registry.get(userKind, user);
}

async function findTokens({ services }: RouteContext, userId?: string, name?: string): Promise<ApiToken[]> {
  const rows = await services.database.prisma.token.findMany({
    where: { userId, name: name ?? { not: null } },
    include: { user: { select: { name: true } } },
    orderBy: { createdAt: 'asc' },
  });
  return rows.map((row) => ({
    name: row.name!,
    user: row.user.name,
    ...(row.claims as TokenClaims | null),
    createdAt: row.createdAt.toISOString(),
    expiresAt: row.expiresAt?.toISOString() ?? null,
  }));
}

async function listTokens(context: RouteContext): Promise<List<ApiToken>> {
  const { principal } = context;
  const seesOthers = principal.rights.allowsSome('get', 'tokens');
  if (!seesOthers) assertInScope(principal, 'get', 'tokens', principal.user);
  const isShown = ({ user }: ApiToken): boolean =>
    user === principal.user
      ? principal.rights.isInScope({ verb: 'get', kind: 'tokens', name: user })
      : may(principal, 'get', 'tokens', user);
  return { items: (await findTokens(context, seesOthers ? undefined : principal.userId)).filter(isShown) };
}

async function createToken(context: RouteContext): Promise<ApiToken> {
  const { services, request, reply, principal } = context;
  const { name, user, expiresIn, ...scope } = parseInput(tokenBody, request.body);
  const holder = ownerOf(context, 'create', user);
  for (const role of scope.roles ?? []) services.registry.get(roleKind, role);
  const [fault] = unknownKinds(scope.rules ?? [], ['rules']);
  if (fault) throw new McpctlError('invalid', describeFault(fault), 'Correct it and try again.');
  // Or a leaked token could renew itself past its expiry and its revocation.
  if (principal.tokenType === 'api' && holder.id === principal.userId) {
    throw new McpctlError('forbidden', 'an API token cannot make another for its own user', 'Run: mcpctl login');
  }
  const event = { action: 'create', target: `token/${name}`, arguments: { user: holder.name, expiresIn, ...scope } };
  const token = await writeRecorded(context, event, async (transaction) => {
    if ((await transaction.token.count({ where: { userId: holder.id, name } })) > 0) {
      throw new McpctlError(
        'conflict',
        `user "${holder.name}" already has a token "${name}"`,
        'Delete it, or choose another name.',
      );
    }
    return issueToken(transaction, holder.id, parseDuration(expiresIn), name, scope);
  });
  reply.status(201);
  return { ...(await findTokens(context, holder.id, name))[0]!, token };
}

async function deleteToken(context: RouteContext): Promise<object> {
  const name = parseInput(resourceName, context.name);
  const holder = ownerOf(context, 'delete', parseInput(owner, context.request.query).user);
  const event = { action: 'delete', target: `token/${name}`, arguments: { user: holder.name } };
  await writeRecorded(context, event, async (transaction) => {
    const { count } = await transaction.token.deleteMany({ where: { userId: holder.id, name } });
    if (count === 0)
      throw new McpctlError('not_found', `user "${holder.name}" has no token "${name}"`, 'Try: mcpctl get tokens');
  });
  return {};
}

export const tokenRoutes: RouteTable = {
  'GET tokens': { summary: 'List API tokens', access: 'user', handle: listTokens },
  'POST tokens': {
    summary: 'Create an API token',
    body: tokenBody,
    access: 'user',
    action: 'create',
    target: 'token',
    handle: createToken,
  },
  'DELETE tokens/:name': {
    summary: 'Revoke an API token',
    query: owner,
    access: 'user',
    action: 'delete',
    target: 'token',
    handle: deleteToken,
  },
};
