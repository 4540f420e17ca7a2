// The link: one WebSocket from an mcplocal daemon to mcpd, which carries the calls of all its agents as JSON-RPC.
import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import { maxMessageBytes } from '../limits';
import type { Catalogue } from '../mcp/types';
import type { ProjectSpec } from '../resources/project-spec';
import type { PromptSpec } from '../resources/prompt-spec';
import { coalesceWrites } from '../rpc/coalesce';
import { readFrames } from '../rpc/inbox';
import { parseJson } from '../rpc/json';
import { envelopeOf, failUnsent, parseLargeMessage, refuseUnread } from '../rpc/large-messages';
import type { Fields, RequestId } from '../rpc/messages';
import { Outbox, writeFrames, type WriteMessage } from '../rpc/outbox';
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
  /** Read the lists of remote servers first, since those are redeployed without notice. */
  recheck?: boolean;
  /** The one server that the agent wants. Release 0.1.0 answers with all. */
  only?: string;
}

export interface ServerListing {
  name: string;
  /** Absent while the server has never run. */
  digest?: string;
  catalogue?: Catalogue;
  /** Its lists can change without notice. */
  isRemote?: boolean;
  /** Why there is no catalogue. */
  problem?: string;
  /** There is no catalogue only because its first start is still under way. */
  isStarting?: boolean;
  /** The catalogue is that of this agent's own instance or folder, and must not be shown to another. */
  isPrivate?: boolean;
}

export interface CatalogueReply extends Fields {
  user: string;
  /** Stands for what the token may call, unless that is everything. mcplocal keeps results apart by it. */
  rights?: string;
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
  /** The run of the script that makes the call, which becomes its request id. */
  run?: string;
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

// Also: mcpd notifies `changed {}` when a catalogue reply may be stale, and `rightsChanged {}` when it must not be used
// any more. mcplocal notifies
// `rootsChanged {connection}` and `closed {connection}`. An mcpd that is stopping asks `drain {others}`; mcplocal
// answers once it will send no more over this link, and gets the answers that it still waits for. Before a
// connection's first request, mcplocal may notify `workspace {connection, sealed}` (workspace.ts). It asks `ping` to
// learn whether mcpd answers at all, and takes an error for an answer too. The answer has the `user` and `rights` of a
// CatalogueReply.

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

export interface LinkHandlers extends Pick<PeerOptions, 'onRequest' | 'onNotification'> {
  /**
   * Set where the other end is not trusted. It may throw to refuse a large message unread, and the other end's large
   * messages are read one at a time.
   */
  admitLarge?(): void;
}

export interface LinkTransport {
  write: WriteMessage;
  /** The other end has sent something that is no JSON-RPC message. */
  broken(): void;
}

/** A peer for many callers' messages, in which a large answer holds up none of the others. */
export class LinkPeer extends RpcPeer {
  private readonly outbox: Outbox;
  private readonly largeAnswers = new Set<Promise<void>>();

  constructor(
    private readonly transport: LinkTransport,
    private readonly handlers: LinkHandlers & Pick<PeerOptions, 'extraNesting'>,
  ) {
    super({ ...handlers, send: (message) => this.outbox.send(message) });
    this.outbox = new Outbox({
      write: transport.write,
      maxBytes: maxLinkPayload(),
      failed: (message, error) => failUnsent(this, message, error),
    });
  }

  override get serving(): number {
    return super.serving + this.outbox.unsent;
  }

  readonly receiveText = (text: string): void => {
    let message: unknown;
    try {
      message = parseJson(text);
    } catch {
      return this.transport.broken();
    }
    if (!this.receive(message)) this.transport.broken();
  };

  /** Returns a promise where later messages must wait for this one. */
  readonly receiveLarge = (bytes: Buffer): Promise<void> | undefined => {
    const envelope = envelopeOf(bytes);
    try {
      this.handlers.admitLarge?.();
    } catch (error) {
      return void refuseUnread(this, envelope, error);
    }
    const received = parseLargeMessage(this, bytes).then(
      (message) => void (message === undefined || this.receive(message) || this.transport.broken()),
      () => this.transport.broken(),
    );
    if (!envelope.isAnswer || this.handlers.admitLarge) return received;
    this.largeAnswers.add(received);
    void received.finally(() => this.largeAnswers.delete(received));
    return undefined;
  };

  /** An answer that has arrived still reaches its caller. */
  override close(reason: Error): void {
    if (this.largeAnswers.size === 0) super.close(reason);
    else void Promise.all(this.largeAnswers).then(() => super.close(reason));
  }
}

/** Speaks JSON-RPC over an open link. */
export function linkPeer(webSocket: WebSocket, socket: Socket, handlers: LinkHandlers): LinkPeer {
  const write: WriteMessage = (json) => {
    writeFrames(webSocket, json);
    coalesceWrites(socket);
  };
  const broken = (): void => webSocket.close(1007, 'not JSON-RPC');
  const peer = new LinkPeer({ write, broken }, { ...handlers, extraNesting: 2 });
  const inbox = readFrames(webSocket, peer.receiveText, peer.receiveLarge);
  // The last messages must not wait behind the handlers of `close`.
  webSocket.prependOnceListener('close', () => inbox.flush());

  watchSilence(socket, { ping: () => webSocket.ping(), end: () => webSocket.terminate() }, () => webSocket.isPaused);
  return peer;
}
