import { apiSourceName } from './api-source';
import { OAUTH_TEXT_FIELDS } from './oauth';
import type { ServerSpec } from './server-spec';
import { secretsIn } from './references';
import type { Column, Kind, Resource } from './types';

export type InstanceState = 'stopped' | 'starting' | 'running' | 'failed';

export interface ServerStatus {
  state: InstanceState;
  /** The cause of a failure, or what a starting instance is doing. */
  message?: string;
  /** The last lines that a failed server wrote to stderr. */
  stderr?: string[];
  /** Of a running container: the image's digest, or the package and its version. */
  version?: string;
  /** What may go wrong with a running container. */
  warning?: string;
  instances: number;
  restarts: number;
  /** Absent until the server has run once. */
  tools?: number;
  /** Tools that are repaired or left out, lists that failed, and overrides that fit no tool. */
  problems?: string[];
}

export type Server = Resource<ServerSpec, ServerStatus>;
export type RuntimeName = 'container' | 'process' | 'remote' | 'api';

export const SERVER_DEFAULTS = {
  isolation: 'shared',
  startTimeout: '2m',
  callTimeout: '10m',
  idleTimeout: '30m',
  pullPolicy: 'missing',
  limits: { memory: '512Mi', cpus: 1, pids: 256 },
} as const;

export function runtimeOf(spec: ServerSpec): RuntimeName {
  if (spec.openapi || spec.graphql) return 'api';
  if (spec.url) return 'remote';
  return spec.image || spec.package ? 'container' : 'process';
}

export const STATUS_COLUMNS: Column<{ status?: ServerStatus }>[] = [
  { header: 'STATUS', value: ({ status }) => status?.state ?? '' },
  { header: 'TOOLS', value: ({ status }) => String(status?.tools ?? '-') },
  { header: 'RESTARTS', value: ({ status }) => String(status?.restarts ?? 0) },
  { header: 'MESSAGE', value: ({ status }) => status?.message ?? '' },
];

export const serverKind: Kind<ServerSpec, ServerStatus> = {
  kind: 'Server',
  plural: 'servers',
  shortNames: ['srv'],
  description: 'An MCP server: a container image, a package, a process beside mcpd, a remote URL, or an HTTP API.',
  loadSpecSchema: async () => (await import('./server-schema')).serverSpec,
  textFields: [
    'spec.command',
    'spec.args',
    'spec.env',
    'spec.variables',
    'spec.headers',
    ...OAUTH_TEXT_FIELDS,
    'spec.description',
    'spec.security.user',
  ],
  columns: [
    { header: 'RUNTIME', value: ({ spec }) => runtimeOf(spec) },
    ...STATUS_COLUMNS,
    {
      header: 'SOURCE',
      wide: true,
      value: ({ spec }) =>
        spec.url ?? apiSourceName(spec) ?? spec.image ?? spec.package ?? spec.command?.join(' ') ?? '',
    },
  ],
  references: secretsIn,
};
