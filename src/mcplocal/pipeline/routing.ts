// Which proxy model serves each tool of a scope, and under which names tools are offered.
import { SEPARATOR } from '@mcpctl/shared/mcp/names';
import { isBuiltIn, type Library } from '../proxymodels/library';
import { labelOf, type PluginTool, type Composed } from '../proxymodels/compose';
import { ownsIntent } from '../results/intent-argument';
import { READ_RESULT } from '../results/read-arguments';
import { projectSettings, settingsFor, type FilterSettings } from './rules';
import type { Scope } from './types';

interface ToolRoute {
  proxyModel: Composed;
  settings: FilterSettings;
  /** Whether `_intent` is the pipeline's to take, and no argument of the tool itself. */
  takesIntent: boolean;
}

export interface Routing {
  /** Of the library, when this was made. */
  generation: number;
  /** For prompts, resources and added tools. */
  project: ToolRoute;
  routeOf(name: string): ToolRoute;
  /** All that are in use, the project's first. */
  proxyModels: Composed[];
  added: Map<string, PluginTool>;
  stores: boolean;
  /** A server's tool whose name an added one takes is listed under an alias: its own name, by that alias. */
  aliases: Map<string, string>;
  /** What is not as the project asks. */
  problems: string[];
}

const MAX_NAME_CHARS = 48;

/** Every other proxy model gets definitions and results that have been repaired. */
export const isExact = ({ name }: Composed): boolean => name === 'passthrough';

/** The proxy models that a scope names and that would have to be files. */
export function filesNamedBy({ spec }: Scope): string[] {
  const names = [spec.proxyModel, ...(spec.filter?.rules ?? []).map((rule) => rule.proxyModel)];
  return names.filter((name): name is string => name !== undefined && !isBuiltIn(name));
}

function aliasFor(server: string, name: string, isTaken: (alias: string) => boolean): string {
  for (let count = 1; ; count++) {
    const suffix = `${SEPARATOR}${name.slice(0, 36)}${'_'.repeat(count - 1)}`;
    const alias = server.replace(/[^\w-]/g, '_').slice(0, Math.max(1, MAX_NAME_CHARS - suffix.length)) + suffix;
    if (!isTaken(alias)) return alias;
  }
}

export function routingFor(scope: Scope, library: Library): Routing {
  const problems = new Set<string>();
  function routeFor(settings: FilterSettings, owned = false): ToolRoute {
    const entry = library.find(settings.proxyModel);
    if (!entry?.composed) {
      const fault = entry ? 'does not load' : 'is not on this machine';
      problems.add(
        `The proxy model "${settings.proxyModel}" ${fault}, so "default" is used. See: mcpctl get proxymodels`,
      );
    }
    const proxyModel = entry?.composed ?? library.find('default')!.composed!;
    return { proxyModel, settings, takesIntent: proxyModel.intent && !owned };
  }

  const project = routeFor(projectSettings(scope.spec));
  const routes = new Map<string, ToolRoute>();
  for (const [name, { server, upstreamName, definition }] of scope.tools)
    routes.set(
      name,
      routeFor(settingsFor(scope.spec, { server, names: [upstreamName, name] }), ownsIntent(definition)),
    );

  const proxyModels = [...new Set([project, ...routes.values()].map(({ proxyModel }) => proxyModel))];
  const added = new Map<string, PluginTool>();
  for (const [name, tool] of proxyModels.flatMap(({ tools }) => [...tools])) {
    const first = added.get(name) ?? added.set(name, tool).get(name)!;
    if (first.tool !== tool.tool)
      problems.add(`The tool "${name}" of ${labelOf(tool.plugin)} is hidden by that of ${labelOf(first.plugin)}.`);
  }
  const stores = proxyModels.some((proxyModel) => proxyModel.stores);
  const aliases = new Map<string, string>();
  const isTaken = (alias: string): boolean => scope.tools.has(alias) || added.has(alias) || aliases.has(alias);
  for (const name of [...added.keys(), ...(stores ? [READ_RESULT] : [])]) {
    const rival = scope.tools.get(name);
    if (rival) aliases.set(aliasFor(rival.server, name, isTaken), name);
  }

  /** A tool that is not listed still goes to its server, and so still falls under the rules. */
  function unlisted(name: string): ToolRoute {
    const { servers = [], toolNames } = scope.spec;
    const [prefix, ...rest] = name.split(SEPARATOR);
    const subject =
      toolNames === 'plain'
        ? { server: servers[0], names: [name] }
        : { server: prefix, names: [rest.join(SEPARATOR), name] };
    return routeFor(settingsFor(scope.spec, subject));
  }

  const { generation } = library;
  const routeOf = (name: string): ToolRoute => routes.get(name) ?? unlisted(name);
  return { generation, project, routeOf, proxyModels, added, stores, aliases, problems: [...problems] };
}
