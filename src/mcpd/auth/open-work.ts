import { coalesced } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Principal } from '../policy/access';

/** For a token that expires, and for work that began during a change. A change itself is followed at once. */
const CHECK_INTERVAL_MS = 250;

export interface Work {
  tokenHash: string;
  /** The principal that the work was last allowed for. Every change in the cluster makes a new one. */
  allowedFor?: Principal;
  /** Throws where the work is not allowed any more. */
  check?(principal: Principal): void;
  stop(reason: McpctlError): void;
}

/** Calls, requests and subscriptions that are under way. Each is stopped once it has lost its token or its right. */
export class OpenWork {
  private readonly all = new Set<Work>();

  constructor(private readonly authenticate: (tokenHash: string) => Promise<Principal>) {
    setInterval(this.checkAll, CHECK_INTERVAL_MS).unref();
  }

  add(work: Work): void {
    this.all.add(work);
  }

  delete(work: Work): void {
    this.all.delete(work);
  }

  readonly checkAll = coalesced(async (): Promise<void> => {
    const principals = new Map<string, Promise<Principal>>();
    const checks = [...this.all].map((work) => {
      if (!principals.has(work.tokenHash)) principals.set(work.tokenHash, this.authenticate(work.tokenHash));
      return this.check(work, principals.get(work.tokenHash)!);
    });
    await Promise.all(checks);
  });

  private async check(work: Work, authenticated: Promise<Principal>): Promise<void> {
    try {
      const principal = await authenticated;
      if (principal === work.allowedFor || !this.all.has(work)) return;
      work.allowedFor = principal;
      work.check?.(principal);
    } catch (error) {
      // Without a database nothing can be checked, but then nothing new is let through either.
      const failure = McpctlError.from(error);
      if (['unauthenticated', 'forbidden'].includes(failure.code) && this.all.delete(work)) work.stop(failure);
    }
  }
}
