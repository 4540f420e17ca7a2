import { randomBytes } from 'node:crypto';
import type { Writable } from 'node:stream';
import { SLOW_READER_BYTES } from '@mcpctl/shared/limits';
import type { ServerMessage } from '@mcpctl/shared/link/link';
import { isDroppableNotice } from '@mcpctl/shared/mcp/protocol';
import { unsupportedByClient, type Fields, type RequestId } from '@mcpctl/shared/rpc/messages';
import type { Signal } from '@mcpctl/shared/signal';
import type { RpcPeer } from '@mcpctl/shared/rpc/peer';
import type { AgentWorkspace } from './agent-workspace';

/** The way back to an agent, for a server's notifications and requests. */
export interface Listener {
  notify(server: string, method: string, params: Fields): void;
  ask(server: string, method: string, params: Fields, signal: Signal): Promise<Fields>;
}

/** The way to an agent at the other end of a link. `call` is the request of that end to which the messages belong. */
export function listenerOver(peer: RpcPeer, socket: Writable, connection: string, call?: RequestId): Listener {
  return {
    notify(server, method, params) {
      if (isDroppableNotice(method) && socket.writableLength > SLOW_READER_BYTES) return;
      peer.notify('notice', { connection, call, server, method, params } satisfies ServerMessage);
    },
    ask: (server, method, params, signal) =>
      peer.request('ask', { connection, call, server, method, params } satisfies ServerMessage, { signal }),
  };
}

/** One agent connection, or one REST request. */
export interface Caller extends Listener {
  /** Chosen by mcpd, and unique across users. */
  id: string;
  user: string;
  /** mcplocal's name for the connection, which is the same on every replica. */
  agent?: string;
  capabilities: Fields;
  /** Only for an agent of mcpd's own user, on mcpd's own machine. */
  workspace?: AgentWorkspace;
}

/** One request of a caller. What it is told arrives as part of that request. */
export interface Exchange extends Listener {
  caller: Caller;
  /** Calls with the same party come from the same agent. */
  party: string;
  capabilities: Fields;
  /** The agent speaks 2026-07-28. */
  modern: boolean;
  logLevel?: string;
  /** For a request about tasks: the tools that the caller may call now, unless that is all of them. */
  callableTools?: string[];
  signal: Signal;
}

export const newCallerId = (): string => randomBytes(6).toString('hex');

/** For a REST request or a job: a connection of one call, with nobody there to answer a server's questions. */
export function unattendedExchange(user: string, signal: Signal, notify: Listener['notify'] = () => {}): Exchange {
  const ask: Listener['ask'] = (_server, method) => Promise.reject(unsupportedByClient(method));
  const caller = { id: newCallerId(), user, capabilities: {}, notify, ask };
  return { caller, party: caller.id, capabilities: {}, modern: false, signal, notify, ask };
}
