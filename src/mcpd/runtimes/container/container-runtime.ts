import { McpctlError } from '@mcpctl/shared/errors';
import type Docker from 'dockerode';
import { assertStartable, unlessStartAborted } from '../launch';
import type { Launch, Runtime, RuntimeOptions, Update, Workload } from '../runtime';
import { removeAllOf } from './containers';
import { connectEngine, reasonOf, type Engine } from './engine';
import { isEngineSetUp } from './engine-address';
import { imageDigest, ensureImage, findImage, pullImage } from './images';
import { installerOf, runInstaller } from './install';
import { ownerOf } from './owner';
import { PackageCache, type CachedPackage, type PackageRequest } from './package-cache';
import { packagedProgram, packageMount, packageWarning } from './packaged';
import { programOf } from './programs';
import { Workloads } from './workloads';
import { imageWarning } from './writable';

const HINTS: [reason: RegExp, hint: string][] = [
  [/source path does not exist|statfs/, "Create the hostPath folder on the engine's machine."],
  [/address pool/, 'Remove unused networks with: docker network prune'],
  [/br_netfilter|inter-container/, "Load the kernel module br_netfilter on the engine's machine."],
  [/no command specified/i, 'The image has no entrypoint: give the server a command.'],
  [/catatonit|init binary/i, "Install the package catatonit on the engine's machine."],
  [/range of CPUs/i, 'Lower limits.cpus.'],
];

const versionOf = ({ name, version }: CachedPackage): string => `${name}@${version}`;

function startFailure(error: unknown): McpctlError {
  if (error instanceof McpctlError) return error;
  const reason = reasonOf(error);
  const hint = HINTS.find(([pattern]) => pattern.test(reason))?.[1] ?? "Check the server's container fields.";
  return new McpctlError('failed', `cannot start the container: ${reason}`, hint);
}

/** Runs each server in a container of its own, on Docker or Podman. */
export function createContainerRuntime(options: RuntimeOptions): Runtime {
  const { stateDir, nodeId, env } = options;
  const owner = ownerOf(nodeId);
  const workloads = new Workloads(owner, options);
  const packages = new PackageCache(stateDir, owner);

  async function onEngine<Result>(
    launch: Launch,
    work: (engine: Engine, launch: Launch) => Promise<Result>,
  ): Promise<Result> {
    assertStartable(launch);
    try {
      const connected = workloads.sweep().then(() => connectEngine(env));
      return await work(await unlessStartAborted(launch, connected), launch);
    } catch (error) {
      throw startFailure(error);
    }
  }

  function ensurePackage(
    engine: Engine,
    launch: Launch,
    image: Docker.ImageInspectInfo,
    renew: PackageRequest['renew'],
  ): Promise<CachedPackage> {
    const { launch: own, program } = installerOf(launch, env);
    const install: PackageRequest['install'] = (volume) =>
      runInstaller(launch, (log) =>
        workloads.run(engine, { ...own, log }, { program, image, mounts: [packageMount(volume, false)] }),
      );
    return packages.ensure(engine.docker, { launch, image: program.image, renew, install });
  }

  async function start(engine: Engine, launch: Launch): Promise<Workload> {
    const { spec } = launch;
    const program = programOf(spec, env);
    const image = await unlessStartAborted(launch, ensureImage(engine.docker, program.image, launch));
    const renew = spec.pullPolicy === 'always' ? 'always' : undefined;
    const cached = spec.package ? await ensurePackage(engine, launch, image, renew) : undefined;
    const warning = cached ? packageWarning(launch, env, cached) : imageWarning(launch, image);
    if (warning) launch.log('mcpd', `warning: ${warning}`);
    const contents = cached ? packagedProgram(launch, env, cached) : { program };
    const workload = await workloads.run(engine, launch, { ...contents, image });
    const version = cached ? versionOf(cached) : imageDigest(program.image, image);
    const stop = async (): Promise<void> => {
      await workload.stop();
      // An update or a deletion could not remove the volume that this container used.
      if (cached && packages.currentOf(launch.server)?.volume !== cached.volume)
        await Promise.allSettled([packages.prune(engine.docker)]);
    };
    return { ...workload, details: { ...workload.details, version, ...(warning && { warning }) }, stop };
  }

  async function update(engine: Engine, launch: Launch): Promise<Update> {
    const { docker } = engine;
    const name = programOf(launch.spec, env).image;
    const old = await findImage(docker, name);
    if (!launch.spec.package) {
      const isLocal = launch.spec.pullPolicy === 'never';
      const image = await (isLocal ? ensureImage : pullImage)(docker, name, launch);
      return { before: old && imageDigest(name, old), after: imageDigest(name, image), changed: image.Id !== old?.Id };
    }
    // The runner image may be one that no registry has, and that must not hold up the package.
    const pullPolicy = launch.spec.pullPolicy === 'never' ? 'never' : 'always';
    const image = await ensureImage(docker, name, { ...launch, spec: { ...launch.spec, pullPolicy } });
    const before = packages.currentOf(launch.server);
    const after = await ensurePackage(engine, launch, image, 'update');
    const changed = after.volume !== before?.volume || image.Id !== old?.Id;
    return { before: before && versionOf(before), after: versionOf(after), changed };
  }

  return {
    sweep: workloads.sweep,
    start: (launch) => onEngine(launch, start),
    update: (launch) => onEngine(launch, update),
    async evict(deadNode) {
      if (isEngineSetUp(env)) await removeAllOf((await connectEngine(env)).docker, ownerOf(deadNode));
    },
    async keepOnly(servers) {
      if (packages.keepOnly(servers)) await packages.prune((await connectEngine(env)).docker);
    },
  };
}
