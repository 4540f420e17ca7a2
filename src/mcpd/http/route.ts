import type { Socket } from 'node:net';
import type { FastifyReply, FastifyRequest, HTTPMethods } from 'fastify';
import type { WebSocket } from 'ws';
import { z, type ZodType } from 'zod';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Kind } from '@mcpctl/shared/resources/types';
import type { Actor } from '../audit/events';
import type { Work } from '../auth/open-work';
import type { Access, Principal } from '../policy/access';
import type { Services } from '../services';
import { redactError, type Masker } from '../secrets/masker';
import { errorFor } from '../policy/withheld';
import { parseInput } from '../resources/validation';
import type { Runnable } from '../resources/runnables';

export interface RouteContext {
  services: Services;
  request: FastifyRequest;
  reply: FastifyReply;
  /** Not to be read on a public route. */
  principal: Principal;
  actor: Actor;
  /** The `:name` of the path. */
  name: string;
  startedAt: number;
  /** Set by a handler that has put its own failure into the audit log. */
  recorded?: boolean;
  /** See `abortControllerOf`. */
  aborter?: AbortController;
}

/** A body in the OpenAPI description: by a schema, a manifest of a kind, or `{items}` with manifests of some kinds. */
export type BodySchema = ZodType | Kind | Kind[];

/** One row of the route table. */
export interface Route {
  method: HTTPMethods;
  /** Below /api/v1, unless it starts with a slash. */
  path: string;
  access: Access;
  /** This and the next four are for the OpenAPI description. The handler does its own parsing. */
  summary?: string;
  query?: ZodType;
  body?: BodySchema;
  returns?: BodySchema;
  /** Media types other than JSON. */
  produces?: string[];
  /** What the audit log calls it. A failure is then recorded; success is recorded by the handler, with its change. */
  action?: string;
  /** What it acts on, for the record of a failure. The path's `:name` is added to it. */
  target?: string;
  /** It takes MCP messages, which may be larger than manifests. */
  carriesMcp?: boolean;
  handle(context: RouteContext): unknown;
  /** Takes over where the request asks for a WebSocket. */
  upgrade?(webSocket: WebSocket, context: RouteContext, socket: Socket): void;
}

/** Routes by their method and path, as in `GET jobs/:name`. */
export type RouteTable = Record<string, Omit<Route, 'method' | 'path'>>;

export const urlOf = ({ path }: Route): string => (path.startsWith('/') ? path : `/api/v1/${path}`);

/** Aborts when the client goes away before it has its answer, and when its token stops being valid. */
export function abortControllerOf(context: RouteContext): AbortController {
  if (context.aborter) return context.aborter;
  const { services, reply, principal } = context;
  const { openWork } = services.authenticator;
  const controller = new AbortController();
  const work: Work = {
    tokenHash: principal.tokenHash,
    allowedFor: principal,
    stop: (reason) => controller.abort(reason),
  };
  const onClose = (): void => {
    openWork.delete(work);
    if (!reply.raw.writableFinished) controller.abort(new McpctlError('timeout', 'the client disconnected'));
  };
  openWork.add(work);
  if (reply.raw.destroyed) onClose();
  else reply.raw.once('close', onClose);
  return (context.aborter = controller);
}

export const closeSignal = (context: RouteContext): AbortSignal => abortControllerOf(context).signal;

/** An error as its caller may see it: masked, and without what they have no right to. */
export const failureFor = (masker: Masker, principal: Principal | undefined, error: unknown): McpctlError =>
  redactError(masker, errorFor(principal, McpctlError.from(error))) as McpctlError;

export const serverQuery = z.strictObject({ server: z.string().optional() });

/** The Server or Profile that a `serverQuery` names, or else all. */
export function serversAskedFor({ services: { registry }, request }: RouteContext): Runnable[] {
  const { server } = parseInput(serverQuery, request.query);
  return server === undefined ? registry.runnables : [registry.runnable(server)];
}
