// Lets a folder appear whole or not at all, so that an interrupted build never looks complete.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const remove = (path: string): void => rmSync(path, { recursive: true, force: true });

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function removeDraftsOfKilledBuilds(folder: string): void {
  for (const name of readdirSync(dirname(folder))) {
    const [, stem, pid] = /^(.+)\.(\d+)\.tmp$/.exec(name) ?? [];
    if (stem === basename(folder) && !isRunning(Number(pid))) remove(join(dirname(folder), name));
  }
}

/** `fill` writes into an empty draft, which then takes the place of `folder`. If it fails, `folder` stays as it was. */
export async function replaceFolder(folder: string, fill: (draft: string) => Promise<void>): Promise<void> {
  removeDraftsOfKilledBuilds(folder);
  const work = `${folder}.${process.pid}.tmp`;
  const draft = join(work, 'new');
  remove(work);
  mkdirSync(draft, { recursive: true });
  try {
    await fill(draft);
    if (existsSync(folder)) renameSync(folder, join(work, 'old'));
    renameSync(draft, folder);
  } finally {
    remove(work);
  }
}
