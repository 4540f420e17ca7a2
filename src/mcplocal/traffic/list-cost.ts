import type { Tool } from '@mcpctl/shared/mcp/types';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import type { Scope } from '../pipeline/types';
import { INTENT } from '../results/intent-argument';
import { estimateText } from '../tokens/estimate';

const tokensOf = (value: unknown): number => (value === undefined ? 0 : estimateText(JSON.stringify(value)));
const intentOf = (tool: Tool): unknown => fieldsOf(tool.inputSchema?.properties)[INTENT];
const readPartOf = ({ name, description, inputSchema }: Tool): unknown => ({ name, description, inputSchema });

/** How many tokens longer a list is than the servers' own definitions: by `_intent`, and by the tools that were added. */
export function addedTokens({ tools: own }: Scope, listed: Tool[]): number {
  let tokens = 0;
  for (const tool of listed) {
    const definition = own.get(tool.name)?.definition;
    if (!definition) tokens += tokensOf(readPartOf(tool));
    else if (intentOf(tool) && !intentOf(definition)) tokens += tokensOf({ [INTENT]: intentOf(tool) });
  }
  // Tool search lists a few tools in place of all. That costs nothing, and is not counted as a saving either.
  const names = new Set(listed.map(({ name }) => name));
  for (const [name, { definition }] of own)
    if (tokens > 0 && !names.has(name)) tokens -= tokensOf(readPartOf(definition));
  return Math.max(0, Math.round(tokens));
}
