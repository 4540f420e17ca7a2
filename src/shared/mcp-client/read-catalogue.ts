import { isFields, RPC_CODES, RpcError, type Fields } from '../rpc/messages';
import { LIST_NAMES, LISTS, type ListName } from '../mcp/protocol';
import type { Catalogue } from '../mcp/types';
import type { ServerHello } from './handshake';

const MAX_PAGES = 1000;
const MAX_ITEMS = 10_000;

export interface Lister {
  hello: ServerHello;
  request(method: string, params: Fields): Promise<Fields>;
}

type Note = (text: string) => void;

async function readPages(server: Lister, list: ListName, note: Note): Promise<Fields[]> {
  const { method, key } = LISTS[list];
  const items = new Map<string, Fields>();
  const cursors = new Set<string>();
  let cursor: unknown;
  for (;;) {
    const page = await server.request(method, cursor === undefined ? {} : { cursor });
    for (const item of Array.isArray(page[list]) ? page[list] : []) {
      if (isFields(item) && typeof item[key] === 'string') items.set(item[key], items.get(item[key]) ?? item);
      else note(`${method}: skipped an entry with no "${key}"`);
    }
    cursor = page.nextCursor;
    const more = typeof cursor === 'string' && cursor !== '';
    if (!more && items.size <= MAX_ITEMS) return [...items.values()];
    if (cursors.has(cursor as string) || cursors.size + 1 >= MAX_PAGES || items.size >= MAX_ITEMS) {
      note(`${method}: stopped at a repeated cursor, or at the limit of ${MAX_PAGES} pages or ${MAX_ITEMS} entries`);
      return [...items.values()].slice(0, MAX_ITEMS);
    }
    cursors.add(cursor as string);
  }
}

/** Every page of one list. */
export async function readList(server: Lister, list: ListName, note: Note): Promise<Fields[]> {
  if (!server.hello.capabilities[LISTS[list].capability]) return [];
  try {
    return await readPages(server, list, note);
  } catch (error) {
    // Many servers announce a capability and answer only some of its lists. That must not cost them their tools.
    if (!(error instanceof RpcError)) throw error;
    if (error.code === RPC_CODES.methodNotFound) return [];
    if (list === 'tools') throw error;
    note(`${LISTS[list].method} failed: ${error.message}`);
    return [];
  }
}

/** Reads every page of the lists in `names`, and leaves the others empty. */
export async function readCatalogue(
  server: Lister,
  note: (text: string) => void,
  names = LIST_NAMES,
): Promise<Catalogue> {
  const lists = await Promise.all(
    LIST_NAMES.map(async (list) => [list, names.includes(list) ? await readList(server, list, note) : []]),
  );
  return { ...server.hello, ...Object.fromEntries(lists) } as Catalogue;
}
