import http from 'node:http';
import https from 'node:https';
import type { Identity, List, ProxyReply } from '@mcpctl/shared/api';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { newRequestId } from '@mcpctl/shared/request-id';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import type { ServerListing } from '@mcpctl/shared/link/link';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { isFields, type Fields } from '@mcpctl/shared/rpc/messages';
import { MAX_TIMER_MS } from '@mcpctl/shared/units';
import { requestJson, route, type Endpoint, type Request } from '@mcpctl/shared/api-client/http';
import { splitOnce } from '@mcpctl/shared/split-once';
import { safeLine } from '@mcpctl/shared/terminal';
import type { CallOptions, Client, ConnectOptions, Result, ToolInfo } from './api';
import { withBigints, withExactIntegers } from './integers';
import { toResult, ToolFailure } from './result';

/** Below the 5 s after which many reverse proxies close an idle connection. */
const IDLE_MS = 4000;

function toJson(body: Fields): string {
  try {
    return stringifyJson(withExactIntegers(body));
  } catch (error) {
    throw new McpctlError('invalid', `the arguments are not JSON: ${messageOf(error)}`, 'Do they contain themselves?');
  }
}

/** Sends requests over kept connections, until it is closed. */
function openLine(target: Endpoint): {
  send<Reply>(request: Request, options?: CallOptions): Promise<Reply>;
  close(): void;
} {
  const agent = new (target.url.startsWith('https:') ? https : http).Agent({ keepAlive: true, timeout: IDLE_MS });
  const inFlight = new Set<AbortController>();
  let closed: McpctlError | undefined;
  return {
    async send(request, { signal, timeoutMs = request.timeoutMs } = {}) {
      if (closed) throw closed;
      signal?.throwIfAborted();
      if (timeoutMs !== undefined && timeoutMs !== Infinity && !(timeoutMs >= 1 && timeoutMs <= MAX_TIMER_MS))
        throw new McpctlError('usage', `timeoutMs is ${timeoutMs}`, 'Give from 1 ms to 24 days.');
      const own = new AbortController();
      const abort = (): void => own.abort(signal?.reason);
      signal?.addEventListener('abort', abort);
      inFlight.add(own);
      try {
        const limits = { signal: own.signal, timeoutMs: timeoutMs && Math.ceil(timeoutMs) };
        return await requestJson({ ...target, agent }, { ...request, ...limits, requestId: newRequestId() });
      } finally {
        inFlight.delete(own);
        signal?.removeEventListener('abort', abort);
      }
    },
    close() {
      closed ??= new McpctlError('usage', 'the client is closed', 'Connect again.');
      for (const each of inFlight) each.abort(closed);
      agent.destroy();
    },
  };
}

const toolsIn = (server: string, { tools }: Catalogue): ToolInfo[] =>
  (withBigints(tools) as ToolInfo[]).map((tool) => ({ ...tool, id: `${server}/${tool.name}`, server }));

export async function clientAt(endpoint: Endpoint, { project, signal }: ConnectOptions): Promise<Client> {
  const { send, close } = openLine(endpoint);
  const { user } = await send<Identity>({ path: 'auth/whoami', expectField: 'user' }, { signal }).catch(
    (error: unknown) => {
      close();
      throw error;
    },
  );

  const query = { project, list: 'tools' };

  return {
    user,
    close,
    async tools(server, options) {
      if (server !== undefined) {
        const request = { path: route`catalogues/${server}`, query, timeoutMs: Infinity };
        return toolsIn(server, await send<Catalogue>(request, options));
      }
      const { items } = await send<List<ServerListing>>({ path: 'catalogues', query }, options);
      return items.flatMap(({ name, catalogue, problem }) => {
        if (!catalogue)
          process.emitWarning(safeLine(`the tools of "${name}" are left out: ${problem ?? 'it is starting'}`));
        return catalogue ? toolsIn(name, catalogue) : [];
      });
    },
    async call<Output>(tool: string, args: object = {}, options?: CallOptions): Promise<Result<Output>> {
      const [server, name] = splitOnce(String(tool), '/');
      if (!server || !name) throw new McpctlError('usage', `"${tool}" is not SERVER/TOOL`, 'Use an id from tools().');
      if (!isFields(args)) throw new McpctlError('usage', 'the arguments are not an object', 'Give them by name.');
      const body = toJson({ serverId: server, project, method: 'tools/call', params: { name, arguments: args } });
      const timeoutError = new McpctlError(
        'timeout',
        `${tool} gave no result in time`,
        'It may have run all the same.',
      );
      const request = { path: 'mcp/proxy', body, timeoutMs: Infinity, timeoutError };
      const reply = await send<ProxyReply>(request, options);
      if ('error' in reply)
        throw new ToolFailure(`${tool} failed: ${reply.error.message}`, server, undefined, reply.error.code);
      const result = toResult<Output>(tool, reply.result);
      if (reply.result.isError !== true) return result;
      throw new ToolFailure(`${tool} reported an error: ${result.text().slice(0, 500)}`, server, result);
    },
  };
}
