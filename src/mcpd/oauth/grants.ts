import { LRUCache } from 'lru-cache';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { callUrlOf } from '@mcpctl/shared/resources/api-source';
import { hasUserTokens } from '@mcpctl/shared/resources/oauth';
import { userKind } from '@mcpctl/shared/resources/user';
import type { Mask } from '../secrets/mask';
import { Masker } from '../secrets/masker';
import type { Bearer } from '@mcpctl/shared/mcp-client/channels/bearer';
import type { StoredServer } from '../resources/server-config';
import { bindingOf, connectHint, hasPassed, isClientCredentials, openGrant, secretsOf, type Grant } from './grant';
import { notConnected, renewGrant, type GrantDeps, type Renewal } from './renewal';

/** After a failed renewal, calls get its error for this long, and the provider is left alone. */
const RETRY_AFTER_MS = 2000;

/** This mcpd's copy of the OAuth grants, so that a call reads none from the database. */
export class Grants {
  private byId = new Map<string, Grant>();
  /** By origin, since several Servers and Profiles can stand for one remote server. */
  private readonly maskers = new Map<string, Masker>();
  private readonly renewals = new Map<string, Promise<string>>();
  private readonly failures = new LRUCache<string, Error>({ max: 1000, ttl: RETRY_AFTER_MS });

  constructor(private readonly deps: GrantDeps) {}

  async reload(): Promise<void> {
    const { database, masterKey, registry } = this.deps;
    const anyOAuth = registry.runnables.some(({ spec }) => spec.oauth);
    const rows = anyOAuth ? await database.prisma.oAuthGrant.findMany({ where: { state: { not: 'pending' } } }) : [];
    this.byId = new Map(rows.map((row) => [row.id, openGrant(masterKey, row)]));
    this.failures.clear();
    for (const origin of this.maskers.keys()) this.maskerFor(origin);
  }

  of(server: StoredServer): Grant[] {
    return [...this.byId.values()].filter((grant) => grant.serverId === server.id);
  }

  /** Which grant a user's calls go by. It outlasts a refresh; another means another account, and so a new session. */
  idFor(server: StoredServer, user: string | undefined): string | undefined {
    if (!server.spec.oauth) return undefined;
    if (isClientCredentials(server)) return server.id;
    const grant = this.heldBy(server, user);
    return grant?.binding === bindingOf(server) ? grant.id : undefined;
  }

  /** Why a user cannot call a server before somebody connects it. */
  connectionError(server: StoredServer, user: string | undefined): McpctlError | undefined {
    if (!server.spec.oauth || isClientCredentials(server)) return undefined;
    const grant = this.heldBy(server, user);
    const forWhom = hasUserTokens(server.spec) ? ` for user "${user}"` : '';
    if (!grant) return notConnected(server, `it needs OAuth, and is not connected${forWhom}`);
    if (grant.binding !== bindingOf(server))
      return notConnected(server, `its URL or OAuth settings have changed since it was connected${forWhom}`);
    return grant.tokens ? undefined : notConnected(server, 'its OAuth connection has expired or was revoked');
  }

  /** For one run of a server. It keeps to the grant that the run began with. */
  bearerFor(server: StoredServer, user: string | undefined): Bearer | undefined {
    if (!server.spec.oauth) return undefined;
    const connectionError = this.connectionError(server, user);
    if (connectionError) throw connectionError;
    const id = this.idFor(server, user)!;
    const binding = bindingOf(server);
    const renew = (stale?: string): Promise<string> => this.renew({ server, id, stale, user });
    const token = async (): Promise<string> => {
      const grant = this.byId.get(id);
      const tokens = grant?.binding === binding ? grant.tokens : undefined;
      const ownCredentials = isClientCredentials(server);
      if (!tokens && !ownCredentials)
        throw this.connectionError(server, user) ?? notConnected(server, 'it was connected anew');
      if (!tokens || hasPassed(tokens.expiresAt)) return renew(tokens?.access);
      if (hasPassed(tokens.refreshAt) && (tokens.refresh || ownCredentials)) {
        // No call waits for an early refresh, or fails by it.
        renew(tokens.access).catch((error: unknown) => this.deps.log.debug(messageOf(error)));
      }
      return tokens.access;
    };
    return { token, renew, hint: connectHint(server) };
  }

  /** A token goes to one origin and can come back only from there, so it is masked at no cost to other servers. */
  masksFor({ spec }: StoredServer): Mask[] {
    if (!spec.oauth) return [];
    const { origin } = new URL(callUrlOf(spec)!);
    return [(this.maskers.get(origin) ?? this.maskerFor(origin)).commonMask];
  }

  /** Waits for the renewals under way, whose refresh tokens are already spent. */
  async settled(): Promise<void> {
    await Promise.allSettled(this.renewals.values());
  }

  private heldBy(server: StoredServer, user = ''): Grant | undefined {
    const userId = hasUserTokens(server.spec) ? this.deps.registry.find(userKind, user)?.id : null;
    return this.of(server).find((grant) => grant.userId === userId);
  }

  private renew(renewal: Renewal): Promise<string> {
    const key = `${renewal.id} ${bindingOf(renewal.server)} ${renewal.stale}`;
    const failure = this.failures.get(key);
    if (failure) return Promise.reject(failure);
    const perform = async (): Promise<string> => {
      try {
        const grant = await renewGrant(this.deps, renewal);
        // One that was disconnected meanwhile must not come back.
        if (this.byId.has(grant.id)) this.byId.set(grant.id, grant);
        this.maskerFor(new URL(callUrlOf(renewal.server.spec)!).origin, grant);
        return grant.tokens!.access;
      } catch (error) {
        this.failures.set(key, McpctlError.from(error));
        throw error;
      } finally {
        this.renewals.delete(key);
      }
    };
    if (!this.renewals.has(key)) this.renewals.set(key, perform());
    return this.renewals.get(key)!;
  }

  /** The origin's masker, with its current tokens. */
  private maskerFor(origin: string, ...more: Grant[]): Masker {
    const masker = this.maskers.get(origin) ?? new Masker();
    const servers = this.deps.registry.runnables.filter(
      ({ spec }) => spec.oauth && new URL(callUrlOf(spec)!).origin === origin,
    );
    masker.setValues([...servers.flatMap((server) => this.of(server)), ...more].flatMap(secretsOf));
    this.maskers.set(origin, masker);
    return masker;
  }
}
