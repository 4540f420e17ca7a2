import type { Fields } from '@mcpctl/shared/rpc/messages';
import type { Signal } from '@mcpctl/shared/signal';

/** The way to an agent, for a server's notifications and requests. */
export interface AgentChannel {
  notify(method: string, params?: Fields): void;
  ask(method: string, params: Fields, signal: Signal): Promise<Fields>;
}

/** One request of an agent, whatever its generation and transport. */
export interface RequestContext extends AgentChannel {
  signal: Signal;
  modern: boolean;
  capabilities: Fields;
  logLevel?: string;
  /** Set where several agents may share the connection. */
  party?: string;
  /** The run of the script that makes the call. */
  run?: string;
}
