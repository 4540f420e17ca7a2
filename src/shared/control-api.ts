// The bodies of the routes for rights, approvals, pinned definitions and jobs. Routes: docs/api.md.
import type { Tool, ToolResult } from './mcp/types';
import type { Fields } from './rpc/messages';

export interface Verdict {
  allowed: boolean;
  /** The rule that decides, and how the user comes by it. */
  reason: string;
}

export interface HeldRight {
  may: string;
  source: string;
  inScope: boolean;
}

export const APPROVAL_STATES = ['pending', 'approved', 'rejected', 'expired', 'cancelled'] as const;

export interface Approval {
  id: string;
  state: (typeof APPROVAL_STATES)[number];
  user: string;
  project: string | null;
  server: string;
  tool: string;
  /** As the caller sent them, but masked. */
  arguments: Fields;
  editedArguments: Fields | null;
  decidedBy: string | null;
  reason: string | null;
  createdAt: string;
  expiresAt: string;
}

/** Of the passphrase that approving needs, where one is set. */
export interface PassphraseState {
  isSet: boolean;
}

/** A tool of a pinned server that is withheld. */
export interface ChangedDefinition {
  server: string;
  tool: string;
  change: 'new' | 'changed';
  /** Of `offered`. An acceptance names it, so that only what was shown is accepted. */
  hash: string;
  accepted: Tool | null;
  offered: Tool;
}

/** `interrupted` is a job whose mcpd died. It may have run, and is not run again. */
export const JOB_STATES = ['running', 'succeeded', 'failed', 'cancelled', 'interrupted'] as const;

export interface Job {
  id: string;
  state: (typeof JOB_STATES)[number];
  user: string;
  project: string | null;
  server: string;
  tool: string;
  /** The last that the tool reported. */
  progress: string | null;
  error: string | null;
  createdAt: string;
  finishedAt: string | null;
  expiresAt: string;
  /** Only where one job is fetched, by its owner. */
  result?: ToolResult;
}
