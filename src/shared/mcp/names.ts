import { hash } from 'node:crypto';

/** Leaves room for the prefix that clients add: Cursor drops a tool whose full name reaches 60 characters. */
export const MAX_NAME_LENGTH = 48;
/** The least that an entry may ask for. */
export const MIN_NAME_LENGTH = 24;
/** A name that is cut keeps this much of its server's. */
export const SHORTEST_SERVER_PREFIX = 12;
const HASH_LENGTH = 8;
export const SEPARATOR = '__';

const hashOf = (server: string, name: string): string =>
  hash('sha256', JSON.stringify([server, name])).slice(0, HASH_LENGTH);

/**
 * The name under which agents see a server's tool or prompt. One that had to be altered ends in a hash of the
 * original, so it is distinct, and stays the same whatever else is in the project.
 */
export function prefixedName(server: string, name: string, maxLength = MAX_NAME_LENGTH): string {
  const full = server + SEPARATOR + name;
  if (full.length <= maxLength && /^[\w-]+$/.test(full)) return full;
  const room = maxLength - HASH_LENGTH - 1;
  // The tool's own name tells a model more than the end of a long server name.
  const prefix = server.slice(0, Math.max(SHORTEST_SERVER_PREFIX, room - SEPARATOR.length - name.length));
  return `${(prefix + SEPARATOR + name).replace(/[^\w-]/g, '_').slice(0, room)}_${hashOf(server, name)}`;
}

/** A name without a prefix, which is altered only where it is too long. */
export function plainName(server: string, name: string, maxLength: number): string {
  return name.length <= maxLength ? name : `${name.slice(0, maxLength - HASH_LENGTH - 1)}_${hashOf(server, name)}`;
}
