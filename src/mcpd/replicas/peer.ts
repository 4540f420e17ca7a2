import type { TLSSocket } from 'node:tls';
import { deferred } from '@mcpctl/shared/async';
import { errnoOf, McpctlError, messageOf } from '@mcpctl/shared/errors';
import type { ServerMessage } from '@mcpctl/shared/link/link';
import { RPC_CODES, RpcError, type Fields, type RequestId } from '@mcpctl/shared/rpc/messages';
import type { RpcPeer } from '@mcpctl/shared/rpc/peer';
import type { Caller, Exchange, Listener } from '../upstream/caller';
import { dialPeer, peerRpc } from './channel';
import type { ReplicaRow } from './membership';
import type { InstanceAddress, ReplicaEvent, Operations, PeerReply } from './protocol';

/** The replica does not have the instance, and did nothing. */
export class NotOwnerError extends Error {}

export interface PeerSettings {
  key: Buffer;
  generation(): string;
  /** A closed connection is reported as an empty `instances` event. */
  onEvent(peer: Peer, event: ReplicaEvent): void;
}

/** The connection over which this replica sends requests to another. */
export class Peer {
  /** Why the last attempt to connect failed. `isPermanent` where nothing, or something else, listens at its address. */
  dialFailure: { cause: string; isPermanent: boolean } | undefined;
  private open: { socket: TLSSocket; rpc: RpcPeer } | undefined;
  /** Resolves once it has reported its instances, or could not be reached. */
  readonly firstReport = deferred();
  private isHandingOver = false;
  private dialing = false;
  private closed = false;
  private readonly callers = new Map<string, Caller>();
  private readonly calls = new Map<RequestId, Exchange>();

  constructor(
    public row: ReplicaRow,
    private readonly options: PeerSettings,
  ) {}

  get isConnected(): boolean {
    return this.open !== undefined;
  }

  /** In the background, unless it is connected. */
  connect(): void {
    if (this.open || this.dialing || this.closed) return;
    this.dialing = true;
    dialPeer(this.row, this.options.key)
      .then(
        (socket) => this.attach(socket),
        (error: unknown) => {
          const isPermanent = /^(ECONNREFUSED$|ERR_SSL_)/.test(errnoOf(error) ?? '');
          this.dialFailure = { cause: isPermanent ? errnoOf(error)! : messageOf(error), isPermanent };
          this.firstReport.resolve();
        },
      )
      .finally(() => (this.dialing = false));
  }

  async ask<Name extends keyof Operations>(
    operation: Name,
    instance: InstanceAddress,
    given: Operations[Name],
    exchange?: Exchange,
  ): Promise<Fields> {
    if (!this.open || (this.isHandingOver && !instance.isPrivate)) throw new NotOwnerError();
    const { rpc } = this.open;
    const id = rpc.nextId();
    if (exchange) this.calls.set(id, exchange);
    if (exchange) this.callers.set(exchange.caller.id, exchange.caller);
    try {
      const request = { ...given, instance, generation: this.options.generation() };
      const reply = (await rpc.request(operation, request, { id, signal: exchange?.signal })) as PeerReply;
      if ('elsewhere' in reply) throw new NotOwnerError();
      if ('failure' in reply) throw McpctlError.fromBody(reply.failure);
      if ('error' in reply) throw new RpcError(reply.error.code, reply.error.message, reply.error.data);
      return reply.value ?? {};
    } finally {
      this.calls.delete(id);
    }
  }

  release({ id }: Caller): void {
    if (this.callers.delete(id)) this.open?.rpc.notify('release', { connection: id });
  }

  close(): void {
    this.closed = true;
    this.open?.socket.destroy();
  }

  private listenerOf({ call, connection }: ServerMessage): Listener | undefined {
    return call === undefined ? this.callers.get(connection) : this.calls.get(call);
  }

  private attach(socket: TLSSocket): void {
    if (this.closed) return void socket.destroy();
    const rpc = peerRpc(socket, {
      onRequest: async ({ method, params, signal }) => {
        if (method === 'drain') {
          this.isHandingOver = params.others === true;
          return {};
        }
        const message = params as ServerMessage;
        const listener = this.listenerOf(message);
        if (!listener) throw new RpcError(RPC_CODES.invalidRequest, 'the agent that this is for has gone');
        return listener.ask(message.server, message.method, message.params, signal);
      },
      onNotification: (method, params) => {
        if (method === 'instances') this.firstReport.resolve();
        if (method !== 'notice') return this.options.onEvent(this, { method, params } as ReplicaEvent);
        const message = params as ServerMessage;
        this.listenerOf(message)?.notify(message.server, message.method, message.params);
      },
    });
    this.open = { socket, rpc };
    this.dialFailure = undefined;
    socket.once('close', () => {
      this.open = undefined;
      this.callers.clear();
      const message = `lost the connection to the mcpd "${this.row.node}", which ran the server`;
      rpc.close(
        new McpctlError(
          'unreachable',
          message,
          'The call may have run: see "mcpctl get audit". Another mcpd takes the server over.',
        ),
      );
      this.options.onEvent(this, { method: 'instances', params: { items: [] } });
    });
  }
}
