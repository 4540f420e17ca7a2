import { randomUUID } from 'node:crypto';
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { MAX_NESTING, nestedTooDeeply } from '@mcpctl/shared/limits';
import { decodeHeaderValue, mirroredName, parameterHeaders } from '@mcpctl/shared/mcp/headers';
import { META, metaOf } from '@mcpctl/shared/mcp/protocol';
import { isNestedDeeperThan } from '@mcpctl/shared/rpc/json';
import { fieldsOf, RPC_CODES, RpcError, type Fields, type Message } from '@mcpctl/shared/rpc/messages';
import type { Agents } from '../mcp/agents';
import type { Connection } from '../mcp/connection';
import { assertCapacity, type WireRequest } from '../mcp/dialects/common';
import { ModernDialect } from '../mcp/dialects/modern';
import { IdlePool } from './idle-pool';
import { RpcReply } from './rpc-reply';

const HTTP_STATUS: Record<number, number> = {
  [RPC_CODES.methodNotFound]: 404,
  [RPC_CODES.headerMismatch]: 400,
  [RPC_CODES.missingCapability]: 400,
  [RPC_CODES.unsupportedVersion]: 400,
};

interface Client {
  connection: Connection;
  dialect: ModernDialect;
  inFlight: number;
  close(): void;
}

/** The name by which an agent says that its requests are its own. Some clients take only a URL. */
function connectionName({ headers, url = '' }: IncomingMessage): string | undefined {
  const inUrl = new URLSearchParams(url.split('?')[1]).get('connection');
  return String(headers['mcpctl-connection'] ?? inUrl ?? '') || undefined;
}

async function assertHeadersMatch(
  { views }: Connection,
  headers: IncomingHttpHeaders,
  method: string,
  params: Fields,
): Promise<void> {
  const name = mirroredName(method, params);
  // Without a view the call fails anyway, and with a better message than it could get here.
  const [view] = method === 'tools/call' ? await Promise.allSettled([views.forCall(name)]) : [];
  const tool = view?.status === 'fulfilled' ? view.value.tools.get(String(name))?.definition : undefined;
  const expected = [
    ['mcp-protocol-version', metaOf(params)[META.protocolVersion]],
    ['mcp-method', method],
    ...(typeof name === 'string' ? [['mcp-name', name]] : []),
    ...parameterHeaders(tool, params),
  ] as [string, string][];
  for (const [header, value] of expected) {
    const sent = headers[header];
    if (typeof sent === 'string' && decodeHeaderValue(sent) === value) continue;
    throw new RpcError(RPC_CODES.headerMismatch, `the ${header} header is missing, or does not match the body`);
  }
}

/**
 * HTTP agents on protocol 2026-07-28, which has no sessions. Requests from one client program to one project count as
 * one connection. Unless that has a name, several agents may be behind it, so each request counts as another's.
 */
export class ModernRequests {
  private readonly pool = new IdlePool<Client>();

  constructor(private readonly agents: Agents) {}

  async handle(
    project: string | undefined,
    request: IncomingMessage,
    response: ServerResponse,
    message: Message,
  ): Promise<void> {
    const { id, method = '', params = {} } = message;
    if (id === undefined || id === null) return void response.writeHead(202).end();
    const name = connectionName(request);
    const key = JSON.stringify([project, name ?? { program: fieldsOf(metaOf(params)[META.clientInfo]).name }]);
    const client = this.pool.use(key, response, () => this.connect(project))!;

    const reply = new RpcReply(response);
    const controller = new AbortController();
    response.once('close', () => response.writableFinished || controller.abort(new Error('the agent disconnected')));
    const notify: WireRequest['notify'] = (notice, fields) =>
      reply.notify({ jsonrpc: '2.0', method: notice, params: fields });
    try {
      assertCapacity(++client.inFlight);
      if (isNestedDeeperThan(message, MAX_NESTING)) throw nestedTooDeeply('the request');
      await assertHeadersMatch(client.connection, request.headers, method, params);
      const result = await client.dialect.handle({
        id,
        method,
        params,
        signal: controller.signal,
        notify,
        party: name === undefined ? randomUUID() : undefined,
      });
      reply.finish({ jsonrpc: '2.0', id, result });
    } catch (error) {
      const failure = RpcError.from(error);
      reply.finish({ jsonrpc: '2.0', id, error: failure.toBody() }, HTTP_STATUS[failure.code]);
    } finally {
      client.inFlight--;
    }
  }

  private connect(project: string | undefined): Client {
    const connection = this.agents.connect({ project });
    const dialect = new ModernDialect(connection);
    const close = (): void => {
      dialect.close();
      connection.close();
    };
    return { connection, dialect, inFlight: 0, close };
  }
}
