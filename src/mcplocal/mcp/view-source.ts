import { LRUCache } from 'lru-cache';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import { priorityOf } from '@mcpctl/shared/resources/prompt';
import type { CatalogueReply, CatalogueRequest, Origin } from '@mcpctl/shared/link/link';
import type { Uplink } from '../uplink/uplink';
import type { Freshness } from './live-view';
import { View } from './view';

/** Fetches views over one link. Catalogues travel only when they change, and agents of one project share a View. */
export class ViewSource {
  private readonly catalogues = new LRUCache<string, Catalogue>({ max: 500 });
  private readonly latest = new LRUCache<string, { signature: string; view: View }>({ max: 50 });

  constructor(private readonly uplink: Uplink) {}

  /** Returns `previous` itself where nothing has changed. */
  async fetch(origin: Origin, previous: View | undefined, freshness: Freshness): Promise<View> {
    const held = new Map(this.catalogues.entries());
    const request: CatalogueRequest = { ...origin, known: [...held.keys()], ...freshness };
    const { user, spec, servers, prompts = [] } = (await this.uplink.request('catalogue', request)) as CatalogueReply;
    for (const server of servers) {
      if (!server.digest) continue;
      server.catalogue ??= held.get(server.digest);
      this.catalogues.set(server.digest, server.catalogue);
    }

    const login = `${user}@${this.uplink.url}`;
    // Frozen, since every proxy model of every agent gets the same objects.
    const projectPrompts = Object.freeze(
      prompts.map((prompt) => Object.freeze({ ...prompt, priority: priorityOf(prompt) })),
    );
    const signature = signatureOf({ login, spec, servers, projectPrompts });
    if (previous && signatureOf(previous) === signature) return previous;
    const key = origin.project ?? '';
    if (this.latest.get(key)?.signature !== signature) {
      this.latest.set(key, { signature, view: new View(origin.project, spec, login, servers, projectPrompts) });
    }
    return this.latest.get(key)!.view;
  }
}

function signatureOf({
  login,
  spec,
  servers,
  projectPrompts,
}: Pick<View, 'login' | 'spec' | 'servers' | 'projectPrompts'>): string {
  return JSON.stringify([
    login,
    spec,
    projectPrompts,
    servers.map(({ name, digest, problem }) => [name, digest, problem]),
  ]);
}
