import { createHash } from 'node:crypto';
import { lstat, mkdir, open, readdir, rename, rm, writeFile, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { errnoOf, McpctlError } from '@mcpctl/shared/errors';
import { draftFor, isAbandonedDraft } from '@mcpctl/shared/local/drafts';
import { parseOwnJson } from '@mcpctl/shared/local/files';
import { formatSize } from '@mcpctl/shared/units';
import { LENGTH_BYTES, type Header } from '../filter/original';

export interface StoreLimits {
  bytes: number;
  /** Since the last use. */
  ageMs: number;
}

/** Texts such as the originals of cut results, one private file each. */
export interface Store {
  /** Gives the file's path. */
  save(login: string, handle: string, bytes: Uint8Array): Promise<string>;
  load(login: string, handle: string): Promise<Uint8Array>;
  /** Reads only that page from disk. `text` is absent past the last page. */
  page(login: string, handle: string, page: number): Promise<{ text?: string; pages: number }>;
}

const DEFAULT_LIMITS: StoreLimits = { bytes: 512 * 1024 * 1024, ageMs: 7 * 86_400_000 };
const SWEEP_INTERVAL_MS = 3_600_000;

export function ignoreMissing(error: unknown): undefined {
  if (errnoOf(error) !== 'ENOENT') throw error;
  return undefined;
}

/** The files in a folder and below it, without those that go while it is read. */
export async function filesIn(folder: string): Promise<{ path: string; size: number; mtime: Date }[]> {
  const names = (await readdir(folder, { recursive: true }).catch(ignoreMissing)) ?? [];
  const files = names.map(async (name) => {
    const path = join(folder, name);
    const stats = await lstat(path).catch(ignoreMissing);
    return stats?.isFile() ? { path, size: stats.size, mtime: stats.mtime } : [];
  });
  return (await Promise.all(files)).flat();
}

async function readAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  return (await file.read(Buffer.alloc(length), 0, length, position)).buffer;
}

/** Undefined for a file that is incomplete or damaged. */
async function readHeader(file: FileHandle, size: number): Promise<(Header & { start: number }) | undefined> {
  const start = LENGTH_BYTES + (await readAt(file, 0, LENGTH_BYTES)).readUInt32BE();
  if (start === LENGTH_BYTES || start > size) return undefined;
  const header = parseOwnJson((await readAt(file, LENGTH_BYTES, start - LENGTH_BYTES)).toString()) as
    | Header
    | undefined;
  return Array.isArray(header?.pageEnds) && start + header.pageEnds.at(-1)! === size ? { ...header, start } : undefined;
}

export function createStore(cacheFolder: string, limits = DEFAULT_LIMITS, name = 'results-v1'): Store {
  // The format's version is in the path, so that releases with different formats never read each other's files.
  const root = join(cacheFolder, name);
  const pathOf = (login: string, handle: string): string =>
    join(root, createHash('sha256').update(login).digest('hex').slice(0, 32), handle);
  let used = 0;
  let sweptAt = 0;
  let queue = Promise.resolve();

  /** Removes what was used longest ago. It frees a tenth more than needed, so that it is seldom run. */
  async function makeRoom(needed: number): Promise<void> {
    if (used + needed > limits.bytes || Date.now() - sweptAt > SWEEP_INTERVAL_MS) {
      const found = await filesIn(root);
      const files = found.map((file) => ({ ...file, usedAt: isAbandonedDraft(file.path) ? 0 : file.mtime.getTime() }));
      used = files.reduce((sum, file) => sum + file.size, 0);
      for (const { path, size, usedAt } of files.sort((a, b) => a.usedAt - b.usedAt)) {
        if (used + needed <= limits.bytes * 0.9 && Date.now() - usedAt <= limits.ageMs) break;
        await rm(path, { force: true });
        used -= size;
      }
      sweptAt = Date.now();
    }
    used += needed;
  }

  async function read<T>(
    login: string,
    handle: string,
    use: (file: FileHandle, header: Header & { start: number }) => Promise<T>,
  ): Promise<T> {
    const file = await open(pathOf(login, handle)).catch(ignoreMissing);
    try {
      const stats = await file?.stat();
      const header =
        file && stats && Date.now() - stats.mtimeMs <= limits.ageMs && (await readHeader(file, stats.size));
      if (!file || !header) {
        throw new McpctlError(
          'not_found',
          `${handle} has expired, or is no handle of this login`,
          'Call the tool again.',
        );
      }
      await file.utimes(new Date(), new Date());
      return await use(file, header);
    } finally {
      await file?.close();
    }
  }

  return {
    async save(login, handle, bytes) {
      if (bytes.length > limits.bytes)
        throw new McpctlError('too_large', `the store holds ${formatSize(limits.bytes)}`);
      const path = pathOf(login, handle);
      await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      const room = (): Promise<void> => makeRoom(bytes.length);
      await (queue = queue.then(room, room));
      const draft = draftFor(path);
      try {
        await writeFile(draft, bytes, { mode: 0o600 });
        await rename(draft, path);
        return path;
      } catch (error) {
        await rm(draft, { force: true });
        throw error;
      }
    },
    load: (login, handle) => read(login, handle, (file) => file.readFile()),
    page: (login, handle, page) =>
      read(login, handle, async (file, { encoding, pageEnds, start }) => {
        const from = pageEnds[page - 2] ?? 0;
        const to = pageEnds[page - 1];
        const text = to === undefined ? undefined : (await readAt(file, start + from, to - from)).toString(encoding);
        return { text, pages: pageEnds.length };
      }),
  };
}
