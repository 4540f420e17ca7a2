import type { Workspace } from '@mcpctl/shared/link/workspace';
import { credentialsIn, type Credential } from '../secrets/credentials';
import { Mask } from '../secrets/mask';
import { namesCredential } from '../secrets/names';
import { credentialParts } from '../secrets/parts';

/** Most variables are no credentials, but any may hold one, such as the password in a URL. */
function credentialsOf([name, value]: [string, string]): Credential[] {
  // PWD and SSH_AUTH_SOCK are named like credentials, and are paths.
  if (/^(OLD)?PWD$|_(SOCK|FILE|PATH|DIR)$/.test(name)) return [];
  if (namesCredential(name)) return credentialsIn(value, name);
  return credentialParts(value, name).flatMap((part) => credentialsIn(part.value, part.name));
}

/** The folder and variables of an agent on this machine. They are held in memory only. */
export class AgentWorkspace implements Workspace {
  readonly folder: string;
  readonly env: Record<string, string>;
  private credentials: Mask | undefined;

  constructor({ folder, env }: Workspace) {
    this.folder = folder;
    this.env = env;
  }

  /** Takes the credentials among the variables out of what is kept: logs, audit rows and stored lists. */
  get mask(): Mask {
    return (this.credentials ??= new Mask(Object.entries(this.env).flatMap(credentialsOf)));
  }
}
