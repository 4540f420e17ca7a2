import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import type { Server } from 'node:net';
import { join } from 'node:path';
import { openDatabase } from '@mcpctl/db/database';
import { stopEmbedded } from '@mcpctl/db/embedded/postgres';
import { listen } from '@mcpctl/shared/daemon/http';
import { createLogger, stopOnSignal } from '@mcpctl/shared/daemon/lifecycle';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { newWorkspaceKey } from '@mcpctl/shared/link/workspace';
import { announceDaemon, EXIT_ALREADY_RUNNING } from '@mcpctl/shared/local/daemons';
import { readOrCreateWord } from '@mcpctl/shared/local/files';
import type { Home } from '@mcpctl/shared/local/home';
import { acquireLock } from '@mcpctl/shared/local/lock';
import { AuditLog } from './audit/log';
import { loadSigner } from './audit/signer';
import { startAuditMaintenance } from './audit/maintenance';
import { resetApprovalPassphrase } from './auth/approval-passphrase';
import { ensureFirstAdmin } from './auth/first-admin';
import { PasswordCheck } from './auth/password-check';
import { Authenticator } from './auth/tokens';
import { CallMetrics } from './calls/metrics';
import { ClusterState } from './cluster-state';
import { Drain } from './drain';
import { Perimeter } from './egress/perimeter';
import { addGauges } from './gauges';
import { createApp } from './http/app';
import { tlsOptions } from './tls';
import { Jobs } from './jobs/jobs';
import { Grants } from './oauth/grants';
import { Pins } from './policy/pins';
import { loadInstallationId } from './replicas/installation';
import { assertNodeIdIsFree, joinReplicas } from './replicas/join';
import { connectionNameOf } from './replicas/membership';
import { Replicas } from './replicas/replicas';
import { allowedPrivate } from './resources/private-addresses';
import { Registry } from './resources/registry';
import { createRuntimes } from './runtimes';
import { Masker } from './secrets/masker';
import { loadMasterKey } from './secrets/master-key';
import type { Services } from './services';
import { readNodeId, readSettings, type Settings } from './settings';
import { Catalogues } from './upstream/catalogues';
import { FolderCatalogues } from './upstream/folder-catalogues';
import { Instances } from './replicas/instances';
import { isRestricted } from './resources/records';

/** Time to send the errors of calls that the shutdown cut off. */
const LAST_ERRORS_MS = 1000;
const SUCCESSOR_CHECK_MS = 50;

interface Node {
  id: string;
  runId: string;
  runtimes: ReturnType<typeof createRuntimes>;
  perimeter: Perimeter;
}

/** Identifies this mcpd, and removes what its last run left running. */
async function prepareNode(stateDir: string, onFailure: (message: string) => void): Promise<Node> {
  const id =
    readNodeId(process.env) ??
    readOrCreateWord(join(stateDir, 'node-id'), randomUUID, 'Delete it, and mcpd takes a new id.');
  const perimeter = new Perimeter();
  const runtimes = createRuntimes({ stateDir, nodeId: id, env: process.env, perimeter });
  for (const [name, runtime] of Object.entries(runtimes)) {
    await runtime
      .sweep()
      .catch((error: unknown) =>
        onFailure(`cannot clean up the ${name} runtime: ${McpctlError.from(error).fullMessage}`),
      );
  }
  return { id, runId: randomUUID(), runtimes, perimeter };
}

async function assemble(
  home: Home,
  node: Node,
  base: Pick<Services, 'settings' | 'log' | 'masker' | 'database'>,
): Promise<Services> {
  const { log, masker, database } = base;
  const { prisma } = database;
  const events: Services['events'] = new EventEmitter<{ changed: [] }>().setMaxListeners(0);
  const changed = (): void => void events.emit('changed');
  const state = new ClusterState(database);
  const masterKey = await loadMasterKey(prisma, home.mcpd, process.env);
  const registry = new Registry(prisma, masterKey, masker);
  const authenticator = new Authenticator(prisma, state, registry);
  const catalogues = new Catalogues(prisma, state, log);
  const audit = new AuditLog(database, masker, node.id, log, await loadSigner(database, masterKey));
  const folderCatalogues = new FolderCatalogues(join(home.mcpd, 'folder-catalogues'), log);
  const workspaces = { folderCatalogues, scratchFolder: join(home.root, 'scratch'), workspaceKey: newWorkspaceKey() };
  const core = { ...base, ...workspaces, nodeId: node.id, state, masterKey, registry, catalogues, audit };
  const grants = new Grants(core);
  const installation = await loadInstallationId(prisma, node.id);
  const replicas = new Replicas(node.runId, core);
  const hosting = { ...core, installation, replicas, grants, runtimes: node.runtimes };
  const instances = new Instances({ ...hosting, changed });
  node.perimeter.attach(audit, database.url);
  node.perimeter.isRestricted = (name) => isRestricted(registry.runnable(name));

  const pins = new Pins(prisma, state);
  const jobs = new Jobs(prisma, node.id, log);

  state.onChange(async () => {
    await pins.reload();
    await registry.reload();
    authenticator.forget();
    await grants.reload();
    instances.reconcile();
    node.runtimes.container
      .keepOnly?.(new Set(registry.runnables.map(({ name }) => name)))
      .catch((error: unknown) => log.warn(`cannot remove the packages of deleted servers: ${messageOf(error)}`));
    await catalogues.reload();
    await jobs.followDatabase();
    changed();
  });
  await state.start((error) => log.error(messageOf(error)));
  folderCatalogues.keepOnly(registry.runnables);
  return {
    ...hosting,
    pins,
    jobs,
    events,
    authenticator,
    instances,
    passwords: new PasswordCheck(prisma),
    metrics: new CallMetrics(),
    drain: new Drain(),
  };
}

