// An MCP server with one tool, which tells how long its TOKEN is.
import { createInterface } from 'node:readline';

const RESULTS = {
  initialize: {
    protocolVersion: '2025-11-25',
    capabilities: { tools: {} },
    serverInfo: { name: 'probe', version: '1' },
  },
  'tools/list': { tools: [{ name: 'length', inputSchema: { type: 'object' } }] },
  'tools/call': { content: [{ type: 'text', text: String(process.env.TOKEN?.length) }] },
};

for await (const line of createInterface(process.stdin)) {
  const { id, method } = JSON.parse(line);
  const answer =
    method in RESULTS ? { result: RESULTS[method] } : { error: { code: -32_601, message: 'unknown method' } };
  if (id !== undefined) console.log(JSON.stringify({ jsonrpc: '2.0', id, ...answer }));
}
