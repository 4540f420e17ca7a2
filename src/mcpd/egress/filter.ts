import { once } from 'node:events';
import { connect, type LookupFunction, type Socket } from 'node:net';
import { unlessAborted } from '@mcpctl/shared/async';
import { errnoOf, McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { IpAddress, EgressRule, IpRange } from '@mcpctl/shared/resources/egress-rule';
import { ownAddresses, privateRefusal } from '../resources/private-addresses';
import type { BlockedLog } from './blocked-log';
import { addressesOf, type Perimeter } from './perimeter';
import { isListed, parseHost, refusalOf, type Destination } from './rules';

export const NOT_LISTED = "it is not in the server's egress list";
const CONNECT_TIMEOUT_MS = 10_000;
const KEEP_ALIVE_MS = 60_000;

export interface EgressFilter {
  server: string;
  rules: EgressRule[];
  perimeter: Perimeter;
  blocked: BlockedLog;
  serverNetworks(): Promise<IpRange[]>;
}

/** The addresses at which a listed destination may be reached, or why there is none. */
async function allowedAddresses(filter: EgressFilter, destination: Destination): Promise<IpAddress[] | string> {
  const [addresses, serverNetworks, reserved] = await Promise.all([
    addressesOf(destination.host.toString()),
    filter.serverNetworks(),
    filter.perimeter.reservedOn(destination.port),
  ]);
  const localNetwork = { own: ownAddresses(), serverNetworks, reserved };
  const target = { host: destination.host.toString(), port: destination.port };
  const refusals = addresses.map(
    (address) =>
      refusalOf(filter.rules, destination, address, localNetwork) ??
      (filter.perimeter.isRestricted(filter.server) ? privateRefusal({ ...target, address }) : undefined),
  );
  const allowed = addresses.filter((_, index) => !refusals[index]);
  return allowed.length > 0 ? allowed : (refusals[0] ?? 'it has no address');
}

/** Tries these addresses and no others. A second look-up could give an answer that nobody checked. */
async function connectTo(addresses: IpAddress[], port: number, signal: AbortSignal): Promise<Socket> {
  const all = addresses.map((address) => ({ address: address.toString(), family: address.kind() === 'ipv4' ? 4 : 6 }));
  const lookup: LookupFunction = (_name, _options, answer) => void setImmediate(answer, null, all);
  const socket = connect({ host: 'checked.invalid', port, lookup, autoSelectFamily: true, allowHalfOpen: true });
  // Whoever uses the socket learns of a failure by its closing, and may not be listening yet.
  socket.on('error', () => socket.destroy());
  try {
    await once(socket, 'connect', { signal });
    return socket.setNoDelay().setKeepAlive(true, KEEP_ALIVE_MS);
  } catch (error) {
    socket.destroy();
    throw error;
  }
}

/** Connects for a server. Rejects with `forbidden`, after recording it, or with `unreachable`. */
export async function dial(filter: EgressFilter, hostText: string, port: number): Promise<Socket> {
  const target = `${hostText.includes(':') ? `[${hostText}]` : hostText}:${port}`;
  const host = parseHost(hostText);
  const signal = AbortSignal.timeout(CONNECT_TIMEOUT_MS);
  let cleared: IpAddress[] | string = NOT_LISTED;
  try {
    if (host && isListed(filter.rules, host, port))
      cleared = await unlessAborted(allowedAddresses(filter, { host, port }), signal);
    if (typeof cleared !== 'string') return await connectTo(cleared, port, signal);
  } catch (error) {
    const cause = signal.aborted
      ? `no answer within ${CONNECT_TIMEOUT_MS / 1000} s`
      : (errnoOf(error) ?? messageOf(error));
    throw new McpctlError('unreachable', `cannot reach ${target}: ${cause}`);
  }
  filter.blocked.add(target, cleared);
  throw new McpctlError('forbidden', `blocked ${target}: ${cleared}`);
}
