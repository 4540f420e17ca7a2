import { McpctlError } from '@mcpctl/shared/errors';
import type { Tool, ToolResult } from '@mcpctl/shared/mcp/types';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { nearest } from '@mcpctl/shared/suggest';
import { SEPARATOR } from '@mcpctl/shared/mcp/names';
import { textResult } from '../filter/result-parts';
import type { PipelineConnection, Scope, ToolCall } from '../pipeline/types';
import { DEFAULT_LIMIT, parseCall, parseName, parseSearch } from './arguments';
import { findTools, hasIntent, type SearchScope } from './catalogue';
import { formatHits, shownName, TOKENS_PER_HIT } from './hits';
import { READ_RESULT } from '../results/read-arguments';
import { CALL_TOOL, DESCRIBE_TOOL, listFor, SEARCH_TOOLS } from './listing';
import { clipped } from '../tokens/ceiling';

const INSTRUCTIONS = `Most tools are not listed. Find one with ${SEARCH_TOOLS}, read its arguments with ${DESCRIBE_TOOL}, and run it with ${CALL_TOOL}.`;
const NOTE_TOKENS = DEFAULT_LIMIT * TOKENS_PER_HIT;
const SUGGESTIONS = 3;

export interface ToolLister extends Pick<PipelineConnection, 'listTools'> {
  /** How a script calls a server's tool, where the agent can run scripts. */
  signatureOf?(scope: Scope, tool: Tool): string | undefined;
}

export const isSearched = (scope: Scope): boolean => scope.spec.toolDiscovery === 'search';

/** Whether the pipeline adds `_intent` to tools, and so takes it off again. */
const takesIntent = (scope: Scope, tools: Tool[]): boolean =>
  tools.some((tool) => hasIntent(tool) && !hasIntent(scope.tools.get(tool.name)?.definition));

async function search(scope: SearchScope, tools: Tool[], call: ToolCall): Promise<string> {
  const { query, limit } = parseSearch(call.arguments);
  const hits = formatHits(await findTools(scope, tools, query, limit), Math.max(limit, DEFAULT_LIMIT) * TOKENS_PER_HIT);
  if (hits) return hits;
  const servers = (scope.servers ?? []).map(({ name, problem }) => (problem ? `${name} (not available)` : name));
  return clipped(
    `No tool matches. Try other words, or a server's name: ${servers.join(', ') || 'there is none'}.`,
    NOTE_TOKENS,
  );
}

async function listedTool(scope: SearchScope, tools: Tool[], name: string): Promise<Tool> {
  const listed = tools.find((tool) => tool.name === name);
  if (listed) return listed;
  const down = scope.servers?.find((server) => server.problem && name.startsWith(server.name + SEPARATOR));
  if (down) throw new McpctlError('unreachable', `server "${down.name}" is not available: ${down.problem}`);

  const found = (await findTools(scope, tools, name, SUGGESTIONS)).map((tool) => tool.name);
  const names = tools.map((tool) => tool.name);
  const likely = [...new Set([nearest(name, names) ?? [], found].flat())].slice(0, SUGGESTIONS).map(shownName);
  const hint = `${likely.length > 0 ? `Did you mean ${likely.join(', ')}? ` : ''}${SEARCH_TOOLS} finds tools by what they do.`;
  throw new McpctlError('not_found', `there is no tool ${shownName(name.slice(0, 200))}, so nothing was run`, hint);
}

/** The definition, and in further blocks its signature and how its server wants to be used. */
function describe(lister: ToolLister, scope: SearchScope, tool: Tool): ToolResult {
  const server = scope.servers?.find(({ name }) => name === scope.tools.get(tool.name)?.server);
  const advice =
    server?.catalogue?.instructions && `Instructions of server "${server.name}": ${server.catalogue.instructions}`;
  // The server's own definition, since the listed one has no schema of the result.
  const own = scope.tools.get(tool.name)?.definition;
  const texts = [stringifyJson(tool), own && lister.signatureOf?.(scope, own), advice];
  return textResult(...texts.flatMap((text) => text || []));
}

/** Makes a call of `call_tool` the one that it stands for. */
async function unwrap(lister: ToolLister, scope: Scope, call: ToolCall): Promise<void> {
  const { intent, name, arguments: args } = parseCall(call.arguments);
  // A tool's own `_intent` is no concern of the filter, and where nothing filters, the server must not get ours.
  const passes =
    intent !== undefined &&
    !hasIntent(scope.tools.get(name)?.definition) &&
    takesIntent(scope, await lister.listTools(scope));
  call.name = name;
  call.arguments = passes ? { _intent: intent, ...args } : args;
}

/** The three tools that stand for the pipeline's list, and those that the pipeline adds. */
export function searchList(scope: Scope, tools: Tool[]): Tool[] {
  // Where a server's tool has the name of one of the pipeline's, the pipeline keeps the name and renames the other.
  const added = tools.filter(
    ({ name, description }) =>
      !scope.tools.has(name) || (name === READ_RESULT && description !== scope.tools.get(name)!.definition.description),
  );
  return listFor(added, takesIntent(scope, tools));
}

export const searchInstructions = (others: string | undefined): string =>
  others ? `${INSTRUCTIONS} ${others}` : INSTRUCTIONS;

/** The answer to a search or a description. Any other call is left to go on, unwrapped, or is refused as unknown. */
export async function serveSearch(lister: ToolLister, scope: Scope, call: ToolCall): Promise<ToolResult | undefined> {
  const tools = (): Promise<Tool[]> => lister.listTools(scope);
  if (call.name === SEARCH_TOOLS) return textResult(await search(scope, await tools(), call));
  if (call.name === DESCRIBE_TOOL)
    return describe(lister, scope, await listedTool(scope, await tools(), parseName(call.arguments)));
  if (call.name === CALL_TOOL) await unwrap(lister, scope, call);
  if (!scope.tools.has(call.name)) await listedTool(scope, await tools(), call.name);
  return undefined;
}
