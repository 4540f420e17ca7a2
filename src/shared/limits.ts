import { McpctlError } from './errors';
import { formatSize, parseSize } from './units';

const MIB = 1024 * 1024;

/** Levels of arrays and objects in one message. */
export const MAX_NESTING = 200;
/** A larger message is parsed and serialised in slices, between other work. */
export const LARGE_MESSAGE_BYTES = 256 * 1024;
/** Requests in flight from one agent connection. */
export const MAX_CALLS_PER_CONNECTION = 256;
/** Calls in flight from one user, on one mcpd. */
export const MAX_CALLS_PER_USER = 1024;
/** Unread output past which a reader counts as slow: its input is paused and its progress and log notices dropped. */
export const SLOW_READER_BYTES = 4 * MIB;
/** The body of a management request, and so all manifests of one apply. */
export const MAX_MANIFEST_BYTES = 8 * MIB;
export const MAX_DOCUMENTS_PER_APPLY = 1000;

/** The size of one MCP message in either direction. */
export function maxMessageBytes(): number {
  const setting = process.env.MCPCTL_MAX_MESSAGE_SIZE;
  if (!setting) return 64 * MIB;
  const bytes = parseSize(setting);
  if (bytes === undefined || bytes < MIB || bytes > 256 * MIB) {
    throw new McpctlError('invalid', `MCPCTL_MAX_MESSAGE_SIZE is "${setting}"`, 'Use a size from 1Mi to 256Mi.');
  }
  return bytes;
}

/** The values in one message. Each takes up to 64 bytes of memory, however short it is in JSON. */
export const maxValues = (kind: 'request' | 'answer'): number =>
  Math.floor(maxMessageBytes() / (kind === 'request' ? 64 : 16));

export function tooManyValues(what: string, limit: number): McpctlError {
  return new McpctlError(
    'too_large',
    `${what} has more than the limit of ${limit.toLocaleString('en-US')} values`,
    'Use fewer, or raise MCPCTL_MAX_MESSAGE_SIZE for mcpd and mcplocal.',
  );
}

export function messageTooLarge(what: string): McpctlError {
  return new McpctlError(
    'too_large',
    `${what} is larger than the limit of ${formatSize(maxMessageBytes())}`,
    'Ask for less, or raise MCPCTL_MAX_MESSAGE_SIZE for mcpd and mcplocal.',
  );
}

export function nestedTooDeeply(what: string): McpctlError {
  return new McpctlError('too_large', `${what} is nested more than ${MAX_NESTING} levels deep`, 'Flatten it.');
}
