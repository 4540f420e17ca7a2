import { ownWorkspace } from '@mcpctl/shared/link/own-workspace';
import type { Selection } from '../pipeline/types';
import { RELAY_PROTOCOLS, type Hello } from './wire';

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
