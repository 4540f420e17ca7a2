import { Agent, fetch, ProxyAgent, type Dispatcher, type RequestInit as UndiciInit } from 'undici';
import type { Route } from './route';

/** Requests with the same settings share their connections. */
const dispatchers = new Map<string, Dispatcher>();

function createDispatcher({ proxy, tls }: Route, noTimeouts: boolean): Dispatcher {
  const timeouts = noTimeouts ? { headersTimeout: 0, bodyTimeout: 0 } : {};
  return proxy
    ? new ProxyAgent({ uri: proxy.href, requestTls: tls, ...timeouts })
    : new Agent({ connect: tls, ...timeouts });
}

/** Takes and gives Node's own Headers and Response, which are other classes than undici's. */
export async function undiciFetch(
  route: Route,
  noTimeouts: boolean,
  url: string | URL,
  init?: RequestInit,
): Promise<Response> {
  const key = JSON.stringify([route, noTimeouts]);
  const dispatcher = dispatchers.get(key) ?? createDispatcher(route, noTimeouts);
  dispatchers.set(key, dispatcher);
  const request = { ...(init as UndiciInit), headers: [...new Headers(init?.headers)], dispatcher };
  const { body, status, statusText, headers } = await fetch(url, request);
  return new Response(body, { status, statusText, headers: [...headers] });
}
