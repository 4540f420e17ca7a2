import { MASK, type AuditOutcome } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import { ExactInteger, stringifyJson } from '@mcpctl/shared/rpc/json';
import type { Masker } from '../secrets/masker';

const MAX_ARGUMENTS_LENGTH = 4096;
const MAX_FIELD_LENGTH = 1024;
const MAX_ITEMS = 100;
const MAX_DEPTH = 10;
const CREDENTIAL_NAME = /(password|passwd|passphrase|secret|token|api[-_]?key|private[-_]?key|authorization|cookie)$/i;

/** Who did something, and from where. */
export interface Actor {
  user?: string;
  address?: string;
  requestId?: string;
}

export interface AuditEvent extends Actor {
  action: string;
  target?: string;
  server?: string;
  project?: string;
  connection?: string;
  arguments?: unknown;
}

export interface Ending {
  outcome: AuditOutcome;
  error?: string;
}

export function endingOf(error: unknown, signal?: AbortSignal): Ending {
  if (signal?.aborted) return { outcome: 'cancelled' };
  const { code, message } = McpctlError.from(error);
  const refused = ['unauthenticated', 'forbidden', 'rate_limited'].includes(code);
  return { outcome: refused ? 'denied' : code === 'timeout' ? 'timeout' : 'error', error: message };
}

function cut(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length)}… (${text.length - length} more characters)`;
}

/** Masks before it cuts, so that a cut never leaves half a secret. PostgreSQL takes no NUL. */
export function boundedText(masker: Masker, text: string | undefined): string | null {
  return text === undefined ? null : cut(masker.text(text), MAX_FIELD_LENGTH).replaceAll('\0', '\ufffd');
}

/** Shortens long strings and lists, so that one large argument does not push the others out of the record. */
function shorten(value: unknown, depth: number): unknown {
  if (typeof value === 'string') return cut(value, MAX_FIELD_LENGTH);
  if (typeof value !== 'object' || value === null || value instanceof ExactInteger) return value;
  if (depth === MAX_DEPTH) return '…';
  if (Array.isArray(value)) {
    const rest = value.length > MAX_ITEMS ? [`… (${value.length - MAX_ITEMS} more items)`] : [];
    return [...value.slice(0, MAX_ITEMS).map((item) => shorten(item, depth + 1)), ...rest];
  }
  return Object.fromEntries(
    Object.entries(value).map(([key, child]) => [
      key,
      typeof child === 'string' && CREDENTIAL_NAME.test(key) ? MASK : shorten(child, depth + 1),
    ]),
  );
}

export function boundedArguments(masker: Masker, value: unknown): string | null {
  return value === undefined ? null : cut(stringifyJson(shorten(masker.value(value), 0)), MAX_ARGUMENTS_LENGTH);
}
