import type { Tool } from '@mcpctl/shared/mcp/types';
import type { CodeMode } from '@mcpctl/shared/resources/project-spec';
import { INTENT, INTENT_PROPERTY } from '../results/intent-argument';

const NAME = 'run_code';

const DESCRIPTION =
  'Runs the body of an async JavaScript function, to count, join or copy large results without reading them. ' +
  "`await call('TOOL', args)` gives a tool's whole result, and `await read('r_…')` the original of a cut one. " +
  "Both have .text() and .json(). A call's .json() is its structuredContent, if any, so parse a JSON file with JSON.parse(r.text()). " +
  'A failed call throws. You get only what it returns or logs. No modules, files, network or timers; at most 1,000 calls and 10 s of computing.';

/** A server's own tool keeps the name. */
export const codeToolName = (tools: ReadonlyMap<string, unknown>): string =>
  tools.has(NAME) ? `mcpctl_${NAME}` : NAME;

/** The example is a name from the agent's own list, since its client may show them with a prefix that scripts do not take. */
export function codeTool(tools: ReadonlyMap<string, unknown>, mode: CodeMode, takesIntent: boolean): Tool {
  const [example = 'server__tool'] = tools.keys();
  const isReadOnly = mode === 'read-only';
  return {
    name: codeToolName(tools),
    description: DESCRIPTION.replace('TOOL', example) + (isReadOnly ? ' Only read-only tools can be called.' : ''),
    inputSchema: {
      type: 'object',
      properties: { code: { type: 'string' }, ...(takesIntent && { [INTENT]: INTENT_PROPERTY }) },
      required: ['code'],
    },
    ...(isReadOnly && { annotations: { readOnlyHint: true } }),
  };
}
