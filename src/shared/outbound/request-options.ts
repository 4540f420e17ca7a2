// The proxy and the certificate authority of a connection to mcpd. The agents are loaded only where there is a proxy.
import type { X509Certificate } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import type { Agent } from 'node:http';
import type { HttpsProxyAgent } from 'https-proxy-agent';
import { nodeCrypto } from '../builtins';
import { errnoOf, McpctlError, messageOf } from '../errors';
import type { Via } from '../local/contexts';
import { proxyFor } from './proxy-choice';
import { decodeText } from '../local/text-file';

const PROXY_TIMEOUT_MS = 5000;
const MAX_CA_BYTES = 4 * 1024 * 1024;

/** Options of `http.request`, which `ws` takes too. */
export interface Outbound {
  agent?: Agent;
  ca?: string[];
}

export function certificatesIn(bytes: Buffer, source: string): X509Certificate[] {
  const isDer = bytes[0] === 0x30 && bytes[1] === 0x82;
  const blocks = isDer ? [] : decodeText(bytes, source).matchAll(/-BEGIN CERTIFICATE-+([^-]+)-+END CERTIFICATE-/g);
  const encoded = isDer ? [bytes] : Array.from(blocks, ([, body]) => Buffer.from(body!, 'base64'));
  return encoded.map((der) => new (nodeCrypto().X509Certificate)(der));
}

/** The certificates of a PEM or DER file, as PEM. TLS would skip what it cannot read, and then blame the server. */
export function readAuthorities(path: string): string[] {
  const refuse = (reason: string): McpctlError =>
    new McpctlError('invalid', `the CA file ${path} ${reason}`, 'Set it with: mcpctl context set NAME --ca-file FILE');
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw refuse('does not exist');
  if (!stats.isFile() || stats.size > MAX_CA_BYTES) throw refuse('is not a file of up to 4 MiB');
  try {
    const certificates = certificatesIn(readFileSync(path), path);
    if (certificates.length > 0) return certificates.map(String);
  } catch (error) {
    throw refuse(`cannot be read: ${messageOf(error)}`);
  }
  throw refuse('holds no certificate');
}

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
      throw new Error(`it answered HTTP ${status}${status === 407 ? ', and wants a login in its URL' : ''}`);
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
export async function outboundTo(address: string, via: Via = {}, { webSocket = false } = {}): Promise<Outbound> {
  const url = new URL(address);
  const isTls = url.protocol === 'https:';
  const proxy = proxyFor(url, via.proxy);
  return {
    ...(isTls && via.caFile !== undefined && { ca: readAuthorities(via.caFile) }),
    ...(proxy && { agent: await proxyAgent(proxy, isTls || webSocket) }),
  };
}
