import { randomBytes } from 'node:crypto';
import { settlesWithin } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import type { ServerEndpoint } from '@mcpctl/shared/mcp-client/channels/open';
import type Docker from 'dockerode';
import { assertPassable, throwIfAborted, unlessStartAborted } from '../launch';
import { Ledger } from '../ledger';
import type { Launch, Runtime, RuntimeOptions, Workload } from '../runtime';
import { startAttached, type Attached } from './attached';
import { createContainer, removeAllOf, removeContainer } from './containers';
import { connectEngine, reasonOf, type Engine } from './engine';
import { hasEngine } from './engine-address';
import { gateNameOf, startGate, type Gate } from './gate';
import { ensureImage } from './images';
import { Networks } from './networks';
import { ownerOf } from './owner';
import { awaitPort, awaitPortBehind } from './port';
import { containerSettings, programOf } from './settings';

const END_NOTICE_MS = 2000;

const HINTS: [reason: RegExp, hint: string][] = [
  [/source path does not exist|statfs/, "Create the hostPath folder on the engine's machine."],
  [/address pool/, 'Remove unused networks with: docker network prune'],
  [/br_netfilter|inter-container/, "Load the kernel module br_netfilter on the engine's machine."],
  [/no command specified/i, 'The image has no entrypoint: give the server a command.'],
  [/range of CPUs/i, 'Lower limits.cpus.'],
];

function startFailure(error: unknown): McpctlError {
  if (error instanceof McpctlError) return error;
  const reason = reasonOf(error);
  const hint = HINTS.find(([pattern]) => pattern.test(reason))?.[1];
  return new McpctlError(
    'failed',
    `cannot start the container: ${reason}`,
    hint ?? "Check the server's container fields.",
  );
}

/** Runs each server in a container of its own, on Docker or Podman. */
export function createContainerRuntime({ stateDir, nodeId, env, perimeter }: RuntimeOptions): Runtime {
  const owner = ownerOf(nodeId);
  const networks = new Networks(owner);
  const ledger = new Ledger(stateDir, 'container');
  /** Containers whose removal failed, to be tried again when the engine next answers. */
  const unremoved = new Set<string>();
  let swept: Promise<void> | undefined;

  async function removeLeftovers(): Promise<void> {
    const entries = ledger.entries();
    if (entries.length === 0) return;
    await removeAllOf((await connectEngine(env)).docker, owner);
    for (const [name] of entries) ledger.delete(name);
  }

  /** A sweep that found the engine down is made up for before the first start. */
  function sweep(): Promise<void> {
    return (swept ??= removeLeftovers().catch((error: unknown) => {
      swept = undefined;
      throw error;
    }));
  }

  async function remove(docker: Docker, name: string, launch: Launch): Promise<void> {
    unremoved.delete(name);
    try {
      await removeContainer(docker, name);
      await removeContainer(docker, gateNameOf(name));
      await networks.release(docker, name);
      ledger.delete(name);
    } catch (error) {
      unremoved.add(name);
      launch.log('mcpd', `could not remove the container ${name}, and will try again later: ${reasonOf(error)}`);
    }
  }

  async function run(engine: Engine, launch: Launch): Promise<Workload> {
    const { docker } = engine;
    const { spec } = launch;
    const program = programOf(spec, env);
    const image = await unlessStartAborted(launch, ensureImage(docker, program.image, launch));
    const name = `${owner.prefix}-${launch.server.replace(/[^\w.-]/g, '-')}-${randomBytes(4).toString('hex')}`;
    const container = docker.getContainer(name);
    const stdio = spec.port === undefined;

    let attached: Attached | undefined;
    let gate: Gate | undefined;
    let stopped: Promise<void> | undefined;
    const end = async (): Promise<void> => {
      await attached?.askToEnd();
      gate?.close();
      await remove(docker, name, launch);
      attached?.socket.destroy();
      if (attached) await settlesWithin(attached.ended, END_NOTICE_MS);
    };
    const stop = (): Promise<void> => (stopped ??= end());

    ledger.set(name, {});
    try {
      if (spec.egress) gate = await startGate({ engine, owner, env, perimeter }, name, launch);
      const network = gate?.network ?? (spec.network === 'none' ? 'none' : await networks.outward(engine, name));
      const settings = containerSettings(launch, { owner, program, image, network });
      const { id } = await createContainer(docker, name, settings, launch);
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
      return { endpoint, details: { containerId: id, containerName: name, image: program.image }, ended, stop };
    } catch (error) {
      await stop();
      throw error;
    }
  }

  return {
    sweep,
    async evict(deadNode) {
      if (hasEngine(env)) await removeAllOf((await connectEngine(env)).docker, ownerOf(deadNode));
    },
    async start(launch) {
      throwIfAborted(launch);
      assertPassable(launch);
      try {
        const engine = await unlessStartAborted(
          launch,
          sweep().then(() => connectEngine(env)),
        );
        await Promise.all([...unremoved].map((name) => remove(engine.docker, name, launch)));
        return await run(engine, launch);
      } catch (error) {
        throw startFailure(error);
      }
    },
  };
}
