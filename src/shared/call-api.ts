// The bodies of the routes behind `call`, `read`, `introspect`, `tail` and `doctor`. Routes: docs/api.md.
import type { Fields } from './rpc/messages';

export const JSON_LINES = 'application/x-ndjson';
/** How often a reply that has nothing to say sends white space, so that a reverse proxy does not give up on it. */
export const KEEP_ALIVE_MS = 5000;
/** In a request: the client can take the status 200 before the outcome is known. In a reply: that has happened. */
export const EARLY_STATUS_HEADER = 'mcpctl-early-status';

/** What a server offers: its resource templates go with its resources. */
export const OFFERED_LISTS = ['tools', 'prompts', 'resources'] as const;
export type OfferedList = (typeof OFFERED_LISTS)[number];

/** A JSON-RPC notification in a streamed reply. */
export interface Notice {
  method: string;
  params: Fields;
}

/** A command has no connection on a link, so it seals its workspace for this name. */
export const COMMAND_CONNECTION = 'mcpctl command';

/** The reply to `GET catalogues/SERVER?hasWorkspace=true`, where the server runs in its caller's folder. */
export interface WorkspaceWanted {
  needsWorkspace: true;
}

/** mcplocal's `POST /local/call`. */
export interface FilteredCall {
  server: string;
  project?: string;
  intent: string;
  /** Those of `tools/call`. */
  params: Fields;
  /** Sealed, as in link/workspace.ts. */
  workspace?: string;
}

export interface EngineHealth {
  /** How many Servers run in containers. With none, the engine is not asked. */
  servers: number;
  engine?: 'Docker' | 'Podman' | 'Kubernetes';
}
