import { didYouMean } from '@mcpctl/shared/suggest';
import { READ_RESULT } from '../results/read-arguments';
import type { AddedTool, Features, Fields, ProxyModel, Stage } from './api';

/** A proxy model or a stage, as it was loaded. */
export interface Plugin<Definition = Features<unknown>> {
  kind: 'proxymodel' | 'stage';
  name: string;
  definition: Definition;
  /** Changes with its source. */
  version: string;
  /** A built-in runs without a timer, and is given no copies. */
  builtIn: boolean;
  /** The hooks of this version that failed. */
  faults: { count: number; last?: string };
}

type ProxyModelPlugin = Plugin<ProxyModel<unknown>>;
export type StagePlugin = Plugin<Stage> & { options?: Fields };

export interface PluginTool {
  plugin: Plugin;
  tool: AddedTool<unknown>;
}

/** A proxy model with all that it extends. Both lists are in the order in which they see a call or a result. */
export interface Composed {
  name: string;
  proxyModels: ProxyModelPlugin[];
  stages: StagePlugin[];
  tools: Map<string, PluginTool>;
  intent: boolean;
  stores: boolean;
  /** Equal where all parts are. */
  signature: string;
}

export interface Plugins {
  proxyModels: ReadonlyMap<string, ProxyModelPlugin>;
  stages: ReadonlyMap<string, StagePlugin>;
}

const MAX_STAGES = 32;

export const labelOf = ({ kind, name }: Plugin): string => `${kind === 'stage' ? 'stage' : 'proxy model'} "${name}"`;

function find<Found>(what: string, name: string, among: ReadonlyMap<string, Found>, user: Plugin): Found {
  const found = among.get(name);
  if (found) return found;
  const missing = `the ${what} "${name}", which is missing or does not load${didYouMean(name, among.keys())}`;
  throw new Error(`${labelOf(user)} names ${missing}`);
}

/** Each proxy model once, and before all that it extends. */
function lineage(start: ProxyModelPlugin, { proxyModels }: Plugins): ProxyModelPlugin[] {
  const order: ProxyModelPlugin[] = [];
  const visit = (proxyModel: ProxyModelPlugin, path: string[]): void => {
    if (path.includes(proxyModel.name))
      throw new Error(`extends has a cycle: ${[...path, proxyModel.name].join(' > ')}`);
    if (order.includes(proxyModel)) return;
    for (const parent of [proxyModel.definition.extends ?? []].flat().reverse())
      visit(find('proxy model', parent, proxyModels, proxyModel), [...path, proxyModel.name]);
    order.unshift(proxyModel);
  };
  visit(start, []);
  return order;
}

/** A stage that an earlier proxy model has placed is not run again for a later one. */
function stagesOf(proxyModels: ProxyModelPlugin[], plugins: Plugins): StagePlugin[] {
  const stages: StagePlugin[] = [];
  for (const proxyModel of proxyModels) {
    const own = (proxyModel.definition.stages ?? []).map((entry, at): StagePlugin => {
      const use = typeof entry === 'string' ? { stage: entry } : entry;
      if ('stage' in use) return { ...find('stage', use.stage, plugins.stages, proxyModel), options: use.options };
      return { ...proxyModel, kind: 'stage', name: `${proxyModel.name}#${at + 1}`, definition: use };
    });
    stages.push(...own.filter(({ name }) => !stages.some((placed) => placed.name === name)));
  }
  if (stages.length > MAX_STAGES) throw new Error(`it has ${stages.length} stages, and the limit is ${MAX_STAGES}`);
  return stages;
}

/** Throws for a cycle, a missing part, or two tools of one name. */
export function compose(proxyModel: ProxyModelPlugin, plugins: Plugins): Composed {
  const proxyModels = lineage(proxyModel, plugins);
  const stages = stagesOf(proxyModels, plugins);
  const all: Plugin[] = [...proxyModels, ...stages];
  const tools = new Map<string, PluginTool>();
  for (const plugin of all) {
    for (const [name, tool] of Object.entries(plugin.definition.tools ?? {})) {
      const rival = tools.get(name);
      if (name === READ_RESULT) throw new Error(`${labelOf(plugin)} adds the tool "${name}", which is mcpctl's own`);
      if (rival && rival.tool !== tool)
        throw new Error(`${labelOf(rival.plugin)} and ${labelOf(plugin)} both add the tool "${name}"`);
      tools.set(name, { plugin, tool });
    }
  }
  return {
    name: proxyModel.name,
    proxyModels,
    stages,
    tools,
    intent: all.some(({ definition }) => definition.intent),
    stores: all.some(({ definition }) => definition.stores),
    signature: all.map(({ name, version }) => `${name}@${version}`).join(),
  };
}
