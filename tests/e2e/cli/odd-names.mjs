// A server whose tools have names that mean something to a shell. Each answers with the line that called it.
import { createInterface } from 'node:readline';

const names = ['a b', 'b$(touch ran)', "c'q", 'd:e', 'e*', 'f\nfake', 'echo', 'fail', 'hang'];
const properties = { id: { type: 'string' }, count: { type: 'integer' }, order: { enum: ['asc', 'desc'] } };
const tools = names.map((name) => ({
  name,
  description: 'x: `touch ran`',
  inputSchema: { type: 'object', properties },
}));

for await (const line of createInterface({ input: process.stdin })) {
  const { id, method, params } = JSON.parse(line);
  if (id === undefined || params?.name === 'hang') continue;
  const result = {
    initialize: {
      protocolVersion: '2025-11-25',
      capabilities: { tools: {} },
      serverInfo: { name: 'odd', version: '1' },
    },
    'tools/list': { tools },
    'tools/call': { content: [{ type: 'text', text: line }], isError: params?.name === 'fail' },
  }[method];
  const reply = result ? { result } : { error: { code: -32601, message: 'no such method' } };
  console.log(JSON.stringify({ jsonrpc: '2.0', id, ...reply }));
}
