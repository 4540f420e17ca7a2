import { z } from 'zod';
import type { List } from '@mcpctl/shared/api';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { OAuthConnection, ConnectReply, DisconnectReply } from '@mcpctl/shared/oauth-api';
import { name as resourceName } from '@mcpctl/shared/resources/fields';
import { hasUserTokens } from '@mcpctl/shared/resources/oauth';
import { projectKind } from '@mcpctl/shared/resources/project';
import { userKind } from '@mcpctl/shared/resources/user';
import { RateLimit } from '../../rate-limit';
import { callbackBody, loopbackPort } from '../../oauth/callback';
import { beginFlow, finishFlow } from '../../oauth/flow';
import { bindingOf, eventAbout, hasPassed, isClientCredentials, openGrant, type Grant } from '../../oauth/grant';
import { lacksConsent } from '../../oauth/login-page';
import { assertAllowed, assertInScope, assertMay, may } from '../../policy/access';
import { membersOf, type Runnable } from '../../resources/runnables';
import { mayUseUndeclaredOAuth, withUndeclaredOAuth } from '../../resources/undeclared-oauth';
import { parseInput } from '../../resources/validation';
import { serverQuery, serversAskedFor, type RouteContext, type RouteTable } from '../route';
import { writeRecorded } from '../../audit/recorded-write';
import { pluralOf } from '../../resources/records';

/** Each attempt may register a client with the provider. */
const attempts = new RateLimit(30, 60_000);

const connectBody = z.strictObject({ port: loopbackPort.optional() });
const disconnectQuery = z.strictObject({ user: resourceName.optional() });

function mayCall({ services, principal: { rights } }: RouteContext, { name }: Runnable): boolean {
  const projects = services.registry.list(projectKind).filter(({ spec }) => membersOf(spec).includes(name));
  return [undefined, ...projects].some((project) => rights.reaches(name, project?.name));
}

function connectable(context: RouteContext): Runnable {
  const { services, principal } = context;
  const server = services.registry.runnable(context.name);
  if (server.spec.oauth && !hasUserTokens(server.spec)) assertMay(principal, 'update', pluralOf(server), server.name);
  else if (!mayCall(context, server))
    assertAllowed(principal, { verb: 'call', kind: 'tools', name: `${server.name}/*` });
  assertInScope(principal, 'update', pluralOf(server), server.name);
  if (server.spec.oauth) return server;
  if (mayUseUndeclaredOAuth(server.spec)) return withUndeclaredOAuth(server);
  const hint =
    'That needs an http(s) url, with no Authorization header and no env. With "isolation: shared", set "oauth: {tokens: shared}".';
  throw new McpctlError('invalid', `server "${server.name}" cannot use OAuth as it is declared`, hint);
}

/** The first connection ends anonymous calls for everybody, so a caller may make it only where those fail anyway. */
async function assertMayTurnOnOAuth({ services, principal }: RouteContext, server: Runnable): Promise<void> {
  const { OAuthClient } = await import('../../oauth/client');
  const { refusesAnonymous, metadata } = await new OAuthClient(services.registry, server).protection();
  if (refusesAnonymous) return;
  if (!metadata)
    throw new McpctlError(
      'invalid',
      `server "${server.name}" does not use OAuth`,
      'If it does, give it "oauth: {}" beside its url.',
    );
  if (may(principal, 'update', pluralOf(server), server.name)) return;
  const message = `server "${server.name}" also works without a login, which OAuth would end for everybody`;
  throw new McpctlError('forbidden', message, `Ask an admin to run: mcpctl connect ${server.name}`);
}

function stateOf(server: Runnable, grant: Grant | undefined): OAuthConnection['state'] {
  if (!grant) return 'disconnected';
  if (grant.binding !== bindingOf(server)) return 'outdated';
  const { tokens } = grant;
  return tokens && (tokens.refresh || isClientCredentials(server) || !hasPassed(tokens.expiresAt))
    ? 'connected'
    : 'expired';
}

const grantOf = ({ services }: RouteContext, server: Runnable, userId: string | null): Grant | undefined =>
  services.grants.of(server).find((each) => each.userId === userId);

function present(context: RouteContext, server: Runnable, userId: string | null): OAuthConnection {
  const grant = grantOf(context, server, userId);
  const { authority, tokens } = grant ?? {};
  return {
    server: server.name,
    user: userId && context.services.registry.get(userKind, userId).name,
    state: stateOf(server, grant),
    grant: server.spec.oauth!.grant ?? 'authorizationCode',
    issuer: authority?.metadata.issuer ?? null,
    scopes: (tokens?.scope ?? authority?.scope)?.split(' ').filter(Boolean) ?? [],
    expiresAt: tokens?.expiresAt ? new Date(tokens.expiresAt).toISOString() : null,
    connectedBy: grant?.connectedBy ?? null,
    createdAt: grant?.createdAt.toISOString() ?? null,
    ...(authority &&
      tokens &&
      lacksConsent(authority, tokens, server.spec.oauth!.authorizeParams) && { needsConsent: true }),
  };
}

const ownHolder = ({ principal }: RouteContext, { spec }: Runnable): string | null =>
  hasUserTokens(spec) ? principal.userId : null;

