// What mcplocal adds to an entry for one server. A client may have dozens of those, and its model reads this for each.
import type { Tool } from '@mcpctl/shared/mcp/types';
import { READ_RESULT } from '../results/read-arguments';

export const SHORT_FILTER_INSTRUCTIONS = 'Say in _intent what you need, and a large result is cut to that.';

const string = { type: 'string' };

export const shortReadResultTool: Tool = {
  name: READ_RESULT,
  description: 'Reads more of a cut result.',
  inputSchema: {
    type: 'object',
    properties: {
      handle: string,
      page: { type: 'integer' },
      section: string,
      intent: string,
      query: { type: 'object', description: 'where, select, sort, groupBy, limit' },
      save: { type: 'boolean' },
    },
    required: ['handle'],
  },
  annotations: { readOnlyHint: true },
};
