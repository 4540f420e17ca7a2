import { setTimeout as sleep } from 'node:timers/promises';
import { settlesWithin } from '../../async';
import { routingHeaders } from '../../mcp/headers';
import { MODERN_VERSION } from '../../mcp/protocol';
import { isFields, isRequest, type Fields, type Message, type RequestId } from '../../rpc/messages';
import { CANCELLED } from '../../rpc/peer';
import type { Channel, ChannelEvents, Remote } from './channel';
import { errorText } from './error-text';
import { ConnectionFailure, SpeaksSse } from './failures';
import { NoticeStream } from './notice-stream';
import { connectionFailure, RemoteHttp } from './remote-http';
import { ReplyBody } from './reply-body';

const GOODBYE_TIMEOUT_MS = 1000;
/** Some servers never end their reply to a notification. */
const NOTIFICATION_WAIT_MS = 2000;
/** How long a stream may stay open after its answer. One that ends by itself keeps its connection for the next request. */
const LINGER_MS = 1000;
const RESUME_DELAY_MS = 500;
const MAX_FAILED_RESUMES = 3;
const HUNG_UP = 'it hung up before it answered; the call may have run';

interface Exchange {
  id: RequestId;
  method: string;
  controller: AbortController;
}

const isResponse = (value: unknown): value is Fields => isFields(value) && ('result' in value || 'error' in value);

/** A POST for each message, whose reply shows what the server's requests and notices belong to. */
class StreamableHttpChannel implements Channel {
  readonly hasReplyStreams = true;
  private readonly http: RemoteHttp;
  private readonly notices: NoticeStream;
  /** The requests that wait for their answer. */
  private readonly exchanges = new Map<RequestId, Exchange>();
  private readonly closing = new AbortController();
  private sessionId: string | undefined;
  private protocolVersion: string | undefined;
  /** Requests wait for this, so that none overtakes `notifications/initialized`. */
  private handshake: Promise<unknown> | undefined;

  constructor(
    remote: Remote,
    private readonly events: ChannelEvents,
  ) {
    this.http = new RemoteHttp(remote);
    this.notices = new NoticeStream({
      open: (headers, signal) => this.http.openStream({ ...this.sessionHeaders(), ...headers }, signal),
      message: (value) => this.receiveOutsideExchange(value),
      interrupted: () => events.interrupted?.(),
      signal: this.closing.signal,
    });
  }

  send(message: Message): void {
    const { method, params } = message;
    if (method === CANCELLED) void this.cancel(params?.requestId as RequestId, message);
    else if (method === 'notifications/initialized') this.handshake = this.post(message).then(() => this.listen());
    else if (!isRequest(message)) void this.post(message);
    else void this.request({ id: message.id, method: message.method, controller: new AbortController() }, message);
  }

  setProtocolVersion(version: string): void {
    this.protocolVersion = version;
  }

  async close(): Promise<void> {
    this.closing.abort();
    for (const { controller } of this.exchanges.values()) controller.abort();
    this.exchanges.clear();
    if (this.sessionId === undefined) return;
    const goodbye = this.http.delete(this.sessionHeaders(), AbortSignal.timeout(GOODBYE_TIMEOUT_MS));
    await Promise.allSettled([goodbye.then(({ response }) => response.body?.cancel())]);
  }

  private sessionHeaders(): Record<string, string> {
    return {
      ...(this.sessionId && { 'mcp-session-id': this.sessionId }),
      ...(this.protocolVersion && { 'mcp-protocol-version': this.protocolVersion }),
    };
  }

  private listen(): void {
    void this.notices.start();
  }

  private receiveOutsideExchange(value: unknown): void {
    this.events.message(value);
    if (isResponse(value)) this.finish(value.id as RequestId);
  }

  private finish(id: RequestId): void {
    const exchange = this.exchanges.get(id);
    if (!exchange) return;
    this.exchanges.delete(id);
    setTimeout(() => exchange.controller.abort(), LINGER_MS).unref();
  }

  private async cancel(id: RequestId, notice: Message): Promise<void> {
    const exchange = this.exchanges.get(id);
    this.exchanges.delete(id);
    // In 2026-07-28, closing the request's stream is the cancellation.
    if (this.protocolVersion !== MODERN_VERSION && exchange?.method !== 'server/discover') await this.post(notice);
    exchange?.controller.abort();
  }

