import type { AuditOutcome } from '@mcpctl/shared/api';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { Signal } from '@mcpctl/shared/signal';
import type { Mask } from '../secrets/mask';
import { withoutOutput } from '../server-output';

const MAX_FIELD_LENGTH = 1024;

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
  /** The arguments that the tool declares, which are the last to be left out of a row. */
  declared?: () => Fields;
}

export interface Ending {
  outcome: AuditOutcome;
  error?: string;
}

export function endingOf(error: unknown, signal?: Signal): Ending {
  if (signal?.aborted) return { outcome: 'cancelled' };
  const { code, message } = McpctlError.from(error);
  const refused = ['unauthenticated', 'forbidden', 'rate_limited'].includes(code);
  return { outcome: refused ? 'denied' : code === 'timeout' ? 'timeout' : 'error', error: withoutOutput(message) };
}

function cut(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length)}… (${text.length - length} more characters)`;
}

/** Masks before it cuts, so that a cut never leaves half a secret. PostgreSQL takes no NUL. */
export function boundedText(masker: Pick<Mask, 'text'>, text: string | undefined): string | null {
  return text === undefined ? null : cut(masker.text(text), MAX_FIELD_LENGTH).replaceAll('\0', '\ufffd');
}
