// `routeTo` decides how an outbound connection is made. `request-options.ts` applies that to node:http and ws, and
// `fetch.ts` to fetch.
import { readAuthorities } from './certificates';
import { proxyFor } from './proxy-choice';

export interface OutboundOptions {
  /** The only authorities that may sign the server's certificate. */
  caFile?: string;
  /** A URL in place of the proxy variables, or false for no proxy. */
  proxy?: string | false;
}

export interface Route {
  proxy?: URL;
  /** Options of `tls.connect`. */
  tls?: { ca: string[] };
}

export const NO_PROXY: OutboundOptions = { proxy: false };

export function routeTo(url: URL, { caFile, proxy }: OutboundOptions = {}): Route {
  return {
    proxy: proxy === false ? undefined : proxyFor(url, proxy),
    tls: url.protocol === 'https:' && caFile !== undefined ? { ca: readAuthorities(caFile) } : undefined,
  };
}
