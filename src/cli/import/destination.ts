// What an import needs to know of mcpd.
import type { ApplyReply } from '@mcpctl/shared/api';
import type { Endpoint } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, readConfig } from '@mcpctl/shared/local/config';
import type { Home } from '@mcpctl/shared/local/home';
import { ownMcpdAt } from '@mcpctl/shared/local/installation';
import { isLoopback } from '@mcpctl/shared/resources/oauth';
import type { Project } from '@mcpctl/shared/resources/project';
import type { Server } from '@mcpctl/shared/resources/server';
import { connect } from '../api/connect';
import { applyItems, deleteItems, listItems, newManifest, type NewManifest, type ResourceRef } from '../api/requests';
import type { Context } from '../command';
import { warn } from '../output/print';

export interface Destination {
  /** Whether it runs this user's processes on this machine. */
  isLocal: boolean;
  /** Whether it is the mcpd of this home. */
  isOwn?: boolean;
  servers: Server[];
  projects: Project[];
  apply(items: NewManifest[], dryRun: boolean): Promise<ApplyReply>;
  remove(items: ResourceRef[]): Promise<unknown>;
}

/** Why mcpd would refuse these manifests. Throws if mcpd cannot be asked. */
export async function dryRunRefusal(
  { apply }: Pick<Destination, 'apply'>,
  items: NewManifest[],
): Promise<ApplyReply | McpctlError> {
  try {
    return await apply(items, true);
  } catch (error) {
    if (error instanceof McpctlError && ['invalid', 'forbidden', 'conflict', 'too_large'].includes(error.code))
      return error;
    throw error;
  }
}

/** An mcpd on loopback may be in a container or behind a tunnel, and then has processes switched off. */
async function runsProcesses(apply: Destination['apply']): Promise<boolean> {
  const probe = newManifest('Server', { name: 'import-probe' }, { command: ['true'] });
  const reply = await dryRunRefusal({ apply }, [probe]);
  return !(reply instanceof McpctlError) && reply.warnings.length === 0;
}

export async function destinationAt(home: Home, endpoint: Endpoint, mcpdUrl: string): Promise<Destination> {
  const apply: Destination['apply'] = (items, dryRun) => applyItems(endpoint, items, dryRun);
  const [servers, projects] = await Promise.all([
    listItems<Server>(endpoint, 'servers'),
    listItems<Project>(endpoint, 'projects'),
  ]);
  const isOwn = ownMcpdAt(home, mcpdUrl) !== undefined;
  const isLocal = isOwn || (isLoopback(mcpdUrl) && (await runsProcesses(apply)));
  return { isLocal, isOwn, servers, projects, apply, remove: (items) => deleteItems(endpoint, items) };
}

/** For a dry run before there is an mcpd. */
export const emptyDestination = (isLocal: boolean): Destination => ({
  isLocal,
  isOwn: isLocal,
  servers: [],
  projects: [],
  apply: async () => ({ items: [], warnings: [] }),
  remove: async () => {},
});

/** A dry run works before there is an mcpd, as if that were empty. */
export async function destinationOf(context: Context, dryRun: boolean): Promise<Destination> {
  const mcpdUrl = mcpdUrlOf(await readConfig(context.home));
  try {
    return await destinationAt(context.home, await connect(context), mcpdUrl);
  } catch (error) {
    const { code, message } = McpctlError.from(error);
    if (!dryRun || (code !== 'unreachable' && code !== 'unauthenticated')) throw error;
    warn(`the plan is not checked against mcpd: ${message}`);
    return emptyDestination(isLoopback(mcpdUrl));
  }
}
