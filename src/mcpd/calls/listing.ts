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
import { infoFor } from '../policy/withheld';
import type { Instances } from '../replicas/instances';
import { membersOf } from '../resources/runnables';
import { overriddenCatalogue } from '../resources/tool-overrides';
import type { Caller } from '../upstream/caller';
import type { Listing, Catalogues } from '../upstream/catalogues';
import type { FolderCatalogues } from '../upstream/folder-catalogues';
import { isolationOf, runsInWorkspace } from '../upstream/isolation';
import { placeOf, type WorkspaceDeps } from '../upstream/workspace-launch';
import type { StoredServer } from '../resources/server-config';
import { recheckRemoteServers } from './recheck';
import { CallTarget, proxyModelPermissions, type TargetDeps } from './target';

// A Server is started for a list only while it has no catalogue. Agents that ignore change notices need the first
// list whole, so it waits, counted from the server's start: a server that hangs holds up no later list. Codex gives
// the whole gateway 10 s. An agent that asks for one server has no others to lose, and Claude Code gives that 30 s.
const FIRST_START_WAIT_MS = { several: 7000, one: 25_000 };
const FRESH_RESOURCES_WAIT_MS = 1000;

export interface ListingDeps extends TargetDeps, WorkspaceDeps {
  instances: Instances;
  catalogues: Catalogues;
  folderCatalogues: FolderCatalogues;
  grants: Grants;
}

/** What an earlier run listed, as far as that holds for this caller. It may be from an earlier spec. */
function storedListing(deps: ListingDeps, server: StoredServer, caller: Caller): Listing | undefined {
  const { catalogues, folderCatalogues } = deps;
  // What a server lists for one user's token may be private.
  if (hasUserTokens(server.spec)) return undefined;
  if (!runsInWorkspace(server) || !folderCatalogues.differsByFolder(server)) return catalogues.get(server);
  return folderCatalogues.get(server, placeOf(deps, server, caller));
}

/** What a Server offers to a caller: by the instance that serves it where there is one, else as stored. */
const listingFor = (deps: ListingDeps, server: StoredServer, caller: Caller): Listing | undefined =>
  deps.instances.find(server, caller)?.listing ?? storedListing(deps, server, caller);

export const needsStartToList = (deps: ListingDeps, server: StoredServer, caller: Caller): boolean =>
  !deps.catalogues.isCurrent(server) || !storedListing(deps, server, caller);

async function discover(deps: ListingDeps, servers: StoredServer[], caller: Caller, waitMs: number): Promise<void> {
  const starts = servers
    .filter((server) => needsStartToList(deps, server, caller) && !deps.grants.connectionError(server, caller.user))
    .map((server) => deps.instances.for(server, caller))
    .filter((instance) => instance.info.state !== 'failed')
    .map((instance) => {
      const started = instance.start();
      return settlesWithin(started, instance.startingSince + waitMs - Date.now());
    });
  await Promise.all(starts);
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
  { project: name, only }: CatalogueRequest,
): { spec: ProjectSpec; targets: CallTarget[] } {
  const { registry } = deps;
  const project = name === undefined ? undefined : registry.get(projectKind, name);
  const members = project ? membersOf(project.spec) : registry.runnables.map((server) => server.name);
  const targets = (only === undefined ? members : [only])
    .map((server) => new CallTarget(deps, principal, server, name))
    .filter((target) => target.reachable);
  if (only !== undefined && targets.length === 0)
    new CallTarget(deps, principal, only, name).assertMayRequest('tools/list', {});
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

/** Whether a listing holds for this caller's connection or folder alone. */
function isPrivateTo(deps: ListingDeps, server: StoredServer, caller: Caller): boolean {
  if (isolationOf(server) !== 'connection') return false;
  if (runsInWorkspace(server) && deps.folderCatalogues.differsByFolder(server)) return true;
  return listingFor(deps, server, caller)?.digest !== deps.catalogues.get(server)?.digest;
}

/** The servers of a project, or all servers, as far as the user may use them, each with what it offers. */
export async function listServers(
  deps: ListingDeps,
  principal: Principal,
  caller: Caller,
  request: CatalogueRequest,
): Promise<CatalogueReply> {
  const { registry, instances } = deps;
  const waitMs = FIRST_START_WAIT_MS[request.only === undefined ? 'several' : 'one'];
  const servers = resolve(deps, principal, request).targets.map(({ server }) => server);
  await Promise.all([
    discover(deps, servers, caller, waitMs),
    request.recheck && recheckRemoteServers(deps, servers, caller),
  ]);
  if (request.freshResources) {
    const withResources = servers
      .flatMap((server) => instances.find(server, caller) ?? [])
      .filter((instance) => instance.listing?.catalogue.capabilities.resources);
    await settlesWithin(Promise.all(withResources.map((instance) => instance.refresh())), FRESH_RESOURCES_WAIT_MS);
  }

  const { spec, targets } = resolve(deps, principal, request);

  const toListing = async (target: CallTarget): Promise<ServerListing> => {
    const listing = await visibleListing(deps, target, caller);
    const isRemote = runtimeOf(target.server.spec) === 'remote';
    const isPrivate = isPrivateTo(deps, target.server, caller);
    if (listing) return { ...toServerListing(target.server.name, listing, request.known), isRemote, isPrivate };
    const connectionError = deps.grants.connectionError(target.server, caller.user);
    if (connectionError) return { name: target.server.name, problem: connectionError.fullMessage };
    const info = instances.find(target.server, caller)?.info;
    if (info?.state === 'failed') return { name: target.server.name, problem: infoFor(principal, info).message };
    return { name: target.server.name, problem: 'it is still starting', isStarting: true };
  };
  const prompts = spec.prompts?.map((name) => ({ name, ...registry.get(promptKind, name).spec }));
  return {
    user: caller.user,
    rights: principal.rights.callDigest,
    spec,
    servers: await Promise.all(targets.map(toListing)),
    prompts,
  };
}
