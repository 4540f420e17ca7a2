import { SdkHttpError } from '@modelcontextprotocol/client';
import { McpctlError, messageOf } from '../../errors';
import { maxMessageBytes, messageTooLarge } from '../../limits';
import { outboundFetch, type Fetch } from '../../outbound/fetch';
import { fetchWithBearer } from './bearer-fetch';
import { HttpRefusal, type Remote } from './channel';
import { tagJson, untagJson } from './long-integers';

const MAX_QUOTED_BODY = 500;

const tagEvents = (lines: string): string =>
  lines.replace(/^data:([^\r\n]*)/gm, (_line, json: string) => `data:${tagJson(json)}`);

/** Tags the long integers of a body, or of each line of an event stream. Fails as soon as one is past the size limit. */
function messageStream(perLine: boolean, onTooLarge: (error: Error) => void): TransformStream<Uint8Array, Uint8Array> {
  const limit = maxMessageBytes();
  let held: Uint8Array[] = [];
  let size = 0;
  const hold = (part: Uint8Array): void => {
    held.push(part);
    size += part.length;
    if (size <= limit) return;
    const error = messageTooLarge('the answer');
    onTooLarge(error);
    throw error;
  };
  const release = (stream: TransformStreamDefaultController<Uint8Array>): void => {
    const text = Buffer.concat(held).toString();
    stream.enqueue(Buffer.from(perLine ? tagEvents(text) : tagJson(text)));
    held = [];
    size = 0;
  };
  return new TransformStream({
    transform(chunk, stream) {
      const end = perLine ? Math.max(chunk.lastIndexOf(0x0a), chunk.lastIndexOf(0x0d)) + 1 : 0;
      if (end > 0) {
        hold(chunk.subarray(0, end));
        release(stream);
      }
      hold(chunk.subarray(end));
    },
    flush: release,
  });
}

/** A call may be silent for as long as its Server's callTimeout, and an event stream for ever. */
export function serverFetch({ url, bearer, outbound = {} }: Omit<Remote, 'headers'>): Fetch {
  const fetch = outboundFetch(outbound, { noTimeouts: true });
  return bearer ? fetchWithBearer(fetch, url, bearer) : fetch;
}

/** For the SDK's transports. */
export function transportFetch(remote: Remote, onTooLarge: (error: Error) => void): Fetch {
  const fetch = remote.wrapFetch?.(serverFetch(remote)) ?? serverFetch(remote);
  return async (url, init) => {
    const body = typeof init?.body === 'string' ? untagJson(init.body) : init?.body;
    const response = await fetch(url, { ...init, body });
    const isStream = response.headers.get('content-type')?.includes('text/event-stream') ?? false;
    return new Response(response.body?.pipeThrough(messageStream(isStream, onTooLarge)), response);
  };
}

/** What a failed send means for the call. */
export function sendFailure(error: unknown, hadSession: boolean): Error {
  if (error instanceof McpctlError) return error;
  if (!(error instanceof SdkHttpError)) {
    const cause = messageOf(error);
    const warning = /ECONNRESET|EPIPE|other side closed|terminated/.test(cause) ? '; the request may have run' : '';
    return new McpctlError('unreachable', `the connection failed: ${cause}${warning}`);
  }
  const text = untagJson(String((error.data as { text?: unknown }).text ?? ''));
  // The specification says 404 for a forgotten session; many servers say 400 and name the cause.
  const forgotten = error.status === 404 || (error.status === 400 && /session|not initialized/i.test(text));
  // A body is quoted whole or not at all, because a cut could leave half a secret, which no mask would match.
  return new HttpRefusal(error.status, text.length <= MAX_QUOTED_BODY ? text.trim() : '', hadSession && forgotten);
}
