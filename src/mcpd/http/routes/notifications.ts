// A server's notifications, for `mcpctl tail`. What a server says within a call belongs to that call alone.
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { LogLine } from '@mcpctl/shared/api';
import { JSON_LINES, OFFERED_LISTS, type Notice } from '@mcpctl/shared/call-api';
import { streamNotices } from '@mcpctl/shared/daemon/notice-stream';
import { McpctlError } from '@mcpctl/shared/errors';
import { LISTS, LOG_LEVELS, LOG_MESSAGE, RESOURCE_UPDATED } from '@mcpctl/shared/mcp/protocol';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { fieldsOf, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import { visibleListing } from '../../calls/listing';
import { CallTarget } from '../../calls/target';
import { may } from '../../policy/access';
import { parseInput } from '../../resources/validation';
import type { Exchange } from '../../upstream/caller';
import { failureFor, type RouteContext, type RouteTable } from '../route';
import { callFor, visibleCatalogue, withExchange } from './catalogues';

const CHECK_MS = 250;
const MAX_SUBSCRIPTIONS = 100;
/** How a session writes a log notice into the server's log. */
const LOGGED_NOTICE = new RegExp(`^(${LOG_LEVELS.join('|')}): (.*)$`, 's');

const uri = z.string().max(2000);
const query = z.strictObject({
  project: z.string().max(200).optional(),
  resource: z.union([uri, z.array(uri).max(MAX_SUBSCRIPTIONS)]).optional(),
});

function changesBetween(before: Catalogue, after: Catalogue): Notice[] {
  return OFFERED_LISTS.filter((list) => stringifyJson(before[list]) !== stringifyJson(after[list])).map((list) => {
    const keysOf = (catalogue: Catalogue): Set<unknown> =>
      new Set(catalogue[list].map((item) => item[LISTS[list].key]));
    const [old, now] = [keysOf(before), keysOf(after)];
    const params = { added: [...now].filter((key) => !old.has(key)), removed: [...old].filter((key) => !now.has(key)) };
    return { method: `notifications/${list}/list_changed`, params };
  });
}

/** Subscribes to the URIs that were asked for, or else to the listed ones as far as the server agrees. */
async function subscribe(
  context: RouteContext,
  target: CallTarget,
  exchange: Exchange,
  uris: string[],
  asked: boolean,
): Promise<string[]> {
  const call = { exchange, project: target.project, server: target.server.name, method: 'resources/subscribe' };
  const subscribed: string[] = [];
  for (const each of uris) {
    try {
      await callFor(context, { ...call, params: { uri: each } });
      subscribed.push(each);
    } catch (error) {
      if (!(error instanceof RpcError)) throw error;
      if (asked)
        throw new McpctlError('tool_failed', `cannot subscribe to ${each}: ${error.message}`, 'Check the URI.');
    }
  }
  return subscribed;
}

async function follow(context: RouteContext, exchange: Exchange, notify: (notice: Notice) => void): Promise<object> {
  const { services, request, principal, name } = context;
  const { project, resource } = parseInput(query, request.query);
  let target = new CallTarget(services, principal, name, project);
  let catalogue = await visibleCatalogue(services, target, exchange, true);
  const listed = fieldsOf(catalogue.capabilities.resources).subscribe
    ? catalogue.resources.map((each) => each.uri)
    : [];
  const wanted = resource === undefined ? listed.slice(0, MAX_SUBSCRIPTIONS) : [resource].flat();
  const resources = await subscribe(context, target, exchange, wanted, resource !== undefined);
  const instance = services.instances.for(target.server, exchange.caller);
  const seesLogs = (): boolean => may(target.principal, 'get', 'logs', target.server.name);
  const unfollow = services.instances.logs.of(target.server.id).follow((line: LogLine) => {
    const [, level, data] = (line.stream === 'stdout' && LOGGED_NOTICE.exec(line.text)) || [];
    if (level && line.instance === instance.name && seesLogs())
      notify({ method: LOG_MESSAGE, params: { level, data } });
  });
  notify({ method: 'mcpctl/listening', params: { resources, logs: seesLogs() } });
  try {
    for (let seen: string | undefined; !exchange.signal.aborted; await sleep(CHECK_MS)) {
      target = new CallTarget(services, await services.authenticator.authenticate(principal.tokenHash), name, project);
      target.assertMayRequest('tools/list', {});
      for (const each of resources) target.assertMayRequest('resources/subscribe', { uri: each });
      const listing = await visibleListing(services, target, exchange.caller);
      if (!listing || listing.digest === seen) continue;
      changesBetween(catalogue, listing.catalogue).forEach(notify);
      catalogue = listing.catalogue;
      seen = listing.digest;
    }
    throw exchange.signal.reason;
  } finally {
    unfollow();
  }
}

function streamNotifications(context: RouteContext): Promise<void> {
  const { services, reply, principal } = context;
  return streamNotices(
    reply,
    (notify) => {
      const onNotice = (_server: string, method: string, params: Fields): unknown =>
        method === RESOURCE_UPDATED && notify({ method, params });
      return withExchange(context, (exchange) => follow(context, exchange, notify), onNotice);
    },
    (error) => failureFor(services.masker, principal, error),
  );
}

export const notificationRoutes: RouteTable = {
  'GET catalogues/:name/notifications': {
    summary: "Stream a server's notifications",
    query,
    produces: [JSON_LINES],
    access: 'user',
    handle: streamNotifications,
  },
};
