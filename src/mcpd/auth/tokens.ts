import { hash, randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Prisma, PrismaClient } from '@mcpctl/db/database';
import type { Identity, LoginReply } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { userKind } from '@mcpctl/shared/resources/user';
import type { UserSpec } from '@mcpctl/shared/resources/user-spec';
import type { ClusterState, Transaction } from '../cluster-state';
import type { Principal } from '../policy/access';
import { rightsOf, rolesOf, type TokenClaims } from '../policy/roles';
import type { Registry } from '../resources/registry';
import { OpenWork } from './open-work';

/** A token has 256 random bits, so a fast hash is as safe as a slow one. */
export const hashToken = (token: string): string => hash('sha256', token);

export function identityOf({ user, roles, tokenType, expiresAt }: Principal): Identity {
  return { user, roles, tokenType, expiresAt: expiresAt?.toISOString() ?? null };
}

function assertEnabled(name: string, spec: unknown): void {
  if ((spec as UserSpec | undefined)?.disabled)
    throw new McpctlError('unauthenticated', `user "${name}" is disabled`, 'Ask an admin.');
}

/** Stores the hash of a new token, and returns the token. One with no name is a login session. */
export async function issueToken(
  transaction: Transaction,
  userId: string,
  ttlMs: number | undefined,
  name?: string,
  claims?: TokenClaims,
): Promise<string> {
  if (name === undefined) {
    const user = await transaction.resource.findUniqueOrThrow({ where: { id: userId } });
    assertEnabled(user.name, user.spec);
  }
  const token = `mcpctl_${randomBytes(32).toString('base64url')}`;
  const createdAt = new Date();
  const expiresAt = ttlMs === undefined ? null : new Date(createdAt.getTime() + ttlMs);
  await transaction.token.deleteMany({ where: { userId, name: null, expiresAt: { lt: createdAt } } });
  await transaction.token.create({
    data: { hash: hashToken(token), userId, name, createdAt, expiresAt, claims: claims as Prisma.InputJsonObject },
  });
  return token;
}

const notLoggedIn = (message: string): McpctlError => new McpctlError('unauthenticated', message, 'Run: mcpctl login');

export class Authenticator {
  readonly openWork = new OpenWork((tokenHash) => this.authenticate(tokenHash));
  private cache = new LRUCache<string, Principal>({ max: 1000 });

  constructor(
    private readonly prisma: PrismaClient,
    private readonly state: ClusterState,
    private readonly registry: Registry,
  ) {}

  /** A new cache, so that a lookup which began before the change cannot put its stale answer into it. */
  forget(): void {
    this.cache = new LRUCache({ max: 1000 });
    void this.openWork.checkAll();
  }

  async authenticate(tokenHash: string | undefined): Promise<Principal> {
    if (tokenHash === undefined) throw notLoggedIn('not logged in');
    await this.state.current();
    const principal = this.cache.get(tokenHash) ?? (await this.lookUp(tokenHash));
    if (principal.expiresAt && principal.expiresAt.getTime() <= Date.now()) {
      throw notLoggedIn(principal.tokenType === 'api' ? 'the token has expired' : 'the login has expired');
    }
    return principal;
  }

  /** The answer to a login that was given this token. */
  async loginReply(token: string): Promise<LoginReply> {
    return { token, ...identityOf(await this.authenticate(hashToken(token))) };
  }

  private async lookUp(tokenHash: string): Promise<Principal> {
    const { cache } = this;
    const row = await this.prisma.token.findUnique({ where: { hash: tokenHash }, include: { user: true } });
    if (!row) throw notLoggedIn('the login has expired or was revoked');
    // The token may be newer than this replica's copy of its user.
    await this.state.sync();
    const { records } = this.registry;
    assertEnabled(row.user.name, this.registry.find(userKind, row.userId)?.spec);
    const claims = (row.claims ?? {}) as TokenClaims;
    const principal: Principal = {
      user: row.user.name,
      userId: row.userId,
      roles: [...new Set(rolesOf(records, row.user.name, claims.oidcGroups).map(({ role }) => role))],
      rights: rightsOf(records, row.user.name, claims),
      tokenHash,
      tokenType: row.name === null ? 'session' : 'api',
      expiresAt: row.expiresAt,
    };
    cache.set(tokenHash, principal);
    return principal;
  }
}
