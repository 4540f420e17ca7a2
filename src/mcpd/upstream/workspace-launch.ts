// How a Server with `isolation: agent` is started for one caller.
import { mkdirSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Workspace } from '@mcpctl/shared/link/workspace';
import { fillVariables } from '@mcpctl/shared/resources/agent-variables';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { Registry } from '../resources/registry';
import { resolveValues, type StoredServer } from '../resources/server-config';
import type { Caller } from './caller';

export interface WorkspaceDeps {
  registry: Registry;
  /** Where a server runs for a caller who has no folder. Not the home, which a server given "." would serve whole. */
  scratchFolder: string;
}

/** All of a caller that can bear on what a server lists. */
export interface Place extends Workspace {
  capabilities: Fields;
}

/** A caller without a workspace gets a stand-in: REST, a job, or an agent on HTTP or on another machine. */
export function placeOf(deps: WorkspaceDeps, server: StoredServer, caller: Caller | undefined): Place {
  const { workspace, capabilities = {} } = caller ?? {};
  if (workspace) return { folder: workspace.folder, env: workspace.env, capabilities };
  const given = server.spec.variables?.workspaceFolder;
  return { folder: resolve(deps.scratchFolder, typeof given === 'string' ? given : '.'), env: {}, capabilities };
}

/** The Server with its variables and its cwd filled in, and the environment beneath its own `env`. */
export function inWorkspace(
  deps: WorkspaceDeps,
  server: StoredServer,
  caller: Caller | undefined,
): { server: StoredServer; inherited: Record<string, string> } {
  const { folder, env } = placeOf(deps, server, caller);
  if (folder === deps.scratchFolder) mkdirSync(folder, { recursive: true, mode: 0o700 });
  const project = env.workspaceFolder ?? folder;
  const values = new Map(
    Object.entries({
      ...resolveValues(deps.registry, server, 'variables'),
      workspaceFolder: project,
      workspaceFolderBasename: basename(project),
      CLAUDE_PROJECT_DIR: project,
      PWD: folder,
      ...env,
    }),
  );
  // Clients give every server these, so an entry may count on them whoever the caller is.
  for (const name of ['HOME', 'USER', 'PATH'])
    if (!values.has(name) && process.env[name]) values.set(name, process.env[name]);
  const spec = fillVariables(server.spec, values);
  return { server: { ...server, spec: { ...spec, cwd: resolve(folder, spec.cwd ?? '.') } }, inherited: env };
}
