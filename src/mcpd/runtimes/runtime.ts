import type { LogLine } from '@mcpctl/shared/api';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import type { ServerEndpoint } from '@mcpctl/shared/mcp-client/channels/open';
import type { OutboundOptions } from '@mcpctl/shared/outbound/route';
import type { Perimeter } from '../egress/perimeter';
import type { Bearer } from '@mcpctl/shared/mcp-client/channels/bearer';

/** Without a user name, the password is a token. */
export interface RegistryLogin {
  username?: string;
  password: string;
}

/** What a runtime needs to start one instance of a Server. */
export interface Launch {
  server: string;
  instance: string;
  /** The same for all replicas. It names what outlasts an instance, such as a volume. */
  installation: string;
  spec: ServerSpec;
  /** `spec.env` with its secrets filled in. */
  env: Record<string, string>;
  /** For a runtime that makes the server's HTTP requests itself. */
  headers?: Record<string, string>;
  bearer?: Bearer;
  outbound?: OutboundOptions;
  /** For the registry of the image or package. */
  registryLogin?: RegistryLogin;
  /** Takes one whole line: the server's own output, or (`mcpd`) progress such as an image pull. */
  log(stream: LogLine['stream'], text: string): void;
  /** Gives up the start. The runtime then rejects and leaves nothing behind. */
  signal: AbortSignal;
}

/** A started server. */
export interface Workload {
  endpoint: ServerEndpoint;
  /** What the runtime knows it by, such as `pid` or `containerId`. `version` and `warning` go into the Server's status. */
  details: Record<string, string | number>;
  /** Resolves once it has ended and its last output is logged, with the cause: `exited with code 3`. Never rejects. */
  ended: Promise<string>;
  /** Ends it and all that it spawned, and frees what it held. Also due after it ended by itself; may be repeated. */
  stop(): Promise<void>;
}

/** A digest or a package's version. `before` is absent where there was none. */
export interface Update {
  before?: string;
  after: string;
  /** Whether a running instance is now out of date. */
  changed: boolean;
}

export interface Runtime {
  /** Rejects with an McpctlError that names the cause and the fix. */
  start(launch: Launch): Promise<Workload>;
  /** Removes what an earlier mcpd with the same state folder left running. Called once, before any start. */
  sweep(): Promise<void>;
  /** Removes what another replica, which has died, left within this one's reach. */
  evict?(nodeId: string): Promise<void>;
  /** Fetches the newest image or package that the spec allows, for the next start. */
  update?(launch: Launch): Promise<Update>;
  /** Frees what it keeps between starts for any other Server. */
  keepOnly?(servers: Set<string>): Promise<void>;
}

export interface RuntimeOptions {
  /** A private folder that outlives a crash of mcpd. */
  stateDir: string;
  /** Tells this mcpd's containers from those of others on the same engine. */
  nodeId: string;
  /** mcpd's environment, for `DOCKER_HOST`, `MCPD_ALLOW_PROCESS`, the runner images and the safe list. */
  env: NodeJS.ProcessEnv;
  perimeter: Perimeter;
}
