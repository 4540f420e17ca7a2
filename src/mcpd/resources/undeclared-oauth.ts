// A Server whose manifest says nothing of OAuth runs as with `oauth: {}` while anybody is connected to it. The manifest
// is not changed, so connecting needs no right to update it, and applying it again disconnects nobody.
import { hash } from 'node:crypto';
import type { PrismaClient } from '@mcpctl/db/database';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import type { Runnable } from './runnables';

const UNDECLARED = Object.freeze({});
const BINDING_PREFIX = 'undeclared:';

export const hasUndeclaredOAuth = ({ oauth }: ServerSpec): boolean => oauth === UNDECLARED;

export const undeclaredBinding = ({ url = '' }: ServerSpec): string => BINDING_PREFIX + hash('sha256', url);

/** Whether `oauth: {}` would be valid beside the rest of the spec. */
export function mayUseUndeclaredOAuth({ url = '', oauth, headers = {}, env = {}, isolation }: ServerSpec): boolean {
  const hasOwnLogin = Object.keys(headers).some((name) => /^authorization$/i.test(name)) || Object.keys(env).length > 0;
  return /^http/i.test(url) && !oauth && !hasOwnLogin && isolation !== 'shared';
}

export const withUndeclaredOAuth = (server: Runnable): Runnable => ({
  ...server,
  spec: { ...server.spec, oauth: UNDECLARED },
});

/** The runnables, with OAuth turned on for each that somebody has connected without a declaration. */
export async function applyUndeclaredOAuth(prisma: PrismaClient, runnables: Runnable[]): Promise<Runnable[]> {
  if (!runnables.some(({ spec }) => mayUseUndeclaredOAuth(spec))) return runnables;
  const rows = await prisma.oAuthGrant.findMany({
    where: { state: { not: 'pending' }, binding: { startsWith: BINDING_PREFIX } },
    select: { serverId: true, binding: true },
  });
  const connected = new Set(rows.map(({ serverId, binding }) => serverId + binding));
  const isConnected = ({ id, spec }: Runnable): boolean =>
    mayUseUndeclaredOAuth(spec) && connected.has(id + undeclaredBinding(spec));
  return runnables.map((server) => (isConnected(server) ? withUndeclaredOAuth(server) : server));
}
