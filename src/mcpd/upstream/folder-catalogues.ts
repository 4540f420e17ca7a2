// What a Server with `isolation: agent` offers can depend on where it runs: a project's files, tables or tasks. So its
// catalogue is also kept for each folder. That is in files, since folders belong to this machine and not to a backup.
import { hash } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Logger } from 'pino';
import { messageOf } from '@mcpctl/shared/errors';
import { readTextIfPresent, writeFileAtomic } from '@mcpctl/shared/local/files';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import { variablesIn } from '@mcpctl/shared/resources/agent-variables';
import { parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import { specFingerprint, type StoredServer } from '../resources/server-config';
import { listingOf, type Listing } from './catalogues';
import type { Place } from './workspace-launch';

const MAX_FOLDERS_PER_SERVER = 100;

interface Entry {
  listing: Listing;
  /** The catalogue itself shows that it is about its folder. */
  isTied: boolean;
}

interface ServerEntries {
  fingerprint: string;
  /** By `keyOf`, the oldest first. */
  folders: Map<string, Entry>;
}

interface StoredEntries {
  fingerprint: string;
  folders: [key: string, digest: string, isTied: boolean][];
  catalogues: Record<string, Catalogue>;
}

function keyOf({ spec }: StoredServer, { folder, env, capabilities }: Place): string {
  const values = variablesIn(spec).map((name) => env[name]);
  // Some servers list a tool only to a client that can be asked for roots, for a sample or for input.
  const abilities = ['roots', 'sampling', 'elicitation'].filter((name) => capabilities[name]);
  return hash('sha256', JSON.stringify([folder, values, abilities]), 'base64url');
}

function isTied({ spec }: StoredServer, { folder }: Place, catalogue: Catalogue): boolean {
  const text = stringifyJson(catalogue);
  const namesFolder = folder !== '/' && [folder, encodeURI(folder)].some((form) => text.includes(form));
  const listsData = catalogue.resources.some(({ uri }) => variablesIn(spec).length > 0 || uri.startsWith('file:'));
  return namesFolder || listsData;
}

export class FolderCatalogues {
  private readonly servers = new Map<string, ServerEntries>();

  constructor(
    private readonly directory: string,
    private readonly log: Logger,
  ) {}

  get(server: StoredServer, place: Place): Listing | undefined {
    return this.foldersOf(server).get(keyOf(server, place))?.listing;
  }

  /** Whether what it listed in one folder says nothing about another. */
  differsByFolder(server: StoredServer): boolean {
    const entries = [...this.foldersOf(server).values()];
    return entries.some((entry) => entry.isTied || entry.listing.digest !== entries[0]!.listing.digest);
  }

  put(server: StoredServer, place: Place, listing: Listing): void {
    const folders = this.foldersOf(server);
    const key = keyOf(server, place);
    const before = folders.get(key)?.listing;
    if (before?.digest === listing.digest) return;
    // One that listed the same everywhere, and now lists something else in a known folder, has been upgraded.
    if (before && !this.differsByFolder(server)) folders.clear();
    folders.delete(key);
    folders.set(key, { listing, isTied: isTied(server, place, listing.catalogue) });
    if (folders.size > MAX_FOLDERS_PER_SERVER) folders.delete(folders.keys().next().value!);
    this.save(server, folders);
  }

  /** Removes the files of Servers that have been deleted. */
  keepOnly(servers: StoredServer[]): void {
    const kept = new Set(servers.map(({ id }) => `${id}.json`));
    try {
      for (const file of readdirSync(this.directory))
        if (file.endsWith('.json') && !kept.has(file)) rmSync(join(this.directory, file), { force: true });
    } catch (error) {
      this.log.debug(`no tool lists of folders to clear: ${messageOf(error)}`);
    }
  }

  private foldersOf(server: StoredServer): Map<string, Entry> {
    const fingerprint = specFingerprint(server);
    if (this.servers.get(server.id)?.fingerprint !== fingerprint)
      this.servers.set(server.id, { fingerprint, folders: this.load(server) });
    return this.servers.get(server.id)!.folders;
  }

  private pathOf({ id }: StoredServer): string {
    return join(this.directory, `${id}.json`);
  }

  private load(server: StoredServer): Map<string, Entry> {
    try {
      const stored = parseJson(readTextIfPresent(this.pathOf(server)) ?? '{}') as StoredEntries;
      if (stored.fingerprint !== specFingerprint(server)) return new Map();
      const listings = new Map(Object.entries(stored.catalogues).map(([digest, each]) => [digest, listingOf(each)]));
      const readable = stored.folders.filter(([, digest]) => listings.has(digest));
      return new Map(readable.map(([key, digest, tied]) => [key, { listing: listings.get(digest)!, isTied: tied }]));
    } catch (error) {
      this.log.warn(`cannot read ${this.pathOf(server)}, which is made anew: ${messageOf(error)}`);
      return new Map();
    }
  }

  private save(server: StoredServer, folders: Map<string, Entry>): void {
    const stored: StoredEntries = {
      fingerprint: specFingerprint(server),
      folders: [...folders].map(([key, entry]) => [key, entry.listing.digest, entry.isTied]),
      catalogues: Object.fromEntries([...folders.values()].map(({ listing }) => [listing.digest, listing.catalogue])),
    };
    try {
      writeFileAtomic(this.pathOf(server), stringifyJson(stored));
    } catch (error) {
      this.log.warn(`cannot store the tool list of a folder: ${messageOf(error)}`);
    }
  }
}
