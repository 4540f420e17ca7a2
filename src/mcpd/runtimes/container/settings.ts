import { posix } from 'node:path';
import { SERVER_DEFAULTS } from '@mcpctl/shared/resources/server';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import { parseSize } from '@mcpctl/shared/units';
import type Docker from 'dockerode';
import { proxyVariables } from '../../egress/gate-link';
import type { Launch } from '../runtime';
import { INSTANCE_LABEL, ownerOf, SERVER_LABEL, type Owner } from './owner';
import { SCRATCH, type Program } from './programs';

export interface HomeFolder {
  path: string;
  /** Whether it needs a volume of its own to be writable. */
  isVolume: boolean;
}

export const imageVariable = (image: Docker.ImageInspectInfo, name: string): string | undefined =>
  image.Config?.Env?.find((variable) => variable.startsWith(`${name}=`))?.slice(name.length + 1);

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
  home?: HomeFolder;
  network: string;
  /** Beside the Server's own volumes. */
  mounts?: Docker.MountSettings[];
}

export function containerSettings(launch: Launch, placement: Placement): Docker.ContainerCreateOptions {
  const { spec } = launch;
  const { owner, program, home, network, mounts = [] } = placement;
  const env = {
    ...(home && { HOME: home.path }),
    ...program.env,
    ...(spec.egress && proxyVariables(launch)),
    ...launch.env,
  };
  const host = hostConfig(launch, network);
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
    Volumes: home?.isVolume ? { [home.path]: {} } : undefined,
    HostConfig: { ...host, Mounts: [...host.Mounts!, ...mounts] },
  };
}
