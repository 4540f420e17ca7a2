// Holds a connection to a rule about addresses. The address that is checked is the one that is then used.
import { lookup, type LookupAddress } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import type { McpctlError } from '../errors';

/** The error for a connection to `url` at this address, if it may not be made. */
export type AddressRule = (url: URL, address: string) => McpctlError | undefined;

const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[|\]$/g, '');

/** For `net.connect`. It gives only the addresses that the rule allows, and fails where there is none. */
export function checkedLookup(url: URL, rule: AddressRule): LookupFunction {
  return (name, options, answer) =>
    lookup(name, { ...options, all: true }, (error, found) => {
      if (error) return answer(error, []);
      const allowed = found.filter(({ address }) => !rule(url, address));
      if (!allowed[0]) return answer(rule(url, found[0]!.address)!, []);
      return options.all ? answer(null, allowed) : answer(null, allowed[0].address, allowed[0].family);
    });
}

/**
 * Checks what `checkedLookup` never sees: an address in place of a name, and a name that a proxy resolves. Behind a
 * proxy, this machine often cannot resolve public names, so one that it does not know is left to the proxy.
 */
export async function assertMayConnect(url: URL, rule: AddressRule, viaProxy: boolean): Promise<void> {
  const host = hostOf(url);
  const resolve = (): Promise<LookupAddress[]> =>
    new Promise((done) => lookup(host, { all: true }, (error, found) => done(error ? [] : found)));
  const addresses = isIP(host) ? [{ address: host }] : viaProxy ? await resolve() : [];
  const refusal = addresses.map(({ address }) => rule(url, address)).find(Boolean);
  if (refusal) throw refusal;
}
