import { readdir, readFile, stat } from 'node:fs/promises';
import { join, parse } from 'node:path';
import type { Home } from '@mcpctl/shared/local/home';
import { decodeText } from '@mcpctl/shared/local/text-file';
import { formatSize } from '@mcpctl/shared/units';
import { ignoreMissing } from '../cache/store';
import type { Plugin } from './compose';

export interface PluginFile {
  kind: Plugin['kind'];
  name: string;
  path: string;
  size: number;
  /** Changes with every save. */
  stamp: string;
}

const MAX_FILE_BYTES = 1024 * 1024;
/** Editors' backups and locks, and declarations, are passed over. */
const SOURCE = /^[^.#~](?!.*\.d\.m?ts$).*\.(m?[jt]s|ya?ml)$/i;

export const folderOf = (home: Home, kind: Plugin['kind']): string => join(home.root, `${kind}s`);

/** A file that others import. */
export const isHelper = ({ name }: PluginFile): boolean => name.startsWith('_');

async function filesOf(home: Home, kind: Plugin['kind']): Promise<PluginFile[]> {
  const names = (await readdir(folderOf(home, kind)).catch(ignoreMissing)) ?? [];
  const files = names.sort().map(async (name) => {
    const path = join(folderOf(home, kind), name);
    const stats = SOURCE.test(name) ? await stat(path).catch(ignoreMissing) : undefined;
    if (!stats?.isFile()) return [];
    const { ino, ctimeMs, size } = stats;
    return { kind, name: parse(name).name, path, size, stamp: `${ino}:${ctimeMs}:${size}` };
  });
  return (await Promise.all(files)).flat();
}

export async function findFiles(home: Home): Promise<PluginFile[]> {
  return [...(await filesOf(home, 'proxymodel')), ...(await filesOf(home, 'stage'))];
}

export async function readSource({ path, size }: PluginFile): Promise<string> {
  if (size > MAX_FILE_BYTES) throw new Error(`the file is larger than ${formatSize(MAX_FILE_BYTES)}`);
  return decodeText(await readFile(path), path);
}
