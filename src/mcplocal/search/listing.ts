import type { Tool } from '@mcpctl/shared/mcp/types';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { summaryOf } from '@mcpctl/shared/search/tool-index';
import { INTENT, INTENT_PROPERTY } from '../results/intent-argument';
import { READ_RESULT, shortReadResultTool } from '../results/read-arguments';
import { clipped, tokenCeiling } from '../tokens/ceiling';

export const SEARCH_TOOLS = 'search_tools';
export const DESCRIBE_TOOL = 'describe_tool';
export const CALL_TOOL = 'call_tool';

/** What the fixed definitions of this file leave of 500 tokens. A test counts them. */
export const ROOM_FOR_OTHERS = 220;
const BRIEF_TOKENS = 40;

const string = { type: 'string' };
const object = { type: 'object' };
const annotations = { readOnlyHint: true };
const schema = (properties: Fields, required: string): Fields => ({ ...object, properties, required: [required] });

const searchTools: Tool = {
  name: SEARCH_TOOLS,
  description: 'Finds tools by what they do, best first. Search for one action at a time.',
  inputSchema: schema({ query: string, limit: { type: 'integer' } }, 'query'),
  annotations,
};

const describeTool: Tool = {
  name: DESCRIBE_TOOL,
  description: "Gives a tool's full description and arguments.",
  inputSchema: schema({ name: string }, 'name'),
  annotations,
};

const callTool = (extra: Fields): Tool => ({
  name: CALL_TOOL,
  description: 'Calls a tool that search_tools found.',
  // Some models' APIs let an object have only the properties that it declares, unless told.
  inputSchema: schema({ name: string, arguments: { ...object, additionalProperties: true }, ...extra }, 'name'),
});

const shortReadResult = shortReadResultTool(
  'Reads more of a cut result, by one of page, section, intent, query or save (see describe_tool).',
);

function briefly(tool: Tool): Tool {
  const { properties, ...rest } = tool.inputSchema ?? (object as Fields);
  const bare = Object.entries(fieldsOf(properties)).map(([name, value]) => [
    name,
    { ...fieldsOf(value), description: undefined },
  ]);
  return {
    name: tool.name,
    description: clipped(summaryOf(tool), BRIEF_TOKENS),
    inputSchema: { ...rest, properties: Object.fromEntries(bare) },
  };
}

/** The list that stands for the catalogue. Those of the pipeline's own tools that do not fit are found like any other. */
export function listFor(added: Tool[], takesIntent: boolean): Tool[] {
  const intent = takesIntent ? { [INTENT]: INTENT_PROPERTY } : {};
  const list = [searchTools, describeTool, callTool(intent)];
  if (added.some(({ name }) => name === READ_RESULT)) list.push(shortReadResult);
  let room = ROOM_FOR_OTHERS;
  for (const tool of added) {
    if (list.some(({ name }) => name === tool.name)) continue;
    const brief = briefly(tool);
    const cost = tokenCeiling(`,${JSON.stringify(brief)}`);
    if (cost > room) continue;
    room -= cost;
    list.push(brief);
  }
  return list;
}
