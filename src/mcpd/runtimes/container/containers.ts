import type Docker from 'dockerode';
import { retry } from '@mcpctl/shared/async';
import type { Launch } from '../runtime';
import { answerTo, ifPresent, reasonOf, statusOf } from './engine';
import { removeNetwork } from './networks';
import { GATE_LABEL, type Owner } from './owner';

const REMOVAL_ATTEMPTS = 100;
const CONFLICT = 409;

export async function createContainer(
  docker: Docker,
  name: string,
  settings: Docker.ContainerCreateOptions,
  launch: Pick<Launch, 'log'>,
): Promise<Docker.Container> {
  // Kept apart, or dockerode repeats the body, secrets included, in the URL, which engines and proxies log.
  const create = (_body: Docker.ContainerCreateOptions): Promise<Docker.Container> =>
    answerTo(docker.createContainer({ _query: { name }, _body } as Docker.ContainerCreateOptions));
  try {
    return await create(settings);
  } catch (error) {
    // Synology's kernels have no CPU quotas. Other limits that a kernel lacks, the engine leaves out by itself.
    if (!/NanoCPUs can not be set/i.test(reasonOf(error))) throw error;
    launch.log('mcpd', "limits.cpus is not enforced, because the engine's kernel has no CPU quotas");
    return create({ ...settings, HostConfig: { ...settings.HostConfig, NanoCpus: undefined } });
  }
}

export async function removeContainer(docker: Docker, name: string): Promise<void> {
  await retry(
    () => ifPresent(docker.getContainer(name).remove({ force: true, v: true })),
    // A conflict means that a removal is under way already.
    (error, failures) => (statusOf(error) === CONFLICT && failures < REMOVAL_ATTEMPTS ? 100 : undefined),
  );
}

/** Removes the containers and networks of one mcpd. Volumes stay. */
export async function removeAllOf(docker: Docker, { filters }: Owner): Promise<void> {
  const containers = await answerTo(docker.listContainers({ all: true, filters }));
  // Podman removes no container whose network another one uses.
  for (const gates of [false, true]) {
    const some = containers.filter(({ Labels }) => GATE_LABEL in Labels === gates);
    await Promise.all(some.map(({ Id }) => removeContainer(docker, Id)));
  }
  for (const { Id } of await answerTo(docker.listNetworks({ filters }))) await removeNetwork(docker, Id);
}
