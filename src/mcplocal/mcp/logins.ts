import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Account, LocalState } from '../uplink/local-state';
import { loginOf, Uplink } from '../uplink/uplink';

const PING_TIMEOUT_MS = 10_000;

/**
 * The logins under which agents have worked. The console keeps their calls after they have gone, when no link may be
 * left over which mcpd would tell of a revocation. So each login's token is kept too, in memory, to ask with.
 */
export class Logins {
  private readonly accounts = new LRUCache<string, Account>({ max: 1000 });
  private readonly quietLog: Logger;

  constructor(
    private readonly local: LocalState,
    log: Logger,
  ) {
    this.quietLog = log.child({}, { level: 'silent' });
  }

  remember(login: string, account: Account): void {
    this.accounts.set(login, account);
  }

  /** Whether mcpd refuses the login, or has given it other rights. Not where mcpd is away, as with cached results. */
  async hasEnded(login: string): Promise<boolean> {
    const account = this.accounts.get(login);
    if (!account) return true;
    const uplink = new Uplink(this.local, { mcpdUrl: account.url, token: account.token }, this.quietLog);
    try {
      const reply = await uplink.request('ping', {}, AbortSignal.timeout(PING_TIMEOUT_MS));
      // Release 0.1.0 does not say.
      return reply.user !== undefined && login !== loginOf(reply, account);
    } catch (error) {
      return McpctlError.from(error).code === 'unauthenticated';
    } finally {
      uplink.close();
    }
  }
}
