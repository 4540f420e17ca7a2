import type { Tool } from '@mcpctl/shared/mcp/types';
import { onTestFinished } from 'vitest';
import { callPathOver, startPipeline, textResult } from './pipeline';

export const tool = (name: string, description = '', properties = {}, required: string[] = []): Tool => ({
  name,
  description,
  inputSchema: { type: 'object', properties, required },
});

export function searchScope(tools: Tool[], spec = {}, rest = {}): any {
  const routed = tools.map((definition) => {
    const [server, upstreamName = server] = definition.name.split('__');
    return [definition.name, { server, upstreamName, definition }] as const;
  });
  return { spec: { toolDiscovery: 'search', ...spec }, login: 'one', tools: new Map(routed), ...rest };
}

/** Tool search around the real pipeline, whose list `edit` changes as a proxy model could. */
export function startSearch(scope, edit = (tools: Tool[]) => tools) {
  const inner = startPipeline().connection;
  const edited = {
    listTools: async (asked) => edit(await inner.listTools(asked)),
    callTool: (asked, call) => inner.callTool(asked, call),
    instructions: (asked) => inner.instructions(asked),
    close: () => inner.close(),
  };
  const connection = callPathOver(edited);
  onTestFinished(() => connection.close());
  const forwarded: unknown[] = [];
  const call = async (name: string, args?: any) => {
    const forward = async (...sent) => (forwarded.push(sent), textResult('ran'));
    const result = await connection.callTool(scope, {
      name,
      arguments: args,
      signal: new AbortController().signal,
      forward,
    });
    return result.content![0]!.text!;
  };
  return { call, forwarded, list: () => connection.listTools(scope), full: () => inner.listTools(scope) };
}
