import { LIST_NAMES } from '@mcpctl/shared/mcp/protocol';
import { readList, type Lister } from '@mcpctl/shared/mcp/read-list';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import type { UpstreamSession } from './session';

/** Reads every page of every list. */
export async function readCatalogue(session: UpstreamSession, note: (text: string) => void): Promise<Catalogue> {
  const server: Lister = {
    capabilities: session.hello.capabilities,
    request: (method, params) => session.request(method, params),
  };
  const lists = await Promise.all(LIST_NAMES.map(async (list) => [list, await readList(server, list, note)]));
  return { ...session.hello, ...Object.fromEntries(lists) } as Catalogue;
}
