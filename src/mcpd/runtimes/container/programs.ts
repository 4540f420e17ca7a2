import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import { onCompanyNetwork } from './runner-network';

export const SCRATCH = '/tmp';

const RUNNERS = {
  npm: {
    variable: 'MCPD_NPM_RUNNER_IMAGE',
    image: 'node:24-slim',
    command: ['npx', '--yes', '--'],
    env: {
      NPM_CONFIG_UPDATE_NOTIFIER: 'false',
      NPM_CONFIG_AUDIT: 'false',
      // By default npm takes 70 s to say that it cannot reach the registry.
      NPM_CONFIG_FETCH_RETRY_MINTIMEOUT: '500',
      NPM_CONFIG_FETCH_RETRY_MAXTIMEOUT: '2000',
    },
  },
  pypi: {
    variable: 'MCPD_PYPI_RUNNER_IMAGE',
    image: 'astral/uv:python3.13-trixie-slim',
    command: ['uvx'],
    env: {},
  },
};

export type Ecosystem = keyof typeof RUNNERS;

/** What runs in a container, whether the Server names an image or a package. */
export interface Program {
  image: string;
  /** Replaces the image's entrypoint. */
  command?: string[];
  env: Record<string, string>;
}

export const runnerImage = (ecosystem: Ecosystem, host: NodeJS.ProcessEnv): string =>
  host[RUNNERS[ecosystem].variable]?.trim() || RUNNERS[ecosystem].image;

/** `wanted` is the name, with its version if there is one. */
export function packageOf(spec: ServerSpec): { ecosystem: Ecosystem; wanted: string } {
  const colon = spec.package!.indexOf(':');
  return { ecosystem: spec.package!.slice(0, colon) as Ecosystem, wanted: spec.package!.slice(colon + 1) };
}

/** A command in the runner image of the Server's package. */
export function inRunner(spec: ServerSpec, host: NodeJS.ProcessEnv, command: string[]): Program {
  const { ecosystem } = packageOf(spec);
  const env = { HOME: SCRATCH, ...RUNNERS[ecosystem].env };
  return { image: runnerImage(ecosystem, host), ...onCompanyNetwork({ command, env }, spec, host) };
}

/** A package is downloaded as it starts. On an engine, the package cache takes the place of that. */
export function programOf(spec: ServerSpec, host: NodeJS.ProcessEnv): Program {
  if (!spec.package) return { image: spec.image!, command: spec.command, env: {} };
  const { ecosystem, wanted } = packageOf(spec);
  return inRunner(spec, host, [...RUNNERS[ecosystem].command, wanted]);
}
