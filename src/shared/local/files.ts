import {
  closeSync,
  existsSync,
  fsyncSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { diskHint, errnoOf, McpctlError, messageOf } from '../errors';
import { isFields, type Fields } from '../rpc/messages';
import { draftFor, removeAbandonedDrafts } from './drafts';
import { decodeText, detectEncoding } from './text-file';

function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (errnoOf(error) === 'ENOENT') return undefined;
    if (errnoOf(error) === 'EISDIR')
      throw new McpctlError('invalid', `${path} is a folder, not a file`, 'Move it away.');
    if (errnoOf(error) === 'EACCES')
      throw new McpctlError('invalid', `cannot read ${path}: permission denied`, 'Make it yours, and readable.');
    throw error;
  }
}

/** The text of a file, or undefined where there is none. */
export function readTextIfPresent(path: string): string | undefined {
  const bytes = readIfPresent(path);
  return bytes && decodeText(bytes, path);
}

/** For a file that mcpctl writes. Bytes that are no text are damage, which the caller's own check will name. */
export function readOwnFile(path: string): string | undefined {
  const bytes = readIfPresent(path);
  return bytes && new TextDecoder(detectEncoding(bytes)).decode(bytes);
}

/** The JSON object in the text of such a file. Undefined where it is damaged. */
export function parseOwnJson(text: string): Fields | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isFields(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export const damaged = (path: string, fix: string): McpctlError =>
  new McpctlError('invalid', `${path} is damaged`, fix);

export function writeFailure(path: string, error: unknown): McpctlError {
  // Node ends its message with the system call and the draft's name.
  const cause = messageOf(error).replace(/, \w+( '.*)?$/s, '');
  const other =
    errnoOf(error) === 'EFBIG' ? 'Raise the file size limit (ulimit -f).' : 'Make it and its folder writable.';
  return new McpctlError(
    'failed',
    `cannot write ${path}: ${cause}`,
    `What was there is unchanged. ${diskHint(cause) ?? other}`,
  );
}

function withOpen(path: string, flags: string, mode: number | undefined, use: (fd: number) => void): void {
  const fd = openSync(path, flags, mode);
  try {
    use(fd);
  } finally {
    closeSync(fd);
  }
}

/** Makes a new name in the folder outlast a power cut, where the file system can. */
export function syncFolder(folder: string): void {
  try {
    withOpen(folder, 'r', undefined, fsyncSync);
  } catch (error) {
    if (!['EACCES', 'EINVAL', 'ENOTSUP'].includes(errnoOf(error) ?? '')) throw error;
  }
}

function publish<Outcome>(
  path: string,
  data: string | Uint8Array,
  mode: number,
  move: (draft: string) => Outcome,
): Outcome {
  const draft = draftFor(path);
  let outcome: Outcome;
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    removeAbandonedDrafts(dirname(path));
    withOpen(draft, 'wx', mode, (fd) => {
      writeFileSync(fd, data);
      fsyncSync(fd);
    });
    outcome = move(draft);
  } catch (error) {
    throw writeFailure(path, error);
  } finally {
    if (existsSync(draft)) rmSync(draft, { force: true });
  }
  syncFolder(dirname(path));
  return outcome;
}

/** Replaces a file in one step, so that a full disk or a kill leaves the old content. */
export function writeFileAtomic(path: string, data: string | Uint8Array, mode = 0o600): void {
  publish(path, data, mode, (draft) => renameSync(draft, path));
}

/** Makes a private file in one step. False where the name is taken. */
export function createFileAtomic(path: string, data: string | Uint8Array): boolean {
  return publish(path, data, 0o600, (draft) => {
    try {
      linkSync(draft, path);
    } catch (error) {
      if (errnoOf(error) === 'EEXIST' || existsSync(path)) return false;
      // FAT and some network shares have no hard links.
      if (errnoOf(error) !== 'EPERM' && errnoOf(error) !== 'ENOTSUP') throw error;
      renameSync(draft, path);
    }
    return true;
  });
}

/** Why no file can be written in the folder. A program that fails for that reason cannot log it there. */
export function whyUnwritable(folder: string): McpctlError | undefined {
  try {
    return void publish(join(folder, 'files'), Buffer.alloc(64 * 1024), 0o600, () => {});
  } catch (error) {
    const { message, hint } = McpctlError.from(error);
    return new McpctlError('failed', message.replace(join(folder, 'files'), `in ${folder}`), diskHint(message) ?? hint);
  }
}

/** The one-line value in a private file, generated on first use. Processes that race all get the winner's value. */
export function readOrCreate(path: string, generate: () => string): string {
  const existing = readOwnFile(path);
  if (existing !== undefined) return existing.trim();
  const value = generate();
  if (createFileAtomic(path, `${value}\n`)) return value;
  // A lock may be gone again before the loser reads it. A link that leads nowhere is there, and cannot be read.
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
    ? readFileSync(path, 'utf8').trim()
    : readOrCreate(path, () => value);
}

/** As `readOrCreate`, for a token or an id. */
export function readOrCreateWord(path: string, generate: () => string, fix: string): string {
  const word = readOrCreate(path, generate);
  if (/^[!-~]+$/.test(word)) return word;
  throw damaged(path, fix);
}

/** Refuses stored data that a later release wrote, which this one could misread or damage. */
export function assertFormatVersion(source: string, found: unknown, supported: number): void {
  if (typeof found === 'number' && found > supported) {
    throw new McpctlError(
      'invalid',
      `${source} has format version ${found}, and this release reads up to ${supported}`,
      'Upgrade mcpctl.',
    );
  }
}
