import { errnoOf } from '@mcpctl/shared/errors';
import type { Workspace } from '@mcpctl/shared/link/workspace';
import type { Selection } from '../pipeline/types';
import { RELAY_PROTOCOLS, type Hello } from './wire';

/** These are meant for the relay, and some hold a login. */
const OWN_VARIABLE = /^(MCPCTL|MCPLOCAL|MCPD)_/;

/** The client has launched the relay just as it would have launched the server. */
function ownWorkspace(): Workspace | undefined {
  const env = Object.entries(process.env).filter(([name]) => !OWN_VARIABLE.test(name));
  try {
    return { folder: process.cwd(), env: Object.fromEntries(env) as Workspace['env'] };
  } catch (error) {
    // The folder has been deleted.
    if (errnoOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

export function helloFor(selection: Selection, context: string | undefined): Hello {
  const { MCPLOCAL_MCPD_URL: mcpdUrl, MCPLOCAL_MCPD_TOKEN: token } = process.env;
  const isProjectOnly = !context && Object.keys(selection).every((key) => key === 'project');
  return {
    relay: isProjectOnly ? RELAY_PROTOCOLS.projectOnly : RELAY_PROTOCOLS.current,
    project: selection.project,
    selection,
    // A token in the environment is for another mcpd than a context's, and must not go there.
    ...(context ? { context } : { mcpdUrl: mcpdUrl || undefined, token: token || undefined }),
    workspace: ownWorkspace(),
    launchedAt: Date.now() - process.uptime() * 1000,
  };
}
