import websocket from '@fastify/websocket';
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { bearerToken, fromHttpError, sendFailure } from '@mcpctl/shared/daemon/http';
import { logRequests } from '@mcpctl/shared/daemon/request-log';
import { McpctlError } from '@mcpctl/shared/errors';
import { MAX_MANIFEST_BYTES } from '@mcpctl/shared/limits';
import { REQUEST_ID_HEADER, requestIdOf, withRequestId } from '@mcpctl/shared/request-id';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { LINK_PROTOCOL, maxLinkPayload } from '@mcpctl/shared/link/link';
import { endingOf } from '../audit/events';
import { RateLimit } from '../rate-limit';
import { hashToken } from '../auth/tokens';
import { assertAccess } from '../policy/access';
import type { Services } from '../services';
import { admitBody, encodeReply, parseBody } from './bodies';
import { failureFor, urlOf, type Route, type RouteContext } from './route';
import { ROUTES } from './routes';
import { finishEarlyReply, keepingAlive, wantsEarlyStatus } from './slow-reply';
import { followRenewals, tlsOptions } from '../tls';

const PUBLIC_BODY_BYTES = 16 * 1024;
/** Strangers must not be able to fill the disk through the audit log. */
const ANONYMOUS_RECORDS_PER_MINUTE = 60;

const contexts = new WeakMap<FastifyRequest, RouteContext>();

function addRoute(app: FastifyInstance, services: Services, route: Route, anonymous: RateLimit): void {
  const privateLimit = route.carriesMcp ? services.settings.maxMessageBytes : MAX_MANIFEST_BYTES;
  const { upgrade } = route;

  app.route({
    method: route.method,
    url: urlOf(route),
    bodyLimit: route.access === 'public' ? PUBLIC_BODY_BYTES : privateLimit,
    // Before the body is read, so that a stranger cannot make mcpd parse one.
    async onRequest(request, reply) {
      const { name = '' } = request.params as { name?: string };
      const context = {
        services,
        request,
        reply,
        name,
        actor: { address: request.ip, requestId: request.id },
        startedAt: performance.now(),
      } as RouteContext;
      contexts.set(request, context);
      // A read can be asked again, and some never end.
      if (route.method !== 'GET') reply.raw.once('close', services.drain.add({ isBusy: () => !reply.raw.destroyed }));
      if (route.access === 'public') return;
      // Behind a load balancer, the last request may have changed something through another replica.
      await services.state.sync();
      const token = bearerToken(request.headers.authorization);
      context.principal = await services.authenticator.authenticate(token && hashToken(token));
      context.actor.user = context.principal.user;
      assertAccess(context.principal, route.access);
      await admitBody(context, route);
    },
    async preValidation(request) {
      if (Buffer.isBuffer(request.body)) request.body = await parseBody(contexts.get(request)!, route, request.body);
    },
    async onError(request, _reply, error) {
      const context = contexts.get(request)!;
      const failure = fromHttpError(error, request.routeOptions.bodyLimit);
      const ending = endingOf(failure);
      if (!context.recorded && ending.outcome === 'denied') services.metrics.refuse(failure);
      if (context.recorded || (ending.outcome !== 'denied' && !route.action)) return;
      if (!context.principal && anonymous.take(request.ip) > 0) return;
      const target = route.target ? [route.target, context.name].filter(Boolean).join('/') : request.url.split('?')[0];
      await services.audit.record(
        { ...context.actor, action: route.action ?? 'request', target },
        ending,
        context.startedAt,
      );
    },
    onSend: finishEarlyReply,
    async handler(request, reply) {
      const context = contexts.get(request)!;
      const answer = async (): Promise<unknown> => encodeReply(context, await route.handle(context));
      return wantsEarlyStatus(request) ? keepingAlive(reply, answer) : answer();
    },
    ...(upgrade && { wsHandler: (webSocket, request) => upgrade(webSocket, contexts.get(request)!, request.socket) }),
  });
}

export async function createApp(services: Services): Promise<FastifyInstance> {
  const sendError = (error: unknown, request: FastifyRequest, reply: FastifyReply): void => {
    const { principal } = contexts.get(request) ?? {};
    const failure = failureFor(services.masker, principal, fromHttpError(error, request.routeOptions.bodyLimit));
    if (failure.code === 'failed')
      services.log.error({ requestId: request.id, err: error, route: request.routeOptions.url }, 'request failed');
    sendFailure(reply, withRequestId(failure, request.id));
  };
  const { tls } = services.settings;
  const app = Fastify({
    https: tls ? tlsOptions(tls) : null,
    forceCloseConnections: true,
    genReqId: ({ headers }) => requestIdOf(headers[REQUEST_ID_HEADER]),
    trustProxy: services.settings.trustedProxies ?? false,
    frameworkErrors: sendError,
    routerOptions: { maxParamLength: 200 },
  });
  if (tls) followRenewals(app.server, tls, services.log);
  logRequests(app, services.log);
  app.setErrorHandler(sendError);
  app.setNotFoundHandler((request) => {
    const message = `mcpd has no route ${request.method} ${request.url.split('?')[0]}`;
    throw new McpctlError('not_found', message, 'Check the path, and that mcpd is as new as its client.');
  });
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('application/json', { parseAs: 'buffer' }, (_request, bytes, done) => done(null, bytes));
  app.setReplySerializer((payload) => stringifyJson(payload));
  await app.register(websocket, {
    options: {
      maxPayload: maxLinkPayload(),
      handleProtocols: (offered: Set<string>) => offered.has(LINK_PROTOCOL) && LINK_PROTOCOL,
    },
  });

  const anonymous = new RateLimit(ANONYMOUS_RECORDS_PER_MINUTE, 60_000);
  for (const route of ROUTES) addRoute(app, services, route, anonymous);
  return app;
}
