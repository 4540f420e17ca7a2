// Paths in which a `*` stands for any part of one name.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { matchesGlob } from '@mcpctl/shared/glob';

/** Matches the end of a path. */
export function endingPattern(path: string): RegExp {
  const parts = path.split('*').map((part) => part.replace(/[.+?^${}()|[\]\\]/g, '\\$&'));
  return new RegExp(`${parts.join('[^/]*')}$`);
}

/** The files that exist at a path, which may have one `*`. */
export function filesAt(path: string): string[] {
  if (existsSync(path)) return [path];
  const [, folder, name = '', below = ''] = /^(.*)\/([^/]*\*[^/]*)(.*)$/.exec(path) ?? [];
  if (folder === undefined || !existsSync(folder) || !statSync(folder).isDirectory()) return [];
  const names = readdirSync(folder).filter((each) => matchesGlob(name, each));
  return names.map((each) => join(folder, each, below)).filter((file) => existsSync(file));
}
