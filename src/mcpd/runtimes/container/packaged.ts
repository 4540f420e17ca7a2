// Runs a Server's package out of the cache.
import type Docker from 'dockerode';
import { browserWarning } from '@mcpctl/shared/resources/container-warnings';
import type { Launch } from '../runtime';
import { INSTALLERS, PACKAGE_FOLDER } from './installers';
import type { CachedPackage } from './package-cache';
import { inRunner, packageOf, runnerImage, type Program } from './programs';

export const packageMount = (volume: string, readOnly: boolean): Docker.MountSettings => ({
  Type: 'volume',
  Source: volume,
  Target: PACKAGE_FOLDER,
  ReadOnly: readOnly,
});

/**
 * Some servers write beside their code. An isolated instance must not leave anything there for the next user, so it may
 * only read the cache, and runs an npm package from a copy. A Python environment cannot be moved.
 */
export function packagedProgram(
  launch: Launch,
  host: NodeJS.ProcessEnv,
  { volume, command }: CachedPackage,
): { program: Program; mounts: Docker.MountSettings[] } {
  const { ecosystem } = packageOf(launch.spec);
  const isIsolated = launch.instance.includes(':');
  const isCopied = isIsolated && ecosystem === 'npm';
  const folder = isCopied ? '$folder' : PACKAGE_FOLDER;
  const bin = `${folder}/${INSTALLERS[ecosystem].bin}`;
  const copy = isCopied ? `folder=$(mktemp -d); cp -RP ${PACKAGE_FOLDER}/. "$folder"; ` : '';
  const script = `${copy}export PATH="${bin}:$PATH"; exec "$@"`;
  return {
    program: inRunner(launch.spec, host, ['sh', '-ec', script, 'sh', command]),
    mounts: [packageMount(volume, isIsolated)],
  };
}

export function packageWarning({ spec }: Launch, host: NodeJS.ProcessEnv, cached: CachedPackage): string | undefined {
  const { ecosystem } = packageOf(spec);
  const hasDefaultRunner = runnerImage(ecosystem, host) === runnerImage(ecosystem, {});
  return hasDefaultRunner && cached.browserDriver ? browserWarning(`it depends on ${cached.browserDriver}`) : undefined;
}
