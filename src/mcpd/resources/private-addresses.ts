// Where mcpd may connect for a Server whose addresses a non-admin chose. Nothing here touches the network.
import { networkInterfaces } from 'node:os';
import ipaddr from 'ipaddr.js';
import { McpctlError } from '@mcpctl/shared/errors';
import type { AddressRule } from '@mcpctl/shared/outbound/address-rule';
import {
  namesHost,
  parseAddress,
  parseEgressRule,
  parseHostName,
  type IpAddress,
  type EgressRule,
} from '@mcpctl/shared/resources/egress-rule';
import { RESTRICTED } from './records';

const VARIABLE = 'MCPD_ALLOW_PRIVATE';
const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR('2000::/3');
const NAT64 = ipaddr.IPv6.parseCIDR('64:ff9b::/96');
/** Azure serves its machines' configuration at an address of the public range. */
const AZURE_PLATFORM = '168.63.129.16';

export const ownAddresses = (): IpAddress[] =>
  Object.values(networkInterfaces()).flatMap(
    (list) => list?.flatMap(({ address }) => parseAddress(address) ?? []) ?? [],
  );

/** What an admin allows to everybody's Servers, in the form of `egress`. */
export function allowedPrivate(env: NodeJS.ProcessEnv): EgressRule[] {
  const entries = (env[VARIABLE] ?? '').split(/[\s,]+/).filter(Boolean);
  return entries.map((entry) => {
    const rule = parseEgressRule(entry);
    if (rule) return rule;
    const hint = 'List hosts, *.DOMAIN, addresses or ranges, with :PORT if needed, such as wiki.corp,10.1.0.0/16:8080.';
    throw new McpctlError('invalid', `${VARIABLE} holds "${entry}"`, hint);
  });
}

function isPublic(address: IpAddress): boolean {
  if (address instanceof ipaddr.IPv4) return address.range() === 'unicast' && address.toString() !== AZURE_PLATFORM;
  // On a network with only IPv6, every IPv4 host has such an address.
  if (address.match(NAT64)) return isPublic(ipaddr.fromByteArray(address.toByteArray().slice(12)));
  return address.range() === 'unicast' && address.match(GLOBAL_IPV6);
}

interface Target {
  host: string;
  port: number;
  address: IpAddress;
}

/** `own` are the addresses of mcpd's machine, which are private to it even where they are public. */
export function mayReach({ host, port, address }: Target, allowed: EgressRule[], own: IpAddress[]): boolean {
  if (isPublic(address) && !own.some((each) => each.toString() === address.toString())) return true;
  const name = parseHostName(host) ?? '';
  return allowed.some((rule) => rule.ports.includes(port) && (namesHost(rule, address) || namesHost(rule, name)));
}

/** Why a restricted Server may not reach a target, if it may not. What a name resolves to is not told. */
export function privateRefusal(target: Omit<Target, 'address'> & { address?: IpAddress }): string | undefined {
  const { address, host, port } = target;
  if (address && mayReach({ host, port, address }, allowedPrivate(process.env), ownAddresses())) return undefined;
  return (
    `${host}:${port} is a loopback, link-local or private address, which only a Server of an admin's may reach. ` +
    `An admin can add it to ${VARIABLE}, or set this Server's annotation ${RESTRICTED} to "false"`
  );
}

export const refusePrivate: AddressRule = (url, address) => {
  const port = Number(url.port) || (url.protocol === 'https:' ? 443 : 80);
  const refusal = privateRefusal({ host: url.hostname, port, address: parseAddress(address) });
  return refusal === undefined ? undefined : new McpctlError('forbidden', refusal);
};
