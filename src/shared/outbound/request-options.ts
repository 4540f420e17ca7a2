// The agents are loaded only where there is a proxy.
import type { Agent } from 'node:http';
import type { LookupFunction } from 'node:net';
import type { HttpsProxyAgent } from 'https-proxy-agent';
import { errnoOf, messageOf } from '../errors';
import { readConfig } from '../local/config';
import { contextAt } from '../local/contexts';
import { resolveHome } from '../local/home';
import { proxyRefusal } from './proxy-choice';
import { routeTo, type OutboundOptions, type OutboundRoute } from './route';

const PROXY_TIMEOUT_MS = 5000;

/** Options of `http.request`, which `ws` takes too. */
type RequestOptions = Partial<OutboundRoute['tls']> & { agent?: Agent; lookup?: LookupFunction };

async function proxyAgent(proxy: URL, tunnel: boolean): Promise<Agent> {
  // A request's own timeout begins only once it has a socket, which a silent proxy never gives it.
  const giveUp = new AbortController();
  const options = { signal: giveUp.signal };
  const agent = tunnel
    ? new (await import('https-proxy-agent')).HttpsProxyAgent(proxy, options)
    : new (await import('http-proxy-agent')).HttpProxyAgent(proxy, options);
  const connect = agent.connect.bind(agent) as HttpsProxyAgent<string>['connect'];
  agent.connect = async (...[request, target]: Parameters<typeof connect>) => {
    const timer = setTimeout(() => giveUp.abort(), PROXY_TIMEOUT_MS);
    let status = 200;
    request.once('proxyConnect', ({ statusCode }: { statusCode: number }) => (status = statusCode));
    try {
      const socket = await connect(request, target);
      if (status === 200) return socket;
      socket.destroy();
      throw new Error(proxyRefusal(status));
    } catch (error) {
      const reason = errnoOf(error) === 'ABORT_ERR' ? 'no answer in 5 s' : messageOf(error);
      throw new Error(`the proxy at ${proxy.host} failed: ${reason}`);
    } finally {
      clearTimeout(timer);
    }
  };
  return agent;
}

/** For one connection to an http(s) URL. A WebSocket needs a tunnel also where it has no TLS. */
export async function outboundTo(
  address: string,
  options?: OutboundOptions,
  { webSocket = false } = {},
): Promise<RequestOptions> {
  const url = new URL(address);
  const { proxy, tls, addressRule } = routeTo(url, options);
  if (addressRule) {
    const { assertMayConnect, checkedLookup } = await import('./address-rule');
    await assertMayConnect(url, addressRule, proxy !== undefined);
    if (!proxy) return { ...tls, lookup: checkedLookup(url, addressRule) };
  }
  return { ...tls, ...(proxy && { agent: await proxyAgent(proxy, url.protocol === 'https:' || webSocket) }) };
}

/** Without `options`, those of the context that has this URL apply. */
export async function outboundToMcpd(url: string, options?: OutboundOptions): Promise<RequestOptions> {
  return outboundTo(url, options ?? contextAt(await readConfig(resolveHome()), url));
}
