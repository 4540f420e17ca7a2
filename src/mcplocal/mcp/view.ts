import { McpctlError } from '@mcpctl/shared/errors';
import { withPagesRenamed } from '@mcpctl/shared/mcp/apps';
import { repairPrompt, repairResource } from '@mcpctl/shared/mcp/repair/lists';
import { hasTasksExtension, type ListName } from '@mcpctl/shared/mcp/protocol';
import type { Prompt } from '@mcpctl/shared/mcp/types';
import type { ProjectSpec } from '@mcpctl/shared/resources/project-spec';
import type { ServerListing } from '@mcpctl/shared/link/link';
import { RPC_CODES, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import { didYouMean } from '@mcpctl/shared/suggest';
import type { RoutedTool, Scope, Selection } from '../pipeline/types';
import type { ProjectPrompt } from '../proxymodels/api';
import { MAX_NAME_LENGTH, plainName, prefixedName, SEPARATOR } from '@mcpctl/shared/mcp/names';
import { pageToolsOf } from './apps';
import { ResourceRoutes, type ServerOffer } from './resource-routes';

interface Route {
  server: string;
  upstreamName: string;
}

type NamedList = 'tools' | 'prompts';

/** The servers of a project as one, at one moment: what an agent lists, and where each name leads. */
export class View implements Scope {
  readonly project: string | undefined;
  readonly tools: Map<string, RoutedTool>;
  readonly prompts: Map<string, Route & { definition: Prompt }>;
  readonly routes: ResourceRoutes;
  /** For MCP Apps: the listed names of the tools that a page can mean by a name of its own. */
  readonly pageTools: Map<string, string[]>;
  private readonly offers: ServerOffer[];
  private readonly clashes = { tools: new Map<string, string>(), prompts: new Map<string, string>() };

  constructor(
    readonly selection: Selection,
    readonly spec: ProjectSpec,
    readonly login: string,
    readonly servers: ServerListing[],
    readonly projectPrompts: readonly ProjectPrompt[] = [],
    private readonly notes: string[] = [],
  ) {
    this.project = selection.project;
    this.offers = servers.flatMap(({ name, catalogue }) => (catalogue ? { server: name, catalogue } : []));
    this.routes = new ResourceRoutes(this.offers);
    this.tools = this.name('tools');
    this.prompts = this.name('prompts');
    this.pageTools = pageToolsOf(this);
  }

  /** The servers that have the tasks of 2025-11-25, and whether any has those of 2026-07-28. */
  get tasks(): { legacy: ServerOffer[]; modern: boolean } {
    return {
      legacy: this.offers.filter(({ catalogue }) => catalogue.capabilities.tasks),
      modern: this.offers.some(({ catalogue }) => hasTasksExtension(catalogue.capabilities)),
    };
  }

  get instructions(): string | undefined {
    const parts = this.servers.flatMap(({ name, catalogue, problem, isStarting }) => {
      // The agent keeps its instructions for the whole session, long after that start has ended.
      if (isStarting) return [];
      if (problem) return `Server "${name}" is not available: ${problem}`;
      // With search, the greeting must not grow with the catalogue: describe_tool gives these.
      if (!catalogue?.instructions || this.spec.toolDiscovery === 'search') return [];
      return this.servers.length === 1 ? catalogue.instructions : `### Server "${name}"\n\n${catalogue.instructions}`;
    });
    return [...parts, ...this.notes].join('\n\n') || undefined;
  }

  /** Before any proxy model. Tools are repaired later, since each can have a proxy model of its own. */
  list(list: ListName): Fields[] {
    const isNamed = list === 'tools' || list === 'prompts';
    const items = isNamed ? [...this[list].values()].map(({ definition }) => definition) : this.routes[list];
    if (list === 'tools' || this.spec.proxyModel === 'passthrough') return items;
    return items.map(list === 'prompts' ? repairPrompt : repairResource);
  }

  /** An agent that asked for one server is told why that has failed, as it would be by the server's own exit. */
  assertAvailable(): void {
    const failed = this.selection.server && this.servers.find(({ problem, isStarting }) => problem && !isStarting);
    if (failed) throw new McpctlError('unreachable', `server "${failed.name}" is not available: ${failed.problem}`);
  }

  assertNoClash(list: NamedList, name?: string): void {
    const clashes = [...this.clashes[list]].flatMap(([clashing, text]) =>
      (name ?? clashing) === clashing ? text : [],
    );
    if (clashes.length === 0) return;
    const hint = `Set "toolNames: prefixed" in project "${this.project}", or take one server out.`;
    throw new McpctlError('conflict', clashes.slice(0, 5).join('; '), hint);
  }

  /** A name that is not listed still goes to its server, which may hide it, or not have started yet. */
  route(list: NamedList, name: unknown): Route {
    if (typeof name !== 'string') throw new RpcError(RPC_CODES.invalidParams, 'name must be a string');
    if (this.clashes[list].has(name)) this.assertNoClash(list, name);
    const listed = this[list].get(name);
    if (listed) return listed;

    const plain = this.spec.toolNames === 'plain';
    const server = this.servers.find((each) =>
      plain ? this.servers.length === 1 : name.startsWith(each.name + SEPARATOR),
    );
    if (server)
      return { server: server.name, upstreamName: plain ? name : name.slice(server.name.length + SEPARATOR.length) };
    const message = `Unknown ${list.slice(0, -1)}: ${name.slice(0, 200)}${didYouMean(name, this[list].keys())}`;
    throw new RpcError(RPC_CODES.invalidParams, message);
  }

  /** Makes the pages that a tool or its result names lead to that tool's server. */
  withOwnPages<Holder extends Fields>(server: string, holder: Holder): Holder {
    return holder._meta ? withPagesRenamed(holder, (uri) => this.routes.listedUri(server, uri)) : holder;
  }

  private name<Item extends Fields & { name: string }>(list: NamedList): Map<string, Route & { definition: Item }> {
    const named = new Map<string, Route & { definition: Item }>();
    const noun = list.slice(0, -1);
    const limit = Number((list === 'tools' && this.selection.maxNameLength) || Infinity);
    for (const { server, catalogue } of this.offers) {
      for (const item of catalogue[list] as Item[]) {
        const name =
          this.spec.toolNames === 'plain'
            ? plainName(server, item.name, limit)
            : prefixedName(server, item.name, Math.min(limit, MAX_NAME_LENGTH));
        const first = named.get(name)?.server;
        const definition = this.withOwnPages(server, { ...item, name });
        if (!first) named.set(name, { server, upstreamName: item.name, definition });
        else this.clashes[list].set(name, `servers "${first}" and "${server}" both offer the ${noun} "${name}"`);
      }
    }
    return named;
  }
}
