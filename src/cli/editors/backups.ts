// Copies of a client's file from before an edit. They are not beside the file, where they could be committed.
import { basename, join, resolve } from 'node:path';
import type { Home } from '@mcpctl/shared/local/home';
import { readSealed, writeSealed } from '../local/sealed-file';
import type { ClientName } from './clients';
import { filesAt } from './file-patterns';

const SUFFIX = '.encrypted';

interface Backup {
  file: string;
  base64: string;
}

const folderOf = (home: Home): string => join(home.root, 'backups');

/** Returns where the copy is. */
export function saveBackup(home: Home, client: ClientName, file: string, bytes: Buffer): string {
  const time = new Date().toISOString().replaceAll(':', '');
  const path = join(folderOf(home), `${time}-${client}-${basename(file)}${SUFFIX}`);
  writeSealed(home, path, { file: resolve(file), base64: bytes.toString('base64') } satisfies Backup);
  return path;
}

export const readBackup = (home: Home, path: string): Buffer =>
  Buffer.from(readSealed<Backup>(home, path).base64, 'base64');

/** The copies that release 0.1.0 made, which are not encrypted. */
export function plainBackups(home: Home): string[] {
  return filesAt(join(folderOf(home), '*')).filter(
    (path) => /^\d{4}-\d\d-\d\dT\d{6}\.\d{3}Z-/.test(basename(path)) && !path.endsWith(SUFFIX),
  );
}
