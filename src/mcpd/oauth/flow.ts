// The authorization-code flow. Between its two steps it is a pending row, so that any replica can finish it.
import { randomUUID } from 'node:crypto';
import { McpctlError } from '@mcpctl/shared/errors';
import { FLOW_TTL_MS, redirectUriOn, type Callback } from '@mcpctl/shared/oauth-api';
import { hasUserTokens } from '@mcpctl/shared/resources/oauth';
import type { StoredServer } from '../resources/server-config';
import { assertGranted } from './callback';
import { bindingOf, connectHint, eventAbout, openGrant, sealContents } from './grant';
import type { GrantDeps } from './renewal';
import { writeRecorded, type WriteRequest } from '../audit/recorded-write';
import { refusalHint } from './provider-answer';

interface FlowRequest extends WriteRequest {
  services: GrantDeps & { settings: { oauthClientUrl?: string } };
  principal: { user: string; userId: string };
}

/** Returns the page to open. A user has one flow at a time for a server. */
export async function beginFlow(
  request: FlowRequest,
  server: StoredServer,
  port: number,
  isReconnect: boolean,
): Promise<string> {
  const { registry, database, masterKey, audit, settings } = request.services;
  const redirectUri = redirectUriOn(port, server.spec.oauth);
  const { OAuthClient } = await import('./client');
  const client = new OAuthClient(registry, server);
  const { url, ...contents } = await client.begin(redirectUri, settings.oauthClientUrl, isReconnect);
  const id = randomUUID();
  const own = { serverId: server.id, userId: request.principal.userId, state: 'pending' };
  const abandoned = { state: 'pending', createdAt: { lt: new Date(Date.now() - FLOW_TTL_MS) } };
  await database.prisma.$transaction(async (transaction) => {
    await masterKey.confirm(transaction);
    await transaction.oAuthGrant.deleteMany({ where: { OR: [own, abandoned] } });
    const sealed = sealContents(masterKey, id, contents);
    await transaction.oAuthGrant.create({
      data: { ...own, id, binding: bindingOf(server), sealed, createdAt: new Date() },
    });
    await audit.recordIn(
      transaction,
      [{ ...request.actor, ...eventAbout('begin-connect', server) }],
      request.startedAt,
    );
  });
  return url;
}

export async function finishFlow(request: FlowRequest, server: StoredServer, callback: Callback): Promise<void> {
  const { registry, database, masterKey } = request.services;
  const { user, userId } = request.principal;
  const refuse = (why: string): McpctlError => new McpctlError('invalid', why, connectHint(server));
  const rows = await database.prisma.oAuthGrant.findMany({ where: { serverId: server.id, userId, state: 'pending' } });
  const pending = rows
    .map((row) => openGrant(masterKey, row))
    .find(({ flow }) => flow && flow.state === callback.state);
  // Deleting it is what makes it single-use.
  if (!pending || (await database.prisma.oAuthGrant.deleteMany({ where: { id: pending.id } })).count === 0)
    throw refuse(`this answer belongs to no open attempt of user "${user}" to connect server "${server.name}"`);
  if (pending.createdAt.getTime() + FLOW_TTL_MS < Date.now())
    throw refuse('the attempt to connect took over 10 minutes');
  if (pending.binding !== bindingOf(server)) throw refuse(`server "${server.name}" was changed meanwhile`);
  assertGranted(callback, (cause) => refusalHint(cause) ?? connectHint(server));

  const { OAuthClient } = await import('./client');
  const { id, binding, authority } = pending;
  const tokens = await new OAuthClient(registry, server).exchange(authority!, pending.flow!, callback);
  const holder = { serverId: server.id, userId: hasUserTokens(server.spec) ? userId : null };
  const details = {
    issuer: authority!.metadata.issuer,
    scope: tokens.scope ?? authority!.scope,
    shared: !holder.userId,
  };
  await writeRecorded(request, eventAbout('connect', server, details), async (transaction) => {
    await masterKey.confirm(transaction);
    await transaction.oAuthGrant.deleteMany({ where: { ...holder, state: { not: 'pending' } } });
    const sealed = sealContents(masterKey, id, { authority, tokens });
    await transaction.oAuthGrant.create({
      data: { ...holder, id, state: 'connected', binding, sealed, connectedBy: user, createdAt: new Date() },
    });
  });
}
