import { outboundFetch, type Fetch } from '../../outbound/fetch';
import { fetchWithBearer } from './bearer-fetch';
import type { Remote } from './channel';

/** A call may be silent for as long as its Server's callTimeout, and an event stream for ever. */
export function serverFetch({ url, bearer, outbound = {} }: Omit<Remote, 'headers'>): Fetch {
  const fetch = outboundFetch(outbound, { noTimeouts: true });
  return bearer ? fetchWithBearer(fetch, url, bearer) : fetch;
}
