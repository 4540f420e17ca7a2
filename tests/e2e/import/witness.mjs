// A server that starts at once, and whose tool `seen` tells what it was given. Backwards, so that mcpd masks nothing.
import { createInterface } from 'node:readline';

export function answer({ id, method, params }, seen) {
  const results = {
    initialize: {
      protocolVersion: params?.protocolVersion,
      capabilities: { tools: {} },
      serverInfo: { name: 'witness', version: '1' },
    },
    'tools/list': { tools: ['seen', 'other'].map((name) => ({ name, inputSchema: { type: 'object' } })) },
    'tools/call': { content: [{ type: 'text', text: [...JSON.stringify(seen)].reverse().join('') }] },
  };
  const result = results[method];
  return JSON.stringify({
    jsonrpc: '2.0',
    id,
    ...(result ? { result } : { error: { code: -32601, message: method } }),
  });
}

if (process.argv[1]?.endsWith('witness.mjs')) {
  console.error(`started with ${process.argv.slice(2).join(' ')}`);
  for await (const line of createInterface({ input: process.stdin })) {
    const request = JSON.parse(line);
    const seen = { args: process.argv.slice(2), env: process.env, cwd: process.cwd() };
    if (request.id !== undefined) console.log(answer(request, seen));
  }
}
