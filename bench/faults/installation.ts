// Two mcpds on one PostgreSQL behind a balancer, two servers, and two developers' machines.
import { randomBytes } from 'node:crypto';
import { chmodSync, copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { clusterUrl } from '@mcpctl/db/embedded/cluster';
import { startPostmaster, stopPostmaster } from '@mcpctl/db/embedded/postmaster';
import { freePort } from '@mcpctl/shared/free-port';
import { dockerHost, ensureTestImage } from '../../tests/support/docker';
import { ROOT, server, Stack } from '../../tests/support/stack';
import { Balancer } from '../../tests/support/balancer';
import type { Engine } from './engine';
import { McpdNode } from './node';

export type ServerName = 'process' | 'container';

export class Installation {
  readonly balancer = new Balancer(() => this.nextBackends());
  readonly developers: Stack[];
  readonly servers: ServerName[];
  readonly databaseFolder: string;
  replicas: McpdNode[] = [];
  private databasePort = 0;
  private turn = 0;

  /** Every process that it starts has `folder` in its command, its environment or its working folder. */
  constructor(
    readonly folder: string,
    readonly engine: Engine | undefined,
  ) {
    this.developers = [new Stack({}, folder), new Stack({}, folder)];
    this.servers = engine ? ['process', 'container'] : ['process'];
    this.databaseFolder = join(folder, 'database');
  }

  /** Reaches the first mcpd and the database, past the balancer. */
  get admin(): Stack {
    return this.replicas[0]!.stack;
  }

  recordOf(name: ServerName): string {
    return join(this.folder, 'witness', `${name}.ids`);
  }

  reached(name: ServerName): string[] {
    return readFileSync(this.recordOf(name), 'utf8').split('\n').filter(Boolean);
  }

  async startDatabase(): Promise<void> {
    await startPostmaster(this.databaseFolder, (this.databasePort ||= await freePort()));
  }

  async start(): Promise<void> {
    const [image] = await Promise.all([this.engine?.start().then(ensureTestImage), this.startDatabase()]);
    const password = randomBytes(12).toString('hex');
    const env = {
      DATABASE_URL: clusterUrl(this.databaseFolder, this.databasePort),
      MCPD_MASTER_KEY: randomBytes(32).toString('base64'),
      MCPD_ADMIN_PASSWORD: password,
      MCPD_ALLOW_PROCESS: 'true',
      ...(this.engine && { DOCKER_HOST: dockerHost! }),
    };
    this.replicas = ['mcpd-a', 'mcpd-b'].map((node) => new McpdNode(node, this.folder, env));
    await Promise.all(this.replicas.map((replica) => replica.start()));
    const { admin } = this;
    admin.token = (await admin.ok('POST', 'auth/login', { username: 'admin', password })).token;
    await admin.apply(...this.manifests(image));
    await this.balancer.listen();
    const { url } = this.balancer;
    const logins = this.developers.map(async (developer, at) => {
      await developer.must(['login', url, '--token-stdin'], { input: await admin.addUser(`developer-${at}`) });
    });
    await Promise.all([admin.start(...this.servers), ...logins]);
  }

  /** In good order, as its users would. Returns what went wrong. */
  async stop(): Promise<string[]> {
    const steps = [
      this.developers.map((developer) => () => developer.closeAgents().then(() => developer.must(['down']))),
      this.replicas.map((replica) => () => replica.end('SIGTERM')),
      [() => stopPostmaster(this.databaseFolder)],
    ];
    const failures: string[] = [];
    for (const together of steps) {
      for (const outcome of await Promise.allSettled(together.map((step) => step())))
        if (outcome.status === 'rejected') failures.push(String(outcome.reason));
    }
    this.balancer.close();
    return failures;
  }

  /** Round robin. */
  private nextBackends(): string[] {
    const urls = this.replicas.flatMap(({ url }) => url ?? []);
    return this.turn++ % 2 === 0 ? urls : urls.toReversed();
  }

  private manifests(image: string | undefined): object[] {
    const folder = join(this.folder, 'witness');
    const script = join(folder, 'server.mjs');
    mkdirSync(folder);
    copyFileSync(join(ROOT, 'tests/fixtures/witness.mjs'), script);
    for (const name of this.servers) writeFileSync(this.recordOf(name), '');
    // The container's user is not this one.
    for (const path of [folder, script, ...this.servers.map((name) => this.recordOf(name))]) chmodSync(path, 0o777);
    const inContainer = { image, volumes: [{ hostPath: folder, mountPath: folder }] };
    return this.servers.map((name) =>
      server(name, {
        command: [process.execPath, script, this.recordOf(name)],
        ...(name === 'container' && inContainer),
      }),
    );
  }
}
