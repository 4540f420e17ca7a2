// The bodies of `POST backup` and `POST restore`. The file itself is described in docs/operating.md.
import type { Change } from './api';
import type { Fields } from './rpc/messages';

export const BACKUP_FORMAT = 'mcpctl-backup';

export const CONFLICT_MODES = ['fail', 'skip', 'overwrite'] as const;
export type ConflictMode = (typeof CONFLICT_MODES)[number];

export interface BackupReply {
  /** The content of the file. */
  bundle: Fields & { items: unknown[] };
  warnings: string[];
}

/** A resource, or what goes with one: a `password`, a `token`, an `identity` or `pins`. */
export interface Restored extends Omit<Change, 'action'> {
  action: Change['action'] | 'skipped';
}

export interface RestoreReply {
  items: Restored[];
  warnings: string[];
}
