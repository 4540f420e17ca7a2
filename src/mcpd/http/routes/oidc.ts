import { z } from 'zod';
import type { LoginReply } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import type { OidcStart } from '@mcpctl/shared/oauth-api';
import { identityProviderKind } from '@mcpctl/shared/resources/identity-provider';
import { parseDuration } from '@mcpctl/shared/units';
import { accountOf, OIDC_DEFAULTS, userFor, type Provider } from '../../auth/oidc-account';
import { attemptOf, issueTicket } from '../../auth/oidc-ticket';
import { RateLimit } from '../../rate-limit';
import { issueToken } from '../../auth/tokens';
import { assertGranted, callbackBody, loopbackPort } from '../../oauth/callback';
import { keyOf } from '../../resources/records';
import type { Registry } from '../../resources/registry';
import { parseInput } from '../../resources/validation';
import type { RouteContext, RouteTable } from '../route';

const AGAIN = 'Run: mcpctl login --oidc';
const requests = new RateLimit(60, 60_000);

const startBody = z.strictObject({ provider: z.string().max(200).optional(), port: loopbackPort });
const finishBody = callbackBody.extend({ ticket: z.string().max(1000) });

async function admit({ services, request }: RouteContext): Promise<void> {
  requests.assertAllowed(request.ip, 'too many logins');
  await services.state.current();
}

function chooseProvider(registry: Registry, name: string | undefined): Provider {
  const all = registry.list(identityProviderKind);
  if (all.length === 0)
    throw new McpctlError(
      'not_found',
      'this mcpd has no identity provider',
      'Log in with a password, or ask an admin.',
    );
  const chosen = name === undefined ? all.length === 1 && all[0] : all.find((each) => each.name === name);
  if (chosen) return chosen;
  const hint = `${AGAIN} ${all.map((each) => each.name).join('|')}`;
  if (name === undefined) throw new McpctlError('usage', 'this mcpd has several identity providers', hint);
  throw new McpctlError('not_found', `identityprovider "${name}" not found`, hint);
}

async function start(context: RouteContext): Promise<OidcStart> {
  const { registry, masterKey } = context.services;
  await admit(context);
  const { provider: name, port } = parseInput(startBody, context.request.body);
  const provider = chooseProvider(registry, name);
  const ticket = issueTicket(masterKey, provider, port);
  const { authorizationUrl } = await import('../../auth/oidc');
  return { authorizationUrl: await authorizationUrl(registry, provider, attemptOf(masterKey, ticket)), ticket };
}

async function finish(context: RouteContext): Promise<LoginReply> {
  const { services, request, actor, startedAt } = context;
  const { registry, masterKey, state, audit, authenticator, settings } = services;
  await admit(context);
  const { ticket, ...callback } = parseInput(finishBody, request.body);
  const attempt = attemptOf(masterKey, ticket);
  const provider = registry.find(identityProviderKind, attempt.providerId);
  if (provider?.version !== attempt.providerVersion)
    throw new McpctlError('unauthenticated', 'the identity provider was changed meanwhile', AGAIN);
  assertGranted(callback, () => AGAIN);

  const { verifiedClaims } = await import('../../auth/oidc');
  const account = accountOf(provider.spec, await verifiedClaims(registry, provider, attempt, callback));
  const { issuer, subject, groups } = account;
  const ttlMs = Math.min(parseDuration(provider.spec.sessionTtl ?? OIDC_DEFAULTS.sessionTtl)!, settings.sessionTtlMs);
  const token = await state.write(async (transaction) => {
    const { user, changes } = await userFor(transaction, masterKey, provider, account);
    const login = { action: 'login', target: keyOf(provider), arguments: { issuer, subject, groups } };
    const events = [...changes, login].map((event) => ({ ...actor, user: user.name, ...event }));
    await audit.recordIn(transaction, events, startedAt);
    return issueToken(transaction, user.id, ttlMs, undefined, { oidcGroups: groups });
  });
  return authenticator.loginReply(token);
}

export const oidcRoutes: RouteTable = {
  'POST auth/oidc/start': { access: 'public', summary: 'Begin a login through OIDC', body: startBody, handle: start },
  'POST auth/oidc/finish': {
    access: 'public',
    action: 'login',
    summary: "Finish a login with the provider's answer",
    body: finishBody,
    handle: finish,
  },
};
