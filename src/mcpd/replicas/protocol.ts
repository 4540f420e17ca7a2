// What replicas say to each other, as JSON-RPC. Each dials every other, and asks over the connection that it dialled.
import type { InstanceInfo, LogLine } from '@mcpctl/shared/api';
import type { ErrorBody } from '@mcpctl/shared/errors';
import type { Catalogue } from '@mcpctl/shared/mcp/types';
import type { Fields, RpcErrorBody } from '@mcpctl/shared/rpc/messages';
import type { Caller, Exchange } from '../upstream/caller';

/** Goes into the key, so that replicas which could misread each other do not connect. */
export const PEER_PROTOCOL = 'mcpctl.peer.v1';

/** The methods of requests, each with what it takes beside an Address. */
export interface Operations {
  call: Pick<Exchange, 'party' | 'capabilities' | 'modern' | 'logLevel' | 'callableTools'> & {
    caller: Pick<Caller, 'id' | 'user' | 'capabilities'>;
    method: string;
    params: Fields;
  };
  start: { now: boolean };
  stop: { why: string };
  remove: { why: string };
  refresh: object;
  probe: object;
}

export interface InstanceAddress {
  name: string;
  serverId: string;
  user?: string;
  /** It serves one connection, and does not move. */
  isPrivate: boolean;
}

/** `generation` is that of the asker's copy of the resources, which the other catches up with first. */
export type PeerRequest<Name extends keyof Operations> = Operations[Name] & {
  instance: InstanceAddress;
  generation: string;
};

/** Failures are wrapped, so that no error of a server's can pass for `elsewhere`, upon which a call is sent again. */
export type PeerReply = { value?: Fields } | { elsewhere: true } | { failure: ErrorBody } | { error: RpcErrorBody };

/** An instance as its owner reports it. */
export interface InstanceReport {
  serverId: string;
  info: InstanceInfo;
  startingSince: number;
  digest?: string;
  /** Left out where the last report of this instance had the same digest. */
  catalogue?: Catalogue;
}

/** The dialled replica notifies these, and says `notice`, `ask` and `drain` as on the link. The other notifies `release {connection}`. */
export type ReplicaEvent =
  | { method: 'instances'; params: { items: InstanceReport[] } }
  | { method: 'logs'; params: { serverId: string; lines: readonly LogLine[]; isPast?: boolean } }
  | { method: 'forget'; params: { serverId: string; instance: string } };
