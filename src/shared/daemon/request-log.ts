import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { traceOf } from '../mcp/trace';
import { REQUEST_ID_HEADER } from '../request-id';

/** Returns each request's id to its sender, and logs it: changes and failures as `info`, reads and calls as `debug`. */
export function logRequests(app: FastifyInstance, log: Logger): void {
  app.addHook('onRequest', (request, reply, done) => {
    reply.raw.setHeader(REQUEST_ID_HEADER, request.id);
    done();
  });
  app.addHook('onResponse', ({ id, method, url, headers }, { statusCode: status, elapsedTime }, done) => {
    // A query can hold a token or a code.
    const path = url.split('?')[0]!.slice(0, 300);
    const level = status < 400 && (method === 'GET' || /\/mcp\/(proxy$|tunnels\/)/.test(path)) ? 'debug' : 'info';
    const traceId = traceOf(headers).traceparent?.slice(3, 35);
    log[level]({ requestId: id, traceId, method, path, status, ms: Math.round(elapsedTime) }, 'request');
    done();
  });
}
