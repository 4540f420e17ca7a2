import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { pipeline } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { mcpdUnreachable, proxyFailure } from '@mcpctl/shared/api-client/failures';
import { EARLY_STATUS_HEADER } from '@mcpctl/shared/call-api';
import { McpctlError, messageOf } from '@mcpctl/shared/errors';
import { outboundTo } from '@mcpctl/shared/outbound/request-options';
import { TRACE_HEADERS } from '@mcpctl/shared/mcp/trace';
import { REQUEST_ID_HEADER } from '@mcpctl/shared/request-id';
import type { Account } from '../uplink/local-state';

const CONNECT_TIMEOUT_MS = 5000;
const PASSED_HEADERS = [
  'accept',
  'content-type',
  'content-length',
  'transfer-encoding',
  EARLY_STATUS_HEADER,
  ...TRACE_HEADERS,
];

const passedHeaders = (headers: IncomingHttpHeaders): IncomingHttpHeaders =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => PASSED_HEADERS.includes(name)));

/** Passes a management request on to mcpd unchanged, but for the token, and streams the answer back. */
export async function forwardToMcpd(
  { url, token, via }: Account,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<void> {
  const headers = {
    ...passedHeaders(request.headers),
    [REQUEST_ID_HEADER]: request.id,
    ...(token && { authorization: `Bearer ${token}` }),
  };
  const onward = (url.startsWith('https:') ? https : http).request(url + request.url, {
    ...(await outboundTo(url, via)),
    method: request.method,
    headers,
  });
  const tooSlow = setTimeout(
    () => onward.socket?.connecting && onward.destroy(new Error('no answer in 5 s')),
    CONNECT_TIMEOUT_MS,
  );
  reply.raw.once('close', () => reply.raw.writableFinished || onward.destroy());

  const answer = await new Promise<IncomingMessage>((resolve, reject) => {
    onward.once('response', resolve).on('error', (error) => reject(mcpdUnreachable(url, messageOf(error))));
    request.raw.pipe(onward);
  }).finally(() => clearTimeout(tooSlow));

  // mcpd's own errors are JSON. Passed on, a proxy's page would be taken for mcplocal's.
  if (answer.statusCode! >= 300 && !answer.headers['content-type']?.includes('json')) {
    request.raw.unpipe(onward).resume();
    onward.destroy();
    const message = `${url} did not answer as mcpd does (HTTP ${answer.statusCode})`;
    throw proxyFailure(url, answer.statusCode) ?? new McpctlError('unreachable', message, 'See: mcpctl status');
  }

  reply.hijack();
  // An early refusal leaves the rest of the body unread, and its sender must not be left blocked on it.
  answer.once('end', () => request.raw.unpipe(onward).resume());
  reply.raw.writeHead(answer.statusCode ?? 502, passedHeaders(answer.headers));
  // A stream that breaks off closes the other, which is how its reader learns of it.
  pipeline(answer, reply.raw, () => {});
}
