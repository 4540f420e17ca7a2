import { hash } from 'node:crypto';
import type { Logger } from 'pino';
import type { PrismaClient } from '@mcpctl/db/database';
import { coalesced } from '@mcpctl/shared/async';
import { messageOf } from '@mcpctl/shared/errors';
import { MODERN_VERSION } from '@mcpctl/shared/mcp/protocol';
import type { Catalogue, Tool } from '@mcpctl/shared/mcp/types';
import { parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import type { ClusterState } from '../cluster-state';
import type { Generation } from '@mcpctl/shared/mcp-client/handshake';
import { problemsOf } from '@mcpctl/shared/mcp/repair/tool';
import { hasUserTokens } from '@mcpctl/shared/resources/oauth';
import { specFingerprint, type StoredServer } from '../resources/server-config';
import { overriddenCatalogue } from '../resources/tool-overrides';

export interface Listing {
  catalogue: Catalogue;
  digest: string;
  tools: ReadonlyMap<unknown, Tool>;
}

interface Entry {
  listing: Listing;
  fingerprint: string;
  updatedAt: Date;
}

export function listingOf(catalogue: Catalogue): Listing {
  const digest = hash('sha256', stringifyJson(catalogue), 'base64url');
  return { catalogue, digest, tools: new Map(catalogue.tools.map((tool) => [tool.name, tool])) };
}

/** What each Server offers, kept in PostgreSQL so that listing starts nothing, on any replica. */
export class Catalogues {
  private readonly entries = new Map<string, Entry>();
  private readonly unsaved = new Set<string>();

  constructor(
    private readonly prisma: PrismaClient,
    private readonly state: ClusterState,
    private readonly log: Logger,
  ) {}

  /** The last that was read, perhaps under an earlier spec. */
  get(server: StoredServer): Listing | undefined {
    return this.entries.get(server.id)?.listing;
  }

  isCurrent(server: StoredServer): boolean {
    return this.entries.get(server.id)?.fingerprint === specFingerprint(server);
  }

  generationOf(server: StoredServer): Generation | undefined {
    if (!this.isCurrent(server)) return undefined;
    return this.get(server)?.catalogue.protocolVersion === MODERN_VERSION ? 'modern' : 'legacy';
  }

  put(server: StoredServer, listing: Listing): void {
    if (this.isCurrent(server) && this.get(server)?.digest === listing.digest) return;
    this.entries.set(server.id, { listing, fingerprint: specFingerprint(server), updatedAt: new Date() });
    this.unsaved.add(server.id);
    void this.save();
  }

  readonly save = coalesced(async (): Promise<void> => {
    const batch = [...this.unsaved].map((id) => [id, this.entries.get(id)!] as const);
    if (batch.length === 0) return;
    try {
      await this.state.write(async (transaction) => {
        for (const [serverId, { listing, ...columns }] of batch) {
          if ((await transaction.resource.count({ where: { id: serverId } })) === 0) continue;
          const data = { ...columns, content: stringifyJson(listing.catalogue) };
          await transaction.catalogue.upsert({ where: { serverId }, create: { serverId, ...data }, update: data });
        }
      });
      for (const [id, entry] of batch) if (this.entries.get(id) === entry) this.unsaved.delete(id);
    } catch (error) {
      this.log.warn(`cannot store tool lists yet: ${messageOf(error)}`);
    }
  });

  /** Takes in what other replicas have stored. */
  async reload(): Promise<void> {
    const before = new Map(this.entries);
    const untouched = (id: string): boolean => !this.unsaved.has(id) && this.entries.get(id) === before.get(id);
    const stamps = await this.prisma.catalogue.findMany({ select: { serverId: true, updatedAt: true } });
    const stored = new Map(stamps.map((row) => [row.serverId, row.updatedAt.getTime()]));
    for (const id of before.keys()) if (!stored.has(id) && untouched(id)) this.entries.delete(id);

    const stale = [...stored].filter(([id, time]) => before.get(id)?.updatedAt.getTime() !== time).map(([id]) => id);
    if (stale.length === 0) return;
    for (const { serverId, content, ...row } of await this.prisma.catalogue.findMany({
      where: { serverId: { in: stale } },
    })) {
      if (untouched(serverId))
        this.entries.set(serverId, { ...row, listing: listingOf(parseJson(content) as Catalogue) });
    }
  }
}

/** For a Server's status. What it lists for one user's token may be private, so only that user's `doctor` shows it. */
export function problemsOfServer({ spec }: StoredServer, catalogue: Catalogue | undefined): string[] | undefined {
  const problems = catalogue && !hasUserTokens(spec) ? problemsOf(overriddenCatalogue(spec, catalogue)) : [];
  return problems.length > 0 ? problems : undefined;
}
