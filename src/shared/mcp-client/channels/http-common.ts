import { SdkHttpError, type FetchLike } from '@modelcontextprotocol/client';
import { Agent, fetch, type RequestInit as UndiciInit } from 'undici';
import { McpctlError, messageOf } from '../../errors';
import { maxMessageBytes, messageTooLarge } from '../../limits';
import type { Bearer } from './bearer';
import { fetchWithBearer } from './bearer-fetch';
import { HttpRefusal } from './channel';

export interface Remote {
  url: string;
  headers: Record<string, string>;
  bearer?: Bearer;
}

const MAX_QUOTED_BODY = 500;

// A call may be silent for as long as its Server's callTimeout, and an event stream for ever.
const dispatcher = new Agent({ headersTimeout: 0, bodyTimeout: 0 });

/** Fails a body, or one line of an event stream, as soon as it is past the size limit. */
function sizeGuard(perLine: boolean, onTooLarge: (error: Error) => void): TransformStream<Uint8Array, Uint8Array> {
  const limit = maxMessageBytes();
  let size = 0;
  return new TransformStream({
    transform(chunk, controller) {
      const lineEnd = perLine ? chunk.indexOf(0x0a) : -1;
      size += lineEnd === -1 ? chunk.length : lineEnd;
      if (size > limit) {
        const error = messageTooLarge('the answer');
        onTooLarge(error);
        throw error;
      }
      if (lineEnd !== -1) size = chunk.length - chunk.lastIndexOf(0x0a);
      controller.enqueue(chunk);
    },
  });
}

function boundedFetch(onTooLarge: (error: Error) => void): FetchLike {
  return async (url, init) => {
    const headers = [...new Headers(init?.headers)];
    const response = await fetch(url, { ...(init as UndiciInit), headers, dispatcher });
    const isStream = response.headers.get('content-type')?.includes('text/event-stream') ?? false;
    const body = response.body?.pipeThrough(sizeGuard(isStream, onTooLarge)) ?? null;
    return new Response(body, {
      status: response.status,
      statusText: response.statusText,
      headers: [...response.headers],
    });
  };
}

export function fetchFor({ url, bearer }: Remote, onTooLarge: (error: Error) => void): FetchLike {
  return bearer ? fetchWithBearer(boundedFetch(onTooLarge), url, bearer) : boundedFetch(onTooLarge);
}

/** What a failed send means for the call. */
export function sendFailure(error: unknown, hadSession: boolean): Error {
  if (error instanceof McpctlError) return error;
  if (!(error instanceof SdkHttpError)) {
    const cause = messageOf(error);
    const warning = /ECONNRESET|EPIPE|other side closed|terminated/.test(cause) ? '; the request may have run' : '';
    return new McpctlError('unreachable', `the connection failed: ${cause}${warning}`);
  }
  const text = String((error.data as { text?: unknown }).text ?? '');
  // The specification says 404 for a forgotten session; many servers say 400 and name the cause.
  const forgotten = error.status === 404 || (error.status === 400 && /session|not initialized/i.test(text));
  // A body is quoted whole or not at all, because a cut could leave half a secret, which no mask would match.
  return new HttpRefusal(error.status, text.length <= MAX_QUOTED_BODY ? text.trim() : '', hadSession && forgotten);
}
