// Who shares one instance of a Server.
import { hasUserTokens } from '@mcpctl/shared/resources/oauth';
import { SERVER_DEFAULTS } from '@mcpctl/shared/resources/server';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import type { StoredServer } from '../resources/server-config';
import type { Caller } from './caller';

export const isolationOf = ({ spec }: StoredServer): NonNullable<ServerSpec['isolation']> =>
  spec.isolation ?? (hasUserTokens(spec) ? 'user' : SERVER_DEFAULTS.isolation);

/** Undefined for an isolated Server without a caller. */
export function instanceNameFor(server: StoredServer, caller: Caller | undefined): string | undefined {
  const isolation = isolationOf(server);
  if (isolation === 'shared') return server.name;
  return caller && `${server.name}:${isolation === 'user' ? caller.user : caller.id}`;
}
