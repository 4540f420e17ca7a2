import type { ProxyReply } from '@mcpctl/shared/api';
import { requestJson, type Endpoint } from '@mcpctl/shared/api-client/http';
import { unlessAborted } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Tool } from '@mcpctl/shared/mcp/types';
import { serverKind, type Server } from '@mcpctl/shared/resources/server';
import { findResource } from '../api/find-resource';
import type { TemplateChoice } from '../templates/inputs';
import { install } from '../templates/install';
import { render } from '../templates/render';
import type { Undo } from './undo';

const STDERR_LINES = 8;

/** Creates the Server and its Secret, and returns mcpd's warnings. */
export async function createServer(api: Endpoint, choice: TemplateChoice, undo: Undo): Promise<string[]> {
  const reply = await install(api, render(choice));
  const items = reply.items.flatMap(({ kind, name, action }) => (action === 'created' ? { kind, name } : []));
  undo.add(`server "${choice.name}"`, () => requestJson(api, { method: 'POST', path: 'delete', body: { items } }));
  return reply.warnings;
}

/** Starts a server and returns the names of its tools. A failure comes with the last that the server said. */
export async function listTools(api: Endpoint, name: string, signal: AbortSignal): Promise<string[]> {
  const body = { serverId: name, method: 'tools/list' };
  const request = { method: 'POST', path: 'mcp/proxy', body, timeoutMs: Infinity } as const;
  try {
    // A request that is given up ends when the Server is deleted.
    const reply = await unlessAborted(requestJson<ProxyReply>(api, request), signal);
    if ('error' in reply) throw new McpctlError('tool_failed', reply.error.message);
    return (reply.result.tools as Tool[]).map((tool) => tool.name);
  } catch (error) {
    signal.throwIfAborted();
    const { code, message } = McpctlError.from(error);
    const server = (await findResource(api, serverKind, name)) as Server | undefined;
    const said = (server?.status?.stderr ?? []).filter((line) => !message.includes(line)).slice(-STDERR_LINES);
    throw new McpctlError(code, [message, ...said.map((line) => `  ${line}`)].join('\n'));
  }
}
