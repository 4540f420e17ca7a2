// Who shares one instance of a Server.
import { hasUserTokens } from '@mcpctl/shared/resources/oauth';
import { runtimeOf, SERVER_DEFAULTS } from '@mcpctl/shared/resources/server';
import type { StoredServer } from '../resources/server-config';
import type { Caller } from './caller';

export function isolationOf({ spec }: StoredServer): 'shared' | 'user' | 'connection' {
  if (spec.isolation === 'agent') return 'connection';
  return spec.isolation ?? (hasUserTokens(spec) ? 'user' : SERVER_DEFAULTS.isolation);
}

/** Whether it runs in the agent's folder, with the agent's variables. A Profile can ask that of any Server. */
export const runsInWorkspace = ({ spec }: StoredServer): boolean =>
  spec.isolation === 'agent' && runtimeOf(spec) === 'process';

/** Undefined for an isolated Server without a caller. */
export function instanceNameFor(server: StoredServer, caller: Caller | undefined): string | undefined {
  const isolation = isolationOf(server);
  if (isolation === 'shared') return server.name;
  return caller && `${server.name}:${isolation === 'user' ? caller.user : caller.id}`;
}
