// `mcpctl call --intent`, `mcpctl read HANDLE` and `mcpctl run`: the pipeline of an agent, for one request.
import type { FastifyInstance, FastifyReply } from 'fastify';
import { z } from 'zod';
import type { ProxyReply } from '@mcpctl/shared/api';
import { COMMAND_CONNECTION } from '@mcpctl/shared/call-api';
import { streamNotices } from '@mcpctl/shared/daemon/notice-stream';
import { McpctlError } from '@mcpctl/shared/errors';
import { maxMessageBytes } from '@mcpctl/shared/limits';
import { openWorkspace, type Workspace } from '@mcpctl/shared/link/workspace';
import { runningDaemon } from '@mcpctl/shared/local/daemons';
import type { Home } from '@mcpctl/shared/local/home';
import { prefixedName } from '@mcpctl/shared/mcp/names';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import { fieldsOf, RpcError, unsupportedByClient, type Fields } from '@mcpctl/shared/rpc/messages';
import type { Agents } from '../mcp/agents';
import type { Connection } from '../mcp/connection';
import type { RequestContext } from '../mcp/context';
import { INTENT } from '../results/intent-argument';
import { READ_RESULT } from '../results/read-arguments';
import { forwardFor } from '../mcp/methods';
import type { Pipeline, PipelineConnection, Scope } from '../pipeline/types';
import { parse, untilGone } from './requests';

const label = z.string().max(200);
const callRequest = z.strictObject({
  server: label,
  project: label.optional(),
  intent: z.string().trim().min(1),
  params: z.looseObject({ name: z.string() }),
  workspace: z.string().optional(),
});

const runRequest = z.strictObject({
  code: z.string(),
  project: label.optional(),
  readOnly: z.boolean().optional(),
  workspace: z.string().optional(),
});
const originalRequest = z.strictObject({ handle: label });
const contextQuery = z.object({ context: label.optional() });

interface ShellCall {
  connection: Connection;
  /** Without tool search and metering, which are for agents. */
  filter: PipelineConnection;
  signal: AbortSignal;
}

function shellContext(signal: AbortSignal, notify: RequestContext['notify'] = () => {}): RequestContext {
  return {
    signal,
    modern: false,
    capabilities: {},
    notify,
    ask: (method) => Promise.reject(unsupportedByClient(method)),
  };
}

/** A shell has no session that could take the project's prompts first, so a gate has nothing to wait for. */
const shellScope = ({ project, spec, login, tools }: Scope): Scope => ({ project, spec, login, tools });

/** Whoever has a shell can call any tool already, so the project need not have code mode. */
async function runFromShell(
  { connection, signal }: ShellCall,
  { code, readOnly }: z.infer<typeof runRequest>,
): Promise<ToolResult> {
  const view = await connection.views.current();
  const scope = { ...shellScope(view), spec: { ...view.spec, codeMode: readOnly ? ('read-only' as const) : true } };
  const forward = forwardFor(connection, view, {}, shellContext(signal));
  return connection.callPath.runScript(scope, { forward, signal }, code);
}

async function callFiltered(
  { connection, filter, signal }: ShellCall,
  { server, intent, params }: z.infer<typeof callRequest>,
  notify: RequestContext['notify'],
): Promise<ToolResult> {
  const view = await connection.views.current();
  const listed = [...view.tools].find(([, tool]) => tool.server === server && tool.upstreamName === params.name);
  const name = listed?.[0] ?? prefixedName(server, params.name);
  const context = shellContext(signal, notify);
  const forward = (tool: string, args: Fields | undefined): Promise<Fields> => {
    if (args && INTENT in args) {
      const message = `--intent has no effect on ${server}/${params.name}: its proxy model or the tool keeps ${INTENT}`;
      throw new McpctlError('usage', message, 'It did not run. Leave out --intent.');
    }
    const route = tool === name ? { server, upstreamName: params.name } : view.route('tools', tool);
    const request = { ...params, name: route.upstreamName, arguments: args };
    return connection.call(route.server, 'tools/call', request, context);
  };
  const args = { ...fieldsOf(params.arguments), [INTENT]: intent };
  return filter.callTool(shellScope(view), { name, arguments: args, signal, forward });
}

async function readBack({ connection, filter, signal }: ShellCall, args: Fields): Promise<ToolResult> {
  const { login } = await connection.views.current();
  const forward = (): Promise<never> => Promise.reject(new Error('reading a result calls no server'));
  const scope = { spec: {}, login, tools: new Map() };
  return filter.callTool(scope, { name: READ_RESULT, arguments: args, signal, forward });
}

/** It comes sealed, because the local token may be with an agent on HTTP, which must not choose a process's variables. */
function workspaceFrom(home: Home, sealed: string | undefined): Workspace | undefined {
  if (sealed === undefined) return undefined;
  const key = runningDaemon(home, 'mcpd')?.workspaceKey;
  return key === undefined ? undefined : openWorkspace(key, COMMAND_CONNECTION, sealed);
}

export function callRoutes(app: FastifyInstance, home: Home, agents: Agents, pipeline: Pipeline): void {
  async function serve(
    reply: FastifyReply,
    { project, workspace }: { project?: string; workspace?: string },
    work: (call: ShellCall) => Promise<Fields>,
  ): Promise<ProxyReply> {
    const { context } = parse(contextQuery, reply.request.query);
    const connection = agents.connect(
      { project },
      { context, onlyCurrent: true, workspace: workspaceFrom(home, workspace) },
    );
    const filter = pipeline.connect();
    connection.client = 'mcpctl';
    try {
      return { jsonrpc: '2.0', id: 1, result: await work({ connection, filter, signal: untilGone(reply) }) };
    } catch (error) {
      if (!(error instanceof RpcError)) throw error;
      return { jsonrpc: '2.0', id: 1, error: error.toBody() };
    } finally {
      filter.close();
      connection.close();
    }
  }

  app.post('/local/call', { bodyLimit: maxMessageBytes() }, ({ body }, reply) => {
    const call = parse(callRequest, body);
    return streamNotices(
      reply,
      (notify) =>
        serve(reply, call, (each) => callFiltered(each, call, (method, params = {}) => notify({ method, params }))),
      McpctlError.from,
    );
  });
  app.post('/local/run', ({ body }, reply) => {
    const request = parse(runRequest, body);
    return serve(reply, request, (each) => runFromShell(each, request));
  });
  app.post('/local/original', ({ body }, reply) =>
    serve(reply, {}, async ({ connection, filter }) => ({
      text: await filter.original(await connection.views.current(), parse(originalRequest, body).handle),
    })),
  );
  app.post('/local/read', ({ body }, reply) => serve(reply, {}, (each) => readBack(each, fieldsOf(body))));
}
