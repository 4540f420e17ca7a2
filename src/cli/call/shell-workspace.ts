// The folder and variables of this command, for a Server with `isolation: agent`.
import { COMMAND_CONNECTION } from '@mcpctl/shared/call-api';
import { mcpdUrlOf, readConfig } from '@mcpctl/shared/local/config';
import type { Home } from '@mcpctl/shared/local/home';
import { ownMcpdAt, wakeInstallation } from '@mcpctl/shared/local/installation';

/** Undefined unless the command goes to this home's mcpd. That makes its key as it starts, so it is woken first. */
export async function workspaceKeyOf(home: Home): Promise<string | undefined> {
  const url = mcpdUrlOf(await readConfig(home));
  return (ownMcpdAt(home, url) ?? (await wakeInstallation(home, url)))?.workspaceKey;
}

export async function sealShellWorkspace(key: string | undefined): Promise<string | undefined> {
  if (key === undefined) return undefined;
  // Loaded late, since node:crypto would slow down the calls of all other servers.
  const { sealWorkspace } = await import('@mcpctl/shared/link/workspace');
  const workspace = (await import('@mcpctl/shared/link/own-workspace')).ownWorkspace();
  return workspace && sealWorkspace(key, COMMAND_CONNECTION, workspace);
}
