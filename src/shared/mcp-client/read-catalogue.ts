import { settlesWithin } from '../async';
import { messageOf } from '../errors';
import { isFields, listOf, RPC_CODES, RpcError, type Fields } from '../rpc/messages';
import { LIST_NAMES, LISTS, type ListName } from '../mcp/protocol';
import type { Catalogue } from '../mcp/types';
import type { ServerHello } from './handshake';

const MAX_PAGES = 1000;
const MAX_ITEMS = 10_000;
/** How long the tools wait for the other lists. */
const OPTIONAL_LIST_WAIT_MS = 1500;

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
    for (const item of listOf(page[list])) {
      if (!isFields(item) || typeof item[key] !== 'string') note(`${method}: skipped an entry with no "${key}"`);
      else if (!items.has(item[key])) items.set(item[key], item);
    }
    cursor = page.nextCursor;
    const more = (typeof cursor === 'string' || typeof cursor === 'number') && Boolean(cursor);
    if (!more && items.size <= MAX_ITEMS) return [...items.values()];
    if (cursors.has(cursor as string) || cursors.size + 1 >= MAX_PAGES || items.size >= MAX_ITEMS) {
      note(`${method}: stopped at a repeated cursor, or at the limit of ${MAX_PAGES} pages or ${MAX_ITEMS} entries`);
      return [...items.values()].slice(0, MAX_ITEMS);
    }
    cursors.add(cursor as string);
  }
}

const announces = ({ hello }: Lister, list: ListName): boolean => Boolean(hello.capabilities[LISTS[list].capability]);

/** Every page of one list. Only the failure of announced tools is an error: no other list may cost a server its tools. */
export async function readList(server: Lister, list: ListName, note: Note): Promise<Fields[]> {
  const isAnnounced = announces(server, list);
  // Some servers forget to announce their tools, and most clients ask anyway.
  if (!isAnnounced && list !== 'tools') return [];
  try {
    return await readPages(server, list, note);
  } catch (error) {
    if (!isAnnounced || (error instanceof RpcError && error.code === RPC_CODES.methodNotFound)) return [];
    if (list === 'tools') throw error;
    note(`${LISTS[list].method} failed: ${messageOf(error)}`);
    return [];
  }
}

export interface CatalogueReading {
  /** With the lists that came in time. */
  early: Catalogue;
  /** Set where some did not. It never rejects. */
  whole?: Promise<Catalogue>;
}

/** Reads all lists, but waits only a moment longer than for the tools. Until a slow list comes, that of `previous` stands. */
export async function readCatalogueEarly(server: Lister, note: Note, previous?: Catalogue): Promise<CatalogueReading> {
  const lists: Fields = Object.fromEntries(LIST_NAMES.map((list) => [list, previous?.[list] ?? []]));
  const faults = new Set<string>();
  const noteFault: Note = (text) => {
    if (!faults.has(text) && !previous?.faults?.includes(text)) note(text);
    faults.add(text);
  };
  const read = async (list: ListName): Promise<void> => void (lists[list] = await readList(server, list, noteFault));
  const soFar = (): Catalogue =>
    ({ ...server.hello, ...lists, ...(faults.size > 0 && { faults: [...faults].sort() }) }) as Catalogue;
  const tools = read('tools');
  const all = Promise.allSettled([tools, ...LIST_NAMES.filter((list) => list !== 'tools').map(read)]);
  if (announces(server, 'tools')) await tools;
  const isWhole = await settlesWithin(all, OPTIONAL_LIST_WAIT_MS);
  return { early: soFar(), whole: isWhole ? undefined : all.then(soFar) };
}

/** Reads every page of the lists in `names`, and leaves the others empty. */
export async function readCatalogue(server: Lister, note: Note, names = LIST_NAMES): Promise<Catalogue> {
  const lists = await Promise.all(
    LIST_NAMES.map(async (list) => [list, names.includes(list) ? await readList(server, list, note) : []]),
  );
  return { ...server.hello, ...Object.fromEntries(lists) } as Catalogue;
}
