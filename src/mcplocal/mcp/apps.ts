import { McpctlError } from '@mcpctl/shared/errors';
import { forPagesOnly, isVisibleTo, pagesOf, showsPages } from '@mcpctl/shared/mcp/apps';
import type { Tool } from '@mcpctl/shared/mcp/types';
import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { ServerListing } from '@mcpctl/shared/link/link';
import type { Scope, ToolCall } from '../pipeline/types';
import { INTENT } from '../results/intent-argument';
import type { ResourceRoutes } from './resource-routes';

/** What this needs of a view. */
interface View extends Scope {
  servers: ServerListing[];
  routes: ResourceRoutes;
  pageTools: Map<string, string[]>;
}

/** The names under which agents see the tools that pages may call, by the name that each has on its server. */
export function pageToolsOf(view: View): Map<string, string[]> {
  const byOwnName = new Map<string, string[]>();
  for (const [listed, { server, upstreamName, definition }] of view.tools) {
    if (!view.routes.hasPages(server) || !isVisibleTo(definition, 'app')) continue;
    const renamed = view.servers.find(({ name }) => name === server)?.catalogue?.renamedTools ?? {};
    const own = Object.hasOwn(renamed, upstreamName) ? renamed[upstreamName]! : upstreamName;
    if (!view.tools.has(own)) byOwnName.set(own, [...(byOwnName.get(own) ?? []), listed]);
  }
  return byOwnName;
}

/**
 * The tools as an agent lists them. A host lets a page call only what is listed, and keeps a tool that is for pages
 * alone from the model, so it gets each such tool under its own name too. Any other agent would show them to the model.
 */
export function listedWithApps(view: View, tools: Tool[], capabilities: Fields): Tool[] {
  if (view.spec.proxyModel === 'passthrough') return tools;
  if (!showsPages(capabilities)) return tools.filter((tool) => isVisibleTo(tool, 'model'));
  const listed = new Map(tools.map((tool) => [tool.name, tool]));
  const forPages = [...view.pageTools].flatMap(([name, [first]]) => {
    const tool = listed.get(first!);
    return tool && !listed.has(name) ? forPagesOnly({ ...tool, name }) : [];
  });
  return [...tools, ...forPages];
}

/** Whether a page reads the result of a call that came under a listed name. */
export function readerOf(view: View, name: string, args: Fields | undefined, capabilities: Fields): ToolCall['reader'] {
  const tool = view.tools.get(name);
  if (!tool || !view.routes.hasPages(tool.server)) return undefined;
  const { definition } = tool;
  if (!isVisibleTo(definition, 'model')) return 'page';
  // Without prefixes a page's call looks like the model's, except that only the model gives an intent.
  const mayBeOfPage = view.spec.toolNames === 'plain' && isVisibleTo(definition, 'app') && !args?.[INTENT];
  return showsPages(capabilities) && (mayBeOfPage || pagesOf(definition).length > 0) ? 'page-and-model' : undefined;
}

/** Whose pages one agent has open. A page calls tools by their own names, and nothing in its call says whose it is. */
export class OpenPages {
  private readonly shown = new Set<string>();
  /** A host may read pages ahead, so this says less. */
  private readonly fetched = new Set<string>();

  toolWasCalled(view: View, name: string): void {
    const tool = view.tools.get(name);
    if (tool?.definition._meta && pagesOf(tool.definition).length > 0) this.shown.add(tool.server);
  }

  pageWasRead(server: string): void {
    this.fetched.add(server);
  }

  /** The listed name of the tool that a page means. It never guesses: the call could change the wrong server's data. */
  resolve(view: View, ownName: string): string {
    const all = view.pageTools.get(ownName) ?? [];
    const serverOf = (name: string): string => view.tools.get(name)!.server;
    const among = (servers: Set<string>): string[] => all.filter((name) => servers.has(serverOf(name)));
    const likeliest = [among(this.shown), among(this.fetched)].find((names) => names.length > 0) ?? all;
    if (likeliest.length === 1) return likeliest[0]!;
    const servers = likeliest.map((name) => `"${serverOf(name)}"`).join(' and ');
    throw new McpctlError(
      'conflict',
      `the pages of ${servers} each have a tool "${ownName}", and this call does not say whose it is`,
      'It did not run. Give each of these servers an entry of its own in the agent: mcplocal --server NAME',
    );
  }
}
