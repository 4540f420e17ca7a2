import { errnoOf } from '../errors';
import type { Workspace } from './workspace';

/** These are meant for mcpctl itself, and some hold a login. */
const OWN_VARIABLE = /^(MCPCTL|MCPLOCAL|MCPD)_/;

/** A client launches the relay, and a shell the CLI, just as it would have launched the server. */
export function ownWorkspace(): Workspace | undefined {
  const env = Object.entries(process.env).filter(([name]) => !OWN_VARIABLE.test(name));
  try {
    return { folder: process.cwd(), env: Object.fromEntries(env) as Workspace['env'] };
  } catch (error) {
    // The folder has been deleted.
    if (errnoOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}
