import { routeTo, type OutboundOptions } from './route';

export type Fetch = (url: string | URL, init?: RequestInit) => Promise<Response>;

/** `noTimeouts` lifts fetch's limit of five silent minutes. undici is loaded only where Node's own fetch will not do. */
export function outboundFetch(options: OutboundOptions, { noTimeouts = false } = {}): Fetch {
  return async (url, init) => {
    const route = routeTo(new URL(url), options);
    if (!route.proxy && !route.tls && !route.addressRule && !noTimeouts) return fetch(url, init);
    return (await import('./undici-fetch')).undiciFetch(route, noTimeouts, url, init);
  };
}
