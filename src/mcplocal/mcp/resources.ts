import { LRUCache } from 'lru-cache';
import { fieldsOf, isFields, RPC_CODES, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import type { RequestContext } from './context';
import { aliasOf, type ResourceRoute } from './resource-routes';
import type { View } from './view';

/** What this needs of a connection. */
interface Gateway {
  pages: { pageWasRead(server: string): void };
  views: { current(): Promise<View> };
  call(server: string, method: string, params: Fields, context?: RequestContext): Promise<Fields>;
}

/** Reading and subscribing for one connection, with each URI leading to the right server. */
export class Resources {
  /** Which server's result named a URI that none lists. */
  private readonly mentions = new LRUCache<string, string>({
    maxSize: 200_000,
    sizeCalculation: (_, uri) => uri.length + 1,
  });
  /** By the URI that the agent used. An agent on protocol 2026-07-28 can have several streams on one, hence the count. */
  private readonly subscriptions = new Map<string, { route: ResourceRoute; count: number }>();
  /** Subscriptions from an earlier daemon that mcpd has not confirmed yet. */
  private readonly unconfirmed = new Set<string>();

  constructor(private readonly gateway: Gateway) {}

  async read(params: Fields, context: RequestContext): Promise<Fields> {
    const { route, result } = await this.tryCandidates('resources/read', params, context);
    if (route.uri.startsWith('ui://')) this.gateway.pages.pageWasRead(route.server);
    if (route.uri === params.uri || !Array.isArray(result.contents)) return result;
    const contents = result.contents.map((item) => ({
      ...item,
      uri: aliasOf(route.server, String(fieldsOf(item).uri)),
    }));
    return { ...result, contents };
  }

  async subscribe(uri: unknown): Promise<void> {
    const { route } = await this.tryCandidates('resources/subscribe', { uri });
    this.subscriptions.set(String(uri), { route, count: (this.subscriptions.get(String(uri))?.count ?? 0) + 1 });
  }

  async unsubscribe(uri: string): Promise<void> {
    this.unconfirmed.delete(uri);
    const subscription = this.subscriptions.get(uri);
    if (!subscription || --subscription.count > 0) return;
    this.subscriptions.delete(uri);
    await this.gateway.call(subscription.route.server, 'resources/unsubscribe', { uri: subscription.route.uri });
  }

  /** Subscribes now or, where mcpd is not there, once it is. */
  restore(uri: string): void {
    this.subscribe(uri).catch(() => this.unconfirmed.add(uri));
  }

  /** Renews the subscriptions on a new link to mcpd. One that fails is tried again on the next link. */
  async resubscribe(): Promise<void> {
    for (const uri of this.unconfirmed) if (this.unconfirmed.delete(uri)) this.restore(uri);
    const routes = [...this.subscriptions.values()].map(({ route }) => route);
    await Promise.allSettled(
      routes.map(({ server, uri }) => this.gateway.call(server, 'resources/subscribe', { uri })),
    );
  }

  /** The URIs under which the agent expects news of a server's resource. */
  subscribedAs(server: string, uri: string): Set<string> {
    const matching = [...this.subscriptions].filter(
      ([, { route }]) => route.server === server && uri.startsWith(route.uri),
    );
    return new Set(matching.map(([used, { route }]) => (used === route.uri ? uri : aliasOf(server, uri))));
  }

  /** Makes the URI in a link or an embedded resource lead back to the server that sent it. */
  expose(view: View, server: string, block: unknown): unknown {
    if (!isFields(block)) return block;
    if (block.type === 'resource') return { ...block, resource: this.exposeUri(view, server, block.resource) };
    return block.type === 'resource_link' ? this.exposeUri(view, server, block) : block;
  }

  private exposeUri(view: View, server: string, holder: unknown): unknown {
    if (!isFields(holder) || typeof holder.uri !== 'string') return holder;
    const owner = view.routes.ownerOf(holder.uri) ?? this.mentions.get(holder.uri);
    if (!view.routes.serves(server) || owner === server) return holder;
    if (owner !== undefined) return { ...holder, uri: aliasOf(server, holder.uri) };
    this.mentions.set(holder.uri, server);
    return holder;
  }

  private async tryCandidates(
    method: string,
    params: Fields,
    context?: RequestContext,
  ): Promise<{ route: ResourceRoute; result: Fields }> {
    const { uri } = params;
    if (typeof uri !== 'string') throw new RpcError(RPC_CODES.invalidParams, 'uri must be a string');
    const view = await this.gateway.views.current();
    let failure: unknown = new RpcError(RPC_CODES.resourceNotFound, 'Resource not found', { uri });
    for (const route of view.routes.candidates(uri, this.mentions.get(uri))) {
      try {
        return { route, result: await this.gateway.call(route.server, method, { ...params, uri: route.uri }, context) };
      } catch (error) {
        context?.signal.throwIfAborted();
        failure = error;
      }
    }
    throw failure;
  }
}
