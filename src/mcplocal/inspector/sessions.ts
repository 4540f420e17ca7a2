import { hash, randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Override } from '../uplink/local-state';

const LINK_TTL_MS = 5 * 60_000;
const SESSION_TTL_MS = 12 * 3_600_000;
const MAX_ENTRIES = 100;

export interface ConsoleGrant {
  secret: string;
  expiresAt: Date;
  /** The mcpd and the login of the command that made the link. */
  account: Override;
}

// Looked up by their hash, so that the time of a lookup says nothing about a secret.
const keyOf = (secret: string): string => hash('sha256', secret);

function grant(into: LRUCache<string, ConsoleGrant>, account: Override): ConsoleGrant {
  const made = { secret: randomBytes(32).toString('base64url'), expiresAt: new Date(Date.now() + into.ttl), account };
  into.set(keyOf(made.secret), made);
  return made;
}

/** By the wall clock too, since the cache's own stands still while a laptop sleeps. */
const unlessExpired = (found: ConsoleGrant | undefined): ConsoleGrant | undefined =>
  found && found.expiresAt.getTime() > Date.now() ? found : undefined;

/** The browser's way in. It never sees the local token, and what it holds dies with the daemon. */
export class ConsoleSessions {
  private readonly links = new LRUCache<string, ConsoleGrant>({ max: MAX_ENTRIES, ttl: LINK_TTL_MS });
  private readonly sessions = new LRUCache<string, ConsoleGrant>({ max: MAX_ENTRIES, ttl: SESSION_TTL_MS });

  link(account: Override): ConsoleGrant {
    return grant(this.links, account);
  }

  redeem(code: string): ConsoleGrant {
    const link = unlessExpired(this.links.get(keyOf(code)));
    this.links.delete(keyOf(code));
    if (link) return grant(this.sessions, link.account);
    throw new McpctlError('unauthenticated', 'this link has been used, or has expired', 'Run: mcpctl console');
  }

  find(token: string | undefined): ConsoleGrant | undefined {
    return token === undefined ? undefined : unlessExpired(this.sessions.get(keyOf(token)));
  }
}
