import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  lstatSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { McpctlError } from '@mcpctl/shared/errors';
import { writeFailure, writeFileAtomic } from '@mcpctl/shared/local/files';
import { decodeText } from '@mcpctl/shared/local/text-file';

const ENCODERS: ((text: string) => Buffer)[] = ['', '\ufeff'].flatMap((mark) => [
  (text: string) => Buffer.from(mark + text),
  (text: string) => Buffer.from(mark + text, 'utf16le'),
  (text: string) => Buffer.from(mark + text, 'utf16le').swap16(),
]);

/** The text in the encoding of these bytes, with a byte-order mark if they have one. */
export function encodeLike(bytes: Buffer, text: string): Buffer {
  const former = decodeText(bytes, 'the file');
  return ENCODERS.find((encode) => encode(former).equals(bytes))!(text);
}

/** The file behind any links, whether it exists or not. */
function targetOf(file: string): string {
  if (statSync(file, { throwIfNoEntry: false })) return realpathSync(file);
  const isLink = lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(resolve(realpathSync(dirname(file)), readlinkSync(file))) : file;
}

export interface EditOptions {
  modeIfNew: number;
  /** Runs before a change is written, to keep the old content. That is undefined for a new file. */
  beforeWrite?(former: Buffer | undefined, next: Buffer): void;
}

/** Edits a file in one step, keeping its encoding, its mode and a link to it. If `edit` throws, the file stays. */
export async function editFile(
  file: string,
  edit: (text: string) => Promise<string>,
  { modeIfNew, beforeWrite }: EditOptions,
): Promise<'created' | 'changed' | 'unchanged'> {
  const exists = existsSync(file);
  const bytes = exists ? readFileSync(file) : Buffer.alloc(0);
  const before = decodeText(bytes, file);
  const after = await edit(before);
  if (after === before) return 'unchanged';
  const next = encodeLike(bytes, after);
  replaceFile(file, next, modeIfNew, () => beforeWrite?.(exists ? bytes : undefined, next));
  return exists ? 'changed' : 'created';
}

/** Writes a file in one step, keeping its mode and a link to it. `onWritable` runs once it is known to be writable. */
export function replaceFile(file: string, bytes: Buffer, modeIfNew: number, onWritable?: () => void): void {
  try {
    const target = targetOf(file);
    const exists = existsSync(target);
    const mode = exists ? statSync(target).mode & 0o777 : modeIfNew;
    if (exists) accessSync(target, constants.W_OK);
    onWritable?.();
    writeFileAtomic(target, bytes, mode);
    // The umask should apply only to a new file.
    if (exists) chmodSync(target, mode);
  } catch (error) {
    throw error instanceof McpctlError ? error : writeFailure(file, error);
  }
}
