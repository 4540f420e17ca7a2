import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { WebSocket } from 'ws';
import { McpctlError } from '@mcpctl/shared/errors';
import { linkRequestId, newRequestId } from '@mcpctl/shared/request-id';
import { CLOSE_UNAUTHENTICATED, linkPeer, type ServerMessage } from '@mcpctl/shared/link/link';
import { RPC_CODES, RpcError, type Fields, type RequestId } from '@mcpctl/shared/rpc/messages';
import type { RpcPeer } from '@mcpctl/shared/rpc/peer';
import { dial } from './dial';
import type { Account, LocalState, Override } from './local-state';

const RECONNECT_INTERVAL_MS = 1000;
/** Calls in quick succession do not each look whether the login on disk has changed. */
const LOGIN_CHECK_MS = 50;
/** After one replica has said that it stops, a load balancer gets this long to lead to another. */
const SWITCH_OVER = { patienceMs: 10_000, retryMs: 100 };

/** Takes a server's notifications and requests. */
export interface Recipient {
  notice(message: ServerMessage): void;
  ask(message: ServerMessage, signal: AbortSignal): Promise<Fields>;
}

/** An agent connection, as the link sees it. */
export interface LinkedAgent extends Recipient {
  /** What mcpd offers may be different now. */
  changed(): void;
  unlinked(): void;
  /** A new link is up, and mcpd knows nothing of what the connection had set up. */
  relinked(): void;
}

interface Link {
  /** The start of the id of each request on it. */
  id: string;
  account: Account;
  peer: RpcPeer;
  webSocket: WebSocket;
  calls: Map<RequestId, Recipient>;
}

const isSame = (a: Account | undefined, b: Account): boolean => a?.url === b.url && a.token === b.token;

/** The daemon's link to mcpd under one login. It connects on demand, and again by itself while it has members. */
export class Uplink {
  private link: Link | undefined;
  private dialing: { account: Account; done: Promise<Link> } | undefined;
  /** Not tried again in the background, since each refusal is a row in the audit log. */
  private refused: Account | undefined;
  private checkedAt = 0;
  private patientUntil = 0;
  private readonly members = new Map<string, LinkedAgent>();
  private readonly timer = setInterval(() => void this.keepUp(), RECONNECT_INTERVAL_MS).unref();

  constructor(
    private readonly local: LocalState,
    private readonly override: Override,
    private readonly log: Logger,
  ) {}

  get url(): string | undefined {
    return this.link?.account.url;
  }

  get size(): number {
    return this.members.size;
  }

  join(connection: string, member: LinkedAgent): void {
    this.members.set(connection, member);
  }

  leave(connection: string): void {
    this.members.delete(connection);
    this.notify('closed', connection);
  }

  notify(method: 'closed' | 'rootsChanged', connection: string): void {
    this.link?.peer.notify(method, { connection });
  }

  /** Rejects with an McpctlError for a failure of mcpctl's own, and with an RpcError for a server's. */
  async request(
    method: 'call' | 'catalogue',
    params: Fields,
    signal?: AbortSignal,
    recipient?: Recipient,
  ): Promise<Fields> {
    const trusted = method === 'call' && performance.now() - this.checkedAt < LOGIN_CHECK_MS;
    const { id: linkId, peer, calls } = (trusted && this.link) || (await this.connect());
    const id = peer.nextId();
    if (recipient) calls.set(id, recipient);
    try {
      return await peer.request(method, params, { id, signal });
    } catch (error) {
      const failure = (error instanceof RpcError && error.ownFailure) || error;
      if (method === 'call' && failure instanceof McpctlError)
        this.log.info(
          { requestId: linkRequestId(linkId, id), server: params.server, code: failure.code },
          failure.message,
        );
      throw failure;
    } finally {
      calls.delete(id);
    }
  }

  close(): void {
    clearInterval(this.timer);
    this.link?.webSocket.close();
  }

