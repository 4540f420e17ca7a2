// Each Server's package is installed once, into a volume. A record in mcpd's state folder names that volume only after
// the install has succeeded, and the next install goes into another, so a working one is never half replaced.
import { hash, randomBytes } from 'node:crypto';
import { McpctlError } from '@mcpctl/shared/errors';
import type Docker from 'dockerode';
import { throwIfAborted, unlessStartAborted } from '../launch';
import { Ledger } from '../ledger';
import type { Launch } from '../runtime';
import { answerTo, ifPresent } from './engine';
import { INSTALLER_VARIABLES } from './install';
import { commandOf, type Installed } from './installers';
import { PACKAGE_LABEL, type Owner } from './owner';

const BROWSER_DRIVERS = /^(playwright(-core)?|puppeteer(-core)?|selenium(-webdriver)?|chromedriver)$/;

export interface CachedPackage extends Pick<Installed, 'name' | 'version'> {
  /** Changes with whatever decides what is installed. */
  key: string;
  volume: string;
  command: string;
  /** A dependency that drives a browser. */
  browserDriver?: string;
}

interface Entry {
  current?: CachedPackage;
  /** The volume of an install that has not succeeded yet. */
  unfinished?: string;
}

/** A Secret's value is left out, so that a new token needs no new install. */
function keyOf({ spec }: Launch, image: string): string {
  const settings = Object.entries(spec.env ?? {}).filter(([name]) => INSTALLER_VARIABLES.test(name));
  const decisive = [spec.package, image, spec.security?.user, settings.sort(([a], [b]) => a.localeCompare(b))];
  return hash('sha256', JSON.stringify(decisive));
}

export interface PackageRequest {
  launch: Launch;
  /** The name of the runner image. */
  image: string;
  /** `always` installs anew, and keeps what is there if that fails. `update` fails then. */
  renew?: 'always' | 'update';
  install(volume: string): Promise<Installed>;
}

export class PackageCache {
  private readonly records: Ledger<Entry>;
  private entries: Map<string, Entry> | undefined;
  private readonly queues = new Map<string, Promise<unknown>>();

  constructor(
    stateDir: string,
    private readonly owner: Owner,
  ) {
    this.records = new Ledger(stateDir, 'container', 'packages');
  }

  currentOf(server: string): CachedPackage | undefined {
    return this.all.get(server)?.current;
  }

  /** Instances of one Server take turns, so that the later ones find the package installed. */
  ensure(docker: Docker, request: PackageRequest): Promise<CachedPackage> {
    const { launch } = request;
    const before = this.queues.get(launch.server) ?? Promise.resolve();
    const result = unlessStartAborted(launch, before).then(() => this.find(docker, request));
    this.queues.set(
      launch.server,
      Promise.allSettled([before, result]).then(() => undefined),
    );
    return result;
  }

  /** Forgets the packages of all other Servers, and returns whether there were any. */
  keepOnly(servers: Set<string>): boolean {
    const gone = [...this.all.keys()].filter((server) => !servers.has(server));
    for (const server of gone) {
      this.all.delete(server);
      this.records.delete(server);
    }
    return gone.length > 0;
  }

  /** Removes the volumes that no record names. One that a container still uses is refused, and goes the next time. */
  async prune(docker: Docker): Promise<void> {
    const { Volumes } = await answerTo(docker.listVolumes({ filters: this.owner.filters }));
    const kept = new Set([...this.all.values()].flatMap(({ current, unfinished }) => [current?.volume, unfinished]));
    const unused = (Volumes ?? []).filter(({ Name, Labels }) => Labels?.[PACKAGE_LABEL] && !kept.has(Name));
    await Promise.allSettled(unused.map(({ Name }) => answerTo(docker.getVolume(Name).remove())));
  }

  private get all(): Map<string, Entry> {
    return (this.entries ??= new Map(this.records.entries()));
  }

  private save(server: string, entry: Entry): void {
    this.records.set(server, entry);
    this.all.set(server, entry);
  }

  private async find(docker: Docker, request: PackageRequest): Promise<CachedPackage> {
    const { launch, image, renew } = request;
    const current = this.currentOf(launch.server);
    // `docker volume prune` may have been by.
    const isAtHand =
      current?.key === keyOf(launch, image) && (await ifPresent(docker.getVolume(current.volume).inspect()));
    if (isAtHand && !renew) return current;
    try {
      return await this.install(docker, request, isAtHand ? current : undefined);
    } catch (error) {
      throwIfAborted(launch);
      if (!isAtHand || renew === 'update') throw error;
      launch.log('mcpd', `${McpctlError.from(error).message}; using version ${current.version}, which is at hand`);
      return current;
    }
  }

  private async install(docker: Docker, request: PackageRequest, atHand?: CachedPackage): Promise<CachedPackage> {
    const { launch, image } = request;
    const { server } = launch;
    const entry = this.all.get(server);
    const volume = entry?.unfinished ?? `${this.owner.prefix}_package_${randomBytes(6).toString('hex')}`;
    this.save(server, { ...entry, unfinished: volume });
    if (!(await ifPresent(docker.getVolume(volume).inspect())))
      await answerTo(docker.createVolume({ Name: volume, Labels: { ...this.owner.labels, [PACKAGE_LABEL]: server } }));
    const installed = await request.install(volume);
    const { name, version, contents } = installed;
    const browserDriver = contents.find((each) => BROWSER_DRIVERS.test(each));
    const fresh = { key: keyOf(launch, image), volume, name, version, command: commandOf(installed), browserDriver };
    // The same version again is no reason to restart the server, or to drop what it wrote beside its code.
    const current = atHand?.version === version ? atHand : fresh;
    this.save(server, { current });
    await this.prune(docker);
    return current;
  }
}
