import { McpctlError } from '../../errors';

const GONE = 'not found|unknown|invalid|expired|terminated|closed|missing|required|no longer|does not exist|not valid';
const LOST_SESSION = new RegExp(
  `(?:${GONE}|no valid|no active|no such|no transport|not find|bad)\\b.{0,40}session|session.{0,80}(?:${GONE})` +
    '|not (?:been |yet )?initiali[sz]ed|uninitiali[sz]ed|before initiali[sz]|initiali[sz]e (?:request|first)',
  'i',
);

/** Whether an error's text reads as if the server did not know the session. A tool's own error can read so too. */
export const namesLostSession = (text: string): boolean => LOST_SESSION.test(text.slice(0, 1000).replaceAll('_', ' '));

function hintFor(status: number, headers: Headers): string {
  if (status === 401 || status === 403) return 'Check the credentials in its headers.';
  const retryAfter = headers.get('retry-after');
  if (retryAfter && /^\d{1,6}$/.test(retryAfter)) return `It asks to wait ${retryAfter} s.`;
  return status === 404 || status === 405 ? 'Check its url and its transport.' : '';
}

/** The server, or something in front of it, answered an HTTP request with an error status. */
export class HttpRefusal extends McpctlError {
  readonly headers: Headers;
  readonly hadSession: boolean;
  /** It turned the request away unread, because it has forgotten the session, as after a restart. */
  readonly sessionLost: boolean;

  constructor(
    readonly status: number,
    readonly text: string,
    facts: Partial<Pick<HttpRefusal, 'headers' | 'hadSession' | 'sessionLost'>> = {},
  ) {
    const { headers = new Headers(), hadSession = false, sessionLost = false } = facts;
    super('unreachable', `it answered HTTP ${status}${text && `: ${text}`}`, hintFor(status, headers));
    this.headers = headers;
    this.hadSession = hadSession;
    this.sessionLost = sessionLost;
  }
}

/** The request or its answer was lost on the way, or what came back was not MCP. */
export class ConnectionFailure extends McpctlError {
  constructor(message: string, hint?: string) {
    super('unreachable', message, hint);
  }
}

/** A POST was answered with the stream that opens a session of the older SSE transport. */
export class SpeaksSse extends ConnectionFailure {
  constructor() {
    super('it speaks the older SSE transport', 'Set its transport to sse.');
  }
}

/** Whether a failed handshake over streamable HTTP is worth another try over SSE. */
export const maySpeakSse = (error: unknown): boolean =>
  error instanceof SpeaksSse || (error instanceof HttpRefusal && [400, 404, 405, 406, 415, 501].includes(error.status));
