// All stores under the cache, seen from outside: each is a folder, and each of its files an entry.
import { readdir, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { McpctlError } from '@mcpctl/shared/errors';
import type { CacheEntry, CacheStats } from '@mcpctl/shared/proxymodels';
import { filesIn, ignoreMissing } from './store';

/** A store may be named without its version: `results` for `results-v1`. */
async function storesIn(cache: string, wanted: string | undefined): Promise<string[]> {
  const found = (await readdir(cache, { withFileTypes: true }).catch(ignoreMissing)) ?? [];
  const stores = found.flatMap((entry) => (entry.isDirectory() ? entry.name : [])).sort();
  const chosen = stores.filter((name) => wanted === undefined || [name, name.replace(/-v\d+$/, '')].includes(wanted));
  if (wanted === undefined || chosen.length) return chosen;
  throw new McpctlError('not_found', `the cache has no store "${wanted}"`, `It has: ${stores.join(', ') || 'none'}.`);
}

async function entriesOf(cache: string, store: string): Promise<CacheEntry[]> {
  const files = await filesIn(join(cache, store));
  return files.map(({ path, size, mtime }) => ({
    store,
    name: basename(path),
    bytes: size,
    usedAt: mtime.toISOString(),
  }));
}

/** The last used first. */
export async function listCache(cache: string, store?: string): Promise<CacheEntry[]> {
  const entries = await Promise.all((await storesIn(cache, store)).map((each) => entriesOf(cache, each)));
  return entries.flat().sort((a, b) => Date.parse(b.usedAt) - Date.parse(a.usedAt));
}

export async function cacheStats(cache: string, wanted?: string): Promise<CacheStats[]> {
  const stats = (await storesIn(cache, wanted)).map(async (store) => {
    const entries = await entriesOf(cache, store);
    const bytes = entries.reduce((sum, entry) => sum + entry.bytes, 0);
    return { store, entries: entries.length, bytes, oldest: entries.map(({ usedAt }) => usedAt).sort()[0] };
  });
  return Promise.all(stats);
}

/** Returns what there was. The folders stay, since a store may be about to write to one. */
export async function clearCache(cache: string, wanted?: string): Promise<CacheStats[]> {
  const stats = await cacheStats(cache, wanted);
  for (const { store } of stats) {
    for (const { path } of await filesIn(join(cache, store))) await rm(path, { force: true });
  }
  return stats;
}
