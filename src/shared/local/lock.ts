import { hash } from 'node:crypto';
import { renameSync, rmSync } from 'node:fs';
import { damaged, parseOwnJson, readOrCreate, readOwnFile } from './files';
import { identifyProcess, isProcessId, isRunning } from './processes';

/** Takes a lock for the life of this process. False while a live process holds it; a dead one's is taken over. */
export function acquireLock(path: string): boolean {
  const self = JSON.stringify(identifyProcess(process.pid));
  const holder = readOrCreate(path, () => self);
  if (holder === self) return true;
  if (holder) {
    const id = parseOwnJson(holder);
    if (!isProcessId(id)) throw damaged(path, 'Run "mcpctl down", and delete it.');
    if (isRunning(id)) return false;
  }

  // Of several that find the same dead holder, only the one that gets this second lock may replace it.
  const takeover = `${path}.${hash('sha256', holder).slice(0, 8)}`;
  if (!acquireLock(takeover)) return false;
  const unchanged = readOwnFile(path)?.trim() === holder;
  if (unchanged) renameSync(takeover, path);
  else rmSync(takeover, { force: true });
  return unchanged;
}
