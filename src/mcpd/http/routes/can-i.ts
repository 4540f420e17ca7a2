import { z } from 'zod';
import type { List } from '@mcpctl/shared/api';
import type { HeldRight, Verdict } from '@mcpctl/shared/control-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { splitItem } from '@mcpctl/shared/glob';
import { VERBS } from '@mcpctl/shared/resources/access-specs';
import { findKind } from '@mcpctl/shared/resources/kinds';
import { userKind } from '@mcpctl/shared/resources/user';
import { didYouMean } from '@mcpctl/shared/suggest';
import { CallTarget } from '../../calls/target';
import { assertMay, type Principal } from '../../policy/access';
import { describePermission, OFFERED_KINDS, RULE_KINDS } from '../../policy/rights';
import { rightsOf } from '../../policy/roles';
import { realToolName } from '../../resources/tool-overrides';
import { parseInput } from '../../resources/validation';
import type { RouteContext, RouteTable } from '../route';

const asQuery = z.strictObject({ as: z.string().optional() });
const question = asQuery.extend({
  verb: z.enum([...VERBS, 'call']),
  kind: z.string().max(100),
  name: z.string().max(2000).default('*'),
  project: z.string().optional(),
});

/** Whoever can read the bindings could work out another user's rights anyway. */
function subjectOf({ services: { registry }, principal }: RouteContext, as: string | undefined): Principal {
  if (as === undefined) return principal;
  assertMay(principal, 'get', 'rolebindings');
  const { name: user } = registry.get(userKind, as);
  return { ...principal, user, rights: rightsOf(registry.records, user) };
}

function pluralOf(word: string, known: string[]): string {
  const plural = [findKind(word)?.plural, word, `${word}s`].find((candidate) => candidate && known.includes(candidate));
  if (plural) return plural;
  throw new McpctlError(
    'invalid',
    `"${word}" is no kind for that verb${didYouMean(word, known)}`,
    `Use one of ${known.join(', ')}.`,
  );
}

function canCall(
  { services }: RouteContext,
  subject: Principal,
  kind: string,
  name: string,
  project?: string,
): Verdict {
  const offered = pluralOf(kind, Object.keys(OFFERED_KINDS)) as keyof typeof OFFERED_KINDS;
  const [server, given] = splitItem(name);
  const target = server.includes('*') ? undefined : new CallTarget(services, subject, server, project);
  const item = target && offered === 'tools' ? realToolName(target.server.spec, given) : given;
  const permission = target?.permission(offered, item) ?? { verb: 'call', kind: OFFERED_KINDS[offered], name, project };
  const lacking = target?.projectPermissions.find((needed) => !subject.rights.allows(needed));
  if (lacking)
    return {
      allowed: false,
      reason: `the project needs the right to ${describePermission(lacking)}: ${subject.rights.explain(lacking)}`,
    };
  const verdict = { allowed: subject.rights.allows(permission), reason: subject.rights.explain(permission) };
  if (!verdict.allowed || offered !== 'tools' || !target?.isGuarded || item.includes('*')) return verdict;

  const listing = services.catalogues.get(target.server);
  if (!listing) return { ...verdict, reason: `${verdict.reason}; its policy decides once the server has run` };
  const decision = target.decide(listing.tools.get(item));
  return decision.effect === 'allow'
    ? verdict
    : { allowed: decision.effect === 'ask', reason: `${verdict.reason}, but ${decision.reason}` };
}

function canI(context: RouteContext): Verdict {
  const { verb, kind, name, project, as } = parseInput(question, context.request.query);
  const subject = subjectOf(context, as);
  if (context.services.registry.find(userKind, subject.user)?.spec.disabled)
    return { allowed: false, reason: `user "${subject.user}" is disabled` };
  if (verb === 'call') return canCall(context, subject, kind, name, project);
  const permission = { verb, kind: pluralOf(kind, [...RULE_KINDS, 'proxymodels']), name };
  return { allowed: subject.rights.allows(permission), reason: subject.rights.explain(permission) };
}

function listRights(context: RouteContext): List<HeldRight> {
  const { rights } = subjectOf(context, parseInput(asQuery, context.request.query).as);
  return {
    items: rights.grants.map((grant) => ({
      may: describePermission(grant),
      source: grant.source,
      inScope: rights.allows(grant),
    })),
  };
}

export const canIRoutes: RouteTable = {
  'GET auth/can-i': {
    summary: 'Say whether something is allowed, and why',
    query: question,
    access: 'user',
    handle: canI,
  },
  'GET auth/rights': { summary: 'List all that a user may do', query: asQuery, access: 'user', handle: listRights },
};
