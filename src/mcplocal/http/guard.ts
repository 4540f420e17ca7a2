import { hash, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import type { FastifyRequest } from 'fastify';
import { bearerToken } from '@mcpctl/shared/daemon/http';
import { McpctlError } from '@mcpctl/shared/errors';
import { localToken } from '@mcpctl/shared/local/daemons';
import type { Home } from '@mcpctl/shared/local/home';
import type { ConsoleSessions, ConsoleGrant } from '../inspector/sessions';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set where the console's page sent it. */
    consoleSession: ConsoleGrant | undefined;
  }
}

/** The page's files hold no secret, and a link's code is its own proof. */
const OPEN_ROUTES = /^\/($|healthz$|console($|\/))/;
/** A page cannot make links, so a session does not outlast its 12 hours. */
const PAGE_ROUTES = /^\/(api\/v1|local)\/(?!console\/links$)/;

const digest = (text: string): Buffer => hash('sha256', text, 'buffer');

/**
 * The port acts with the user's login, and anything on the machine can reach it. A web page is recognised by
 * its Origin or, after DNS rebinding, by its Host; another local user lacks the token.
 */
export function createGuard(
  home: Home,
  listenHost: string,
  sessions: ConsoleSessions,
): (request: FastifyRequest) => Promise<void> {
  const expected = digest(localToken(home));
  const onLoopback = /^(127\.|localhost$|::1$)/.test(listenHost);
  const isOwnName = (name: string): boolean =>
    ['localhost', '127.0.0.1', '::1', listenHost].includes(name) || (!onLoopback && isIP(name) !== 0);

  return async (request) => {
    const { host = '', origin, authorization } = request.headers;
    const { url: route = '' } = request.routeOptions;
    const name = host.toLowerCase().replace(/:\d+$/, '');
    if (!isOwnName(name.replace(/^\[(.*)\]$/, '$1'))) {
      throw new McpctlError('forbidden', 'the Host header does not name this machine', 'Use http://127.0.0.1:PORT.');
    }
    if (origin !== undefined && origin !== `http://${host}`) {
      throw new McpctlError('forbidden', 'requests from web pages are refused', 'Send no Origin header.');
    }
    if (OPEN_ROUTES.test(route)) return;
    // Some MCP clients take only a URL.
    const { token: inUrl } = route.endsWith('/mcp') ? (request.query as { token?: unknown }) : {};
    if (timingSafeEqual(expected, digest(bearerToken(authorization) ?? String(inUrl)))) return;
    if (PAGE_ROUTES.test(route) && (request.consoleSession = sessions.find(bearerToken(authorization)))) return;
    if (request.headers['sec-fetch-site'] === 'same-origin')
      throw new McpctlError('unauthenticated', "the console's session has ended", 'Run: mcpctl console');
    const hint = 'Send "Authorization: Bearer TOKEN", with the content of the file local-token in MCPCTL_HOME.';
    throw new McpctlError('unauthenticated', "mcplocal's local token is missing or wrong", hint);
  };
}
