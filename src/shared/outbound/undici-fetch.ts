import type { SecureContext } from 'node:tls';
import { Agent, fetch, Pool, ProxyAgent, type Dispatcher, type RequestInit as UndiciInit } from 'undici';
import { McpctlError, messageOf } from '../errors';
import { assertMayConnect, checkedLookup, type AddressRule } from './address-rule';
import { proxyRefusal } from './proxy-choice';
import type { OutboundRoute } from './route';

const TUNNEL_TIMEOUT_MS = 15_000;

/** Requests with the same settings share their connections. */
const plainDispatchers = new Map<string, Dispatcher>();
const dispatchersByContext = new WeakMap<SecureContext, Map<string, Dispatcher>>();
const addressRules: (AddressRule | undefined)[] = [];

function createDispatcher({ proxy, tls, addressRule }: OutboundRoute, noTimeouts: boolean): Dispatcher {
  const timeouts = noTimeouts ? { headersTimeout: 0, bodyTimeout: 0 } : {};
  if (!proxy && addressRule) {
    const connectTo = (origin: string | URL): object => ({
      ...tls,
      lookup: checkedLookup(new URL(origin), addressRule),
    });
    return new Agent({ factory: (origin) => new Pool(origin, { connect: connectTo(origin), ...timeouts }) });
  }
  if (!proxy) return new Agent({ connect: tls, ...timeouts });
  return new ProxyAgent({
    uri: proxy.href,
    requestTls: tls,
    // Squid and most other proxies open tunnels to port 443 only, and want plain HTTP forwarded.
    proxyTunnel: false,
    factory: (origin, options) => new Pool(origin, { ...options, ...timeouts }),
    clientFactory: (origin, options) => new Pool(origin, { ...options, headersTimeout: TUNNEL_TIMEOUT_MS }),
  });
}

function dispatcherFor(route: OutboundRoute, noTimeouts: boolean): Dispatcher {
  const context = route.tls?.secureContext;
  if (context && !dispatchersByContext.has(context)) dispatchersByContext.set(context, new Map());
  const dispatchers = context ? dispatchersByContext.get(context)! : plainDispatchers;
  if (!addressRules.includes(route.addressRule)) addressRules.push(route.addressRule);
  const key = JSON.stringify([addressRules.indexOf(route.addressRule), route.proxy, route.tls?.ca, noTimeouts]);
  if (!dispatchers.has(key)) dispatchers.set(key, createDispatcher(route, noTimeouts));
  return dispatchers.get(key)!;
}

/** undici words a failure of the proxy as if the server had failed. */
function blameProxy(error: unknown, proxy: URL): unknown {
  const cause = messageOf(error);
  const status = /Proxy [\w ]+\((\d{3})\)/.exec(cause)?.[1];
  const unreachable = /(connect|getaddrinfo) E[A-Z_]+|(Connect|Headers) Timeout/.exec(cause)?.[0];
  const reason = status ? proxyRefusal(Number(status)) : unreachable;
  return reason ? new Error(`the proxy at ${proxy.host} failed: ${reason}`) : error;
}

/** Takes and gives Node's own Headers and Response, which are other classes than undici's. */
export async function undiciFetch(
  route: OutboundRoute,
  noTimeouts: boolean,
  url: string | URL,
  init?: RequestInit,
): Promise<Response> {
  const dispatcher = dispatcherFor(route, noTimeouts);
  const request = { ...(init as UndiciInit), headers: [...new Headers(init?.headers)], dispatcher };
  if (route.addressRule) {
    await assertMayConnect(new URL(url), route.addressRule, route.proxy !== undefined);
    // A redirect that fetch followed by itself would escape that check.
    if (request.redirect !== 'manual') request.redirect = 'error';
  }
  try {
    const { body, status, statusText, headers } = await fetch(url, request);
    return new Response(body, { status, statusText, headers: [...headers] });
  } catch (error) {
    if ((error as Error).cause instanceof McpctlError) throw (error as Error).cause;
    throw route.proxy ? blameProxy(error, route.proxy) : error;
  }
}
