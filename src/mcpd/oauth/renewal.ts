// Replaces an access token under its row's lock, so that a single-use refresh token is spent by one replica only.
import pLimit from 'p-limit';
import type { Logger } from 'pino';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { endingOf } from '../audit/events';
import type { Transaction } from '../cluster-state';
import type { Registry } from '../resources/registry';
import type { StoredServer } from '../resources/server-config';
import {
  bindingOf,
  connectHint,
  eventAbout,
  hasPassed,
  isClientCredentials,
  openGrant,
  sealContents,
  type Grant,
} from './grant';
import type { StoreDeps } from '../apply/store';

/** Longer than all the requests to a provider that one renewal can make. */
const TRANSACTION_TIMEOUT_MS = 180_000;
/** Each holds a database connection while it waits, and a slow provider must not take them all from the calls. */
const limited = pLimit(3);

export interface GrantDeps extends StoreDeps {
  registry: Registry;
  log: Logger;
}

export interface Renewal {
  server: StoredServer;
  /** Of the grant. Client credentials have one only, under the id of their server. */
  id: string;
  /** The access token that is not good enough. */
  stale?: string;
  /** Whose instance asks. */
  user?: string;
}

type RenewalResult = { grant: Grant; renewed: boolean } | { ended: McpctlError };

export const notConnected = (server: StoredServer, why: string): McpctlError =>
  new McpctlError('unreachable', why, connectHint(server));

async function lock(transaction: Transaction, { masterKey }: GrantDeps, { server, id }: Renewal): Promise<Grant> {
  await masterKey.confirm(transaction);
  if (isClientCredentials(server)) {
    const sealed = sealContents(masterKey, id, {});
    const data = [{ id, serverId: server.id, state: 'connected', binding: '', sealed, createdAt: new Date() }];
    await transaction.oAuthGrant.createMany({ data, skipDuplicates: true });
  }
  await transaction.$queryRaw`SELECT 1 FROM oauth_grants WHERE id = ${id}::uuid FOR UPDATE`;
  const row = await transaction.oAuthGrant.findUnique({ where: { id } });
  if (!row) throw notConnected(server, 'it was disconnected');
  return openGrant(masterKey, row);
}

async function renewLocked(transaction: Transaction, deps: GrantDeps, renewal: Renewal): Promise<RenewalResult> {
  const { server, id, stale } = renewal;
  const { OAuthClient, GrantEnded } = await import('./client');
  const grant = await lock(transaction, deps, renewal);
  const { authority, tokens } = grant;
  const binding = bindingOf(server);
  if (tokens && tokens.access !== stale && grant.binding === binding && !hasPassed(tokens.expiresAt))
    return { grant, renewed: false };

  const client = new OAuthClient(deps.registry, server);
  const store = async (state: string, contents: Pick<Grant, 'authority' | 'tokens'>): Promise<Grant> => {
    const data = { state, binding, sealed: sealContents(deps.masterKey, id, contents) };
    await transaction.oAuthGrant.update({ where: { id }, data });
    return { ...grant, state, binding, ...contents };
  };
  if (isClientCredentials(server))
    return { grant: await store('connected', await client.withClientCredentials()), renewed: true };
  if (!authority || !tokens?.refresh) throw notConnected(server, 'its OAuth token has expired or was revoked');
  try {
    return {
      grant: await store('connected', { authority, tokens: await client.refresh(authority, tokens) }),
      renewed: true,
    };
  } catch (error) {
    if (!(error instanceof GrantEnded)) throw error;
    await store('expired', { authority });
    return { ended: error };
  }
}

export async function renewGrant(deps: GrantDeps, renewal: Renewal): Promise<Grant> {
  const { database, state, audit, log } = deps;
  const { server, user } = renewal;
  const startedAt = performance.now();
  const event = { user, ...eventAbout('refresh-token', server) };
  const limits = { timeout: TRANSACTION_TIMEOUT_MS, maxWait: TRANSACTION_TIMEOUT_MS };
  // Apart from the renewal: the old refresh token is spent, and nothing may roll the new one back.
  const announce = (events: (typeof event)[]): Promise<void> =>
    state
      .write((transaction) => audit.recordIn(transaction, events, startedAt))
      .catch((error: unknown) => log.error(event, `cannot record a renewal: ${messageOf(error)}`));
  try {
    const outcome = await limited(() =>
      database.prisma.$transaction((transaction) => renewLocked(transaction, deps, renewal), limits),
    );
    if ('ended' in outcome) {
      await announce([]);
      throw outcome.ended;
    }
    if (outcome.renewed) await announce([event]);
    return outcome.grant;
  } catch (error) {
    await audit.record(event, endingOf(error), startedAt);
    throw error;
  }
}
