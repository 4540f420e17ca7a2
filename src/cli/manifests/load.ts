import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { McpctlError } from '@mcpctl/shared/errors';
import { MAX_DOCUMENTS_PER_APPLY, MAX_MANIFEST_BYTES } from '@mcpctl/shared/limits';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { formatSize } from '@mcpctl/shared/units';
import { readInput, sourceName } from '../input/read';
import { SERVER_PROMPT } from '../resources/collection';
import { tooManyManifests } from './documents';
import { parseManifests, withoutJsonComments, type Manifest } from './parse';

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

function filesAt(path: string): string[] {
  if (path === '-' || !isFolder(path)) return [path];
  const names = readdirSync(path).filter((name) => /^[^.].*\.(ya?ml|jsonc?)$/i.test(name));
  return names
    .toSorted()
    .map((name) => join(path, name))
    .filter((file) => !isFolder(file));
}

/** The manifests in files, in folders (without their subfolders) and on stdin (`-`). */
export async function loadManifests(paths: string[]): Promise<Manifest[]> {
  const texts = new Map<string, string>();
  let size = 0;
  for (const file of new Set(paths.flatMap(filesAt))) {
    texts.set(file, await readInput(file, MAX_MANIFEST_BYTES));
    size += Buffer.byteLength(texts.get(file)!);
    if (size > MAX_MANIFEST_BYTES) throw tooManyManifests(`${formatSize(MAX_MANIFEST_BYTES)} of manifests`);
  }
  const budget = { aliasedBytes: 0 };
  let manifests: Manifest[] = [];
  for (const [file, text] of texts) {
    const parsed = parseManifests(await withoutJsonComments(text, file), sourceName(file), budget);
    manifests = manifests.concat(parsed.filter(({ data }) => fieldsOf(data).kind !== SERVER_PROMPT));
    if (manifests.length > MAX_DOCUMENTS_PER_APPLY) throw tooManyManifests();
  }
  if (manifests.length > 0) return manifests;
  const hint = 'Give a YAML or JSON file, or a folder that has some.';
  throw new McpctlError('invalid', `there is no manifest in ${paths.map(sourceName).join(', ')}`, hint);
}