function listConnections(context: RouteContext): List<OAuthConnection> {
  const { services, principal } = context;
  const connectionsOf = (server: Runnable): OAuthConnection[] => {
    const manages = may(principal, 'update', pluralOf(server), server.name);
    const seesOwn =
      mayCall(context, server) ||
      principal.rights.isInScope({ verb: 'update', kind: pluralOf(server), name: server.name });
    const held = services.grants
      .of(server)
      .flatMap(({ userId }) => (manages || (seesOwn && userId === principal.userId) ? [userId] : []));
    const usable = manages || mayCall(context, server) ? [ownHolder(context, server)] : [];
    return [...new Set([...usable, ...held])].map((userId) => present(context, server, userId));
  };
  return {
    items: serversAskedFor(context)
      .filter(({ spec }) => spec.oauth)
      .flatMap(connectionsOf),
  };
}

async function connect(context: RouteContext): Promise<ConnectReply> {
  const { services, principal, request } = context;
  const server = connectable(context);
  const { port } = parseInput(connectBody, request.body);
  attempts.assertAllowed(principal.userId, 'too many attempts to connect');
  if (!services.registry.runnable(server.id).spec.oauth) await assertMayTurnOnOAuth(context, server);
  if (!isClientCredentials(server)) {
    if (port === undefined) throw new McpctlError('invalid', 'port: is required', 'Name the port of the redirect.');
    const isReconnect = grantOf(context, server, ownHolder(context, server)) !== undefined;
    return { authorizationUrl: await beginFlow(context, server, port, isReconnect) };
  }
  const current = services.grants.of(server).find(({ id }) => id === server.id);
  await services.grants.bearerFor(server, principal.user)!.renew(current?.tokens?.access ?? '');
  await writeRecorded(context, eventAbout('connect', server), (transaction) =>
    transaction.oAuthGrant.updateMany({ where: { id: server.id }, data: { connectedBy: principal.user } }),
  );
  return { connection: present(context, server, null) };
}

async function finish(context: RouteContext): Promise<OAuthConnection> {
  const server = connectable(context);
  await finishFlow(context, server, parseInput(callbackBody, context.request.body));
  return present(context, server, ownHolder(context, server));
}

/** Returns why it did not work, if so: the tokens are gone from mcpd either way. */
async function revoke(
  { services }: RouteContext,
  server: Runnable,
  { authority, tokens, binding }: Grant,
): Promise<string | undefined> {
  if (!authority || !tokens) return undefined;
  // The client's secret of today must not go to the provider of before.
  if (binding !== bindingOf(server)) return 'the tokens were not revoked, since the OAuth settings have changed';
  const { OAuthClient } = await import('../../oauth/client');
  return new OAuthClient(services.registry, server).revoke(authority, tokens).then(() => undefined, messageOf);
}

async function disconnect(context: RouteContext): Promise<DisconnectReply> {
  const { services, principal, request } = context;
  const server = services.registry.runnable(context.name);
  const given = parseInput(disconnectQuery, request.query).user;
  const user = given ?? (hasUserTokens(server.spec) ? principal.user : null);
  if (user === principal.user) assertInScope(principal, 'update', pluralOf(server), server.name);
  else assertMay(principal, 'update', pluralOf(server), server.name);
  const userId = user && services.registry.get(userKind, user).id;
  const removed = await writeRecorded(context, eventAbout('disconnect', server, { user }), async (transaction) => {
    const row = await transaction.oAuthGrant.findFirst({
      where: { serverId: server.id, userId, state: { not: 'pending' } },
    });
    if (!row) {
      const message = `server "${server.name}" is not connected${user ? ` for user "${user}"` : ''}`;
      throw new McpctlError('not_found', message, 'Try: mcpctl get connections');
    }
    // This waits for a refresh under way, and returns its tokens.
    return openGrant(services.masterKey, await transaction.oAuthGrant.delete({ where: { id: row.id } }));
  });
  return { server: server.name, user, warning: await revoke(context, server, removed) };
}

async function describeClient({ services }: RouteContext): Promise<object> {
  const url = services.settings.oauthClientUrl;
  if (url) return (await import('../../oauth/registration')).clientDocument(url);
  throw new McpctlError('not_found', 'this mcpd has no client ID metadata document', 'Set MCPD_OAUTH_CLIENT_URL.');
}

export const connectionRoutes: RouteTable = {
  'GET oauth/client.json': {
    access: 'public',
    summary: "mcpd's OAuth client ID metadata document",
    handle: describeClient,
  },
  'GET connections': { access: 'user', summary: 'List OAuth connections', query: serverQuery, handle: listConnections },
  'POST connections/:name': {
    access: 'user',
    action: 'connect',
    target: 'connection',
    summary: 'Begin to connect a server',
    body: connectBody,
    handle: connect,
  },
  'POST connections/:name/finish': {
    access: 'user',
    action: 'connect',
    target: 'connection',
    summary: "Finish connecting with the provider's answer",
    body: callbackBody,
    handle: finish,
  },
  'DELETE connections/:name': {
    access: 'user',
    action: 'disconnect',
    target: 'connection',
    summary: 'Delete and revoke OAuth tokens',
    query: disconnectQuery,
    handle: disconnect,
  },
};
