// `mcpctl call --intent` and `mcpctl read HANDLE`: the pipeline of an agent, for one request.
import type { FastifyInstance, FastifyReply } from 'fastify';
import { z } from 'zod';
import type { ProxyReply } from '@mcpctl/shared/api';
import { streamNotices } from '@mcpctl/shared/daemon/notice-stream';
import { McpctlError } from '@mcpctl/shared/errors';
import { maxMessageBytes } from '@mcpctl/shared/limits';
import { prefixedName } from '@mcpctl/shared/mcp/names';
import type { ToolResult } from '@mcpctl/shared/mcp/types';
import { fieldsOf, RpcError, unsupportedByClient, type Fields } from '@mcpctl/shared/rpc/messages';
import type { Agents } from '../mcp/agents';
import type { Connection } from '../mcp/connection';
import type { RequestContext } from '../mcp/context';
import { INTENT } from '../results/intent-argument';
import { READ_RESULT } from '../results/read-arguments';
import type { Pipeline, PipelineConnection } from '../pipeline/types';
import { parse, untilGone } from './requests';

const label = z.string().max(200);
const callRequest = z.strictObject({
  server: label,
  project: label.optional(),
  intent: z.string().trim().min(1),
  params: z.looseObject({ name: z.string() }),
});

interface ShellCall {
  connection: Connection;
  /** Without tool search and metering, which are for agents. */
  filter: PipelineConnection;
  signal: AbortSignal;
}

async function callFiltered(
  { connection, filter, signal }: ShellCall,
  { server, intent, params }: z.infer<typeof callRequest>,
  notify: RequestContext['notify'],
): Promise<ToolResult> {
  const view = await connection.views.current();
  const listed = [...view.tools].find(([, tool]) => tool.server === server && tool.upstreamName === params.name);
  const name = listed?.[0] ?? prefixedName(server, params.name);
  const ask = (method: string): Promise<never> => Promise.reject(unsupportedByClient(method));
  const context: RequestContext = { signal, modern: false, capabilities: {}, notify, ask };
  const forward = (tool: string, args: Fields | undefined): Promise<Fields> => {
    if (args && INTENT in args) {
      const message = `--intent has no effect on ${server}/${params.name}: its proxy model or the tool keeps ${INTENT}`;
      throw new McpctlError('usage', message, 'It did not run. Leave out --intent.');
    }
    const route = tool === name ? { server, upstreamName: params.name } : view.route('tools', tool);
    return connection.call(
      route.server,
      'tools/call',
      { ...params, name: route.upstreamName, arguments: args },
      context,
    );
  };
  // A shell has no session that could take the project's prompts first, so a gate has nothing to wait for.
  const scope = { project: view.project, spec: view.spec, login: view.login, tools: view.tools };
  return filter.callTool(scope, {
    name,
    arguments: { ...fieldsOf(params.arguments), [INTENT]: intent },
    signal,
    forward,
  });
}

async function readBack({ connection, filter, signal }: ShellCall, args: Fields): Promise<ToolResult> {
  const { login } = await connection.views.current();
  const forward = (): Promise<never> => Promise.reject(new Error('reading a result calls no server'));
  const scope = { project: undefined, spec: {}, login, tools: new Map(), projectPrompts: [] };
  return filter.callTool(scope, { name: READ_RESULT, arguments: args, signal, forward });
}

export function callRoutes(app: FastifyInstance, agents: Agents, pipeline: Pipeline): void {
  async function serve(
    reply: FastifyReply,
    project: string | undefined,
    work: (call: ShellCall) => Promise<Fields>,
  ): Promise<ProxyReply> {
    const connection = agents.connect({ project }, { onlyCurrent: true });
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
        serve(reply, call.project, (each) =>
          callFiltered(each, call, (method, params = {}) => notify({ method, params })),
        ),
      McpctlError.from,
    );
  });
  app.post('/local/read', ({ body }, reply) => serve(reply, undefined, (each) => readBack(each, fieldsOf(body))));
}
