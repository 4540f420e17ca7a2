import { readTextIfPresent } from '@mcpctl/shared/local/files';
import type Docker from 'dockerode';
import pLimit from 'p-limit';
import { answerTo, ifPresent, type Engine } from './engine';
import type { Owner } from './owner';

/** The container that this process runs in. Docker and Podman mount its hostname file from a folder named by its id. */
async function ownContainer(docker: Docker): Promise<string | undefined> {
  const mounts = readTextIfPresent('/proc/self/mountinfo') ?? '';
  const id = /\/([0-9a-f]{64})\/(?:userdata\/)?hostname \/etc\/hostname /.exec(mounts)?.[1];
  const info = id && (await ifPresent(docker.getContainer(id).inspect()));
  return info && info.HostConfig.NetworkMode !== 'host' ? info.Id : undefined;
}

export async function removeNetwork(docker: Docker, name: string): Promise<void> {
  const network = docker.getNetwork(name);
  const info = await ifPresent(network.inspect());
  for (const Container of Object.keys(info?.Containers ?? {})) {
    await ifPresent(network.disconnect({ Container, Force: true }));
  }
  await ifPresent(network.remove());
}

/** The networks of one mcpd's containers. Each exists for as long as a container uses it. */
export class Networks {
  private readonly users = new Map<string, Set<string>>();
  /** Older engines let two racing requests make two networks of one name, and then neither can be used. */
  private readonly inTurn = pLimit(1);

  constructor(private readonly owner: Owner) {}

  /**
   * The network that takes a container to the outside, but not to its neighbours. Docker has addresses for only some
   * thirty networks, so all share one with traffic between them off. Podman lacks that switch, and has addresses enough.
   */
  async outward({ docker, podman }: Engine, container: string): Promise<string> {
    if (podman) return this.acquire(docker, container, { Name: container });
    const Options = { 'com.docker.network.bridge.enable_icc': 'false' };
    return this.acquire(docker, container, { Name: this.owner.prefix, Options });
  }

  /**
   * Where mcpd is in a container too, joins the two in a network of their own and returns its name.
   * It is internal, or the engine might move mcpd's default route to it.
   */
  async link({ docker }: Engine, container: string): Promise<string | undefined> {
    const self = await ownContainer(docker);
    if (!self) return undefined;
    const name = await this.acquire(docker, container, { Name: `${container}-link`, Internal: true });
    for (const Container of [container, self]) await answerTo(docker.getNetwork(name).connect({ Container }));
    return name;
  }

  /** Removes the networks that only this container used. */
  release(docker: Docker, container: string): Promise<void> {
    return this.inTurn(async () => {
      for (const [name, users] of this.users) {
        users.delete(container);
        if (users.size > 0) continue;
        await removeNetwork(docker, name);
        this.users.delete(name);
      }
    });
  }

  private acquire(docker: Docker, container: string, options: Docker.NetworkCreateOptions): Promise<string> {
    const { Name } = options;
    return this.inTurn(async () => {
      this.users.set(Name, (this.users.get(Name) ?? new Set<string>()).add(container));
      // Asked each time, since `docker network prune` may have been by.
      if (await ifPresent(docker.getNetwork(Name).inspect())) return Name;
      await answerTo(docker.createNetwork({ ...options, Driver: 'bridge', Labels: this.owner.labels }));
      return Name;
    });
  }
}
