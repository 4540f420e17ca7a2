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
import { findNamed } from '../input/find-named';
import { warn } from '../output/print';
import { promptAsTool } from '../tool-schema/describe';
import type { OfferOptions, OfferRequest } from './request';

const MAX_HITS = 20;

export interface ServerItem {
  /** Empty with `--stdio` and `--url`. */
  server: string;
  /** Its name, URI or URI template. */
  name: string;
  definition: Fields;
  /** As a tool, which is what signatures and the search read. */
  tool: Tool;
}

export const fullName = ({ server, name }: ServerItem): string => (server ? `${server}/${name}` : name);

function offersIn(server: string, catalogue: Catalogue, list: OfferedList): ServerItem[] {
  if (list === 'tools') return catalogue.tools.map((tool) => ({ server, name: tool.name, definition: tool, tool }));
  if (list === 'prompts')
    return catalogue.prompts.map((each) => ({ server, name: each.name, definition: each, tool: promptAsTool(each) }));
  return [...catalogue.resources, ...catalogue.resourceTemplates].map((definition) => {
    const name = String(definition.uri ?? definition.uriTemplate);
    return { server, name, definition, tool: { ...definition, name: `${String(definition.name ?? '')} ${name}` } };
  });
}

async function fetchAll(context: Context, list: OfferedList, project?: string): Promise<ServerItem[]> {
  const { items } = await askMcpd<List<ServerListing>>(context, { path: 'catalogues', query: { list, project } });
  for (const { name, problem } of items) if (problem) warn(`server "${name}" is left out: ${problem}`);
  return items.flatMap(({ name, catalogue }) => (catalogue ? offersIn(name, catalogue, list) : []));
}

function pick(offers: ServerItem[], name: string, list: OfferedList, server: string): ServerItem {
  const message = `${server ? `server "${server}"` : 'the server'} has no ${list.slice(0, -1)} "${name}"`;
  return findNamed(offers, name, message, `See: mcpctl get ${list}${server && ` --server ${server}`}`);
}

/** The server and the name that each argument stands for. Without a name, it is all of the server. */
export function selectionsOf({ names }: OfferRequest, options: OfferOptions): [string, string | undefined][] {
  const server = isAdHoc(options) ? '' : options.server;
  if (server === undefined) return names.map((name) => splitOnce(name, '/'));
  return names.length > 0 ? names.map((name) => [server, name]) : [[server, undefined]];
}

export async function fetchOffers(
  context: Context,
  request: OfferRequest,
  options: OfferOptions,
): Promise<ServerItem[]> {
  const { list } = request;
  const selections = selectionsOf(request, options);
  if (selections.length === 0) return fetchAll(context, list, options.project);
  const byServer = new Map<string, ServerItem[]>();
  let offers: ServerItem[] = [];
  for (const [server, key] of selections) {
    const query = { list, fresh: list === 'resources' || undefined };
    const all =
      byServer.get(server) ??
      offersIn(server, await withSource(context, server, options, (source) => source.catalogue(query)), list);
    byServer.set(server, all);
    offers = offers.concat(key ? pick(all, key, list, server) : all);
  }
  return offers;
}

/** The best hits, best first. */
export async function search<Item extends Pick<ServerItem, 'server' | 'tool'>>(
  items: Item[],
  query: string,
): Promise<Item[]> {
  if (!query.trim()) throw new McpctlError('usage', '--search is empty', 'Give it some words.');
  const { buildIndex } = await import('@mcpctl/shared/search/tool-index');
  const { rankTools } = await import('@mcpctl/shared/search/rank');
  const index = await buildIndex(
    items.map((item) => ({ item, server: item.server, tool: item.tool, name: item.tool.name })),
  );
  return rankTools(index, query, MAX_HITS).map(({ item }) => item);
}