  private async keepUp(): Promise<void> {
    if (this.members.size === 0) return;
    try {
      if (!isSame(this.refused, await this.local.account(this.override))) await this.connect();
    } catch (error) {
      this.log.debug(McpctlError.from(error).message);
    }
  }

  private async connect(): Promise<Link> {
    const account = await this.local.account(this.override);
    this.checkedAt = performance.now();
    if (this.link && isSame(this.link.account, account)) return this.link;
    if (this.link)
      this.drop(
        this.link,
        new McpctlError('unauthenticated', 'the login changed during this call', 'It may have run.'),
      );
    if (this.dialing && isSame(this.dialing.account, account)) return this.dialing.done;

    const id = newRequestId();
    const dialing = {
      account,
      done: this.dial(id, account),
    };
    this.dialing = dialing;
    try {
      return await dialing.done;
    } catch (error) {
      if (McpctlError.from(error).code === 'unauthenticated') this.refused = account;
      throw error;
    } finally {
      if (this.dialing === dialing) this.dialing = undefined;
    }
  }

  private async dial(id: string, account: Account): Promise<Link> {
    for (; ; await sleep(SWITCH_OVER.retryMs)) {
      try {
        return await dial(account, id, (webSocket, socket) => this.adopt(id, account, webSocket, socket));
      } catch (error) {
        if (McpctlError.from(error).code !== 'unreachable' || performance.now() > this.patientUntil) throw error;
      }
    }
  }

  /** New calls go over a new link, while this one stays open for those in flight. */
  private retire(link: Link, hasOthers: boolean): Fields {
    if (this.link !== link) return {};
    this.link = undefined;
    this.patientUntil = hasOthers ? performance.now() + SWITCH_OVER.patienceMs : 0;
    this.log.info(`mcpd at ${link.account.url} is stopping`);
    for (const member of this.members.values()) member.unlinked();
    if (hasOthers) void this.keepUp();
    return {};
  }

  private adopt(id: string, account: Account, webSocket: WebSocket, socket: Socket): Link {
    const calls = new Map<RequestId, Recipient>();
    const recipientOf = ({ call, connection }: ServerMessage): Recipient | undefined =>
      call === undefined ? this.members.get(connection) : calls.get(call);
    const peer = linkPeer(webSocket, socket, {
      onRequest: async ({ method, params, signal }) => {
        if (method === 'drain') return this.retire(link, params.others === true);
        const recipient = method === 'ask' ? recipientOf(params as ServerMessage) : undefined;
        if (!recipient) throw new RpcError(RPC_CODES.invalidRequest, 'the agent that this is for has gone');
        return recipient.ask(params as ServerMessage, signal);
      },
      onNotification: (method, params) => {
        if (method === 'notice') recipientOf(params as ServerMessage)?.notice(params as ServerMessage);
        if (method === 'changed') for (const member of this.members.values()) member.changed();
      },
    });

    const link: Link = { id, account, peer, webSocket, calls };
    this.link?.webSocket.close();
    this.link = link;
    webSocket.once('close', (code, reason) => {
      const hint = 'The call may have run. If mcpd is down, run "mcpctl up"; "mcpctl status" tells.';
      const lost = new McpctlError('unreachable', `lost the connection to mcpd at ${account.url}`, hint);
      this.drop(
        link,
        code === CLOSE_UNAUTHENTICATED ? new McpctlError('unauthenticated', String(reason), 'Run: mcpctl login') : lost,
      );
    });
    this.log.info({ requestId: id }, `connected to mcpd at ${account.url}`);
    for (const member of this.members.values()) queueMicrotask(() => member.relinked());
    return link;
  }

  private drop(link: Link, reason: McpctlError): void {
    link.peer.close(reason);
    link.webSocket.close();
    if (this.link !== link) return;
    this.link = undefined;
    this.log.warn(reason.message);
    for (const member of this.members.values()) member.unlinked();
  }
}
