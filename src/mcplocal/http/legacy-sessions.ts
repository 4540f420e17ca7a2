import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { fieldsOf, RpcError } from '@mcpctl/shared/rpc/messages';
import type { Agents } from '../mcp/agents';
import { IdlePool } from './idle-pool';
import { LegacySession } from './legacy-session';
import { sendRpcError } from './rpc-reply';

/** HTTP agents on protocol 2025-11-25 or older. Each gets a session, without which no server could ask it anything. */
export class LegacySessions {
  private readonly pool = new IdlePool<LegacySession>();

  constructor(private readonly agents: Agents) {}

  handle(project: string | undefined, request: IncomingMessage, response: ServerResponse, body: unknown): void {
    const given = request.headers['mcp-session-id'] || undefined;
    const isHandshake = fieldsOf(body).method === 'initialize';
    if (request.method === 'POST' && (given === undefined || isHandshake)) {
      const id = randomUUID();
      const session = this.pool.use(id, response, () => new LegacySession(this.agents.connect({ project })))!;
      // An agent that sends no session id back, as stateless servers allow, gets a session for each request.
      if (isHandshake) response.setHeader('mcp-session-id', id);
      else response.once('close', () => this.pool.remove(id));
      return session.post(request, response, body);
    }
    if (given === undefined) {
      response.setHeader('allow', 'POST');
      return sendRpcError(response, 405, null, new RpcError(-32000, 'Method not allowed without a session'));
    }

    const session = this.pool.use(String(given), response);
    if (!session || session.project !== project)
      return sendRpcError(response, 404, null, new RpcError(-32001, 'Session not found: send initialize again'));
    if (request.method === 'POST') return session.post(request, response, body);
    if (request.method === 'GET') return session.listen(response);
    if (request.method !== 'DELETE') return void response.writeHead(405, { allow: 'GET, POST, DELETE' }).end();
    this.pool.remove(String(given));
    response.end();
  }
}
