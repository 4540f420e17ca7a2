import { deferred, settlesWithin, unlessAborted } from '../../async';
import { McpctlError } from '../../errors';
import { isRequest, type Message } from '../../rpc/messages';
import type { Channel, ChannelEvents, Remote } from './channel';
import { ConnectionFailure } from './failures';
import { connectionFailure, RemoteHttp } from './remote-http';
import { ReplyBody } from './reply-body';

const NOTIFICATION_WAIT_MS = 2000;
const ENDPOINT_WAIT_MS = 30_000;

/** A server behind a proxy or in a container often names itself by an address that only it can reach. */
function endpointOf(given: string, stream: URL): URL {
  const named = new URL(given.trim(), stream);
  const endpoint = new URL(stream.origin);
  endpoint.pathname = named.pathname;
  endpoint.search = named.search;
  return endpoint;
}

const noEndpoint = (): Error =>
  new ConnectionFailure(
    'it names no endpoint for messages, as an SSE server would',
    'Check its url and its transport.',
  );

/** Reads the event stream until it ends, and resolves early with where messages are to be posted. */
async function openStream(http: RemoteHttp, events: ChannelEvents, signal: AbortSignal): Promise<URL> {
  const reply = await http.openStream({}, signal);
  if (!reply.response.ok) throw (await http.readRefusal(reply)).refusal;
  const endpoint = deferred<URL>();
  let isOpen = false;
  const read = async (): Promise<void> => {
    for await (const { event = 'message', text, value } of new ReplyBody(reply.response).parts()) {
      if (event === 'endpoint') {
        endpoint.resolve(endpointOf(typeof value === 'string' ? value : text, reply.url));
        isOpen = true;
      } else if (!events.message(value) && event === 'message') events.log('stdout', text);
    }
  };
  void Promise.allSettled([read()]).then(([outcome]) => {
    if (!isOpen) return endpoint.reject(noEndpoint());
    if (signal.aborted) return;
    if (outcome.status === 'rejected' && outcome.reason instanceof McpctlError)
      events.failed(undefined, outcome.reason);
    // A new stream would be a new session, which has seen no handshake.
    events.closed('closed its event stream');
  });
  if (!(await settlesWithin(endpoint.promise, ENDPOINT_WAIT_MS))) throw noEndpoint();
  return endpoint.promise;
}

/** The HTTP transport of 2024-11-05: one event stream from the server, and a POST for each message to it. */
export async function sseChannel(remote: Remote, events: ChannelEvents, signal: AbortSignal): Promise<Channel> {
  const http = new RemoteHttp(remote);
  const closing = new AbortController();
  const endpoint = await unlessAborted(openStream(http, events, closing.signal), signal).catch((error: unknown) => {
    closing.abort();
    throw connectionFailure(error);
  });
  const headers: Record<string, string> = {};
  let handshake: Promise<unknown> | undefined;

  async function post(message: Message): Promise<void> {
    await handshake;
    const reply = await http.post(message, headers, closing.signal, endpoint);
    if (reply.response.ok) {
      // Some servers answer here, and not on the stream.
      for await (const { value } of new ReplyBody(reply.response).parts()) events.message(value);
      return;
    }
    const { refusal, answer } = await http.readRefusal(reply, message, true);
    if (!answer || refusal.status === 401) throw refusal;
    events.message(answer);
  }

  return {
    hasReplyStreams: false,
    send(message) {
      const sent = post(message).catch((error: unknown) => {
        if (closing.signal.aborted) return;
        const failure = connectionFailure(error);
        if (isRequest(message)) events.failed(message.id, failure);
        else events.log('mcpd', failure.message);
      });
      if (message.method === 'notifications/initialized') handshake = settlesWithin(sent, NOTIFICATION_WAIT_MS);
    },
    setProtocolVersion: (version) => void (headers['mcp-protocol-version'] = version),
    close: async () => closing.abort(),
  };
}
