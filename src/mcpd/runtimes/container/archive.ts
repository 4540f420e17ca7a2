// An image may have no shell, so mcpd reads and changes a container's files through the engine, as tar archives.
import type { Readable } from 'node:stream';
import type Docker from 'dockerode';
import { answerTo, ifPresent } from './engine';

const BLOCK = 512;
const FIELDS = { name: 0, mode: 100, uid: 108, gid: 116, size: 124, time: 136, checksum: 148, type: 156, magic: 257 };
const EXTENDED_HEADER = 'x';
const FILE = '0';
const FOLDER = '5';

export interface FileAccess {
  uid: number;
  gid: number;
  mode: number;
}

const numberAt = (header: Buffer, offset: number, length = 8): number =>
  Number.parseInt(header.toString('latin1', offset, offset + length), 8);

const sizeOf = (header: Buffer): number => numberAt(header, FIELDS.size, 12);

/** The start of the archive of a path, from its first entry on. Undefined where there is no such path. */
async function readStart(container: Docker.Container, path: string, maxBytes: number): Promise<Buffer | undefined> {
  const stream = (await ifPresent(container.getArchive({ path }))) as Readable | undefined;
  if (!stream) return undefined;
  let start = Buffer.alloc(0);
  for await (const chunk of stream) {
    start = Buffer.concat([start, chunk as Buffer]);
    if (start.length >= maxBytes) break;
  }
  if (start.length < BLOCK) return undefined;
  const isExtended = String.fromCharCode(start[FIELDS.type]!) === EXTENDED_HEADER;
  return start.subarray(isExtended ? BLOCK * (1 + Math.ceil(sizeOf(start) / BLOCK)) : 0);
}

/** Up to 1 MiB of a file. Empty where there is none. */
export async function readFileIn(container: Docker.Container, path: string): Promise<string> {
  const entry = await readStart(container, path, 1024 * 1024);
  return entry ? entry.toString('utf8', BLOCK, BLOCK + sizeOf(entry)) : '';
}

export async function ownershipIn(container: Docker.Container, path: string): Promise<FileAccess | undefined> {
  const header = await readStart(container, path, 8 * BLOCK);
  return (
    header && {
      uid: numberAt(header, FIELDS.uid),
      gid: numberAt(header, FIELDS.gid),
      mode: numberAt(header, FIELDS.mode) & 0o7777,
    }
  );
}

/** An archive of one file with this text, or without any, of one folder. */
function archiveOf(name: string, ownership: FileAccess, text?: string): Buffer {
  const content = Buffer.from(text ?? '');
  const archive = Buffer.alloc(BLOCK * (3 + Math.ceil(content.length / BLOCK)));
  const writeNumber = (offset: number, value: number, digits = 7): unknown =>
    archive.write(`${value.toString(8).padStart(digits, '0')}\0`, offset);
  archive.write(name, FIELDS.name);
  for (const field of ['mode', 'uid', 'gid'] as const) writeNumber(FIELDS[field], ownership[field]);
  writeNumber(FIELDS.size, content.length, 11);
  writeNumber(FIELDS.time, Math.floor(Date.now() / 1000), 11);
  archive.write(text === undefined ? FOLDER : FILE, FIELDS.type);
  archive.write('ustar\u000000', FIELDS.magic);
  archive.write(' '.repeat(8), FIELDS.checksum);
  const checksum = archive.reduce((sum, byte) => sum + byte, 0);
  writeNumber(FIELDS.checksum, checksum, 6);
  content.copy(archive, BLOCK);
  return archive;
}

/** Sets the owner and the mode of the folder `name` in `parent`. What is in it stays as it is. */
export async function setOwnership(
  container: Docker.Container,
  parent: string,
  name: string,
  wanted: FileAccess,
): Promise<void> {
  await answerTo(container.putArchive(archiveOf(`${name}/`, wanted), { path: parent }));
}

/** `path` starts below the root, without a slash. */
export async function writeFileIn(container: Docker.Container, path: string, text: string): Promise<void> {
  await answerTo(container.putArchive(archiveOf(path, { uid: 0, gid: 0, mode: 0o644 }, text), { path: '/' }));
}
