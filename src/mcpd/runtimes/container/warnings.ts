// What is worth knowing about a container that starts well.
import type Docker from 'dockerode';
import { browserWarning } from '@mcpctl/shared/resources/container-warnings';
import type { Launch } from '../runtime';
import type { CachedPackage } from './package-cache';
import { runnerImage, packageOf, SCRATCH } from './programs';
import { isWithin } from './writable';

/** An image names its data folders as volumes. */
export function imageWarning({ spec }: Launch, image: Docker.ImageInspectInfo): string | undefined {
  const covered = [SCRATCH, ...(spec.volumes ?? []).map(({ mountPath }) => mountPath)];
  const lost = Object.keys(image.Config?.Volumes ?? {}).filter((path) => !covered.some((each) => isWithin(path, each)));
  if (lost.length === 0) return undefined;
  return `the image keeps data in ${lost.join(' and ')}, which is lost each time the server stops. Mount a volume there`;
}

export function packageWarning({ spec }: Launch, host: NodeJS.ProcessEnv, cached: CachedPackage): string | undefined {
  const { ecosystem } = packageOf(spec);
  const hasDefaultRunner = runnerImage(ecosystem, host) === runnerImage(ecosystem, {});
  return hasDefaultRunner && cached.browserDriver ? browserWarning(`it depends on ${cached.browserDriver}`) : undefined;
}
