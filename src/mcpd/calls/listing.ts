import { createHash } from 'node:crypto';
import { settlesWithin } from '@mcpctl/shared/async';
import { LIST_NAMES, LISTS } from '@mcpctl/shared/mcp/protocol';
import { hasUserTokens } from '@mcpctl/shared/resources/oauth';
import { projectKind } from '@mcpctl/shared/resources/project';
import { promptKind } from '@mcpctl/shared/resources/prompt';
import type { ProjectSpec } from '@mcpctl/shared/resources/project-spec';
import type { CatalogueReply, CatalogueRequest, ServerListing } from '@mcpctl/shared/link/link';
import type { Principal } from '../auth/tokens';
import { JOB_TOOLS } from '../jobs/agent-tools';
import { assertAllowed, assertMay } from '../policy/access';
import { OWN_SERVER } from '../resources/built-in';
import { membersOf } from '../resources/runnables';
import type { Services } from '../services';
import type { Caller } from '../upstream/caller';
import type { Listing } from '../upstream/catalogues';
import type { StoredServer } from '../upstream/server-config';
import { proxyModelPermissions, CallTarget } from './target';

// A Server is started for a list only while it has no catalogue. Agents that ignore change notices need the first
// list whole, so it waits a little, counted from the server's start: a server that hangs holds up no later list.
const FIRST_START_WAIT_MS = 7000;
const STRAGGLER_WAIT_MS = 2000;
const FRESH_RESOURCES_WAIT_MS = 1000;

/** What a Server offers to a caller: by the instance that serves it where there is one, else as stored. */
function listingFor({ instances, catalogues }: Services, server: StoredServer, caller: Caller): Listing | undefined {
  const own = instances.find(server, caller)?.listing;
  return hasUserTokens(server.spec) ? own : (own ?? catalogues.get(server));
}

/** What a server lists for one user's token may be private, so with such tokens the stored catalogue is never shown. */
export const needsStartToList = ({ catalogues }: Services, server: StoredServer): boolean =>
  hasUserTokens(server.spec) || !catalogues.isCurrent(server);

async function discover(services: Services, servers: StoredServer[], caller: Caller): Promise<void> {
  const { instances, catalogues, grants } = services;
  const pending = new Map<Promise<unknown>, number>();
  let lastProgress = 0;
  for (const server of servers.filter((candidate) => needsStartToList(services, candidate))) {
    if (grants.obstacle(server, caller.user)) continue;
    const instance = instances.for(server, caller);
    if (instance.info.state === 'failed') continue;
    const started = Promise.allSettled([instance.start()]).then(([outcome]) => {
      pending.delete(started);
      if (outcome.status === 'fulfilled') lastProgress = Date.now();
    });
    pending.set(started, instance.startingSince);
  }
  while (pending.size > 0) {
    const since = Math.max(...pending.values());
    const anyReady = servers.some((server) => catalogues.isCurrent(server));
    const deadline = Math.min(
      since + FIRST_START_WAIT_MS,
      anyReady ? Math.max(since, lastProgress) + STRAGGLER_WAIT_MS : Infinity,
    );
    if (deadline <= Date.now() || !(await settlesWithin(Promise.race(pending.keys()), deadline - Date.now()))) return;
  }
}

/** The part of a server's catalogue that the user may see. */
export async function visibleListing(
  services: Services,
  target: CallTarget,
  caller: Caller,
): Promise<Pick<Listing, 'catalogue' | 'digest'> | undefined> {
  const whole = listingFor(services, target.server, caller);
  if (!whole) return undefined;
  await services.pins.trustFirst(target.server, whole.catalogue.tools);
  const catalogue = target.visiblePart(whole.catalogue);
  if (catalogue === whole.catalogue) return whole;
  const shown = LIST_NAMES.map((list) => catalogue[list].map((item) => item[LISTS[list].key]));
  return {
    catalogue,
    digest: createHash('sha256')
      .update(JSON.stringify([whole.digest, shown]))
      .digest('base64url'),
  };
}

function resolve(
  services: Services,
  principal: Principal,
  name: string | undefined,
): { spec: ProjectSpec; targets: CallTarget[] } {
  const { registry } = services;
  const project = name === undefined ? undefined : registry.get(projectKind, name);
  const members = project ? membersOf(project.spec) : registry.runnables.map((server) => server.name);
  const targets = members
    .map((server) => new CallTarget(services, principal, server, name))
    .filter((target) => target.reachable);
  if (!project) return { spec: {}, targets };

  if (targets.length === 0) assertMay(principal, 'get', projectKind.plural, project.name);
  for (const permission of proxyModelPermissions(project.spec)) assertAllowed(principal, permission);
  return { spec: project.spec, targets };
}

/** The servers of a project, or all servers, as far as the user may use them, each with what it offers. */
export async function listServers(
  services: Services,
  principal: Principal,
  caller: Caller,
  request: CatalogueRequest,
): Promise<CatalogueReply> {
  const { registry, instances } = services;
  const servers = resolve(services, principal, request.project).targets.map(({ server }) => server);
  await discover(services, servers, caller);
  if (request.freshResources) {
    const withResources = servers
      .flatMap((server) => instances.find(server, caller) ?? [])
      .filter((instance) => instance.listing?.catalogue.capabilities.resources);
    await settlesWithin(Promise.all(withResources.map((instance) => instance.refresh())), FRESH_RESOURCES_WAIT_MS);
  }

  const { spec, targets } = resolve(services, principal, request.project);
  const known = new Set(request.known);
  const offer = (name: string, { digest, catalogue }: Pick<Listing, 'catalogue' | 'digest'>): ServerListing => ({
    name,
    digest,
    catalogue: known.has(digest) ? undefined : catalogue,
  });
  const toListing = async (target: CallTarget): Promise<ServerListing> => {
    const listing = await visibleListing(services, target, caller);
    if (listing) return offer(target.server.name, listing);
    const obstacle = services.grants.obstacle(target.server, caller.user);
    if (obstacle) return { name: target.server.name, problem: obstacle.fullMessage };
    const info = instances.find(target.server, caller)?.info;
    return { name: target.server.name, problem: info?.state === 'failed' ? info.message : 'it is still starting' };
  };
  const prompts = spec.prompts?.map((name) => ({ name, ...registry.get(promptKind, name).spec }));
  const listings = [
    ...(await Promise.all(targets.map(toListing))),
    ...(spec.jobs ? [offer(OWN_SERVER, JOB_TOOLS)] : []),
  ];
  return { user: caller.user, spec, servers: listings, prompts };
}
