import { repairTool } from '@mcpctl/shared/mcp/repair/tool';
import type { Tool } from '@mcpctl/shared/mcp/types';
import { BUILT_IN_STAGES } from '../proxymodels/builtin';
import type { Composed, Plugin } from '../proxymodels/compose';
import { listContext } from '../proxymodels/context';
import { attempt, inputFor, type HookRunner } from '../proxymodels/hooks';
import { SHAPES } from '../proxymodels/shapes';
import { filterableTool } from '../results/intent-argument';
import { isExact, type Routing } from './routing';
import { readResultTool, shortReadResultTool } from '../results/read-arguments';
import type { Scope } from './types';

// For an entry with one server. A client may have dozens of those, and its model reads these for each.
const SHORT_FILTER_INSTRUCTIONS = 'Say in _intent what you need, and a large result is cut to that.';
const SHORT_READ_RESULT = shortReadResultTool('Reads more of a cut result.', 'where, select, sort, groupBy, limit');

/** A list after the hooks of a proxy model, of which the outermost has the last word. */
export async function editList<Item>(
  runner: HookRunner,
  scope: Scope,
  { proxyModels }: Composed,
  hook: 'listTools' | 'listPrompts' | 'listResources',
  given: Item[],
): Promise<Item[]> {
  let items = given;
  for (const proxyModel of proxyModels.filter(({ definition }) => definition[hook]).reverse()) {
    const work = (): unknown =>
      proxyModel.definition[hook]!(inputFor(proxyModel, items) as never, listContext(runner, scope, proxyModel));
    items = (await attempt<Item[]>(runner, proxyModel, hook, SHAPES[hook], work)) ?? items;
  }
  return items;
}

/** A result that a stage may change cannot be promised to follow a schema. */
function listedUnder(proxyModel: Composed, tool: Tool): Tool {
  if (proxyModel.intent) return filterableTool(tool);
  const { outputSchema: _, ...rest } = tool;
  return proxyModel.stages.length || proxyModel.stores ? rest : tool;
}

/** Each proxy model edits the tools that it serves. The servers' order stays, and added tools come last. */
export async function toolsFor(runner: HookRunner, scope: Scope, routing: Routing): Promise<Tool[]> {
  const definitions = [...scope.tools.values()].map(({ definition }) => definition);
  const tools: Tool[] = [];
  for (const proxyModel of routing.proxyModels) {
    const given = definitions.filter(({ name }) => routing.routeOf(name).proxyModel === proxyModel);
    const own = isExact(proxyModel) ? given : given.flatMap((tool) => repairTool(tool).tool ?? []);
    for (const tool of await editList(runner, scope, proxyModel, 'listTools', own))
      tools.push(listedUnder(proxyModel, tool));
  }
  if (routing.proxyModels.length > 1) {
    const places = new Map(definitions.map(({ name }, at) => [name, at]));
    tools.sort((a, b) => (places.get(a.name) ?? places.size) - (places.get(b.name) ?? places.size));
  }

  const aliasOf = new Map([...routing.aliases].map(([alias, name]) => [name, alias]));
  const added = [...routing.added].map(([name, { tool }]): Tool => {
    const { description, inputSchema = { type: 'object' }, annotations } = tool;
    return { name, description, inputSchema, ...(annotations && { annotations }) };
  });
  const all = [
    ...tools.map((tool) => (aliasOf.has(tool.name) ? { ...tool, name: aliasOf.get(tool.name)! } : tool)),
    ...added,
    ...(routing.stores ? [scope.selection?.server ? SHORT_READ_RESULT : readResultTool] : []),
  ];
  // A hook may have given a tool the name of an added one, which is the one that a call reaches.
  return [...new Map(all.map((tool) => [tool.name, tool])).values()];
}

export async function instructionsFor(runner: HookRunner, scope: Scope, routing: Routing): Promise<string | undefined> {
  const texts = new Set<string | undefined>();
  const plugins = routing.proxyModels.flatMap(({ proxyModels, stages }): Plugin[] => [...proxyModels, ...stages]);
  for (const plugin of plugins) {
    const { instructions } = plugin.definition;
    if (scope.selection?.server && plugin.definition === BUILT_IN_STAGES.filter) texts.add(SHORT_FILTER_INSTRUCTIONS);
    else if (typeof instructions !== 'function') texts.add(instructions);
    else {
      const work = (): unknown => instructions(listContext(runner, scope, plugin));
      texts.add(await attempt<string>(runner, plugin, 'instructions', SHAPES.text, work));
    }
  }
  return [...texts, ...routing.problems].filter(Boolean).join('\n\n') || undefined;
}
