// Fetches and selects the tools, prompts or resources of servers.
import type { List } from '@mcpctl/shared/api';
import type { OfferedList } from '@mcpctl/shared/call-api';
import { McpctlError } from '@mcpctl/shared/errors';
import type { ServerListing } from '@mcpctl/shared/link/link';
import type { Catalogue, Tool } from '@mcpctl/shared/mcp/types';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import { splitOnce } from '@mcpctl/shared/split-once';
import { askMcpd } from '../api/requests';
import { isAdHoc } from '../call/source';
import { withSource } from '../call/with-source';
import type { Context } from '../command';
import { warn } from '../output/print';
import { promptAsTool } from '../tool-schema/describe';
import type { OfferOptions, OfferRequest } from './request';

const MAX_HITS = 20;

export interface Offer {
  /** Empty with `--stdio` and `--url`. */
  server: string;
  /** Its name, URI or URI template. */
  key: string;
  definition: Fields;
  /** As a tool, which is what signatures and the search read. */
  tool: Tool;
}

export const fullName = ({ server, key }: Offer): string => (server ? `${server}/${key}` : key);

function offersIn(server: string, catalogue: Catalogue, list: OfferedList): Offer[] {
  if (list === 'tools') return catalogue.tools.map((tool) => ({ server, key: tool.name, definition: tool, tool }));
  if (list === 'prompts')
    return catalogue.prompts.map((each) => ({ server, key: each.name, definition: each, tool: promptAsTool(each) }));
  return [...catalogue.resources, ...catalogue.resourceTemplates].map((definition) => {
    const key = String(definition.uri ?? definition.uriTemplate);
    return { server, key, definition, tool: { ...definition, name: `${String(definition.name ?? '')} ${key}` } };
  });
}

async function fetchAll(context: Context, list: OfferedList, project?: string): Promise<Offer[]> {
  const { items } = await askMcpd<List<ServerListing>>(context, { path: 'catalogues', query: { list, project } });
  for (const { name, problem } of items) if (problem) warn(`server "${name}" is left out: ${problem}`);
  return items.flatMap(({ name, catalogue }) => (catalogue ? offersIn(name, catalogue, list) : []));
}

async function pick(offers: Offer[], key: string, list: OfferedList, server: string): Promise<Offer> {
  const found = offers.find((offer) => offer.key === key);
  if (found) return found;
  const { didYouMean } = await import('@mcpctl/shared/suggest');
  const keys = offers.map((offer) => offer.key);
  const suggestion = didYouMean(key, keys);
  const message = `${server ? `server "${server}"` : 'the server'} has no ${list.slice(0, -1)} "${key}"${suggestion}`;
  throw new McpctlError('not_found', message, `See: mcpctl get ${list}${server && ` --server ${server}`}`);
}

/** The server and the name that each argument stands for. Without a name, it is all of the server. */
export function selectionsOf({ names }: OfferRequest, options: OfferOptions): [string, string | undefined][] {
  const server = isAdHoc(options) ? '' : options.server;
  if (server === undefined) return names.map((name) => splitOnce(name, '/'));
  return names.length > 0 ? names.map((name) => [server, name]) : [[server, undefined]];
}

export async function fetchOffers(context: Context, request: OfferRequest, options: OfferOptions): Promise<Offer[]> {
  const { list } = request;
  const selections = selectionsOf(request, options);
  if (selections.length === 0) return fetchAll(context, list, options.project);
  const byServer = new Map<string, Offer[]>();
  let offers: Offer[] = [];
  for (const [server, key] of selections) {
    const query = { list, fresh: list === 'resources' || undefined };
    const all =
      byServer.get(server) ??
      offersIn(server, await withSource(context, server, options, (source) => source.catalogue(query)), list);
    byServer.set(server, all);
    offers = offers.concat(key ? await pick(all, key, list, server) : all);
  }
  return offers;
}

/** The best hits, best first. */
export async function search<Item extends Pick<Offer, 'server' | 'tool'>>(
  items: Item[],
  query: string,
): Promise<Item[]> {
  if (!query.trim()) throw new McpctlError('usage', '--search is empty', 'Give it some words.');
  const { buildIndex } = await import('@mcpctl/shared/search/tool-index');
  const { rankTools } = await import('@mcpctl/shared/search/rank');
  return rankTools(await buildIndex(items.map((item) => ({ ...item, name: item.tool.name }))), query, MAX_HITS);
}
