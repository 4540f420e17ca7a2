import { hash } from 'node:crypto';
import { lstat, mkdir, open, readdir, rename, rm, writeFile, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import pLimit from 'p-limit';
import { errnoOf, McpctlError } from '@mcpctl/shared/errors';
import { draftFor, isAbandonedDraft } from '@mcpctl/shared/local/drafts';
import { parseOwnJson } from '@mcpctl/shared/local/files';
import { formatSize } from '@mcpctl/shared/units';
import { sumOf } from '../aggregate';
import { LENGTH_BYTES, type Header, type Page } from '../filter/original';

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

/** A header, with the offset of the text after it. */
type Located = Header & { start: number };

/** Undefined for a file that is too old, incomplete or damaged. */
async function readHeader(file: FileHandle, maxAgeMs: number): Promise<Located | undefined> {
  const { size, mtimeMs } = await file.stat();
  if (Date.now() - mtimeMs > maxAgeMs) return undefined;
  const start = LENGTH_BYTES + (await readAt(file, 0, LENGTH_BYTES)).readUInt32BE();
  if (start === LENGTH_BYTES || start > size) return undefined;
  const json = await readAt(file, LENGTH_BYTES, start - LENGTH_BYTES);
  const header = parseOwnJson(json.toString()) as Header | undefined;
  return Array.isArray(header?.pageEnds) && start + header.pageEnds.at(-1)! === size ? { ...header, start } : undefined;
}

/** Texts such as the originals of cut results, one private file each. */
export class Store {
  private readonly root: string;
  private readonly maxBytes: number;
  /** Since the last use. */
  private readonly maxAgeMs: number;
  private readonly inTurn = pLimit(1);
  private used = 0;
  private sweptAt = 0;

  /** The format's version is in the name, so that releases with different formats never read each other's files. */
  constructor(cacheFolder: string, { bytes = 512 * 1024 * 1024, ageMs = 7 * 86_400_000 } = {}, name = 'results-v1') {
    this.root = join(cacheFolder, name);
    this.maxBytes = bytes;
    this.maxAgeMs = ageMs;
  }

  /** Gives the file's path. */
  async save(login: string, handle: string, bytes: Uint8Array): Promise<string> {
    if (bytes.length > this.maxBytes)
      throw new McpctlError('too_large', `the store holds ${formatSize(this.maxBytes)}`);
    const path = this.pathOf(login, handle);
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    await this.inTurn(() => this.makeRoom(bytes.length));
    const draft = draftFor(path);
    try {
      await writeFile(draft, bytes, { mode: 0o600 });
      await rename(draft, path);
      return path;
    } catch (error) {
      await rm(draft, { force: true });
      throw error;
    }
  }

  load(login: string, handle: string): Promise<Uint8Array> {
    return this.read(login, handle, (file) => file.readFile());
  }

  /** Reads only that page from disk. */
  page(login: string, handle: string, page: number): Promise<Page> {
    return this.read(login, handle, async (file, { encoding, pageEnds, start }) => {
      const from = pageEnds[page - 2] ?? 0;
      const to = pageEnds[page - 1];
      const text = to === undefined ? undefined : (await readAt(file, start + from, to - from)).toString(encoding);
      return { text, pages: pageEnds.length };
    });
  }

  private pathOf(login: string, handle: string): string {
    return join(this.root, hash('sha256', login).slice(0, 32), handle);
  }

  /** Removes what was used longest ago. It frees a tenth more than needed, so that it is seldom run. */
  private async makeRoom(needed: number): Promise<void> {
    if (this.used + needed > this.maxBytes || Date.now() - this.sweptAt > SWEEP_INTERVAL_MS) {
      const found = await filesIn(this.root);
      const files = found.map((file) => ({ ...file, usedAt: isAbandonedDraft(file.path) ? 0 : file.mtime.getTime() }));
      this.used = sumOf(files, (file) => file.size);
      for (const { path, size, usedAt } of files.sort((a, b) => a.usedAt - b.usedAt)) {
        if (this.used + needed <= this.maxBytes * 0.9 && Date.now() - usedAt <= this.maxAgeMs) break;
        await rm(path, { force: true });
        this.used -= size;
      }
      this.sweptAt = Date.now();
    }
    this.used += needed;
  }

  private async read<T>(
    login: string,
    handle: string,
    use: (file: FileHandle, header: Located) => Promise<T>,
  ): Promise<T> {
    const file = await open(this.pathOf(login, handle)).catch(ignoreMissing);
    try {
      const header = file && (await readHeader(file, this.maxAgeMs));
      const message = `${handle} has expired, or is no handle of this login`;
      if (!header) throw new McpctlError('not_found', message, 'Call the tool again.');
      await file.utimes(new Date(), new Date());
      return await use(file, header);
    } finally {
      await file?.close();
    }
  }
}
