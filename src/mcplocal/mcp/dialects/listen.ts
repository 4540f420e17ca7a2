import { once } from 'node:events';
import { META, RESOURCE_UPDATED, withMeta } from '@mcpctl/shared/mcp/protocol';
import { isFields, RPC_CODES, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import { toAbortSignal } from '@mcpctl/shared/signal';
import type { Connection } from '../connection';
import type { WireRequest } from './common';

const MAX_URIS = 1000;
const LIST_FILTERS: Record<string, string> = {
  toolsListChanged: 'notifications/tools/list_changed',
  promptsListChanged: 'notifications/prompts/list_changed',
  resourcesListChanged: 'notifications/resources/list_changed',
};

/** `subscriptions/listen`: a stream of the change notices that the agent asked for, until it cancels. */
export async function serveListen(
  connection: Connection,
  { id, params, signal, notify }: WireRequest,
): Promise<Fields> {
  const { notifications: filter } = params;
  const uris = isFields(filter) ? (filter.resourceSubscriptions ?? []) : undefined;
  if (
    !isFields(filter) ||
    !Array.isArray(uris) ||
    uris.length > MAX_URIS ||
    uris.some((uri) => typeof uri !== 'string')
  ) {
    throw new RpcError(
      RPC_CODES.invalidParams,
      `notifications must be a filter with at most ${MAX_URIS} resourceSubscriptions`,
    );
  }

  // A change is found by comparing with the last view, so the first must be fetched now.
  await connection.greet();
  const outcomes = await Promise.allSettled(uris.map((uri) => connection.resources.subscribe(uri)));
  const subscribed = (uris as string[]).filter((_, index) => outcomes[index]?.status === 'fulfilled');
  const lists = Object.keys(LIST_FILTERS).filter((key) => filter[key] === true);
  const stamp = (fields: Fields = {}): Fields => withMeta(fields, { [META.subscriptionId]: id });
  const listener = (method: string, notice?: Fields): void => {
    const isWanted =
      method === RESOURCE_UPDATED
        ? subscribed.some((uri) => String(notice?.uri).startsWith(uri))
        : lists.some((key) => LIST_FILTERS[key] === method);
    if (isWanted) notify(method, stamp(notice));
  };

  const honoured = {
    ...Object.fromEntries(lists.map((key) => [key, true])),
    ...(subscribed.length > 0 && { resourceSubscriptions: subscribed }),
  };
  notify('notifications/subscriptions/acknowledged', stamp({ notifications: honoured }));
  connection.listeners.add(listener);
  if (!signal.aborted && Object.keys(honoured).length > 0) await once(toAbortSignal(signal), 'abort');
  connection.listeners.delete(listener);
  await Promise.allSettled(subscribed.map((uri) => connection.resources.unsubscribe(uri)));
  return stamp();
}
