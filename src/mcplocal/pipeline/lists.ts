import type { Tool } from '@mcpctl/shared/mcp/types';
import type { Composed, Plugin } from '../proxymodels/compose';
import { listContext } from '../proxymodels/context';
import { attempt, inputFor, type Runner } from '../proxymodels/hooks';
import { SHAPES } from '../proxymodels/shapes';
import { filterableTool } from '../results/intent-argument';
import type { Routing } from './routing';
import { readResultTool } from '../results/read-arguments';
import type { Scope } from './types';

/** A list after the hooks of a proxy model, of which the outermost has the last word. */
export async function editList<Item>(
  runner: Runner,
  scope: Scope,
  { models }: Composed,
  hook: 'listTools' | 'listPrompts' | 'listResources',
  given: Item[],
): Promise<Item[]> {
  let items = given;
  for (const model of models.filter(({ definition }) => definition[hook]).reverse()) {
    const work = (): unknown =>
      model.definition[hook]!(inputFor(model, items) as never, listContext(runner, scope, model));
    items = (await attempt<Item[]>(runner, model, hook, SHAPES[hook], work)) ?? items;
  }
  return items;
}

/** A result that a stage may change cannot be promised to follow a schema. */
function listedUnder(model: Composed, tool: Tool): Tool {
  if (model.intent) return filterableTool(tool);
  const { outputSchema: _, ...rest } = tool;
  return model.stages.length || model.stores ? rest : tool;
}

/** Each proxy model edits the tools that it serves. The servers' order stays, and added tools come last. */
export async function toolsFor(runner: Runner, scope: Scope, plan: Routing): Promise<Tool[]> {
  const definitions = [...scope.tools.values()].map(({ definition }) => definition);
  const tools: Tool[] = [];
  for (const model of plan.models) {
    const own = definitions.filter(({ name }) => plan.routeOf(name).model === model);
    for (const tool of await editList(runner, scope, model, 'listTools', own)) tools.push(listedUnder(model, tool));
  }
  if (plan.models.length > 1) {
    const places = new Map(definitions.map(({ name }, at) => [name, at]));
    tools.sort((a, b) => (places.get(a.name) ?? places.size) - (places.get(b.name) ?? places.size));
  }

  const aliasOf = new Map([...plan.aliases].map(([alias, name]) => [name, alias]));
  const added = [...plan.added].map(([name, { tool }]): Tool => {
    const { description, inputSchema = { type: 'object' }, annotations } = tool;
    return { name, description, inputSchema, ...(annotations && { annotations }) };
  });
  const all = [
    ...tools.map((tool) => (aliasOf.has(tool.name) ? { ...tool, name: aliasOf.get(tool.name)! } : tool)),
    ...added,
    ...(plan.stores ? [readResultTool] : []),
  ];
  // A hook may have given a tool the name of an added one, which is the one that a call reaches.
  return [...new Map(all.map((tool) => [tool.name, tool])).values()];
}

export async function instructionsFor(runner: Runner, scope: Scope, plan: Routing): Promise<string | undefined> {
  const texts = new Set<string | undefined>();
  for (const plugin of plan.models.flatMap(({ models, stages }): Plugin[] => [...models, ...stages])) {
    const { instructions } = plugin.definition;
    if (typeof instructions !== 'function') texts.add(instructions);
    else {
      const work = (): unknown => instructions(listContext(runner, scope, plugin));
      texts.add(await attempt<string>(runner, plugin, 'instructions', SHAPES.text, work));
    }
  }
  return [...texts, ...plan.problems].filter(Boolean).join('\n\n') || undefined;
}