  /** Sends a notification or a response. Nobody waits for it, so a failure is only logged. */
  private async post(message: Message): Promise<void> {
    const deliver = async (): Promise<void> => {
      const reply = await this.http.post(message, this.sessionHeaders(), this.closing.signal);
      if (reply.response.ok) return reply.response.body?.cancel();
      const { refusal } = await this.http.readRefusal(reply, message, this.sessionId !== undefined);
      if (!refusal.sessionLost) throw refusal;
    };
    const delivered = deliver().catch((error: unknown) => {
      if (this.closing.signal.aborted) return;
      this.events.log('mcpd', `${message.method ?? 'a response'}: ${connectionFailure(error).message}`);
    });
    await settlesWithin(delivered, NOTIFICATION_WAIT_MS);
  }

  private async request(exchange: Exchange, message: Message): Promise<void> {
    this.exchanges.set(exchange.id, exchange);
    try {
      await this.handshake;
      await this.exchange(exchange, message);
    } catch (error) {
      exchange.controller.abort();
      if (this.exchanges.delete(exchange.id)) this.events.failed(exchange.id, connectionFailure(error));
    }
  }

  private async exchange(exchange: Exchange, message: Message): Promise<void> {
    const isHandshake = exchange.method === 'initialize';
    const session = isHandshake ? {} : this.sessionHeaders();
    const headers = { ...this.events.headersFor(message), ...session, ...routingHeaders(message) };
    const reply = await this.http.post(message, headers, exchange.controller.signal);
    const { response } = reply;
    if (!response.ok) {
      const { refusal, answer } = await this.http.readRefusal(reply, message, 'mcp-session-id' in session);
      // The status says more than the body where it asks for a login, or for another transport.
      if (!answer || isHandshake || response.status === 401) throw refusal;
      return void this.receive(exchange, answer);
    }
    if (isHandshake) this.sessionId = response.headers.get('mcp-session-id') || undefined;

    const body = new ReplyBody(response);
    const unreadable = await this.read(exchange, body);
    if (!this.exchanges.has(exchange.id)) return;
    if (body.lastEventId !== undefined) return this.resume(exchange, body);
    if (unreadable) {
      const failure = `its answer to ${exchange.method} is not MCP: ${unreadable}`;
      throw isHandshake ? new ConnectionFailure(failure, 'Check its url.') : new ConnectionFailure(failure);
    }
    // Some servers accept a request, and answer it on the stream that is meant for notices.
    const answersLater = response.status === 202 && exchange.method !== 'server/discover';
    if (!answersLater || !(await this.notices.start())) throw new ConnectionFailure(HUNG_UP);
  }

  /** Delivers the messages of a body, and returns the words of anything else that it held. */
  private async read(exchange: Exchange, body: ReplyBody): Promise<string> {
    let unreadable = '';
    try {
      for await (const { event = 'message', text, value } of body.parts()) {
        if (event === 'endpoint') throw new SpeaksSse();
        const received = [value].flat().map((item) => this.receive(exchange, item));
        if (!received.includes(true) && ['message', 'error'].includes(event)) unreadable = errorText(text, value);
      }
    } catch (error) {
      // A stream that broke off can be resumed like one that was closed.
      if (body.lastEventId === undefined || !(error instanceof TypeError)) throw error;
    }
    return unreadable || errorText(body.otherText);
  }

  /** A response in the reply to a request is that request's, whatever has become of its id. */
  private receive({ id }: Exchange, value: unknown): boolean {
    if (!isResponse(value)) return this.events.message(value, id);
    if (value.id !== id && this.exchanges.has(value.id as RequestId)) this.receiveOutsideExchange(value);
    else {
      this.events.message({ ...value, jsonrpc: '2.0', method: undefined, id }, id);
      this.finish(id);
    }
    return true;
  }

  /** A server that numbers its events may close the stream, and give the rest to a GET. The call is not sent again. */
  private async resume(exchange: Exchange, first: ReplyBody): Promise<void> {
    const { signal } = exchange.controller;
    let { lastEventId = '', retryMs = RESUME_DELAY_MS } = first;
    for (let failures = 0; this.exchanges.has(exchange.id);) {
      if (failures === MAX_FAILED_RESUMES) throw new ConnectionFailure(HUNG_UP);
      await sleep(Math.min(Math.max(retryMs, 50), 30_000), undefined, { signal });
      const headers = { ...this.sessionHeaders(), 'last-event-id': lastEventId };
      const [outcome] = await Promise.allSettled([this.http.openStream(headers, signal)]);
      const response = outcome.status === 'fulfilled' ? outcome.value.response : undefined;
      if (!response?.ok) {
        await response?.body?.cancel();
        failures++;
        continue;
      }
      const body = new ReplyBody(response);
      body.lastEventId = lastEventId;
      await this.read(exchange, body);
      lastEventId = body.lastEventId;
      retryMs = body.retryMs ?? retryMs;
      failures = 0;
    }
  }
}

export const streamableHttpChannel = (remote: Remote, events: ChannelEvents): Channel =>
  new StreamableHttpChannel(remote, events);
