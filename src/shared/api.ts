// The bodies of mcpd's REST API, apart from resources (resources/) and errors (errors.ts). Routes: docs/api.md.
import type { InstanceState, RuntimeName } from './resources/server';
import type { Rule } from './resources/access-specs';
import type { Fields, RpcErrorBody } from './rpc/messages';

export const DEFAULT_MCPD_PORT = 3100;
export const DEFAULT_MCPLOCAL_PORT = 3200;

/** What mcpd shows in place of a secret. */
export const MASK = '[REDACTED]';

export interface List<Item> {
  items: Item[];
}

export interface Identity {
  user: string;
  roles: string[];
  tokenType: 'session' | 'api';
  expiresAt: string | null;
}

export interface LoginReply extends Identity {
  token: string;
}

export interface Invitation {
  user: string;
  /** Shown this once. */
  code: string;
  expiresAt: string;
}

export interface ApiToken {
  name: string;
  user: string;
  createdAt: string;
  expiresAt: string | null;
  /** With either, it can do only what they allow, and never more than its user. */
  roles?: string[];
  rules?: Rule[];
  /** Only in the reply that creates it. */
  token?: string;
}

export interface Change {
  kind: string;
  name: string;
  action: 'created' | 'configured' | 'unchanged' | 'deleted';
}

export interface ApplyReply extends List<Change> {
  warnings: string[];
}

/** Each version is an image's digest, or a package and its version. */
export interface UpdateReply {
  name: string;
  before?: string;
  after: string;
}

export interface InstanceInfo {
  /** The server's name; for an isolated instance, followed by `:` and its user or connection. */
  name: string;
  server: string;
  runtime: RuntimeName;
  state: InstanceState;
  message?: string;
  stderr?: string[];
  /** The mcpd that has it. */
  node?: string;
  /** The user of an isolated instance. */
  user?: string;
  startedAt?: string;
  restarts: number;
  callsInFlight: number;
  protocolVersion?: string;
  /** What the runtime knows it by, such as `pid` or `containerId`. */
  details: Record<string, string | number>;
}

export interface LogLine {
  time: string;
  instance: string;
  /** `mcpd` marks mcpd's own notes: starts, exits and image pulls. */
  stream: 'stdout' | 'stderr' | 'mcpd';
  text: string;
}

/** `pending` is a call in flight; `unknown` is one whose mcpd died before it could record the outcome. */
export const AUDIT_OUTCOMES = ['ok', 'error', 'denied', 'cancelled', 'timeout', 'pending', 'unknown'] as const;
export type AuditOutcome = (typeof AUDIT_OUTCOMES)[number];

export interface AuditEntry {
  id: string;
  time: string;
  /** Null for a request that carried no valid token. */
  user: string | null;
  /** An MCP method such as `tools/call`, or `login`, `logout`, `create`, `update`, `delete`, `restart`, ... */
  action: string;
  /** The tool, prompt or URI of a call; `kind/name` of a change. */
  target: string | null;
  server: string | null;
  project: string | null;
  /** The agent connection that made a call. */
  connection: string | null;
  address: string | null;
  /** JSON text, masked and cut to a bounded length. */
  arguments: string | null;
  outcome: AuditOutcome;
  error: string | null;
  durationMs: number | null;
  /** Also in the logs of mcplocal and mcpd. */
  requestId: string | null;
}

export interface InstanceHealth extends Pick<InstanceInfo, 'name' | 'server' | 'state' | 'message'> {
  /** False where it has failed, or runs and does not answer. */
  healthy: boolean;
  latencyMs?: number;
}

/** Whether mcpd has a container engine, and whether it allows processes. */
export type RuntimesReply = Record<'container' | 'process', boolean>;

export interface Overview {
  version: string;
  database: { ok: boolean; embedded: boolean; latencyMs?: number; message?: string };
  servers: { name: string; state: InstanceState; message?: string }[];
  /** With `?probe=true`. */
  instances?: InstanceHealth[];
}

/** A JSON-RPC response: `error` is the server's own, while mcpd's failures come as HTTP errors. */
export type ProxyReply = { jsonrpc: '2.0'; id: 1 } & ({ result: Fields } | { error: RpcErrorBody });

/** mcplocal's own `GET /local/status`. */
export interface LocalStatus {
  version: string;
  pid: number;
  mcpdUrl: string;
  agents: number;
}
