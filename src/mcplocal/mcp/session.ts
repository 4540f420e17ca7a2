import type { Message, RequestId } from '@mcpctl/shared/rpc/messages';
import { RpcPeer } from '@mcpctl/shared/rpc/peer';
import type { Connection } from './connection';
import { assertCapacity, type WireRequest } from './dialects/common';
import { LegacyDialect, type LegacyState } from './dialects/legacy';
import { isModernRequest, ModernDialect } from './dialects/modern';

interface SessionTransport {
  send(message: Message, relatedTo?: RequestId): void;
  /** Keeps what the next daemon needs to carry the session on, and `state` is what the last one kept. */
  saveState?(state: string): void;
  state?: string;
}

/** An agent on a lasting transport: stdio, or HTTP with a session. Each request shows its own generation. */
export class AgentSession {
  readonly peer: RpcPeer;
  private readonly legacy: LegacyDialect;
  private readonly modern: ModernDialect;

  constructor(
    private readonly connection: Connection,
    { send, saveState, state }: SessionTransport,
  ) {
    this.peer = new RpcPeer({
      send,
      idPrefix: `${connection.id.slice(0, 8)}-`,
      onNotification: (method) => this.legacy.onNotification(method),
      onRequest: ({ id, method, params, signal }) => {
        assertCapacity(this.peer.serving);
        const notify: WireRequest['notify'] = (notice, fields) => this.peer.notify(notice, fields, id);
        return (isModernRequest(params) ? this.modern : this.legacy).handle({ id, method, params, signal, notify });
      },
    });
    this.modern = new ModernDialect(connection);
    this.legacy = new LegacyDialect(connection, this.peer, (saved) => saveState?.(JSON.stringify(saved)));
    if (state) this.legacy.resume(JSON.parse(state) as LegacyState);
  }

  close(): void {
    this.peer.close(new Error('the agent disconnected'));
    this.modern.close();
    this.connection.close();
  }
}
