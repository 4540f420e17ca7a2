// What servers offer to the user, for clients that are not agents.
import { z } from 'zod';
import type { List } from '@mcpctl/shared/api';
import { settlesWithin, unlessAborted } from '@mcpctl/shared/async';
import { COMMAND_CONNECTION, OFFERED_LISTS, type OfferedList, type WorkspaceWanted } from '@mcpctl/shared/call-api';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import type { ServerListing } from '@mcpctl/shared/link/link';
import { openWorkspace } from '@mcpctl/shared/link/workspace';
import { didYouMean } from '@mcpctl/shared/suggest';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { decideToolCall } from '../../calls/admission';
import { listServers, needsStartToList, visibleListing, type ListingDeps } from '../../calls/listing';
import { recheckRemoteServers } from '../../calls/recheck';
import { CallTarget } from '../../calls/target';
import { realToolName } from '../../resources/tool-overrides';
import { parseInput } from '../../resources/validation';
import { AgentWorkspace } from '../../upstream/agent-workspace';
import { unattendedExchange, type Exchange } from '../../upstream/caller';
import { runsInWorkspace } from '../../upstream/isolation';
import { flag } from '../../input-fields';
import { abortControllerOf, closeSignal, type RouteContext, type RouteTable } from '../route';
import { performCall, type Call, type CallDeps } from '../../calls/call';

const REFRESH_WAIT_MS = 3000;
const NOTHING = { tools: [], prompts: [], resources: [], resourceTemplates: [] };

const listQuery = z.strictObject({ project: z.string().max(200).optional(), list: z.enum(OFFERED_LISTS).optional() });
const itemQuery = listQuery.extend({ tool: z.string().max(1000).optional(), fresh: flag, hasWorkspace: flag });
const workspaceBody = z.strictObject({ workspace: z.string().optional() });

function only(list: OfferedList | undefined, catalogue: Catalogue): Catalogue {
  if (!list) return catalogue;
  const resourceTemplates = list === 'resources' ? catalogue.resourceTemplates : [];
  return { ...catalogue, ...NOTHING, [list]: catalogue[list], resourceTemplates };
}

/** Gives a REST request a caller of its own, and releases that afterwards. */
export async function withExchange<Value>(
  context: RouteContext,
  work: (exchange: Exchange) => Promise<Value>,
  notify?: Exchange['notify'],
): Promise<Value> {
  const exchange = unattendedExchange(context.principal.user, closeSignal(context), notify);
  try {
    return await work(exchange);
  } finally {
    context.services.instances.release(exchange.caller);
  }
}

/** One that does not open is from another machine or user, whose request then has no workspace here. */
export function takeWorkspace({ services }: RouteContext, { caller }: Exchange, sealed: string | undefined): void {
  const workspace = sealed && openWorkspace(services.workspaceKey, COMMAND_CONNECTION, sealed);
  if (workspace) caller.workspace = new AgentWorkspace(workspace);
}

export function callFor(
  context: RouteContext,
  call: Omit<Call, 'tokenHash' | 'address' | 'requestId' | 'stop'>,
): Promise<Fields> {
  const { services, request, principal } = context;
  const stop = (reason: Error): void => abortControllerOf(context).abort(reason);
  return performCall(services, {
    ...call,
    tokenHash: principal.tokenHash,
    address: request.ip,
    requestId: request.id,
    stop,
  });
}

/** As stored, where it is. `fresh` starts the server, makes sure that it answers, and has its lists read again. */
export async function visibleCatalogue(
  services: ListingDeps,
  target: CallTarget,
  { caller, signal }: Exchange,
  fresh = false,
): Promise<Catalogue> {
  const { server } = target;
  target.assertMayRequest('tools/list', {});
  if (fresh || needsStartToList(services, server, caller)) {
    const instance = services.instances.for(server, caller);
    const wasRunning = instance.info.state === 'running';
    await unlessAborted(instance.start(), signal);
    if (fresh && wasRunning) {
      const { healthy, message } = await instance.probe();
      const hint = `Try: mcpctl instance restart ${instance.name}`;
      if (!healthy) throw new McpctlError('unreachable', `server "${server.name}": ${message}`, hint);
      await settlesWithin(instance.refresh(), REFRESH_WAIT_MS);
    }
  }
  const listing = await visibleListing(services, target, caller);
  if (listing) return listing.catalogue;
  throw new McpctlError('unreachable', `server "${server.name}" is being restarted`, 'Try again.');
}

