import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { Duplex, type Readable, type Writable } from 'node:stream';
import { deferred } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import { parseEgressRule, type EgressRule } from '@mcpctl/shared/resources/egress-rule';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import { inherit, PROXY_VARIABLES } from '@mcpctl/shared/outbound/variables';
import { RateLimit } from '../rate-limit';
import { BlockedLog, RECORDS_PER_MINUTE, type ConfinedServer } from './blocked-log';
import { dial, type EgressFilter } from './filter';
import type { GateSettings } from './gate-program';
import { Names } from './names';
import { createProxy } from './proxy';
import { splice, tunnel, type Purpose } from './tunnel';

export const MAX_CONNECTIONS = 256;
/** Above the ports that Linux gives out by itself. */
const FIRST_PROXY_PORT = 61_080;

const rulesOf = ({ egress = [] }: ServerSpec): EgressRule[] => egress.flatMap((entry) => parseEgressRule(entry) ?? []);

export function gateSettings(spec: ServerSpec): GateSettings {
  const listed = new Set(rulesOf(spec).flatMap(({ ports }) => ports));
  let proxyPort = FIRST_PROXY_PORT;
  while (listed.has(proxyPort) || proxyPort === spec.port) proxyPort++;
  return { proxyPort, directPorts: [...listed].filter((port) => port !== spec.port), maxConnections: MAX_CONNECTIONS };
}

/** The variables that point clients at the proxy. One that the Server sets itself, in either case, is left to it. */
export function proxyVariables({ spec, env }: { spec: ServerSpec; env: object }): Record<string, string> {
  const url = `http://127.0.0.1:${gateSettings(spec).proxyPort}`;
  const local = 'localhost,127.0.0.1,::1';
  const values = {
    HTTP_PROXY: url,
    http_proxy: url,
    HTTPS_PROXY: url,
    https_proxy: url,
    NO_PROXY: local,
    no_proxy: local,
  };
  return { ...inherit(PROXY_VARIABLES, values, env), NODE_USE_ENV_PROXY: '1' };
}

/** mcpd's end of the tunnel to one gate. */
export class GateLink {
  private readonly started = deferred();
  /** Resolves once the gate listens. */
  readonly ready = this.started.promise;
  private readonly filter: EgressFilter;
  private readonly names: Names;
  private readonly proxy = createProxy((host, port) => this.dial(host, port));
  private readonly open: (purpose: Purpose) => Duplex;
  private readonly failures = new RateLimit(RECORDS_PER_MINUTE, 60_000);
  private connections = 0;
  private dialling = 0;
  private closeForwarder: (() => void) | undefined;

  constructor(
    private readonly launch: ConfinedServer,
    around: Pick<EgressFilter, 'perimeter' | 'serverNetworks'>,
    private readonly input: Readable,
    output: Writable,
  ) {
    this.filter = {
      ...around,
      server: launch.server,
      rules: rulesOf(launch.spec),
      blocked: new BlockedLog(launch, around.perimeter),
    };
    this.names = new Names(this.filter);
    input.on('error', (error) => {
      launch.log('mcpd', `egress: cannot understand the gate: ${error.message}`);
      output.end();
    });
    this.open = tunnel({ Stream: Duplex, input, output, firstId: 1, accept: (...opened) => this.accept(...opened) });
  }

  /** Whether the server listens on this port. */
  accepts(port: number): Promise<boolean> {
    const probe = this.open({ kind: 'probe', port });
    return new Promise<boolean>((resolve) => {
      probe.on('data', () => resolve(true)).on('close', () => resolve(false));
    }).finally(() => probe.destroy());
  }

  /** Opens a port on mcpd's loopback that leads to this port of the server, and returns it. */
  async forwardPort(port: number): Promise<number> {
    const listener = createServer({ allowHalfOpen: true, noDelay: true }, (socket) =>
      splice(socket, this.open({ kind: 'inbound', port })),
    );
    await once(listener.listen(0, '127.0.0.1'), 'listening');
    listener.on('error', (error) => this.launch.log('mcpd', `egress: cannot accept a connection: ${error.message}`));
    const localPort = (listener.address() as AddressInfo).port;
    const release = this.filter.perimeter.reserve('an MCP server', '127.0.0.1', localPort);
    this.closeForwarder = () => void listener.close(release);
    return localPort;
  }

  close(): void {
    this.closeForwarder?.();
    this.input.destroy();
    this.filter.blocked.flush();
  }

  private accept(purpose: Purpose, stream: Duplex): void {
    if (purpose.kind === 'ready') return this.started.resolve();
    if (purpose.kind === 'query') {
      stream.once('data', (query: Buffer) => stream.end(this.names.answer(query)));
      return void stream.on('end', () => stream.end());
    }
    // A dial goes on after its client has left.
    if (Math.max(this.connections, this.dialling) >= MAX_CONNECTIONS) {
      this.filter.blocked.add('a connection', `the limit is ${MAX_CONNECTIONS} at once`);
      return void stream.destroy();
    }
    this.connections++;
    stream.on('close', () => this.connections--);
    if (purpose.kind !== 'direct') return this.proxy(stream);
    this.dial(this.names.hostAt(purpose.address, purpose.port), purpose.port).then(
      (socket) => splice(stream, socket),
      () => stream.destroy(),
    );
  }

  /** Logs why a connection failed, since a client that bypasses the proxy only sees it close. */
  private async dial(host: string, port: number): Promise<Socket> {
    this.dialling++;
    try {
      return await dial(this.filter, host, port);
    } catch (error) {
      const { code, message } = McpctlError.from(error);
      if (code !== 'forbidden' && this.failures.take('') === 0) this.launch.log('mcpd', `egress: ${message}`);
      throw error;
    } finally {
      this.dialling--;
    }
  }
}
