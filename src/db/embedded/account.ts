import { execFileSync, spawnSync } from 'node:child_process';
import { lchownSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** Whom PostgreSQL runs as; empty for mcpd's own user. */
export interface Account {
  uid?: number;
  gid?: number;
}

const NOBODY = { uid: 65_534, gid: 65_534 };

/** PostgreSQL refuses to run as root. The owner of the data keeps it; new data goes to `postgres`, else to `nobody`. */
export function accountFor(dataDir: string): Account {
  if (process.getuid?.() !== 0) return {};
  const owner = statSync(dataDir, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  if (spawnSync('id', ['postgres']).status !== 0) return NOBODY;
  const idOf = (flag: string): number => Number(execFileSync('id', [flag, 'postgres'], { encoding: 'utf8' }));
  return { uid: idOf('-u'), gid: idOf('-g') };
}

/** Gives the account a folder of root's, such as one restored from a backup. */
export function chownTo(folder: string, { uid, gid }: Account): void {
  if (uid === undefined || gid === undefined || statSync(folder).uid === uid) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) chownTo(join(folder, entry.name), { uid, gid });
    else lchownSync(join(folder, entry.name), uid, gid);
  }
  lchownSync(folder, uid, gid);
}

/**
 * The name of the data folder for a program that starts in it. The account may have no right to pass through the
 * folders above (such as /root), and Linux resolves this name without them.
 */
export function dataPathFor(dataDir: string, account: Account): string {
  return account.uid !== undefined && process.platform === 'linux' ? '/proc/self/cwd' : dataDir;
}
