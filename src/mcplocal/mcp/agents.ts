import { join } from 'node:path';
import type { Logger } from 'pino';
import { LOCAL_CONTEXT } from '@mcpctl/shared/local/contexts';
import type { CallPathParts } from '../calls/call-path';
import type { Selection } from '../pipeline/types';
import { CatalogueSource } from '../uplink/catalogue-source';
import { LastKnown } from '../uplink/last-known';
import type { LocalState, Override } from '../uplink/local-state';
import { Uplink } from '../uplink/uplink';
import { Connection, type Launch } from './connection';
import { Logins } from './logins';
import { ViewSource } from './view-source';

interface ConnectOptions extends Override, Launch {
  /** For a command, whose target is the current mcpd and never also the laptop's. */
  onlyCurrent?: boolean;
}

const keyOf = ({ context, mcpdUrl, token }: Override): string => JSON.stringify([context, mcpdUrl, token]);

/** All agents that the daemon serves. Those with the same context and login share one link to its mcpd. */
export class Agents {
  count = 0;
  readonly logins: Logins;
  private readonly sources = new Map<string, CatalogueSource>();
  private readonly views = new ViewSource();
  private readonly lastKnown: LastKnown;

  constructor(
    private readonly local: LocalState,
    private readonly parts: CallPathParts,
    private readonly log: Logger,
  ) {
    this.lastKnown = new LastKnown(join(local.home.root, 'last-known'), log);
    this.logins = new Logins(local, log);
  }

  connect(selection: Selection, options: ConnectOptions = {}): Connection {
    const { context, mcpdUrl, token, onlyCurrent } = options;
    const current = this.sourceFor({ context, mcpdUrl, token });
    const isBound = onlyCurrent || context || mcpdUrl || token;
    const sources = { current, local: isBound ? undefined : () => this.localApart(), logins: this.logins };
    this.count++;
    return new Connection(selection, options, this.parts, sources, this.views, () => {
      this.count--;
      // The daemon's own links stay warm for the next agent; that of a borrowed token does not.
      if (current.uplink.size > 0 || (!mcpdUrl && !token)) return;
      current.uplink.close();
      this.sources.delete(keyOf(options));
    });
  }

  close(): void {
    for (const { uplink } of this.sources.values()) uplink.close();
  }

  private async localApart(): Promise<CatalogueSource | undefined> {
    return (await this.local.hasLocalApart()) ? this.sourceFor({ context: LOCAL_CONTEXT }) : undefined;
  }

  private sourceFor(override: Override): CatalogueSource {
    const key = keyOf(override);
    if (!this.sources.has(key))
      this.sources.set(key, new CatalogueSource(new Uplink(this.local, override, this.log), this.lastKnown));
    return this.sources.get(key)!;
  }
}
