import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { NodeStreamableHTTPServerTransport } from '@modelcontextprotocol/node';
import type { JSONRPCMessage } from '@modelcontextprotocol/server';
import { deferred, settlesWithin } from '@mcpctl/shared/async';
import { SLOW_READER_BYTES } from '@mcpctl/shared/limits';
import { isDroppableNotice } from '@mcpctl/shared/mcp/protocol';
import { fieldsOf, RPC_CODES, RpcError, type Message, type RequestId } from '@mcpctl/shared/rpc/messages';
import { CANCELLED } from '@mcpctl/shared/rpc/peer';
import type { Agents } from '../mcp/agents';
import { AgentSession } from '../mcp/session';
import { IdlePool } from './idle-pool';
import { sendRpcError } from './rpc-reply';

const STREAM_WAIT_MS = 2000;

/** One session of the streamable HTTP transport of 2025. */
class HttpSession {
  private readonly transport = new NodeStreamableHTTPServerTransport({ sessionIdGenerator: () => this.id });
  private readonly session: AgentSession;
  private readonly streamOpened = deferred();
  private readonly replies = new Map<RequestId | undefined, ServerResponse>();
  private queuedBytes = 0;

  constructor(
    readonly id: string,
    readonly project: string | undefined,
    agents: Agents,
    onEnded: () => void,
  ) {
    this.session = new AgentSession(agents.connect(project), {
      send: (message, relatedTo) => void this.send(message, relatedTo),
    });
    this.transport.onclose = onEnded;
    this.transport.onmessage = (message) => {
      this.session.peer.receive(message);
      // A cancelled request gets no answer, and its stream would stay open for one.
      const { method, params } = message as Message;
      if (method === CANCELLED) this.transport.closeSSEStream(params?.requestId as RequestId);
    };
  }

  get started(): boolean {
    return this.transport.sessionId !== undefined;
  }

  async handle(request: IncomingMessage, response: ServerResponse, body: unknown): Promise<void> {
    const requests = [body]
      .flat()
      .map(fieldsOf)
      .filter((message) => message.method && message.id !== undefined);
    const ids = request.method === 'GET' ? [undefined] : requests.map(({ id }) => id as RequestId);
    for (const id of ids) this.replies.set(id, response);
    response.once('close', () => {
      for (const id of ids.filter((each) => this.replies.get(each) === response)) {
        this.replies.delete(id);
        // Streams are not resumable here, so the answer could never be delivered.
        if (id !== undefined && !response.writableFinished) this.session.peer.abandon(id, 'the agent disconnected');
      }
    });
    if (request.method === 'GET') setImmediate(this.streamOpened.resolve);
    await this.transport.handleRequest(request, response, body);
  }

  close(): void {
    this.session.close();
    void this.transport.close();
  }

  private async send(message: Message, relatedTo?: RequestId): Promise<void> {
    if (isDroppableNotice(message.method) && this.replies.get(relatedTo)?.writableNeedDrain && this.backlog(message))
      return;
    // What belongs to no call needs the client's own stream, which opens a moment after the handshake.
    if (message.method && relatedTo === undefined) await settlesWithin(this.streamOpened.promise, STREAM_WAIT_MS);
    try {
      await this.transport.send(message as JSONRPCMessage, { relatedRequestId: relatedTo });
    } catch (error) {
      // The stream that it was for has closed. Only a request has someone to tell.
      if (message.method && typeof message.id === 'string') this.session.peer.fail(message.id, error);
    }
  }

  /** Counts the notices queued behind a stream that is not being read, and says when they are too many. */
  private backlog(message: Message): boolean {
    if (this.queuedBytes === 0)
      for (const reply of this.replies.values()) reply.once('drain', () => (this.queuedBytes = 0));
    this.queuedBytes += JSON.stringify(message).length;
    return this.queuedBytes > SLOW_READER_BYTES;
  }
}

/** Agents of 2025 on HTTP. They get real sessions, without which no server could ask them anything. */
export class LegacySessions {
  private readonly pool = new IdlePool<HttpSession>();

  constructor(private readonly agents: Agents) {}

  async handle(
    project: string | undefined,
    request: IncomingMessage,
    response: ServerResponse,
    body: unknown,
  ): Promise<void> {
    const id = request.headers['mcp-session-id'];
    if (id === undefined && fieldsOf(body).method === 'initialize') {
      const fresh = randomUUID();
      const session = this.pool.use(
        fresh,
        response,
        () => new HttpSession(fresh, project, this.agents, () => this.pool.remove(fresh)),
      )!;
      await session.handle(request, response, body);
      if (!session.started) this.pool.remove(session.id);
      return;
    }
    if (id === undefined) {
      if (request.method !== 'POST')
        return sendRpcError(
          response.setHeader('allow', 'POST'),
          405,
          null,
          new RpcError(-32000, 'Method not allowed without a session'),
        );
      return sendRpcError(
        response,
        400,
        null,
        new RpcError(RPC_CODES.invalidRequest, 'Mcp-Session-Id is missing: send initialize first'),
      );
    }
    const session = this.pool.use(String(id), response);
    if (session && session.project === project) return session.handle(request, response, body);
    sendRpcError(response, 404, null, new RpcError(-32001, 'Session not found: send initialize again'));
  }
}
