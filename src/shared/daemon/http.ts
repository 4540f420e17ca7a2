// What the HTTP servers of both daemons have in common.
import type { AddressInfo } from 'node:net';
import type { FastifyError, FastifyInstance, FastifyReply } from 'fastify';
import { errnoOf, ERROR_CODES, McpctlError, messageOf } from '../errors';
import { formatSize } from '../units';

export interface ListenOptions {
  host: string;
  port: number;
  /** Take any free port where `port` is in use. */
  orAnyPort: boolean;
  /** The variable that sets the port, for the error. */
  variable: string;
}

export function parsePort(env: NodeJS.ProcessEnv, variable: string): number | undefined {
  const setting = env[variable];
  if (!setting) return undefined;
  if (/^\d{1,5}$/.test(setting) && Number(setting) <= 65_535) return Number(setting);
  throw new McpctlError('invalid', `${variable} is "${setting}"`, 'Use a port from 1 to 65535, or 0 for any free one.');
}

function listenFailure(error: unknown, { host, port, variable }: ListenOptions): McpctlError {
  const fail = (cause: string, hint: string): McpctlError =>
    new McpctlError('failed', `cannot listen on ${host}:${port}: ${cause}`, hint);
  const errno = errnoOf(error);
  if (errno === 'EACCES' && port < 1024) {
    const hint = `Set ${variable} to 1024 or above, behind a reverse proxy if need be, or grant CAP_NET_BIND_SERVICE.`;
    return fail('a port below 1024 needs privileges', hint);
  }
  if (errno === 'EADDRNOTAVAIL' || errno === 'ENOTFOUND')
    return fail('this machine has no such address', `Correct ${variable.replace(/PORT$/, 'HOST')}.`);
  return fail(messageOf(error), errno === 'EADDRINUSE' ? `Free the port, or set ${variable} to another.` : '');
}

/** Returns the URL at which this machine reaches the server. */
export async function listen(app: FastifyInstance, options: ListenOptions): Promise<string> {
  const { host, port, orAnyPort } = options;
  try {
    await app.listen({ host, port });
  } catch (error) {
    if (errnoOf(error) === 'EADDRINUSE' && orAnyPort) return listen(app, { ...options, port: 0, orAnyPort: false });
    throw listenFailure(error, options);
  }
  const bound = app.server.address() as AddressInfo;
  const address = ['0.0.0.0', '::'].includes(bound.address) ? '127.0.0.1' : bound.address;
  const scheme = 'setSecureContext' in app.server ? 'https' : 'http';
  return `${scheme}://${address.includes(':') ? `[${address}]` : address}:${bound.port}`;
}

export function bearerToken(authorization: string | undefined): string | undefined {
  return /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1];
}

/** Sends a failure. The connection stays open, or a client that is still sending would see a reset in its place. */
export function sendFailure(reply: FastifyReply, failure: McpctlError): void {
  void reply
    .removeHeader('connection')
    .status(ERROR_CODES[failure.code].status)
    .type('application/json')
    .send(failure.toBody());
}

/** Fastify's own refusals as our errors. */
export function fromHttpError(error: unknown, bodyLimit: number): McpctlError {
  const { statusCode = 500, message } = error as FastifyError;
  if (error instanceof McpctlError || statusCode >= 500) return McpctlError.from(error);
  if (statusCode === 413) {
    return new McpctlError('too_large', `the request is over the limit of ${formatSize(bodyLimit)}`, 'Send less.');
  }
  return new McpctlError('invalid', message, statusCode === 415 ? 'Send Content-Type: application/json.' : '');
}
