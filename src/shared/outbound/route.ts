// `routeTo` decides how an outbound connection is made. `request-options.ts` applies that to node:http and ws, and
// `fetch.ts` to fetch.
import type { SecureContext } from 'node:tls';
import type { AddressRule } from './address-rule';
import { readAuthorities } from './certificates';
import { proxyFor } from './proxy-choice';

export interface OutboundOptions {
  /** The only authorities that may sign the server's certificate. */
  caFile?: string;
  /** A URL in place of the proxy variables, or false for no proxy. */
  proxy?: string | false;
  /** The authorities and the client certificate for an https URL, in place of `caFile`. */
  secureContextFor?(url: URL): SecureContext;
  /** Which addresses may be reached. Connections are pooled by this function, so make it once. */
  addressRule?: AddressRule;
}

export interface OutboundRoute {
  addressRule?: AddressRule;
  proxy?: URL;
  /** Options of `tls.connect`. */
  tls?: { ca?: string[]; secureContext?: SecureContext };
}

function tlsFor(url: URL, { caFile, secureContextFor }: OutboundOptions): OutboundRoute['tls'] {
  if (url.protocol !== 'https:') return undefined;
  if (secureContextFor) return { secureContext: secureContextFor(url) };
  return caFile === undefined ? undefined : { ca: readAuthorities(caFile) };
}

export function routeTo(url: URL, options: OutboundOptions = {}): OutboundRoute {
  const proxy = options.proxy === false ? undefined : proxyFor(url, options.proxy);
  return { proxy, tls: tlsFor(url, options), addressRule: options.addressRule };
}
