import { CONFIG_VERSION, readConfig, readConfigFields } from '@mcpctl/shared/local/config';
import { contextAt, contextsOf, type McpdContext } from '@mcpctl/shared/local/contexts';
import type { Home } from '@mcpctl/shared/local/home';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { editFile } from './edit-file';
import type { FieldPath } from './field-path';
import { editJsonText } from './json-text';

/** Sets values in config.json in one write. An undefined one is removed. */
export async function editConfig(home: Home, edits: [FieldPath, unknown][]): Promise<void> {
  await readConfigFields(home);
  const edit = async (original: string): Promise<string> => {
    let text = original;
    for (const [path, value] of edits) text = await editJsonText(text, home.config, path, value);
    return text;
  };
  await editFile(home.config, edit, { modeIfNew: 0o600 });
}

export function updateConfig(home: Home, changes: Fields): Promise<void> {
  const fields = Object.entries({ version: CONFIG_VERSION, ...changes });
  return editConfig(
    home,
    fields.map(([key, value]) => [[key], value]),
  );
}

/** Sets a context, or removes it. */
export async function updateContext(home: Home, name: string, context?: Omit<McpdContext, 'name'>): Promise<void> {
  const { mcpdUrl, caFile, proxy } = context ?? {};
  const value = context && { mcpdUrl, ...(caFile && { caFile }), ...(proxy && { proxy }) };
  await updateConfig(home, {});
  await editConfig(home, [[['contexts', name], value]]);
}

/** `stem`, with a number if that is taken. */
export function firstFreeName(stem: string, taken: string[]): string {
  let free = stem;
  for (let number = 2; taken.includes(free); number++) free = `${stem}-${number}`;
  return free;
}

/** The name of the context at a URL. One that has none is named after `stem`, or else its host. */
export async function ensureContext(home: Home, mcpdUrl: string, stem?: string): Promise<string> {
  const config = await readConfig(home);
  const existing = contextAt(config, mcpdUrl);
  if (existing) return existing.name;
  const taken = contextsOf(config).map(({ name }) => name);
  const name = firstFreeName(stem ?? new URL(mcpdUrl).hostname.replace(/[^\w.-]/g, ''), taken);
  await updateContext(home, name, { mcpdUrl });
  return name;
}
