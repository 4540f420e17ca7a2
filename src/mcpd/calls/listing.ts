import { createHash } from 'node:crypto';
import { settlesWithin } from '@mcpctl/shared/async';
import { LIST_NAMES, LISTS } from '@mcpctl/shared/mcp/protocol';
import { hasUserTokens } from '@mcpctl/shared/resources/oauth';
import { projectKind } from '@mcpctl/shared/resources/project';
import { runtimeOf } from '@mcpctl/shared/resources/server';
import { promptKind } from '@mcpctl/shared/resources/prompt';
import type { ProjectSpec } from '@mcpctl/shared/resources/project-spec';
import type { CatalogueReply, CatalogueRequest, ServerListing } from '@mcpctl/shared/link/link';
import type { Grants } from '../oauth/grants';
import { assertAllowed, assertMay, type Principal } from '../policy/access';
import type { Instances } from '../replicas/instances';
import { membersOf } from '../resources/runnables';
import { overriddenCatalogue } from '../resources/tool-overrides';
import type { Caller } from '../upstream/caller';
import type { Listing, Catalogues } from '../upstream/catalogues';
import type { StoredServer } from '../resources/server-config';
import { recheckRemoteServers } from './recheck';
import { CallTarget, proxyModelPermissions, type TargetDeps } from './target';

// A Server is started for a list only while it has no catalogue. Agents that ignore change notices need the first
// list whole, so it waits a little, counted from the server's start: a server that hangs holds up no later list.
const FIRST_START_WAIT_MS = 7000;
const STRAGGLER_WAIT_MS = 2000;
const FRESH_RESOURCES_WAIT_MS = 1000;

export interface ListingDeps extends TargetDeps {
  instances: Instances;
  catalogues: Catalogues;
  grants: Grants;
}

/** What a Server offers to a caller: by the instance that serves it where there is one, else as stored. */
function listingFor({ instances, catalogues }: ListingDeps, server: StoredServer, caller: Caller): Listing | undefined {
  const own = instances.find(server, caller)?.listing;
  return hasUserTokens(server.spec) ? own : (own ?? catalogues.get(server));
}

/** What a server lists for one user's token may be private, so with such tokens the stored catalogue is never shown. */
export const needsStartToList = ({ catalogues }: ListingDeps, server: StoredServer): boolean =>
  hasUserTokens(server.spec) || !catalogues.isCurrent(server);

async function discover(deps: ListingDeps, servers: StoredServer[], caller: Caller): Promise<void> {
  const { instances, catalogues, grants } = deps;
  const pending = new Map<Promise<unknown>, number>();
  let lastProgress = 0;
  for (const server of servers.filter((candidate) => needsStartToList(deps, candidate))) {
    if (grants.connectionError(server, caller.user)) continue;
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
  deps: ListingDeps,
  target: CallTarget,
  caller: Caller,
): Promise<Pick<Listing, 'catalogue' | 'digest'> | undefined> {
  const whole = listingFor(deps, target.server, caller);
  if (!whole) return undefined;
  await deps.pins.trustFirst(target.server, whole.catalogue.tools);
  const { spec } = target.server;
  const catalogue = overriddenCatalogue(spec, target.visiblePart(whole.catalogue), whole.catalogue.tools);
  if (catalogue === whole.catalogue) return whole;
  const shown = LIST_NAMES.map((list) => catalogue[list].map((item) => item[LISTS[list].key]));
  return {
    catalogue,
    digest: createHash('sha256')
      .update(JSON.stringify([whole.digest, shown, spec.toolOverrides]))
      .digest('base64url'),
  };
}

function resolve(
  deps: ListingDeps,
  principal: Principal,
  name: string | undefined,
): { spec: ProjectSpec; targets: CallTarget[] } {
  const { registry } = deps;
  const project = name === undefined ? undefined : registry.get(projectKind, name);
  const members = project ? membersOf(project.spec) : registry.runnables.map((server) => server.name);
  const targets = members
    .map((server) => new CallTarget(deps, principal, server, name))
    .filter((target) => target.reachable);
  if (!project) return { spec: {}, targets };

  if (targets.length === 0) assertMay(principal, 'get', projectKind.plural, project.name);
  for (const permission of proxyModelPermissions(project.spec)) assertAllowed(principal, permission);
  return { spec: project.spec, targets };
}

/** Leaves the catalogue out where the client holds its digest already. */
export function toServerListing(
  name: string,
  { digest, catalogue }: Pick<Listing, 'catalogue' | 'digest'>,
  known: string[],
): ServerListing {
  return { name, digest, catalogue: known.includes(digest) ? undefined : catalogue };
}

/** The servers of a project, or all servers, as far as the user may use them, each with what it offers. */
export async function listServers(
  deps: ListingDeps,
  principal: Principal,
  caller: Caller,
  request: CatalogueRequest,
): Promise<CatalogueReply> {
  const { registry, instances } = deps;
  const servers = resolve(deps, principal, request.project).targets.map(({ server }) => server);
  await Promise.all([discover(deps, servers, caller), request.recheck && recheckRemoteServers(deps, servers, caller)]);
  if (request.freshResources) {
    const withResources = servers
      .flatMap((server) => instances.find(server, caller) ?? [])
      .filter((instance) => instance.listing?.catalogue.capabilities.resources);
    await settlesWithin(Promise.all(withResources.map((instance) => instance.refresh())), FRESH_RESOURCES_WAIT_MS);
  }

  const { spec, targets } = resolve(deps, principal, request.project);

  const toListing = async (target: CallTarget): Promise<ServerListing> => {
    const listing = await visibleListing(deps, target, caller);
    const isRemote = runtimeOf(target.server.spec) === 'remote';
    if (listing) return { ...toServerListing(target.server.name, listing, request.known), isRemote };
    const connectionError = deps.grants.connectionError(target.server, caller.user);
    if (connectionError) return { name: target.server.name, problem: connectionError.fullMessage };
    const info = instances.find(target.server, caller)?.info;
    return { name: target.server.name, problem: info?.state === 'failed' ? info.message : 'it is still starting' };
  };
  const prompts = spec.prompts?.map((name) => ({ name, ...registry.get(promptKind, name).spec }));
  return { user: caller.user, spec, servers: await Promise.all(targets.map(toListing)), prompts };
}
