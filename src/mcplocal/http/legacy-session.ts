import type { IncomingMessage, ServerResponse } from 'node:http';
import { deferred, settlesWithin } from '@mcpctl/shared/async';
import { requestKey } from '@mcpctl/shared/rpc/envelope';
import { fieldsOf, RPC_CODES, RpcError, type Message, type RequestId } from '@mcpctl/shared/rpc/messages';
import { CANCELLED } from '@mcpctl/shared/rpc/peer';
import type { Connection } from '../mcp/connection';
import { AgentSession } from '../mcp/session';
import { RpcReply, sendJson, sendRpcError } from './rpc-reply';

const STREAM_WAIT_MS = 2000;

/** A POST whose requests have not all been answered. */
interface Post {
  response: ServerResponse;
  unanswered: Set<RequestId>;
  /** Absent for an agent that takes only JSON, whose answers are gathered in `answers`. */
  stream: RpcReply | undefined;
  answers: Message[];
  isBatch: boolean;
}

const notJsonRpc = (): RpcError => new RpcError(RPC_CODES.invalidRequest, 'the body is not a JSON-RPC message');

/** One session of the streamable HTTP transport of protocol 2025-11-25 and older. */
export class LegacySession {
  private readonly session: AgentSession;
  private readonly posts = new Map<RequestId, Post>();
  private readonly streamOpened = deferred();
  /** The agent's GET, for what belongs to no request. */
  private stream: RpcReply | undefined;

  constructor(private readonly connection: Connection) {
    this.session = new AgentSession(connection, { send: (message, relatedTo) => this.send(message, relatedTo) });
  }

  get project(): string | undefined {
    return this.connection.project;
  }

  /** A new stream replaces the old one, which the agent may have lost without this end noticing. */
  listen(response: ServerResponse): void {
    this.stream?.end();
    const stream = (this.stream = new RpcReply(response));
    stream.open();
    response.once('close', () => {
      if (this.stream === stream) this.stream = undefined;
    });
    this.streamOpened.resolve();
  }

  post({ headers }: IncomingMessage, response: ServerResponse, body: unknown): void {
    const messages = [body].flat().map(fieldsOf);
    const ids = messages.flatMap(({ id, method }) => (typeof method === 'string' ? (requestKey(id) ?? []) : []));
    const taken = ids.find((id, at) => this.posts.has(id) || ids.indexOf(id) < at);
    if (taken !== undefined)
      return sendRpcError(response, 400, taken, new RpcError(RPC_CODES.invalidRequest, `id ${taken} is in use`));

    const stream = ids.length > 0 && headers.accept?.includes('text/event-stream') ? new RpcReply(response) : undefined;
    const post: Post = { response, unanswered: new Set(ids), stream, answers: [], isBatch: Array.isArray(body) };
    for (const id of ids) this.posts.set(id, post);
    response.once('close', () => {
      // Streams are not resumable here, so the answer could never be delivered.
      for (const id of post.unanswered) {
        this.posts.delete(id);
        this.session.peer.abandon(id, 'the agent disconnected');
      }
    });

    let understood = 0;
    for (const message of messages) {
      if (this.session.peer.receive(message)) understood++;
      else if (ids.includes(requestKey(message.id)!)) this.session.peer.refuse(message.id, notJsonRpc());
      // A cancelled request gets no answer, and its reply would stay open for one.
      if (message.method === CANCELLED) this.conclude(requestKey(fieldsOf(message.params).requestId));
    }
    if (ids.length > 0) return;
    if (understood > 0) response.writeHead(202).end();
    else sendRpcError(response, 400, null, notJsonRpc());
  }

  close(): void {
    this.session.close();
    this.stream?.end();
    for (const id of this.posts.keys()) this.conclude(id);
  }

  private send(message: Message, relatedTo?: RequestId): void {
    if (!message.method) return this.conclude(requestKey(message.id), message);
    if (relatedTo === undefined) return void this.sendOutsideRequests(message);
    const post = this.posts.get(relatedTo);
    if (!post) throw new Error('the request that this belongs to has ended');
    if (post.stream) post.stream.notify(message);
    else void this.sendOutsideRequests(message);
  }

  private async sendOutsideRequests(message: Message): Promise<void> {
    // The agent opens its stream a moment after the handshake.
    if (!this.stream) await settlesWithin(this.streamOpened.promise, STREAM_WAIT_MS);
    if (this.stream) this.stream.notify(message);
    else if (typeof message.id === 'string')
      this.session.peer.fail(
        message.id,
        new RpcError(RPC_CODES.invalidRequest, 'the client has no stream to be asked on'),
      );
  }

  private conclude(id: RequestId | undefined, answer?: Message): void {
    const post = id === undefined ? undefined : this.posts.get(id);
    if (id === undefined || !post) return;
    const { response, stream, answers, unanswered } = post;
    this.posts.delete(id);
    unanswered.delete(id);
    if (answer && stream) stream.notify(answer);
    else if (answer) answers.push(answer);
    if (unanswered.size > 0) return;
    if (stream) stream.end();
    else if (answers.length === 0) response.writeHead(202).end();
    else sendJson(response, 200, post.isBatch ? answers : answers[0]);
  }
}
