import { StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { settlesWithin } from '../../async';
import { McpctlError, messageOf } from '../../errors';
import { MODERN_VERSION } from '../../mcp/protocol';
import type { Message, RequestId } from '../../rpc/messages';
import { CANCELLED } from '../../rpc/peer';
import { HttpRefusal, type Channel, type ChannelEvents, type Remote } from './channel';
import { sendFailure, transportFetch } from './http-common';
import { fromSdk, toSdk } from './long-integers';

const GOODBYE_TIMEOUT_MS = 1000;

/**
 * The SDK's transport does not say on which stream a message came, and that is what ties a server's request to its
 * caller. So each request gets a transport of its own, in the session that the main transport opened.
 */
export async function streamableHttpChannel(remote: Remote, events: ChannelEvents): Promise<Channel> {
  const exchanges = new Map<RequestId, StreamableHTTPClientTransport>();
  let protocolVersion: string | undefined;
  /** Requests wait for this, so that none overtakes `notifications/initialized`. */
  let handshake: Promise<unknown> = Promise.resolve();

  const createTransport = (onTooLarge: (error: Error) => void, sessionId?: string): StreamableHTTPClientTransport =>
    new StreamableHTTPClientTransport(new URL(remote.url), {
      requestInit: { headers: remote.headers },
      fetch: transportFetch(remote, onTooLarge),
      sessionId,
      protocolVersion,
    });

  const main = createTransport((error) => events.log('mcpd', error.message));
  main.onmessage = (message) => void events.message(fromSdk(message));
  await main.start();

  const finish = (id: RequestId): void => {
    void exchanges.get(id)?.close();
    exchanges.delete(id);
  };

  async function exchange(id: RequestId, request: Message): Promise<void> {
    const fail = (error: Error): void => {
      events.failed(id, error);
      finish(id);
    };
    const { sessionId } = main;
    const transport = createTransport(fail, sessionId);
    exchanges.set(id, transport);
    transport.onmessage = (message) => {
      events.message(fromSdk(message), id);
      // Its stream is left to end by itself, which keeps the connection for the next request.
      if (!('method' in message)) exchanges.delete(id);
    };
    const onRequestStreamEnd = (): void => {
      if (exchanges.has(id))
        fail(new McpctlError('unreachable', 'it hung up before it answered; the call may have run'));
    };
    try {
      await Promise.all([transport.start(), handshake]);
      await transport.send(toSdk(request), { headers: events.headersFor(request), onRequestStreamEnd });
    } catch (error) {
      fail(sendFailure(error, sessionId !== undefined));
    }
  }

  async function post(message: Message): Promise<void> {
    try {
      await main.send(toSdk(message));
    } catch (error) {
      const failure = sendFailure(error, main.sessionId !== undefined);
      if (message.method === 'initialize') events.failed(message.id!, failure);
      else if (!(failure instanceof HttpRefusal && failure.sessionLost)) events.log('mcpd', messageOf(failure));
    }
  }

  return {
    hasReplyStreams: true,
    send(message) {
      const { id, method, params } = message;
      if (method === CANCELLED) {
        // In 2026-07-28, closing the request's stream is the cancellation.
        const told = protocolVersion === MODERN_VERSION ? Promise.resolve() : post(message);
        void told.then(() => finish(params?.requestId as RequestId));
      } else if (method === 'notifications/initialized') handshake = post(message);
      else if (method === undefined || method === 'initialize' || id === undefined || id === null) void post(message);
      else void exchange(id, message);
    },
    setProtocolVersion(version) {
      protocolVersion = version;
      main.setProtocolVersion(version);
    },
    async close() {
      for (const id of exchanges.keys()) finish(id);
      await settlesWithin(main.terminateSession(), GOODBYE_TIMEOUT_MS);
      await main.close();
    },
  };
}
