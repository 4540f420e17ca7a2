// What `adopt` changed in each file, for `adopt --undo`. It is on this machine, so undoing needs no mcpd.
import { hash } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Home } from '@mcpctl/shared/local/home';
import type { ClientName } from '../editors/clients';
import { filesAt } from '../editors/file-patterns';
import { readSealed, writeSealed } from '../local/sealed-file';

export interface ChangedEntry {
  name: string;
  /** For an entry that Claude Code's own file has for one project. */
  folder?: string;
  server: string;
  /** The shared file whose entry this one hides. */
  overrides?: string;
}

/** One rewrite of a file. */
export interface Revision {
  /** The bytes from before, in base64. Absent where there was no file. */
  before?: string;
  afterDigest: string;
  entries: ChangedEntry[];
}

export interface Journal {
  file: string;
  client: ClientName;
  /** Oldest first. */
  revisions: Revision[];
}

export const digestOf = (content: Buffer | string): string => hash('sha256', content);

const pathOf = (home: Home, file: string): string =>
  join(home.root, 'adopted', `${digestOf(file).slice(0, 16)}.encrypted`);

export const journalPaths = (home: Home): string[] => filesAt(join(home.root, 'adopted', '*.encrypted'));

export const revisionsOf = (home: Home, file: string): Revision[] =>
  existsSync(pathOf(home, file)) ? readSealed<Journal>(home, pathOf(home, file)).revisions : [];

export function addRevision(home: Home, file: string, client: ClientName, revision: Revision): void {
  const journal: Journal = { file, client, revisions: [...revisionsOf(home, file), revision] };
  writeSealed(home, pathOf(home, file), journal);
}

export const removeJournal = (home: Home, file: string): void => rmSync(pathOf(home, file), { force: true });
