// What a Server's `egress` allows. Nothing here touches the network.
import {
  isInRange,
  namesHost,
  parseAddress,
  parseHostName,
  type IpAddress,
  type EgressRule,
  type IpRange,
} from '@mcpctl/shared/resources/egress-rule';
import ipaddr from 'ipaddr.js';

/** `10.0.0.5.mcpd.internal` stands for that address, for a client that knows no proxy and so needs a name. */
const ADDRESS_SUFFIX = '.mcpd.internal';

export type Host = string | IpAddress;

export interface Destination {
  host: Host;
  port: number;
}

/** What lies around mcpd, as far as it bears on one port. */
export interface LocalNetwork {
  /** The addresses of mcpd's machine. */
  own: IpAddress[];
  serverNetworks: IpRange[];
  /** Services on that port which no list opens. */
  reserved: { address: IpAddress; what: string }[];
}

export function parseHost(text: string): Host | undefined {
  const name = parseHostName(text);
  if (name?.endsWith(ADDRESS_SUFFIX)) return parseAddress(name.slice(0, -ADDRESS_SUFFIX.length));
  return name ?? parseAddress(text);
}

const same = (one: IpAddress, other: IpAddress): boolean => one.toString() === other.toString();

/** Whether a host is listed, on this port or on any. One that is not is never looked up, since a name can carry data. */
export function isListed(rules: EgressRule[], host: Host, port?: number): boolean {
  return rules.some((rule) => namesHost(rule, host) && (port === undefined || rule.ports.includes(port)));
}

/** Whether a range lies wholly in the kind of space that the address is in. 0.0.0.0/0 names no private host on purpose. */
function singlesOut([base, bits]: IpRange, address: IpAddress): boolean {
  const family = base.kind() === 'ipv4' ? ipaddr.IPv4 : ipaddr.IPv6;
  const cidr = `${base.toString()}/${bits}`;
  const ends = [family.networkAddressFromCIDR(cidr), family.broadcastAddressFromCIDR(cidr)];
  return ends.every((end) => end.range() === address.range());
}

/** Why a listed destination may not be reached at this one of its addresses, if it may not. */
export function refusalOf(
  rules: EgressRule[],
  { host, port }: Destination,
  address: IpAddress,
  { own, serverNetworks, reserved }: LocalNetwork,
): string | undefined {
  const kind = address.range();
  const isLocal = (one: IpAddress): boolean =>
    ['loopback', 'unspecified'].includes(one.range()) || own.some((other) => same(one, other));
  const shown = address.toString();

  // A service on this machine may listen on all of its addresses.
  const service = reserved.find((one) => same(one.address, address) || (isLocal(one.address) && isLocal(address)));
  if (service) return `that is ${service.what}, which no list opens`;
  if (serverNetworks.some((range) => isInRange(address, range)))
    return `${shown} is in the servers' network, which no list opens`;
  if (['unspecified', 'multicast', 'broadcast'].includes(kind)) return `${shown} is not the address of one host`;
  if (kind === 'unicast' && !isLocal(address)) return undefined;

  const onPurpose = (rule: EgressRule): boolean =>
    'range' in rule
      ? isInRange(address, rule.range) && singlesOut(rule.range, address)
      : 'host' in rule && rule.host === host;
  if (rules.some((rule) => rule.ports.includes(port) && onPurpose(rule))) return undefined;
  return `${shown} is not a public address, and egress lists neither it nor the exact host`;
}
