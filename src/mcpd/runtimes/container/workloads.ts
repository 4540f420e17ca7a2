import { randomBytes } from 'node:crypto';
import { settlesWithin } from '@mcpctl/shared/async';
import type { ServerEndpoint } from '@mcpctl/shared/mcp-client/channels/open';
import type Docker from 'dockerode';
import { memoizeSuccess, throwIfAborted } from '../launch';
import { Ledger } from '../ledger';
import type { Launch, RuntimeOptions, Workload } from '../runtime';
import { writeFileIn } from './archive';
import { startAttached, type Attached } from './attached';
import { createContainer, removeAllOf, removeContainer } from './containers';
import { connectEngine, reasonOf, type Engine } from './engine';
import { gateNameOf, startGate, type Gate } from './gate';
import { Networks } from './networks';
import type { Owner } from './owner';
import { podmanSettings, prepareMounts } from './podman';
import { awaitPort, awaitPortBehind } from './port';
import type { Program } from './programs';
import { containerSettings } from './settings';
import { findAccount, homeOf, openVolumes, type NewContainer } from './writable';

const END_NOTICE_MS = 2000;

/** What goes into a container. */
interface Contents {
  program: Program;
  image: Docker.ImageInspectInfo;
  mounts?: Docker.MountSettings[];
}

/** Returns the container's id. */
async function create(subject: NewContainer, { program, mounts }: Contents, network: string): Promise<string> {
  const { docker, podman, owner, name, launch } = subject;
  const account = await findAccount(subject);
  const home = homeOf(subject, account, program.env.HOME);
  const settings = containerSettings(launch, { owner, program, home, network, mounts });
  if (podman) Object.assign(settings.HostConfig!, await podmanSettings(subject, account));
  const { id } = await createContainer(docker, name, settings, launch);
  // Without a network, Podman leaves the image's own name server in place, and the gate would get no query.
  if (podman && launch.spec.egress)
    await writeFileIn(docker.getContainer(name), 'etc/resolv.conf', 'nameserver 127.0.0.1\n');
  if (podman && account?.uid) await prepareMounts(subject);
  if (account) await openVolumes(subject, account);
  return id;
}

/** The containers of one mcpd, each with its gate and networks, from their start to their removal. */
export class Workloads {
  private readonly networks: Networks;
  private readonly ledger: Ledger<object>;
  /** Containers whose removal failed, to be tried again when the engine next answers. */
  private readonly unremoved = new Set<string>();

  constructor(
    private readonly owner: Owner,
    private readonly options: RuntimeOptions,
  ) {
    this.networks = new Networks(owner);
    this.ledger = new Ledger(options.stateDir, 'container');
  }

  /** A sweep that found the engine down is made up for before the first start. */
  readonly sweep = memoizeSuccess(async (): Promise<void> => {
    const entries = this.ledger.entries();
    if (entries.length === 0) return;
    await removeAllOf((await connectEngine(this.options.env)).docker, this.owner);
    for (const [name] of entries) this.ledger.delete(name);
  });

  async run(engine: Engine, launch: Launch, contents: Contents): Promise<Workload> {
    const { owner, networks } = this;

    const { docker } = engine;
    const { spec } = launch;
    await Promise.all([...this.unremoved].map((left) => this.remove(docker, left, launch)));
    const name = `${owner.prefix}-${launch.server.replace(/[^\w.-]/g, '-')}-${randomBytes(4).toString('hex')}`;
    const container = docker.getContainer(name);
    const subject = { ...engine, owner, name, image: contents.image, launch };
    const stdio = spec.port === undefined;

    let attached: Attached | undefined;
    let gate: Gate | undefined;
    let stopped: Promise<void> | undefined;
    const end = async (): Promise<void> => {
      await attached?.askToEnd();
      gate?.close();
      await this.remove(docker, name, launch);
      attached?.socket.destroy();
      if (attached) await settlesWithin(attached.ended, END_NOTICE_MS);
    };
    const stop = (): Promise<void> => (stopped ??= end());

    this.ledger.set(name, {});
    try {
      if (spec.egress) gate = await startGate({ ...this.options, ...subject });
      const network = gate?.network ?? (spec.network === 'none' ? 'none' : await networks.outward(engine, name));
      const id = await create(subject, contents, network);
      const link = stdio || gate ? undefined : await networks.link(engine, name);
      throwIfAborted(launch);
      attached = await startAttached(docker, container, launch);
      const { socket, stdout, ended: exited } = attached;
      const cutOff = gate?.ended.then((cause) => (stopped ? exited : `lost its egress gate, which ${cause}`));
      const ended = Promise.race([exited, cutOff ?? exited]);
      const url = (): Promise<string> =>
        gate
          ? awaitPortBehind(gate.link, launch, ended)
          : awaitPort(launch, { container, network: link ?? network, joined: !!link, ended });
      const endpoint: ServerEndpoint = stdio
        ? { type: 'stdio', stdin: socket, stdout }
        : { type: 'url', url: await url() };
      throwIfAborted(launch);
      const details = { containerId: id, containerName: name, image: contents.program.image };
      return { endpoint, details, ended, stop };
    } catch (error) {
      await stop();
      throw error;
    }
  }

  private async remove(docker: Docker, name: string, launch: Launch): Promise<void> {
    this.unremoved.delete(name);
    try {
      await removeContainer(docker, name);
      await removeContainer(docker, gateNameOf(name));
      await this.networks.release(docker, name);
      this.ledger.delete(name);
    } catch (error) {
      this.unremoved.add(name);
      launch.log('mcpd', `could not remove the container ${name}, and will try again later: ${reasonOf(error)}`);
    }
  }
}
