// What passes over the local socket besides the agent's own JSON-RPC lines.

import type { Workspace } from '@mcpctl/shared/link/workspace';
import type { Selection } from '../pipeline/types';

/** A daemon of release 0.1.0 knows only the first, and would offer the wrong servers for what it does not know. */
export const RELAY_PROTOCOLS = { projectOnly: 1, current: 2 };

/** The relay's first line. */
export interface Hello {
  relay: number;
  /** With protocol 1, in place of `selection`. */
  project?: string;
  selection?: Selection;
  context?: string;
  workspace?: Workspace;
  launchedAt?: number;
  /** From the relay's environment, in place of the stored login. */
  mcpdUrl?: string;
  token?: string;
  /** The last state that a daemon gave this relay to keep. */
  state?: string;
}

/** The daemon's first line. Until then the relay sends no request, since a dying process can still take connections. */
export const READY = '#ready';

/** Starts a line from the daemon that is not for the agent: what the next daemon must know to carry the session on. */
export const STATE_PREFIX = '#state ';
