import { LRUCache } from 'lru-cache';
import { settlesWithin } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import type { CatalogueReply, CatalogueRequest, Origin } from '@mcpctl/shared/link/link';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import { lastKnownKey, signatureOf, type LastKnown } from './last-known';
import { loginOf, silent, type Uplink } from './uplink';

/** A reply that takes longer may be waiting for a server's start, so a ping tells whether mcpd is there. */
const PING_AFTER_MS = 200;
/** How long a ping may take. On this machine, mcpd is more likely busy than frozen. */
const PING_WAIT_MS = { remote: 800, local: 1500, starting: 6000 };
const REFUSALS = ['unauthenticated', 'forbidden', 'not_found'];

export type CatalogueQuery = Origin & Pick<CatalogueRequest, 'only' | 'freshResources' | 'recheck'>;

/** With every catalogue filled in. */
export interface Offered extends CatalogueReply {
  login: string;
}

export interface Patience {
  /** How much longer to wait for an mcpd that seems away, where nothing is known of it. */
  extraMs: number;
  /** Called when mcpd answers after all, with something else than the asker got. */
  onLateChange(): void;
}

/** What one mcpd offers over one link, or last offered. Catalogues travel only when they change. */
export class CatalogueSource {
  private readonly catalogues = new LRUCache<string, Catalogue>({ max: 500 });
  private seemsAway = false;

  constructor(
    readonly uplink: Uplink,
    private readonly lastKnown: LastKnown,
  ) {}

  async fetch(query: CatalogueQuery, { extraMs, onLateChange }: Patience): Promise<Offered> {
    const account = await this.uplink.account();
    const key = lastKnownKey(account, query);
    const withLogin = (reply: CatalogueReply): Offered => ({ ...reply, login: loginOf(reply, account) });
    const asking = this.ask(query, key);
    try {
      if (await this.answers(asking, () => (this.lastKnown.get(key) ? 0 : extraMs))) return withLogin(await asking);
    } catch (error) {
      const known = McpctlError.from(error).code === 'unreachable' && this.lastKnown.get(key);
      if (known) return withLogin(known);
      throw error;
    }
    const known = this.lastKnown.get(key);
    asking.then(
      (reply) => (!known || signatureOf(known) !== signatureOf(reply)) && onLateChange(),
      (error: unknown) => known && REFUSALS.includes(McpctlError.from(error).code) && onLateChange(),
    );
    if (known) return withLogin(known);
    throw silent(account);
  }

  private async ask(query: CatalogueQuery, key: string): Promise<CatalogueReply> {
    const held = new Map(this.catalogues.entries());
    let reply: CatalogueReply;
    try {
      reply = (await this.uplink.request('catalogue', { ...query, known: [...held.keys()] })) as CatalogueReply;
    } catch (error) {
      if (REFUSALS.includes(McpctlError.from(error).code)) this.lastKnown.forget(key);
      throw error;
    }
    this.seemsAway = false;
    if (query.only !== undefined) reply.servers = onlyServer(reply, query.only);
    for (const server of reply.servers) {
      if (!server.digest) continue;
      server.catalogue ??= held.get(server.digest);
      this.catalogues.set(server.digest, server.catalogue);
    }
    this.lastKnown.put(key, reply);
    return reply;
  }

  /** Whether `asking` is worth waiting for: it has settled, or mcpd has shown that it is there. */
  private async answers(asking: Promise<unknown>, extraMs: () => number): Promise<boolean> {
    if (await settlesWithin(asking, PING_AFTER_MS)) return true;
    const { uplink } = this;
    const pong = uplink.ping().catch(() => asking);
    const sign = Promise.race([asking, pong]);
    const place = uplink.isWaking ? 'starting' : uplink.isLocal ? 'local' : 'remote';
    const waitMs = this.seemsAway && !uplink.isWaking ? 0 : PING_WAIT_MS[place];
    this.seemsAway = !(await settlesWithin(sign, waitMs + extraMs()));
    return !this.seemsAway;
  }
}

/** Release 0.1.0 does not know `only`. */
function onlyServer({ servers }: CatalogueReply, name: string): CatalogueReply['servers'] {
  const named = servers.filter((server) => server.name === name);
  if (named.length > 0) return named;
  throw new McpctlError('not_found', `there is no server "${name}" that you may use`, 'See: mcpctl get servers');
}