/** Ends the records of what an mcpd had under way when it died. */
async function closeRecordsOf({ audit, jobs, database }: Services, node: string): Promise<void> {
  await audit.closeInterrupted(node);
  await jobs.interrupt(node);
  await database.prisma.approval.updateMany({ where: { node, state: 'pending' }, data: { state: 'cancelled' } });
}

async function shutDown(services: Services, server: Server): Promise<void> {
  const { settings, replicas, drain, instances, state, audit, catalogues, jobs, grants } = services;
  const deadline = Date.now() + settings.drainMs;
  server.close();
  services.database.failWhileGone();
  await replicas.startDraining();
  // A successor may join late. Without a hand-over it would forward calls here until the deadline cuts them off.
  const handOver = (): void => {
    if (replicas.successors.length === 0) return;
    clearInterval(successorCheck);
    instances.handOver(deadline);
  };
  const successorCheck = setInterval(handOver, SUCCESSOR_CHECK_MS);
  handOver();
  drain.add({ isBusy: () => jobs.isBusy });
  await drain.run(replicas.successors.length > 0, deadline);
  clearInterval(successorCheck);
  await jobs.close();
  await instances.close();
  await drain.until(Date.now() + LAST_ERRORS_MS);
  await grants.settled();
  state.stop();
  await Promise.all([audit.flush(), catalogues.save()]);
}

/** The folder of this mcpd's own state. Replicas on one machine share a home, and differ by their port. */
function claimStateDir(home: Home, { databaseUrl, listen: { port, orAnyPort } }: Settings): string {
  const candidates = [home.mcpd, ...(databaseUrl && !orAnyPort ? [join(home.mcpd, `replica-${port}`)] : [])];
  const stateDir = candidates.find((folder) => acquireLock(join(folder, 'lock')));
  if (stateDir) return stateDir;
  console.error(`mcpd: another mcpd is running from ${home.root}. Stop it with "mcpctl down", or set MCPCTL_HOME.`);
  return process.exit(EXIT_ALREADY_RUNNING);
}

export async function runDaemon(home: Home): Promise<void> {
  const settings = readSettings(process.env);
  // Before the database is opened or made, and before other replicas are told of this one.
  if (settings.tls) tlsOptions(settings.tls);
  allowedPrivate(process.env);
  const masker = new Masker();
  const log = createLogger('MCPD_LOG_LEVEL', (line) => masker.text(line));
  const stateDir = claimStateDir(home, settings);

  // Undone in reverse, whether the start fails half way or a signal comes.
  const undo: (() => Promise<unknown>)[] = [];
  const stop = async (): Promise<void> => {
    for (const step of undo.splice(0).reverse()) await step().catch((error: unknown) => log.error(messageOf(error)));
  };
  const start = async (): Promise<void> => {
    const node = await prepareNode(stateDir, (message) => log.warn(message));
    const onError = (error: Error): void => log.warn(`database: ${error.message}`);
    const database = await openDatabase({
      url: settings.databaseUrl,
      stateDir,
      name: connectionNameOf(node.runId),
      onError,
    });
    undo.push(() => database.close());
    const services = await assemble(home, node, { settings, log, masker, database });
    await assertNodeIdIsFree(services);
    await closeRecordsOf(services, node.id);
    undo.push(await startAuditMaintenance(database, services.audit, settings.auditRetentionMs, log));
    undo.push(await joinReplicas(services, node.runtimes, (dead) => closeRecordsOf(services, dead)));
    addGauges(services.metrics.registry, services.instances, database);
    const app = await createApp(services);
    undo.push(
      () => app.close(),
      () => shutDown(services, app.server),
    );
    await ensureFirstAdmin(services, home.adminPassword);
    await resetApprovalPassphrase(services, process.env);
    const url = await listen(app, settings.listen);
    node.perimeter.reserveApi(url);
    if (stateDir === home.mcpd) announceDaemon(home, 'mcpd', url, services.workspaceKey);
    log.info(`listening on ${url}`);
  };
  const started = start();
  stopOnSignal(log, () => Promise.allSettled([started]).then(stop));
  await started.catch(async (error: unknown) => {
    await stop();
    throw error;
  });
}

/** Stops what crashed mcpds of this home left running. */
export async function cleanUp(home: Home): Promise<void> {
  const failures: string[] = [];
  const replicas = existsSync(home.mcpd) ? readdirSync(home.mcpd).filter((name) => name.startsWith('replica-')) : [];
  for (const stateDir of [home.mcpd, ...replicas.map((name) => join(home.mcpd, name))]) {
    if (!acquireLock(join(stateDir, 'lock'))) continue;
    await prepareNode(stateDir, (message) => failures.push(message));
    await stopEmbedded(stateDir);
  }
  if (failures.length > 0) throw new McpctlError('unreachable', failures.join('; '), 'Mend that, and try again.');
}
