import type { FetchLike } from '@modelcontextprotocol/client';
import { McpctlError } from '@mcpctl/shared/errors';
import { maxMessageBytes, messageTooLarge } from '@mcpctl/shared/limits';
import { proxyFor } from '@mcpctl/shared/outbound/proxy-choice';
import { hideIn, revealIn } from './long-integers';

const MAX_REDIRECTS = 3;

export function parseServerUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new McpctlError('usage', '--url is not an http or https URL', 'Write it as https://example.org/mcp.');
  if (url.username || url.password)
    throw new McpctlError('usage', '--url holds a login', 'Give it with --header Authorization=env:NAME.');
  return url;
}

/** Hides long integers in a JSON body, or in each line of an event stream. */
function hiding(isEventStream: boolean): TransformStream<string, string> {
  const limit = maxMessageBytes();
  const convert = (text: string): string =>
    isEventStream ? text.replace(/^data:(.*)/gm, (_line, json: string) => `data:${hideIn(json)}`) : hideIn(text);
  let held = '';
  return new TransformStream({
    transform(chunk, stream) {
      const end = isEventStream ? chunk.lastIndexOf('\n') + 1 : 0;
      if (end > 0) stream.enqueue(convert(held + chunk.slice(0, end)));
      held = end > 0 ? chunk.slice(end) : held + chunk;
      if (held.length > limit) throw messageTooLarge("the server's message");
    },
    flush: (stream) => stream.enqueue(convert(held)),
  });
}

async function exactFetch(
  send: FetchLike,
  url: string | URL,
  init: RequestInit = {},
  redirects = 0,
): Promise<Response> {
  const body = typeof init.body === 'string' ? revealIn(init.body) : init.body;
  const response = await send(url, { ...init, body, redirect: 'manual' });
  const location = response.status >= 300 && response.status < 400 && response.headers.get('location');
  if (location) {
    await response.body?.cancel();
    const next = new URL(location, url);
    if (next.origin === new URL(url).origin && redirects < MAX_REDIRECTS)
      return exactFetch(send, next, init, redirects + 1);
    const message = `the server redirects to ${next.origin}${next.pathname}`;
    throw new McpctlError('unreachable', message, 'Give that URL if you trust it.');
  }
  if (!response.body) return response;
  const isEventStream = response.headers.get('content-type')?.includes('text/event-stream') ?? false;
  const text = response.body.pipeThrough(new TextDecoderStream()).pipeThrough(hiding(isEventStream));
  return new Response(text.pipeThrough(new TextEncoderStream()), response);
}

/** A fetch that keeps every digit, follows the proxy variables, and takes the user's headers to no other origin. */
export async function fetchFor(server: URL): Promise<FetchLike> {
  const undici = await import('undici');
  const proxy = proxyFor(server);
  // By default a call would end after five silent minutes.
  const patience = { headersTimeout: 0, bodyTimeout: 0 };
  const dispatcher = proxy ? new undici.ProxyAgent({ uri: proxy.href, ...patience }) : new undici.Agent(patience);
  const send = (url: string | URL, init?: object): Promise<unknown> => undici.fetch(url, { ...init, dispatcher });
  return (url, init) => exactFetch(send as FetchLike, url, init);
}
