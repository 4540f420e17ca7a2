import { posix } from 'node:path';
import { SERVER_DEFAULTS } from '@mcpctl/shared/resources/server';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import { parseSize } from '@mcpctl/shared/units';
import type Docker from 'dockerode';
import { proxyVariables } from '../../egress/gate-link';
import type { Launch } from '../runtime';
import { INSTANCE_LABEL, ownerOf, SERVER_LABEL, type Owner } from './owner';
import { onCompanyNetwork } from './runner-network';

export const SCRATCH = '/tmp';

const RUNNERS = {
  npm: {
    variable: 'MCPD_NPM_RUNNER_IMAGE',
    image: 'node:24-slim',
    command: ['npx', '--yes', '--'],
    env: { NPM_CONFIG_UPDATE_NOTIFIER: 'false', NPM_CONFIG_AUDIT: 'false' },
  },
  pypi: {
    variable: 'MCPD_PYPI_RUNNER_IMAGE',
    image: 'astral/uv:python3.13-bookworm-slim',
    command: ['uvx'],
    env: {},
  },
};

/** What runs in a container, whether the Server names an image or a package. */
interface Program {
  image: string;
  /** Replaces the image's entrypoint. */
  command?: string[];
  env: Record<string, string>;
}

const imageOf = (runner: (typeof RUNNERS)[keyof typeof RUNNERS], host: NodeJS.ProcessEnv): string =>
  host[runner.variable]?.trim() || runner.image;

export const nodeImage = (host: NodeJS.ProcessEnv): string => imageOf(RUNNERS.npm, host);

export function programOf(spec: ServerSpec, host: NodeJS.ProcessEnv): Program {
  if (!spec.package) return { image: spec.image!, command: spec.command, env: {} };
  const colon = spec.package.indexOf(':');
  const runner = RUNNERS[spec.package.slice(0, colon) as keyof typeof RUNNERS];
  const command = [...runner.command, spec.package.slice(colon + 1)];
  // The runners install under HOME.
  const env = { HOME: SCRATCH, ...runner.env };
  return { image: imageOf(runner, host), ...onCompanyNetwork({ command, env }, spec, host) };
}

export const memoryLimitOf = (spec: ServerSpec): number =>
  parseSize(spec.limits?.memory ?? SERVER_DEFAULTS.limits.memory)!;

function hostConfig({ spec, installation }: Launch, network: string): Docker.HostConfig {
  const memory = memoryLimitOf(spec);
  const volumes = spec.volumes ?? [];
  const ownScratch = volumes.some(({ mountPath }) => posix.resolve(mountPath) === SCRATCH);
  return {
    // Process 1 ignores SIGTERM unless it has a handler, and must reap orphans. Few servers do either.
    Init: true,
    CapDrop: ['ALL'],
    CapAdd: spec.security?.capabilities,
    SecurityOpt: ['no-new-privileges'],
    ReadonlyRootfs: spec.security?.readOnlyRoot ?? true,
    Tmpfs: ownScratch ? {} : { [SCRATCH]: `rw,exec,nosuid,nodev,mode=1777,size=${memory}` },
    Memory: memory,
    MemorySwap: memory,
    NanoCpus: Math.round(1e9 * (spec.limits?.cpus ?? SERVER_DEFAULTS.limits.cpus)),
    PidsLimit: spec.limits?.pids ?? SERVER_DEFAULTS.limits.pids,
    NetworkMode: network,
    // The engine would keep every result and log line on its disk, unmasked.
    LogConfig: { Type: 'none', Config: {} },
    Mounts: volumes.map(({ name, hostPath, mountPath, readOnly }) => ({
      Type: hostPath ? 'bind' : 'volume',
      Source: hostPath ?? `${ownerOf(installation).prefix}-${name}`,
      Target: mountPath,
      ReadOnly: readOnly ?? false,
    })),
  };
}

interface Placement {
  owner: Owner;
  program: Program;
  image: Docker.ImageInspectInfo;
  network: string;
}

export function containerSettings(launch: Launch, placement: Placement): Docker.ContainerCreateOptions {
  const { spec } = launch;
  const { owner, program, image, network } = placement;
  // An image's own user keeps its home, where it may have installed things. Another user has none in the image.
  const homeless = spec.security?.user && !image.Config?.Env?.some((variable) => variable.startsWith('HOME='));
  const env = {
    ...(homeless && { HOME: SCRATCH }),
    ...program.env,
    ...(spec.egress && proxyVariables(launch)),
    ...launch.env,
  };
  const stdio = spec.port === undefined;
  return {
    Image: program.image,
    Entrypoint: program.command,
    Cmd: spec.args,
    Env: Object.entries(env).map(([name, value]) => `${name}=${value}`),
    WorkingDir: spec.cwd,
    User: spec.security?.user,
    Labels: { ...owner.labels, [SERVER_LABEL]: launch.server, [INSTANCE_LABEL]: launch.instance },
    OpenStdin: stdio,
    // The server sees the end of its input when mcpd lets go, even by crashing.
    StdinOnce: stdio,
    AttachStdin: stdio,
    AttachStdout: true,
    AttachStderr: true,
    HostConfig: hostConfig(launch, network),
  };
}
