import type { Logger } from 'pino';
import type { CallPathParts } from '../calls/call-path';
import type { LocalState, Override } from '../uplink/local-state';
import { Uplink } from '../uplink/uplink';
import { Connection } from './connection';
import { ViewSource } from './view-source';

/** All agents that the daemon serves. Those with the same login share one link to mcpd. */
export class Agents {
  private readonly links = new Map<string, { uplink: Uplink; source: ViewSource }>();

  constructor(
    private readonly local: LocalState,
    private readonly parts: CallPathParts,
    private readonly log: Logger,
  ) {}

  get count(): number {
    return [...this.links.values()].reduce((sum, { uplink }) => sum + uplink.size, 0);
  }

  connect(project: string | undefined, { mcpdUrl, token }: Override = {}): Connection {
    const key = JSON.stringify([mcpdUrl, token]);
    if (!this.links.has(key)) {
      const uplink = new Uplink(this.local, { mcpdUrl, token }, this.log);
      this.links.set(key, { uplink, source: new ViewSource(uplink) });
    }
    const { uplink, source } = this.links.get(key)!;
    return new Connection(project, this.parts, uplink, source, () => {
      // The daemon's own link stays warm for the next agent; a borrowed token is not kept.
      if (uplink.size > 0 || (!mcpdUrl && !token)) return;
      uplink.close();
      this.links.delete(key);
    });
  }

  close(): void {
    for (const { uplink } of this.links.values()) uplink.close();
  }
}