/** For a list, which follows a remote server that has been redeployed. */
export async function currentCatalogue(
  services: ListingDeps,
  target: CallTarget,
  exchange: Exchange,
): Promise<Catalogue> {
  target.assertMayRequest('tools/list', {});
  if (!needsStartToList(services, target.server, exchange.caller))
    await recheckRemoteServers(services, [target.server], exchange.caller);
  return visibleCatalogue(services, target, exchange);
}

/** A catalogue of one tool. Where a call of it would be refused, so is this. */
async function findTool(
  services: ListingDeps & CallDeps,
  target: CallTarget,
  exchange: Exchange,
  name: string,
): Promise<Catalogue> {
  target.assertMayRequest('tools/call', { name });
  let names: string[] = [];
  // The stored catalogue may be older than the server's code.
  for (const fresh of [false, true]) {
    const catalogue = await visibleCatalogue(services, target, exchange, fresh);
    const tools = catalogue.tools.filter(
      (tool) => realToolName(target.server.spec, tool.name) === realToolName(target.server.spec, name),
    );
    if (tools.length > 0) return { ...catalogue, ...NOTHING, instructions: undefined, tools };
    names = catalogue.tools.map((tool) => tool.name);
  }
  const { server } = target;
  const real = realToolName(server.spec, name);
  if (services.instances.find(server, exchange.caller)?.listing?.tools.has(real))
    await decideToolCall(services, target, real, exchange);
  const message = `server "${server.name}" has no tool "${name}"${didYouMean(name, names)}`;
  throw new McpctlError('not_found', message, `See: mcpctl get tools ${server.name}`);
}

async function getCatalogue(context: RouteContext, sealed?: string): Promise<Catalogue | WorkspaceWanted> {
  const { services, principal, name, request } = context;
  const { project, list, tool, fresh, hasWorkspace } = parseInput(itemQuery, request.query);
  const target = new CallTarget(services, principal, name, project);
  if (hasWorkspace && target.reachable && runsInWorkspace(target.server)) return { needsWorkspace: true };
  return withExchange(context, async (exchange) => {
    takeWorkspace(context, exchange, sealed);
    if (tool !== undefined) return findTool(services, target, exchange, tool);
    const catalogue = fresh
      ? visibleCatalogue(services, target, exchange, true)
      : currentCatalogue(services, target, exchange);
    return only(list, await catalogue);
  });
}

function listCatalogues(context: RouteContext): Promise<List<ServerListing>> {
  const { services, principal, request } = context;
  const { project, list } = parseInput(listQuery, request.query);
  const asked = {
    connection: '',
    capabilities: {},
    known: [],
    project,
    recheck: true,
    freshResources: list === 'resources',
  };
  return withExchange(context, async ({ caller }) => {
    const { servers } = await listServers(services, principal, caller, asked);
    const items = servers.map(({ name, catalogue, problem }) => ({
      name,
      catalogue: catalogue && only(list, catalogue),
      problem,
    }));
    return { items };
  });
}

export const catalogueRoutes: RouteTable = {
  'GET catalogues': {
    summary: 'List the tools, prompts and resources that the user may use',
    query: listQuery,
    access: 'user',
    handle: listCatalogues,
  },
  'GET catalogues/:name': {
    summary: 'Show what one server offers to the user',
    query: itemQuery,
    access: 'user',
    handle: (context) => getCatalogue(context),
  },
  'POST catalogues/:name': {
    summary: "Show what one server offers in the folder of a command on mcpd's machine",
    query: itemQuery,
    body: workspaceBody,
    access: 'user',
    handle: (context) => getCatalogue(context, parseInput(workspaceBody, context.request.body).workspace),
  },
};
