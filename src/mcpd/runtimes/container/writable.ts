// What a container may write to beside /tmp: its home and its volumes.
import { posix } from 'node:path';
import type Docker from 'dockerode';
import type { Launch } from '../runtime';
import { ownershipIn, readFileIn, setOwnership, type FileAccess } from './archive';
import { createContainer, removeContainer } from './containers';
import { answerTo, type Engine } from './engine';
import type { Owner } from './owner';
import { SCRATCH } from './programs';
import { imageVariable, type HomeFolder } from './settings';

/** Whom a container runs as. */
export interface ImageUser {
  uid: number;
  gid: number;
  /** Absent where the image has no entry for the user. */
  home?: string;
}

/** Reads `USER[:GROUP]` as the engine does, with the image's /etc/passwd. Undefined for a name that is not in it. */
function accountOf(user: string, passwd: string): ImageUser | undefined {
  const [given, group = ''] = user.split(':');
  const name = given || '0';
  const isNumber = (text: string): boolean => /^\d+$/.test(text);
  const entries = passwd.split('\n').map((line) => line.split(':'));
  const entry = entries.find((fields) => fields[isNumber(name) ? 2 : 0] === name);
  if (!entry && !isNumber(name)) return undefined;
  return {
    uid: Number(entry?.[2] ?? name),
    gid: Number(isNumber(group) ? group : (entry?.[3] ?? 0)),
    home: entry?.[5],
  };
}

/** The largest id that a tar header holds. */
const MAX_ID = 0o7777777;

export const helperNameOf = (container: string): string => `${container}-helper`;

/** The container that is being prepared. */
export interface NewContainer extends Engine {
  owner: Owner;
  name: string;
  image: Docker.ImageInspectInfo;
  launch: Launch;
}

/** /etc/passwd by the id of an image. */
const passwdFiles = new Map<string, string>();

/** A container that never runs, for its files alone. */
async function withHelper<Result>(
  { docker, owner, name, image, launch }: NewContainer,
  mounts: Docker.MountSettings[],
  work: (helper: Docker.Container) => Promise<Result>,
): Promise<Result> {
  const HostConfig = { NetworkMode: 'none', Mounts: mounts };
  const settings = { Image: image.Id, Entrypoint: ['none'], User: '0:0', Labels: owner.labels, HostConfig };
  try {
    return await work(await createContainer(docker, helperNameOf(name), settings, launch));
  } finally {
    await removeContainer(docker, helperNameOf(name));
  }
}

export async function findAccount(subject: NewContainer): Promise<ImageUser | undefined> {
  const { image, launch } = subject;
  if (!passwdFiles.has(image.Id))
    passwdFiles.set(image.Id, await withHelper(subject, [], (helper) => readFileIn(helper, '/etc/passwd')));
  return accountOf(launch.spec.security?.user ?? image.Config?.User ?? '', passwdFiles.get(image.Id)!);
}

const isWithin = (path: string, folder: string): boolean => !posix.relative(folder, path).split('/').includes('..');

/**
 * An image's own user keeps its home, where things may be installed. Under a read-only root, that becomes a volume,
 * which the engine fills from the image and removes with the container. Anybody else's home is the scratch folder.
 */
export function homeOf({ image, launch }: NewContainer, account: ImageUser | undefined, given?: string): HomeFolder {
  const { security, volumes = [] } = launch.spec;
  const named =
    launch.env.HOME ?? given ?? imageVariable(image, 'HOME') ?? (security?.user ? undefined : account?.home);
  if (!named?.startsWith('/') || posix.resolve(named) === '/') return { path: SCRATCH, isVolume: false };
  const writable = [SCRATCH, '/dev', ...volumes.map(({ mountPath }) => mountPath)];
  return { path: named, isVolume: security?.readOnlyRoot !== false && !writable.some((path) => isWithin(named, path)) };
}

/** Undefined where the account can write already. Whoever could write before still can. */
function openedTo({ uid, gid }: ImageUser, folder: FileAccess): FileAccess | undefined {
  const bit = folder.uid === uid ? 0o200 : folder.gid === gid ? 0o020 : 0o002;
  if (folder.mode & bit || !(folder.uid <= MAX_ID && folder.gid <= MAX_ID)) return undefined;
  // Root has no capabilities in a container, and keeps its right through the group.
  if (folder.uid === 0 && uid <= MAX_ID) return { uid, gid: 0, mode: folder.mode | 0o770 };
  return { ...folder, mode: folder.mode | 0o777 };
}

/** For a container that is created and not yet started. A new volume is root's, whoever the container runs as. */
export async function openVolumes(subject: NewContainer, account: ImageUser): Promise<void> {
  const container = subject.docker.getContainer(subject.name);
  const { Mounts } = await answerTo(container.inspect());
  for (const { Name, Destination } of Mounts.filter(({ Type, RW }) => Type === 'volume' && RW)) {
    const found = await ownershipIn(container, Destination);
    if (found && subject.podman) {
      // Podman names the container's user as the owner of every file, and gives that user what it unpacks. A mode that
      // no program has chosen is opened, for other servers that share the volume.
      await setOwnership(container, Destination, '.', {
        uid: 0,
        gid: 0,
        mode: found.mode === 0o755 ? 0o777 : found.mode,
      });
      continue;
    }
    const wanted = found && openedTo(account, found);
    if (!wanted) continue;
    // Docker unpacks nothing over a mount point of a container whose root is read-only.
    const mount = { Type: 'volume', Source: Name!, Target: '/mcpctl-volume' } as const;
    await withHelper(subject, [mount], (helper) => setOwnership(helper, '/', 'mcpctl-volume', wanted));
  }
}

/** An image names its data folders as volumes. */
export function imageWarning({ spec }: Launch, image: Docker.ImageInspectInfo): string | undefined {
  const covered = [SCRATCH, ...(spec.volumes ?? []).map(({ mountPath }) => mountPath)];
  const lost = Object.keys(image.Config?.Volumes ?? {}).filter((path) => !covered.some((each) => isWithin(path, each)));
  if (lost.length === 0) return undefined;
  return `the image keeps data in ${lost.join(' and ')}, which is lost each time the server stops. Mount a volume there`;
}
