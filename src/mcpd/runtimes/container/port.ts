import { once } from 'node:events';
import { createServer } from 'node:net';
import { poll } from '@mcpctl/shared/async';
import { errnoOf, McpctlError } from '@mcpctl/shared/errors';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import type Docker from 'dockerode';
import { accepts } from '@mcpctl/shared/free-port';
import type { GateLink } from '../../egress/gate-link';
import { unlessStartAborted } from '../launch';
import type { Launch } from '../runtime';
import { answerTo } from './engine';

const POLL_MS = 50;

export function urlOnPort({ transport, port, path }: ServerSpec, address: string, at = port): string {
  const scheme = transport === 'websocket' ? 'ws' : 'http';
  return `${scheme}://${address}:${at}${path ?? (transport === 'sse' ? '/sse' : '/mcp')}`;
}

/** Only an address of this machine can be bound. */
async function isOwnAddress(address: string): Promise<boolean> {
  const probe = createServer().listen(0, address);
  try {
    await once(probe, 'listening');
    probe.close();
    return true;
  } catch (error) {
    if (errnoOf(error) === 'EADDRNOTAVAIL') return false;
    throw error;
  }
}

interface Listener {
  container: Docker.Container;
  network: string;
  /** Whether mcpd's own container has joined the network. */
  joined: boolean;
  ended: Promise<string>;
}

/** Returns the container's URL once it accepts connections. */
export async function awaitPort(launch: Launch, { container, network, joined, ended }: Listener): Promise<string> {
  const port = launch.spec.port!;
  const { IPAddress, Gateway } = (await answerTo(container.inspect())).NetworkSettings.Networks[network] ?? {};
  // Elsewhere the same private address may be a stranger's, who would be sent the Server's headers.
  if (!joined && Gateway && !(await isOwnAddress(Gateway))) {
    throw new McpctlError(
      'unreachable',
      "mcpd has no way to the containers' network, as with a remote or rootless engine, or Docker Desktop",
      'Run the server over stdio, without port, or run mcpd in a container on that engine.',
    );
  }
  await untilListening(launch, ended, async () => !!IPAddress && accepts({ host: IPAddress, port }));
  return urlOnPort(launch.spec, IPAddress!);
}

/** The same for a container behind a gate. */
export async function awaitPortBehind(link: GateLink, launch: Launch, ended: Promise<string>): Promise<string> {
  const port = launch.spec.port!;
  await untilListening(launch, ended, () => unlessStartAborted(launch, link.accepts(port)));
  return urlOnPort(launch.spec, '127.0.0.1', await link.forwardPort(port));
}

export async function untilListening(
  launch: Launch,
  ended: Promise<string>,
  listens: () => Promise<boolean>,
): Promise<void> {
  const { port } = launch.spec;
  let end: string | undefined;
  void ended.then((cause) => (end = cause));
  launch.log('mcpd', `waiting for the server to listen on 0.0.0.0:${port}`);
  const check = async (): Promise<string | false> =>
    end || launch.signal.aborted ? 'over' : (await listens()) && 'listening';
  if ((await poll(check, { intervalMs: POLL_MS })) === 'listening') return;
  const hint = `It must listen on 0.0.0.0:${port}, not on localhost. See: mcpctl logs ${launch.server}`;
  if (end) throw new McpctlError('failed', `the container ${end} before it listened on port ${port}`, hint);
  throw new McpctlError('timeout', `the container did not listen on port ${port} in time`, hint);
}
