// The link: one WebSocket from an mcplocal daemon to mcpd, which carries the calls of all its agents as JSON-RPC.
import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import { maxMessageBytes, messageTooLarge } from '../limits';
import type { Catalogue } from '../mcp/types';
import type { ProjectSpec } from '../resources/project-spec';
import type { PromptSpec } from '../resources/prompt-spec';
import { coalesceWrites } from '../rpc/coalesce';
import { parseJson, stringifyJson } from '../rpc/json';
import type { Fields, RequestId } from '../rpc/messages';
import { RpcPeer, type PeerOptions } from '../rpc/peer';

export const LINK_PATH = '/api/v1/mcp/link';
/** The WebSocket subprotocol, which versions the messages below. */
export const LINK_PROTOCOL = 'mcpctl.link.v1';
/** The close code for a token that has stopped being valid. */
export const CLOSE_UNAUTHENTICATED = 4401;

const WRAPPER_BYTES = 64 * 1024;
const PING_INTERVAL_MS = 5000;
const SILENT_INTERVALS = 3;

/** An agent connection, as each of its requests describes it. */
export interface Origin extends Fields {
  connection: string;
  project?: string;
  capabilities: Fields;
  /** The name and version that the agent gives, for the audit log. */
  client?: string;
}

/** mcplocal asks `catalogue`. */
export interface CatalogueRequest extends Origin {
  /** The digests of catalogues that it holds, which the reply then leaves out. */
  known: string[];
  /** Ask running servers for their resources first, since many change them without notice. */
  freshResources?: boolean;
}

export interface ServerListing {
  name: string;
  /** Absent while the server has never run. */
  digest?: string;
  catalogue?: Catalogue;
  /** Why there is no catalogue. */
  problem?: string;
}

export interface CatalogueReply extends Fields {
  user: string;
  spec: ProjectSpec;
  servers: ServerListing[];
  /** The project's Prompt resources. An older mcpd sends none. */
  prompts?: (PromptSpec & { name: string })[];
}

/** mcplocal asks `call`, and gets the server's result or error. */
export interface CallRequest extends Origin {
  server: string;
  method: string;
  params: Fields;
  /** The agent speaks 2026-07-28, and so takes `input_required` and task results itself. */
  modern?: boolean;
  logLevel?: string;
  /** Sets a call apart where several agents may share the connection, as on stateless HTTP. */
  party?: string;
}

/** mcpd notifies `notice` or asks `ask`: a server's notification or request for one agent. */
export interface ServerMessage extends Fields {
  connection: string;
  server: string;
  /** The `call` that it belongs to, if any. */
  call?: RequestId;
  method: string;
  params: Fields;
}

// Also: mcpd notifies `changed {}` when a catalogue reply may be stale, and mcplocal notifies
// `rootsChanged {connection}` and `closed {connection}`. An mcpd that is stopping asks `drain {others}`; mcplocal
// answers once it will send no more over this link, and gets the answers that it still waits for.

export const maxLinkPayload = (): number => maxMessageBytes() + WRAPPER_BYTES;

/** Ends a connection whose other side has been silent for 15 seconds. */
export function watchSilence(socket: Socket, to: Record<'ping' | 'end', () => void>, isPaused?: () => boolean): void {
  // Any byte counts as a sign of life: a pong can be stuck behind a large message on a slow line.
  let bytesRead = 0;
  let silent = 0;
  const heartbeat = setInterval(() => {
    silent = socket.bytesRead === bytesRead && !isPaused?.() ? silent + 1 : 0;
    bytesRead = socket.bytesRead;
    if (silent >= SILENT_INTERVALS) to.end();
    else to.ping();
  }, PING_INTERVAL_MS).unref();
  socket.once('close', () => clearInterval(heartbeat));
}

export type LinkHandlers = Pick<PeerOptions, 'onRequest' | 'onNotification'>;

/** A peer that refuses to send what the other end would hang up on. `write` puts one message on `socket`. */
export function sizeLimitedPeer(
  socket: Socket,
  write: (text: string) => void,
  options: Omit<PeerOptions, 'send'>,
): RpcPeer {
  const limit = maxLinkPayload();
  return new RpcPeer({
    ...options,
    send(message) {
      const text = stringifyJson(message);
      if (text.length * 3 > limit && Buffer.byteLength(text) > limit) throw messageTooLarge('the message');
      write(text);
      coalesceWrites(socket);
    },
  });
}

/** Speaks JSON-RPC over an open link. */
export function linkPeer(webSocket: WebSocket, socket: Socket, handlers: LinkHandlers): RpcPeer {
  const peer = sizeLimitedPeer(socket, (text) => webSocket.send(text), { ...handlers, extraNesting: 2 });
  webSocket.on('message', (data: Buffer) => {
    let message: unknown;
    try {
      message = parseJson(data.toString());
    } catch {
      return webSocket.close(1007, 'not JSON');
    }
    if (!peer.receive(message)) webSocket.close(1007, 'not JSON-RPC');
  });

  watchSilence(socket, { ping: () => webSocket.ping(), end: () => webSocket.terminate() }, () => webSocket.isPaused);
  return peer;
}
