import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { assertFormatVersion, parseOwnJson, readOwnFile, writeFileAtomic } from '@mcpctl/shared/local/files';

const VERSION = 1;

/** What a runtime has running, or keeps between starts, one file an entry, so that the next mcpd can clean up after a crash. */
export class Ledger<Entry extends object> {
  private readonly folder: string;

  constructor(stateDir: string, runtime: string, kind = 'running') {
    this.folder = join(stateDir, kind, runtime);
  }

  set(id: string, entry: Entry): void {
    writeFileAtomic(join(this.folder, `${id}.json`), JSON.stringify({ version: VERSION, ...entry }));
  }

  delete(id: string): void {
    rmSync(join(this.folder, `${id}.json`), { force: true });
  }

  entries(): [id: string, entry: Entry][] {
    const files = existsSync(this.folder) ? readdirSync(this.folder).filter((file) => file.endsWith('.json')) : [];
    return files.map((file) => {
      const path = join(this.folder, file);
      // The file's name is enough to find what a damaged entry stood for.
      const entry = (parseOwnJson(readOwnFile(path) ?? '') ?? {}) as Entry & { version?: number };
      assertFormatVersion(path, entry.version, VERSION);
      return [file.slice(0, -'.json'.length), entry];
    });
  }
}
