// A reverse proxy gives up on a reply that is silent for a minute. For a client that asks, mcpd sends the status 200
// early, and then spaces until the JSON is ready. That JSON may be an error body.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { EARLY_STATUS_HEADER, JSON_LINES, KEEP_ALIVE_MS } from '@mcpctl/shared/call-api';

export const wantsEarlyStatus = ({ headers }: FastifyRequest): boolean =>
  EARLY_STATUS_HEADER in headers && !headers.accept?.includes(JSON_LINES);

export function keepingAlive({ raw }: FastifyReply, work: () => Promise<unknown>): Promise<unknown> {
  const timer = setInterval(() => {
    if (!raw.headersSent) {
      raw.setHeader(EARLY_STATUS_HEADER, '1');
      raw.writeHead(200, { 'content-type': 'application/json', 'x-accel-buffering': 'no' });
    }
    if (raw.hasHeader(EARLY_STATUS_HEADER)) raw.write(' ');
  }, KEEP_ALIVE_MS);
  return work().finally(() => clearInterval(timer));
}

/** An `onSend` hook, so that a failure passes the error handler and the audit log as any other does. */
export function finishEarlyReply(
  _request: FastifyRequest,
  reply: FastifyReply,
  payload: unknown,
  send: () => void,
): void {
  if (reply.raw.hasHeader(EARLY_STATUS_HEADER)) reply.raw.end(payload);
  else send();
}
