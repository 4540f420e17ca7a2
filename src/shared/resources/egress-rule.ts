import ipaddr from 'ipaddr.js';

export type IpAddress = ipaddr.IPv4 | ipaddr.IPv6;
export type IpRange = [address: IpAddress, bits: number];

/** One entry of a Server's `egress`. */
export type EgressRule = { ports: number[] } & ({ host: string } | { suffix: string } | { range: IpRange });

export const MAX_EGRESS_RULES = 200;
const DEFAULT_PORTS = [80, 443];
// A last label that is a number would make resolvers read the name as an address, as in 127.1 or 0x7f000001.
const HOST_NAME = /^(?=.{1,253}$)([\w-]{1,63}\.)*(?!(\d+|0x[\da-f]*)$)[\w-]{1,63}$/;
const ENTRY = /^(?:\[(?<bracketed>[^\]]*:[^\]]*)\]|(?<plain>[^:/]+))(?:\/(?<bits>\d{1,3}))?(?::(?<port>\d{1,5}))?$/;
const BARE_IPV6 = /^(?<bracketed>[^/[]*:[^/]*:[^/]*)(?:\/(?<bits>\d{1,3}))?$/;

/** An address in its usual notation. One that only wraps an IPv4 address is that address. */
export function parseAddress(text: string): IpAddress | undefined {
  const usual = text.includes(':') ? /^[\da-f:.]+$/i.test(text) : ipaddr.IPv4.isValidFourPartDecimal(text);
  return usual && ipaddr.isValid(text) ? ipaddr.process(text) : undefined;
}

/** A host name in lower case and without a final dot. */
export function parseHostName(text: string): string | undefined {
  const name = text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()).replace(/\.$/, '');
  return HOST_NAME.test(name) ? name : undefined;
}

export const isInRange = (address: IpAddress, [base, bits]: IpRange): boolean =>
  address.kind() === base.kind() && address.match(base, bits);

/** Whether a rule names this host or address, whatever the port. */
export function namesHost(rule: EgressRule, host: string | IpAddress): boolean {
  if (typeof host !== 'string') return 'range' in rule && isInRange(host, rule.range);
  return 'host' in rule ? rule.host === host : 'suffix' in rule && host.endsWith(rule.suffix);
}

export function parseEgressRule(entry: string): EgressRule | undefined {
  const { bracketed, plain, bits, port } = (ENTRY.exec(entry) ?? BARE_IPV6.exec(entry))?.groups ?? {};
  const target = bracketed ?? plain;
  if (!target || (port && !(Number(port) >= 1 && Number(port) <= 65_535))) return undefined;
  const ports = port ? [Number(port)] : DEFAULT_PORTS;
  const address = parseAddress(target);
  if (address) {
    const all = address.toByteArray().length * 8;
    return Number(bits ?? all) > all ? undefined : { ports, range: [address, Number(bits ?? all)] };
  }
  const name = bits ? undefined : parseHostName(target.replace(/^\*\./, ''));
  if (!name) return undefined;
  return target.startsWith('*') ? { ports, suffix: `.${name}` } : { ports, host: name };
}
