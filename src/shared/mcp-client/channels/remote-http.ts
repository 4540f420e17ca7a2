import { McpctlError, messageOf } from '../../errors';
import type { Fetch } from '../../outbound/fetch';
import { stringifyInSlices } from '../../rpc/large-write';
import { fieldsOf, type Fields, type Message } from '../../rpc/messages';
import { VERSION } from '../../version';
import type { Remote } from './channel';
import { fetchWithCookies } from './cookies';
import { errorText } from './error-text';
import { ConnectionFailure, HttpRefusal, namesLostSession } from './failures';
import { serverFetch } from './bearer';
import { addressOf, followRedirects, isOwnOrigin } from './redirects';
import { ReplyBody } from './reply-body';

export interface Reply {
  response: Response;
  /** Where it came from, after redirects. */
  url: URL;
}

type HeaderValues = Record<string, string>;

/** What an error of fetch, or of reading a body, means for the call. */
export function connectionFailure(error: unknown): Error {
  if (error instanceof McpctlError) return error;
  const cause = messageOf(error);
  const warning = /ECONNRESET|EPIPE|other side closed|terminated/.test(cause) ? '; the request may have run' : '';
  return new ConnectionFailure(`the connection failed: ${cause}${warning}`);
}

/** HTTP to one server for the length of one session, with its headers, its cookies and its redirects. */
export class RemoteHttp {
  readonly url: URL;
  private readonly fetch: Fetch;

  constructor(remote: Remote) {
    this.url = new URL(remote.url);
    const fetch = fetchWithCookies(serverFetch(remote));
    const withOwnHeaders: Fetch = (url, init) => {
      const headers = new Headers(isOwnOrigin(this.url, new URL(url)) ? remote.headers : {});
      // Some firewalls turn away the default of Node.
      if (!headers.has('user-agent')) headers.set('user-agent', `mcpctl/${VERSION}`);
      for (const [name, value] of Object.entries(init?.headers as HeaderValues)) headers.set(name, value);
      return fetch(url, { ...init, headers });
    };
    this.fetch = remote.wrapFetch?.(withOwnHeaders) ?? withOwnHeaders;
  }

  async post(message: Message, headers: HeaderValues, signal: AbortSignal, url = this.url): Promise<Reply> {
    const all = { ...headers, 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
    const body = await stringifyInSlices(message);
    return followRedirects(this.fetch, url, { method: 'POST', headers: all, body, signal });
  }

  openStream(headers: HeaderValues, signal: AbortSignal): Promise<Reply> {
    return followRedirects(this.fetch, this.url, { headers: { ...headers, accept: 'text/event-stream' }, signal });
  }

  delete(headers: HeaderValues, signal: AbortSignal): Promise<Reply> {
    return followRedirects(this.fetch, this.url, { method: 'DELETE', headers, signal });
  }

  /** Reads a reply with an error status. Where its body is the server's own answer to `request`, that comes too. */
  async readRefusal(
    { response, url }: Reply,
    request?: Message,
    hadSession = false,
  ): Promise<{ refusal: HttpRefusal; answer?: Fields }> {
    const body = new ReplyBody(response);
    const parts = body.parts();
    const first = (await parts.next()).value;
    await parts.return(undefined);
    const text = errorText(first?.text ?? body.otherText, first?.value);
    const message = fieldsOf(first?.value);
    const isAnswer = request?.id !== undefined && String(message.id) === String(request.id);
    const answer = isAnswer && (message.result || fieldsOf(message.error).message) ? message : undefined;

    const { status, headers } = response;
    const saysSo = namesLostSession(text) || (hadSession && status === 404 && /^(404 )?(not found)?$/i.test(text));
    // An answer under the request's id may be the tool's own, and a 5xx may come after the work was done.
    const refusal = new HttpRefusal(status, text, {
      headers,
      hadSession,
      sessionLost: saysSo && !answer && status < 500,
    });
    if (isOwnOrigin(this.url, url) || ![401, 403].includes(status)) return { refusal, answer };
    const redirected = `it redirects to ${addressOf(url)}, which does not get its credentials and answered HTTP ${status}`;
    throw new McpctlError('unreachable', redirected, 'Make that its url, if you trust it.');
  }
}
