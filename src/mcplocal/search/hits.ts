import type { Tool } from '@mcpctl/shared/mcp/types';
import { fieldsOf } from '@mcpctl/shared/rpc/messages';
import { summaryOf } from '@mcpctl/shared/search/tool-index';
import { clipped, tokenCeiling } from '../tokens/ceiling';

export const TOKENS_PER_HIT = 100;
/** A summary gets this much before the arguments get any. */
const SUMMARY_TOKENS = 45;

/** With plain names, a server decides what is in them. */
export const shownName = (name: string): string => (/^[\w.:/-]+$/.test(name) ? name : JSON.stringify(name));

/** The required arguments, and `…` where there are others. */
function signatureOf({ inputSchema }: Tool): string {
  const { properties, required } = fieldsOf(inputSchema);
  const needed = Array.isArray(required) ? required.filter((name) => typeof name === 'string') : [];
  const hasMore = Object.keys(fieldsOf(properties)).some((name) => name !== '_intent' && !needed.includes(name));
  return ` (${[...needed.map(shownName), ...(hasMore ? ['…'] : [])].join(', ')})`;
}

function detailsOf(tool: Tool, room: number): string {
  const summary = ` ${summaryOf(tool)}`.trimEnd();
  const signature = signatureOf(tool);
  const fits = tokenCeiling(signature) + Math.min(SUMMARY_TOKENS, tokenCeiling(summary)) <= room;
  return fits ? signature + clipped(summary, room - tokenCeiling(signature)) : clipped(summary, room);
}

/** One line a tool, within the budget whatever the tools say. Names are whole; room that a line leaves goes to the rest. */
export function formatHits(tools: Tool[], budget: number): string {
  let room = budget;
  const shown = tools.filter(({ name }) => {
    const cost = tokenCeiling(`${shownName(name)}\n`);
    if (cost > room) return false;
    room -= cost;
    return true;
  });
  const needs = shown.map((tool) => ({ tool, need: tokenCeiling(`${signatureOf(tool)} ${summaryOf(tool)}`) }));
  const details = new Map<Tool, string>();
  for (const { tool } of needs.sort((a, b) => a.need - b.need)) {
    details.set(tool, detailsOf(tool, Math.floor(room / (shown.length - details.size))));
    room -= tokenCeiling(details.get(tool)!);
  }
  return shown.map((tool) => shownName(tool.name) + details.get(tool)).join('\n');
}
