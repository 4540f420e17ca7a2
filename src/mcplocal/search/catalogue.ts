import type { Tool } from '@mcpctl/shared/mcp/types';
import type { ServerListing } from '@mcpctl/shared/link/link';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { rankTools } from '@mcpctl/shared/search/rank';
import { buildIndex, type Searchable, type ToolIndex } from '@mcpctl/shared/search/tool-index';
import type { Scope } from '../pipeline/types';

/** An agent's view also knows its servers' instructions, and why some offer nothing. */
export interface SearchScope extends Scope {
  servers?: ServerListing[];
}

const indexes = new WeakMap<Scope, { tools: Tool[]; index: Promise<ToolIndex<Searchable>> }>();

export const hasIntent = (tool: Tool | undefined): boolean => '_intent' in fieldsOf(tool?.inputSchema?.properties);

function entriesOf(scope: SearchScope, tools: Tool[]): Searchable[] {
  const about = new Map(scope.servers?.map(({ name, catalogue }) => [name, catalogue?.instructions]));
  return tools.map((tool) => {
    const routed = scope.tools.get(tool.name);
    if (!routed) return { tool, name: tool.name };
    // The server's own schema, since the `_intent` that every tool gains tells none apart.
    const own = { ...tool, inputSchema: routed.definition.inputSchema };
    return { tool: own, name: routed.upstreamName, server: routed.server, about: about.get(routed.server) };
  });
}

const readAlike = (a: Tool[], b: Tool[]): boolean =>
  a.length === b.length &&
  a.every(({ name, description }, at) => name === b[at]!.name && description === b[at]!.description);

/** Searches `tools`, which is the pipeline's list: a proxy model may hide or add some while the scope stays the same. */
export async function findTools(scope: SearchScope, tools: Tool[], query: string, limit: number): Promise<Tool[]> {
  let held = indexes.get(scope);
  if (!held || !readAlike(held.tools, tools)) {
    held = { tools, index: buildIndex(entriesOf(scope, tools)) };
    indexes.set(scope, held);
  }
  const hits = rankTools(await held.index, query, limit);
  return hits.map((hit) => tools.find(({ name }) => name === hit.tool.name)!);
}
