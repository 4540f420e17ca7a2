import type { Endpoint } from '@mcpctl/shared/api-client/http';
import { unlessAborted } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import { serverKind, type Server } from '@mcpctl/shared/resources/server';
import { deleteItems, findResource, listToolsOf } from '../api/requests';
import type { TemplateChoice } from '../templates/inputs';
import { install } from '../templates/install';
import { render } from '../templates/render';
import type { Undo } from './undo';

const STDERR_LINES = 8;

/** Creates the Server and its Secret, and returns mcpd's warnings. */
export async function createServer(api: Endpoint, choice: TemplateChoice, undo: Undo): Promise<string[]> {
  const reply = await install(api, render(choice));
  const items = reply.items.flatMap(({ kind, name, action }) => (action === 'created' ? { kind, name } : []));
  undo.add(`server "${choice.name}"`, () => deleteItems(api, items));
  return reply.warnings;
}

/** Starts a server and returns the names of its tools. A failure comes with the last that the server said. */
export async function listTools(api: Endpoint, name: string, signal: AbortSignal): Promise<string[]> {
  try {
    // A request that is given up ends when the Server is deleted.
    return (await unlessAborted(listToolsOf(api, name), signal)).map((tool) => tool.name);
  } catch (error) {
    signal.throwIfAborted();
    const { code, message } = McpctlError.from(error);
    const server = (await findResource(api, serverKind, name)) as Server | undefined;
    const said = (server?.status?.stderr ?? []).filter((line) => !message.includes(line)).slice(-STDERR_LINES);
    throw new McpctlError(code, [message, ...said.map((line) => `  ${line}`)].join('\n'));
  }
}
