// The mcpd that adopted servers go to: this machine's, also while a team's is in use, unless --context names another.
import { McpctlError } from '@mcpctl/shared/errors';
import { readConfig } from '@mcpctl/shared/local/config';
import { enterContext, LOCAL_CONTEXT } from '@mcpctl/shared/local/contexts';
import { runningDaemon } from '@mcpctl/shared/local/daemons';
import { connectToMcpd } from '../api/connect';
import { bringUp, localUrlOf } from '../api/local-installation';
import type { Context } from '../command';
import { destinationAt, destinationOf, emptyDestination, type Destination } from '../import/destination';
import { ensureContext } from '../local/settings';
import { note } from '../output/print';

export interface AdoptionTarget {
  context: string;
  destination: Destination;
}

/** Starts the local mcpd if need be, except on a dry run. Entries written from then on are bound to its context. */
export async function reachTarget(command: Context, dryRun: boolean): Promise<AdoptionTarget> {
  const { home } = command;
  const named = process.env.MCPCTL_CONTEXT;
  if (named && named !== LOCAL_CONTEXT) return { context: named, destination: await destinationOf(command, dryRun) };
  if (!named && (process.env.MCPLOCAL_MCPD_URL || process.env.MCPLOCAL_MCPD_TOKEN)) {
    const hint = 'Unset them, or name that mcpd with "mcpctl context set", and add --context NAME.';
    throw new McpctlError('usage', 'an entry cannot follow MCPLOCAL_MCPD_URL or MCPLOCAL_MCPD_TOKEN', hint);
  }
  const running = runningDaemon(home, 'mcpd')?.url;
  if (dryRun) {
    const known = running && localUrlOf(home, await readConfig(home));
    const destination = known
      ? await destinationAt(home, await connectToMcpd(home, known), known)
      : emptyDestination(true);
    return { context: LOCAL_CONTEXT, destination };
  }
  if (!running) note('Starting mcpd and its database on this machine...');
  const { mcpdUrl } = await bringUp(home);
  const context = await ensureContext(home, mcpdUrl, LOCAL_CONTEXT);
  await enterContext(home, context);
  return { context, destination: await destinationAt(home, await connectToMcpd(home, mcpdUrl), mcpdUrl) };
}
