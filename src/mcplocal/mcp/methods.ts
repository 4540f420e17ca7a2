// The requests that both protocol generations have.
import { McpctlError } from '@mcpctl/shared/errors';
import { metaOf, PROGRESS } from '@mcpctl/shared/mcp/protocol';
import { fieldsOf, isFields, RPC_CODES, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import { listedWithApps, readerOf } from './apps';
import type { Connection } from './connection';
import type { ToolCall } from '../pipeline/types';
import type { RequestContext } from './context';
import { routeTask } from './task-ids';
import type { View } from './view';

export type Method = (connection: Connection, params: Fields, context: RequestContext) => Promise<Fields>;

/** All that a project could come to offer, since servers are added while agents are connected. */
const CAPABILITIES = {
  tools: { listChanged: true },
  prompts: { listChanged: true },
  resources: { subscribe: true, listChanged: true },
  logging: {},
  completions: {},
};

/** One server shows only its own, since a client gives its model further tools for any server with resources. */
export function capabilitiesOf(view: View | undefined): Fields {
  const own = view?.selection.server && !view.project && view.servers[0]?.catalogue?.capabilities;
  if (!own) return CAPABILITIES;
  return Object.fromEntries(Object.entries(CAPABILITIES).filter(([name]) => name === 'tools' || own[name]));
}

export const methodNotFound = (method: string): RpcError =>
  new RpcError(RPC_CODES.methodNotFound, `Method not found: ${method}`);

/** The tool that a page means by a name, unless mcplocal has a tool of its own by that name. */
async function toolOfPage({ callPath, pages }: Connection, view: View, name: string): Promise<string | undefined> {
  const isOwn = (await callPath.listTools(view)).some((tool) => tool.name === name);
  return isOwn ? undefined : pages.resolve(view, name);
}

/** Sends a tool call to its server, with the rest of the agent's request. */
export function forwardFor(
  connection: Connection,
  view: View,
  params: Fields,
  context: RequestContext,
): ToolCall['forward'] {
  return async (tool, toolArguments, run) => {
    const { server, upstreamName } = view.route('tools', tool);
    const request = { ...(run ? {} : params), name: upstreamName, arguments: toolArguments };
    // A script cannot be called again with an answer, so a server's question is held open, as for an older agent.
    const own = run ? { ...context, modern: false, signal: run.signal, run: run.id } : context;
    const result = await connection.call(server, 'tools/call', request, own);
    if (Array.isArray(result.content))
      result.content = result.content.map((block) => connection.resources.expose(view, server, block));
    connection.pages.toolWasCalled(view, tool);
    return view.withOwnPages(server, result);
  };
}

async function callTool(connection: Connection, params: Fields, context: RequestContext): Promise<Fields> {
  const { name, arguments: args } = params;
  if (typeof name !== 'string' || !(args === undefined || args === null || isFields(args))) {
    throw new RpcError(RPC_CODES.invalidParams, 'a tool call needs a name, and its arguments as an object');
  }
  try {
    const view = await connection.views.forCall(name);
    const pageTool = view.pageTools.has(name) ? await toolOfPage(connection, view, name) : undefined;
    return await connection.callPath.callTool(view, {
      name: pageTool ?? name,
      reader: pageTool ? 'page' : readerOf(view, name, args ?? undefined, context.capabilities),
      arguments: args ?? undefined,
      signal: context.signal,
      forward: forwardFor(connection, view, params, context),
      remind(message) {
        const { progressToken } = metaOf(params);
        // Progress must rise, whatever the tool has reported.
        if (progressToken !== undefined) context.notify(PROGRESS, { progressToken, progress: Date.now(), message });
      },
    });
  } catch (error) {
    if (!(error instanceof McpctlError)) throw error;
    // As a result, not a protocol error: that way the agent's LLM reads it, and can tell the user what to run.
    return { content: [{ type: 'text', text: `mcpctl: ${error.fullMessage}` }], isError: true };
  }
}

async function forwardPrompt(
  connection: Connection,
  view: View,
  params: Fields,
  context: RequestContext,
): Promise<Fields> {
  const { server, upstreamName } = view.route('prompts', params.name);
  const result = await connection.call(server, 'prompts/get', { ...params, name: upstreamName }, context);
  if (!Array.isArray(result.messages)) return result;
  const expose = (message: Fields): Fields => ({
    ...message,
    content: connection.resources.expose(view, server, message.content),
  });
  return { ...result, messages: result.messages.map(fieldsOf).map(expose) };
}

async function getPrompt(connection: Connection, params: Fields, context: RequestContext): Promise<Fields> {
  const view = await connection.views.current();
  const request = { name: params.name, arguments: params.arguments };
  return connection.callPath.read(view, 'getPrompt', request, context.signal, ({ name, arguments: args }) =>
    forwardPrompt(connection, view, { ...params, name, arguments: args }, context),
  );
}

async function readResource(connection: Connection, params: Fields, context: RequestContext): Promise<Fields> {
  const view = await connection.views.current();
  return connection.callPath.read(view, 'readResource', { uri: params.uri }, context.signal, ({ uri }) =>
    connection.resources.read({ ...params, uri }, context),
  );
}

async function complete(connection: Connection, params: Fields, context: RequestContext): Promise<Fields> {
  const view = await connection.views.current();
  const ref = fieldsOf(params.ref);
  const prompt = ref.type === 'ref/prompt' ? view.route('prompts', ref.name) : undefined;
  const resource = prompt ? undefined : view.routes.candidates(String(ref.uri))[0];
  const server = view.servers.find(({ name }) => name === (prompt ?? resource)?.server);
  if (!server) throw new RpcError(RPC_CODES.invalidParams, 'ref names no prompt or resource template');
  const upstreamRef = prompt ? { ...ref, name: prompt.upstreamName } : { ...ref, uri: resource?.uri };
  try {
    return await connection.call(server.name, 'completion/complete', { ...params, ref: upstreamRef }, context);
  } catch (error) {
    // mcplocal announces completion for all, so a server that has none has nothing to suggest.
    if (error instanceof RpcError && error.code === RPC_CODES.methodNotFound) return { completion: { values: [] } };
    throw error;
  }
}

/** Starts the one server of the connection, which a list would not do, to show that it works from this agent's place. */
async function startServer(connection: Connection, _params: Fields, context: RequestContext): Promise<Fields> {
  const { server } = connection.selection;
  if (server === undefined) throw methodNotFound('mcpctl/start');
  (await connection.views.current()).assertAvailable();
  // An error of the server's own shows as well that it is there.
  await connection.call(server, 'ping', {}, context).catch((error: unknown) => {
    if (!(error instanceof RpcError)) throw error;
  });
  return {};
}

export function taskMethod(method: string): Method {
  return async (connection, params, context) => {
    const { server, taskId } = routeTask(params.taskId, (await connection.views.current()).servers);
    return connection.call(server, method, { ...params, taskId }, context);
  };
}

/** The view for a list. An agent that has listed is told when the project's proxy model is edited. */
async function viewToList({ views, callPath, listeners }: Connection, freshResources = false): Promise<View> {
  const view = await views.forList(freshResources);
  await callPath.watch(view, () => {
    for (const list of ['tools', 'prompts', 'resources'])
      for (const notify of listeners) notify(`notifications/${list}/list_changed`);
  });
  return view;
}

export const METHODS: Record<string, Method> = {
  async 'tools/list'(connection) {
    const view = await viewToList(connection);
    view.assertAvailable();
    view.assertNoClash('tools');
    return { tools: listedWithApps(view, await connection.callPath.listTools(view), connection.capabilities) };
  },
  async 'prompts/list'(connection) {
    const view = await viewToList(connection);
    view.assertNoClash('prompts');
    return { prompts: await connection.callPath.editList(view, 'listPrompts', view.list('prompts')) };
  },
  async 'resources/list'(connection) {
    const view = await viewToList(connection, true);
    return { resources: await connection.callPath.editList(view, 'listResources', view.list('resources')) };
  },
  'resources/templates/list': async ({ views }) => ({
    resourceTemplates: (await views.current()).list('resourceTemplates'),
  }),
  'tools/call': callTool,
  'prompts/get': getPrompt,
  'resources/read': readResource,
  'completion/complete': complete,
  'mcpctl/start': startServer,
  'tasks/get': taskMethod('tasks/get'),
  'tasks/cancel': taskMethod('tasks/cancel'),
};

export function findMethod(methods: Record<string, Method>, name: string): Method {
  if (!Object.hasOwn(methods, name)) throw methodNotFound(name);
  return methods[name]!;
}
