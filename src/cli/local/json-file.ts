import { isDeepStrictEqual } from 'node:util';
import { McpctlError } from '@mcpctl/shared/errors';
import { parseJsonObject } from '@mcpctl/shared/local/config';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { editFile } from './edit-file';
import { setJsonField } from './json-text';

/** An undefined value removes the field. */
export interface JsonEdit {
  path: (string | number)[];
  value: unknown;
}

/** The text with the edits made, and its comments, indentation and line ends as they were. */
export async function editJsonText(original: string, edits: JsonEdit[], source: string): Promise<string> {
  let text = original;
  const valueAt = async (path: JsonEdit['path']): Promise<unknown> =>
    path.reduce<unknown>(
      (parent, key) => (Array.isArray(parent) ? parent[Number(key)] : fieldsOf(parent)[key]),
      await parseJsonObject(text, source),
    );
  for (const { path, value: given } of edits) {
    // As it will be read back: without the fields that are undefined.
    const value: unknown = given === undefined ? undefined : JSON.parse(JSON.stringify(given));
    if (isDeepStrictEqual(await valueAt(path), value)) continue;
    text = setJsonField(text, path, value);
    // Of two fields with one name, the first is edited and the last is read.
    if (!isDeepStrictEqual(await valueAt(path), value)) {
      throw new McpctlError('invalid', `${source} has "${path.join('.')}" more than once`, 'Remove one of them.');
    }
  }
  return text;
}

/** A broken file is left as it is. */
export async function editJsonFile(file: string, edits: JsonEdit[], modeIfNew: number): Promise<void> {
  await editFile(file, (text) => editJsonText(text, edits, file), { modeIfNew });
}
