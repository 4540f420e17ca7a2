// A server with an `egress` list has no network. It shares a loopback with a second container, the gate, whose stdin and
// stdout lead to mcpd. An internal network would not do: from one, a container reaches every service that listens on
// all of the host's addresses, and older engines pass its name queries on.
import { coalesced } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import type { IpRange } from '@mcpctl/shared/resources/egress-rule';
import type Docker from 'dockerode';
import ipaddr from 'ipaddr.js';
import { GateLink, gateSettings } from '../../egress/gate-link';
import { gateProgram } from '../../egress/gate-program';
import { unlessStartAborted } from '../launch';
import type { Launch, RuntimeOptions } from '../runtime';
import { startAttached } from './attached';
import { createContainer } from './containers';
import { answerTo, reasonOf } from './engine';
import { locateEngine } from './engine-address';
import { ensureImage } from './images';
import { GATE_LABEL, NODE_LABEL } from './owner';
import { runnerImage } from './programs';
import { containerSettings } from './settings';
import type { NewContainer } from './writable';

const NOBODY = '65534:65534';
const HINT = 'The gate needs an image with Node 20.16 or newer: set MCPD_EGRESS_IMAGE for mcpd.';

export interface Gate {
  link: GateLink;
  /** The network mode that puts a container behind it. */
  network: string;
  ended: Promise<string>;
  /** Cuts the server off. The gate's container is left to be removed. */
  close(): void;
}

type Site = NewContainer & Pick<RuntimeOptions, 'env' | 'perimeter'>;

export const gateNameOf = (container: string): string => `${container}-gate`;

/** Those of every mcpd on this engine. */
async function serverNetworks(docker: Docker): Promise<IpRange[]> {
  const networks = await answerTo(docker.listNetworks({ filters: { label: [NODE_LABEL] } }));
  return networks
    .flatMap(({ IPAM }) => IPAM?.Config ?? [])
    .flatMap(({ Subnet }) => (Subnet ? [ipaddr.parseCIDR(Subnet)] : []));
}

async function createGate(
  { docker, podman, owner, name, env }: Site,
  launch: Launch,
  source: string,
): Promise<Docker.Container> {
  const command = ['node', '-e', source];
  const program = { image: env.MCPD_EGRESS_IMAGE?.trim() || runnerImage('npm', env), command, env: {} };
  await unlessStartAborted(launch, ensureImage(docker, program.image, launch));
  const settings = containerSettings(launch, { owner, program, network: 'none' });
  // The server inherits the host name and the name server. Podman takes no such settings without a network.
  const resolver = podman ? {} : { Dns: ['127.0.0.1'], DnsSearch: ['.'] };
  const gateOnly = {
    ...settings,
    Hostname: 'localhost',
    Labels: { ...owner.labels, [GATE_LABEL]: launch.instance },
    HostConfig: { ...settings.HostConfig, ...resolver, Sysctls: { 'net.ipv4.ip_unprivileged_port_start': '0' } },
  };
  return createContainer(docker, gateNameOf(name), gateOnly, launch);
}

/** Starts the gate for a container, and returns once it listens. */
export async function startGate(site: Site): Promise<Gate> {
  const { docker, launch, perimeter } = site;
  const { pullPolicy } = launch.spec;
  // The gate gets none of the server's variables or volumes.
  const own: Launch = {
    ...launch,
    env: {},
    registryLogin: undefined,
    spec: { security: { user: NOBODY }, limits: { memory: '256Mi' }, ...(pullPolicy === 'never' && { pullPolicy }) },
    log: (_stream, text) => launch.log('mcpd', `egress gate: ${text}`),
  };
  const undo: (() => void)[] = [];
  const close = (): void => undo.splice(0).forEach((step) => step());
  try {
    const created = await createGate(site, own, gateProgram(gateSettings(launch.spec)));
    const { socket, stdout, ended } = await startAttached(docker, created, own);
    const around = { perimeter, serverNetworks: coalesced(() => serverNetworks(docker)) };
    const link = new GateLink(launch, around, stdout, socket);
    undo.push(
      () => link.close(),
      () => socket.destroy(),
    );
    const { host, port: enginePort } = locateEngine(site.env).options;
    if (host) undo.push(perimeter.reserve('the container engine', host, Number(enginePort)));

    const early = await unlessStartAborted(launch, Promise.race([link.ready, ended]));
    if (early) throw new Error(`it ${early}`);
    return { link, network: `container:${created.id}`, ended, close };
  } catch (error) {
    close();
    if (launch.signal.aborted) throw error;
    throw new McpctlError('failed', `cannot enforce egress, because the gate did not start: ${reasonOf(error)}`, HINT);
  }
}
