// Where Podman, behind Docker's API, does not do as Docker does.
import type Docker from 'dockerode';
import type { Launch } from '../runtime';
import { removeContainer } from './containers';
import { answerTo } from './engine';
import { helperNameOf, type ImageUser, type NewContainer } from './writable';

interface PodmanHost {
  cgroupVersion?: string;
  cgroupControllers?: string[] | null;
  security?: { rootless?: boolean };
}

const LIMITS = {
  cpu: { field: 'cpus', unset: { NanoCpus: undefined } },
  memory: { field: 'memory', unset: { Memory: undefined, MemorySwap: undefined } },
  pids: { field: 'pids', unset: { PidsLimit: undefined } },
};

/** A request to Podman's own API. */
function askPodman<Reply>(docker: Docker, method: string, path: string, body?: object): Promise<Reply> {
  const options = { _query: {}, _body: body };
  const request = {
    path: `/v4.0.0/libpod/${path}?`,
    method,
    options,
    statusCodes: { 200: true, 201: true, 204: true },
  };
  return answerTo(
    new Promise((resolve, reject) =>
      docker.modem.dial(request, (error, reply) => (error ? reject(error) : resolve(reply as Reply))),
    ),
  );
}

/** Asked once, since Podman takes long over it: it has the package manager look up its versions. */
let lastHost: { address: string; host: PodmanHost } | undefined;

async function hostOf(docker: Docker): Promise<PodmanHost> {
  const { socketPath, host, port } = docker.modem as { socketPath?: string; host?: string; port?: string };
  const address = `${socketPath} ${host} ${port}`;
  if (lastHost?.address !== address)
    lastHost = { address, host: (await askPodman<{ host: PodmanHost }>(docker, 'GET', 'info')).host };
  return lastHost.host;
}

/**
 * A user's own Podman has only the cgroup controllers that systemd delegates, and refuses to start with a limit for
 * another. It also gives the user's files to root in the container, so `keep-id` gives them to the container's user.
 */
export function rootlessSettings(host: PodmanHost, launch: Launch, account?: ImageUser): Docker.HostConfig {
  if (!host.security?.rootless) return {};
  const controllers = host.cgroupVersion === 'v2' ? (host.cgroupControllers ?? []) : [];
  const settings: Docker.HostConfig = {};
  for (const [controller, { field, unset }] of Object.entries(LIMITS)) {
    if (controllers.includes(controller)) continue;
    launch.log('mcpd', `limits.${field} is not enforced, because rootless Podman has no ${controller} controller`);
    Object.assign(settings, unset);
  }
  if (account?.uid && launch.spec.volumes?.some(({ hostPath }) => hostPath))
    settings.UsernsMode = `keep-id:uid=${account.uid},gid=${account.gid}`;
  return settings;
}

/** Through Docker's API, Podman makes a missing folder, as root. Its own API refuses, as Docker does. */
async function assertHostPaths({ docker, owner, name, image, launch }: NewContainer): Promise<void> {
  const paths = launch.spec.volumes?.flatMap(({ hostPath }) => hostPath ?? []) ?? [];
  if (paths.length === 0) return;
  const mounts = paths.map((source, index) => ({ type: 'bind', source, destination: `/${index}` }));
  const helper = { name: helperNameOf(name), image: image.Id, command: ['none'], labels: owner.labels };
  try {
    await askPodman(docker, 'POST', 'containers/create', { ...helper, netns: { nsmode: 'none' }, mounts });
  } finally {
    await removeContainer(docker, helper.name);
  }
}

/** At a volume's first use, Podman gives it the owner and mode of the image's folder. That must come before mcpd opens it. */
export async function prepareMounts({ docker, name }: NewContainer): Promise<void> {
  await askPodman(docker, 'POST', `containers/${name}/init`);
}

export async function podmanSettings(subject: NewContainer, account?: ImageUser): Promise<Docker.HostConfig> {
  const { docker, launch } = subject;
  await assertHostPaths(subject);
  return rootlessSettings(await hostOf(docker), launch, account);
}
