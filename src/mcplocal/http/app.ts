import Fastify, { type FastifyInstance, type FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import type { LocalStatus } from '@mcpctl/shared/api';
import { fromHttpError, sendFailure } from '@mcpctl/shared/daemon/http';
import { logRequests } from '@mcpctl/shared/daemon/request-log';
import { McpctlError } from '@mcpctl/shared/errors';
import { maxMessageBytes } from '@mcpctl/shared/limits';
import { mcpdUrlOf } from '@mcpctl/shared/local/config';
import { REQUEST_ID_HEADER, requestIdOf, withRequestId } from '@mcpctl/shared/request-id';
import { VERSION } from '@mcpctl/shared/version';
import type { Agents } from '../mcp/agents';
import type { LocalState } from '../uplink/local-state';
import { forwardToMcpd } from './forward';
import type { McpEndpoint } from './mcp-endpoint';

function mcpRoutes(app: FastifyInstance, agents: Agents): void {
  // Loaded on first use, since most daemons serve only stdio agents and the SDK is large.
  let endpoint: Promise<McpEndpoint> | undefined;
  app.addContentTypeParser('application/json', { parseAs: 'buffer' }, (_request, bytes, done) => done(null, bytes));
  for (const url of ['/mcp', '/projects/:project/mcp']) {
    app.route<{ Params: { project?: string }; Body: Buffer | undefined }>({
      method: ['GET', 'POST', 'DELETE'],
      url,
      bodyLimit: maxMessageBytes(),
      async handler(request, reply) {
        const serve = await (endpoint ??= import('./mcp-endpoint').then((module) => module.createMcpEndpoint(agents)));
        reply.hijack();
        await serve(request.params.project, request.raw, reply.raw, request.body);
      },
    });
  }
}

function managementRoutes(app: FastifyInstance, local: LocalState, log: Logger): void {
  logRequests(app, log);
  app.addContentTypeParser('*', (_request, _payload, done) => done(null));
  app.all('/api/v1/*', async (request, reply) => {
    const account = await local.account(request.consoleSession?.account);
    await local.wake(account.url);
    return forwardToMcpd({ ...account, url: local.addressOf(account.url).url }, request, reply);
  });
}

export async function createApp(
  guard: (request: FastifyRequest) => Promise<void>,
  local: LocalState,
  agents: Agents,
  log: Logger,
): Promise<FastifyInstance> {
  const app = Fastify({
    forceCloseConnections: true,
    genReqId: ({ headers }) => requestIdOf(headers[REQUEST_ID_HEADER]),
  });
  app.removeAllContentTypeParsers();
  app.decorateRequest('consoleSession');
  app.addHook('onRequest', guard);
  app.setErrorHandler((error, request, reply) => {
    const failure = fromHttpError(error, request.routeOptions.bodyLimit);
    if (failure.code === 'failed') log.error({ requestId: request.id, err: error }, 'request failed');
    sendFailure(reply, withRequestId(failure, request.id));
  });
  app.setNotFoundHandler((request) => {
    const message = `mcplocal has no route ${request.method} ${request.url.split('?')[0]}`;
    throw new McpctlError('not_found', message, 'MCP is at /mcp and /projects/NAME/mcp.');
  });

  app.get('/healthz', () => ({ status: 'ok' }));
  app.get('/local/status', async (): Promise<LocalStatus> => {
    return { version: VERSION, pid: process.pid, mcpdUrl: mcpdUrlOf(await local.config()), agents: agents.count };
  });
  await app.register(async (scope) => mcpRoutes(scope, agents));
  await app.register(async (scope) => managementRoutes(scope, local, log));
  return app;
}
