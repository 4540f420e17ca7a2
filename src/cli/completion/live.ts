// Names from mcpd. Nothing here starts a daemon, and a failure only means fewer names.
import type { Endpoint } from '@mcpctl/shared/api-client/http';
import { mcpdUrlOf, readConfig } from '@mcpctl/shared/local/config';
import { contextsOf, enterContext } from '@mcpctl/shared/local/contexts';
import type { Home } from '@mcpctl/shared/local/home';
import type { Tool } from '@mcpctl/shared/mcp/types';
import { connectToMcpd, mcplocalAt, mcplocalUrlOf } from '../api/connect';
import { listToolsOf } from '../api/requests';
import type { Collection } from '../resources/collection';
import { fetchRows } from '../resources/select';

export interface LiveNames {
  names(collection: Collection): Promise<string[]>;
  tools(server: string): Promise<Tool[]>;
  contexts(): Promise<string[]>;
}

async function endpointOf(home: Home, context: string | undefined, direct: boolean): Promise<Endpoint> {
  if (context) await enterContext(home, context);
  const config = await readConfig(home);
  const { MCPLOCAL_MCPD_URL: url, MCPLOCAL_MCPD_TOKEN: token } = process.env;
  const local = direct || url || token ? undefined : mcplocalUrlOf(home, config);
  return local ? mcplocalAt(home, local) : connectToMcpd(home, mcpdUrlOf(config));
}

/** `deadline` ends the wait for each list. */
export function liveNames(
  home: Home,
  context: string | undefined,
  direct: boolean,
  deadline: Promise<unknown>,
): LiveNames {
  let endpoint: Promise<Endpoint> | undefined;
  const api = (): Promise<Endpoint> => (endpoint ??= endpointOf(home, context, direct));
  // An error printed in the middle of a command line would wreck it; the command reports it when run.
  const orNone = <Item>(read: () => Promise<Item[]>): Promise<Item[]> =>
    Promise.race([read().catch(() => []), deadline.then(() => [])]);
  return {
    names: (collection) =>
      orNone(async () => {
        if (collection.lookup === 'none') return [];
        const rows = await (collection.builtIn?.() ?? fetchRows(await api(), { collection }));
        return rows.map((row) => collection.nameOf(row));
      }),
    tools: (server) => orNone(async () => listToolsOf(await api(), server)),
    contexts: () => orNone(async () => contextsOf(await readConfig(home)).map(({ name }) => name)),
  };
}
