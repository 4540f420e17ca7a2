import { BlockList, isIP } from 'node:net';
import { McpctlError } from '../errors';
import { isLoopback } from '../resources/oauth';

const bare = (host: string): string => host.replace(/^\[|\]$|\.$/g, '');

function isInRange(host: string, range: string): boolean {
  const [address = '', bits] = range.split('/');
  const family = isIP(host);
  const width = family === 4 ? 32 : 128;
  const prefix = bits ? Number(bits) : width;
  if (isIP(bare(address)) !== family || !Number.isInteger(prefix) || prefix < 0 || prefix > width) return false;
  const type = family === 4 ? 'ipv4' : 'ipv6';
  const list = new BlockList();
  list.addSubnet(bare(address), prefix, type);
  return list.check(host, type);
}

/** An entry of NO_PROXY: `*`, a domain with all below it, an address or a range, each with `:PORT` if need be. */
function isExempt(url: URL, entry: string): boolean {
  const [, pattern = entry, port] = /^([^:]+|\[.+\]):(\d+)$/.exec(entry) ?? [];
  if (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  const host = bare(url.hostname);
  if (pattern === '*') return true;
  return isIP(host) ? isInRange(host, pattern) : `.${host}`.endsWith(`.${bare(pattern).replace(/^\*?\./, '')}`);
}

/** The proxy for an http(s) URL: `chosen`, or else that of the environment. Loopback never has one. */
export function proxyFor(url: URL, chosen?: string, env: NodeJS.ProcessEnv = process.env): URL | undefined {
  if (isLoopback(url)) return undefined;
  if (chosen) return new URL(chosen);
  const valueOf = (name: string): string => (env[name.toLowerCase()] || env[name] || '').trim();
  const variable = url.protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY';
  const given = valueOf(variable);
  const exemptions =
    valueOf('NO_PROXY')
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  if (!given || exemptions.some((entry) => isExempt(url, entry))) return undefined;
  const address = given.includes('://') ? given : `http://${given}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return new URL(address);
  // The value is not quoted, since it may hold a password.
  const hint = `Write it as http://HOST:PORT, or add ${url.hostname} to NO_PROXY.`;
  throw new McpctlError('invalid', `${variable} is not an http(s) URL`, hint);
}

export const proxyRefusal = (status: number): string =>
  `it answered HTTP ${status}${status === 407 ? ', and wants a login in its URL' : ''}`;
