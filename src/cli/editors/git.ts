import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** The top of the working tree that a folder is in. */
export function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}

/** Whether git tracks the file, or the one that it links to. Where git cannot tell, a file in a repository counts. */
export function isTrackedByGit(file: string): boolean {
  if (!existsSync(file)) return false;
  const target = realpathSync(file);
  if (!repositoryOf(dirname(target))) return false;
  // A repository's own settings could name a program for fsmonitor, which git would run.
  const args = ['-c', 'core.fsmonitor=false', '--literal-pathspecs', 'ls-files', '--', basename(target)];
  const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  const { status, stdout } = spawnSync('git', args, { cwd: dirname(target), env, timeout: 10_000 });
  return status !== 0 || stdout.length > 0;
}
