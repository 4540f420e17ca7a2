import type { Socket } from 'node:net';
import type { Logger } from 'pino';
import type { WebSocket } from 'ws';
import { retry, settlesWithin } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import { linkRequestId, newRequestId } from '@mcpctl/shared/request-id';
import { CLOSE_UNAUTHENTICATED, linkPeer, type ServerMessage } from '@mcpctl/shared/link/link';
import { sealWorkspace, type Workspace } from '@mcpctl/shared/link/workspace';
import { RPC_CODES, RpcError, type Fields, type RequestId } from '@mcpctl/shared/rpc/messages';
import type { RpcPeer } from '@mcpctl/shared/rpc/peer';
import type { Signal } from '@mcpctl/shared/signal';
import { loginHint } from '@mcpctl/shared/api-client/failures';
import { openLink } from '@mcpctl/shared/link/open-link';
import type { Account, LocalState, Override } from './local-state';

const RECONNECT_INTERVAL_MS = 1000;
/** The login on disk is checked for changes at most this often by calls. */
const LOGIN_CHECK_MS = 50;
/** After one replica has said that it stops, a load balancer gets this long to lead to another. */
const SWITCH_OVER = { patienceMs: 10_000, retryMs: 100 };

/** How long a call waits for an mcpd that has not yet answered a ping. */
const PONG_WAIT_MS = 4000;

/** Takes a server's notifications and requests. */
export interface Recipient {
  notice(message: ServerMessage): void;
  ask(message: ServerMessage, signal: Signal): Promise<Fields>;
}

/** An agent connection, as the link sees it. */
export interface LinkedAgent extends Recipient {
  workspace?: Workspace;
  /** When its relay was launched. */
  launchedAt?: number;
  /** What mcpd offers may be different now. */
  changed(): void;
  /** The login has ended, or may call other things than before. */
  rightsChanged(): void;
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
  workspaceKey?: string;
}

export const silent = ({ url }: Account, outcome = ''): McpctlError =>
  new McpctlError('unreachable', `mcpd at ${url} does not answer`, `${outcome}See: mcpctl status`);

/** The user and the mcpd and, after a space, the digest of their rights. Caches are kept apart by it. */
export const loginOf = ({ user, rights }: Fields, { url }: Account): string =>
  `${String(user)}@${url}${rights ? ` ${String(rights)}` : ''}`;

const isSame = (a: Account | undefined, b: Account): boolean => a?.url === b.url && a.token === b.token;

/** The daemon's link to mcpd under one login. It connects on demand, and again by itself while it has agents. */
export class Uplink {
  /** Whether a request is waiting for this home's mcpd to start. */
  isWaking = false;
  private link: Link | undefined;
  private dialing: { account: Account; done: Promise<Link> } | undefined;
  /** Not tried again in the background, since each refusal is a row in the audit log. */
  private refused: Account | undefined;
  private readonly closing = new AbortController();
  private pinging: Promise<unknown> | undefined;
  private checkedAt = 0;
  private retryUntil = 0;
  private readonly agents = new Map<string, LinkedAgent>();
  private readonly timer = setInterval(() => void this.reconnect(), RECONNECT_INTERVAL_MS).unref();

  constructor(
    private readonly local: LocalState,
    private readonly override: Override,
    private readonly log: Logger,
  ) {}

  /** Whether the link is up, and leads to the mcpd of this home. */
  get isLocal(): boolean {
    return this.link?.workspaceKey !== undefined;
  }

  account(): Promise<Account> {
    return this.local.account(this.override);
  }

  get size(): number {
    return this.agents.size;
  }

  join(connection: string, agent: LinkedAgent): void {
    this.agents.set(connection, agent);
    this.sendWorkspace(connection, agent);
  }

  leave(connection: string): void {
    this.agents.delete(connection);
    this.notify('closed', connection);
  }

  notify(method: 'closed' | 'rootsChanged', connection: string): void {
    this.link?.peer.notify(method, { connection });
  }

  /** Rejects with an McpctlError for a failure of mcpctl's own, and with an RpcError for a server's. */
  async request(
    method: 'call' | 'catalogue' | 'ping',
    params: Fields,
    signal?: Signal,
    recipient?: Recipient,
  ): Promise<Fields> {
    const trusted = method === 'call' && performance.now() - this.checkedAt < LOGIN_CHECK_MS;
    const { id: linkId, peer, calls } = (trusted && this.link) || (await this.connect(true));
    if (this.pinging && method === 'call' && !(await settlesWithin(this.pinging, PONG_WAIT_MS)))
      throw silent(await this.account(), 'The call did not run. ');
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

  /** Resolves once mcpd has given a sign of life. Release 0.1.0 gives it as an error. */
  ping(): Promise<unknown> {
    return (this.pinging ??= this.request('ping', {})
      .catch((error: unknown) => (error instanceof RpcError ? {} : Promise.reject(error)))
      .finally(() => (this.pinging = undefined)));
  }

  close(): void {
    clearInterval(this.timer);
    this.closing.abort(new McpctlError('unreachable', 'mcplocal has closed its link to mcpd', 'The call did not run.'));
    this.link?.webSocket.close();
  }

  private async reconnect(): Promise<void> {
    if (this.agents.size === 0) return;
    try {
      if (!isSame(this.refused, await this.local.account(this.override))) await this.connect();
    } catch (error) {
      this.log.debug(McpctlError.from(error).message);
    }
  }

  private sendWorkspace(connection: string, { workspace }: LinkedAgent): void {
    const { peer, workspaceKey } = this.link ?? {};
    if (!workspace || !workspaceKey) return;
    peer?.notify('workspace', { connection, sealed: sealWorkspace(workspaceKey, connection, workspace) });
  }

  private async wake({ url }: Account): Promise<void> {
    const launches = [...this.agents.values()].map(({ launchedAt = 0 }) => launchedAt);
    const started = this.local.wake(url, Math.max(0, ...launches));
    this.isWaking = started !== undefined;
    await started?.finally(() => (this.isWaking = false));
  }

  /** Only a request starts this home's mcpd, and never the attempts in the background. */
  private async connect(mayStart = false): Promise<Link> {
    const account = await this.local.account(this.override);
    if (mayStart && !isSame(this.link?.account, account)) await this.wake(account);
    this.checkedAt = performance.now();
    if (this.link && isSame(this.link.account, account)) return this.link;
    if (this.link)
      this.drop(
        this.link,
        new McpctlError('unauthenticated', 'the login changed during this call', 'It may have run.'),
      );
    if (this.dialing && isSame(this.dialing.account, account)) return this.dialing.done;

    const id = newRequestId();
    const dialing = { account, done: this.dial(id, account) };
    this.dialing = dialing;
    try {
      return await dialing.done;
    } catch (error) {
      if (McpctlError.from(error).code === 'unauthenticated') {
        this.refused = account;
        this.announceRightsChange();
      }
      throw error;
    } finally {
      if (this.dialing === dialing) this.dialing = undefined;
    }
  }

  private async dial(id: string, account: Account): Promise<Link> {
    const { token, via } = account;
    const urlNow = (): string => this.local.addressOf(account.url).url;
    if (!token) throw new McpctlError('unauthenticated', `not logged in to mcpd at ${urlNow()}`, loginHint(urlNow()));
    const { signal } = this.closing;
    const mayRetry = (error: unknown): boolean =>
      !signal.aborted && McpctlError.from(error).code === 'unreachable' && performance.now() <= this.retryUntil;
    return retry(
      () =>
        openLink({ daemon: 'mcpd', url: urlNow(), token, via }, id, signal, (webSocket, socket) =>
          this.adopt(id, account, webSocket, socket),
        ),
      (error) => (mayRetry(error) ? SWITCH_OVER.retryMs : undefined),
    );
  }

  /** New calls go over a new link, while this one stays open for those in flight. */
  private retire(link: Link, hasOthers: boolean): Fields {
    if (this.link !== link) return {};
    this.link = undefined;
    this.retryUntil = hasOthers ? performance.now() + SWITCH_OVER.patienceMs : 0;
    this.log.info(`mcpd at ${link.account.url} is stopping`);
    for (const agent of this.agents.values()) agent.unlinked();
    if (hasOthers) void this.reconnect();
    return {};
  }

  private adopt(id: string, account: Account, webSocket: WebSocket, socket: Socket): Link {
    const calls = new Map<RequestId, Recipient>();
    const recipientOf = ({ call, connection }: ServerMessage): Recipient | undefined =>
      call === undefined ? this.agents.get(connection) : calls.get(call);
    const peer = linkPeer(webSocket, socket, {
      onRequest: async ({ method, params, signal }) => {
        if (method === 'drain') return this.retire(link, params.others === true);
        const recipient = method === 'ask' ? recipientOf(params as ServerMessage) : undefined;
        if (!recipient) throw new RpcError(RPC_CODES.invalidRequest, 'the agent that this is for has gone');
        return recipient.ask(params as ServerMessage, signal);
      },
      onNotification: (method, params) => {
        if (method === 'notice') recipientOf(params as ServerMessage)?.notice(params as ServerMessage);
        if (method === 'rightsChanged') this.announceRightsChange();
        if (method === 'changed') for (const agent of this.agents.values()) agent.changed();
      },
    });

    const { workspaceKey } = this.local.addressOf(account.url);
    const link: Link = { id, account, peer, webSocket, calls, workspaceKey };
    this.link?.webSocket.close();
    this.link = link;
    for (const [connection, agent] of this.agents) this.sendWorkspace(connection, agent);
    webSocket.once('close', (code, reason) => {
      const hint = 'The call may have run. See whether mcpd is down: mcpctl status';
      const lost = new McpctlError('unreachable', `lost the connection to mcpd at ${account.url}`, hint);
      this.drop(
        link,
        code === CLOSE_UNAUTHENTICATED ? new McpctlError('unauthenticated', String(reason), 'Run: mcpctl login') : lost,
      );
    });
    this.log.info({ requestId: id }, `connected to mcpd at ${account.url}`);
    for (const agent of this.agents.values()) queueMicrotask(() => agent.relinked());
    return link;
  }

  private announceRightsChange(): void {
    for (const agent of this.agents.values()) agent.rightsChanged();
  }

  private drop(link: Link, reason: McpctlError): void {
    link.peer.close(reason);
    link.webSocket.close();
    if (this.link !== link) return;
    this.link = undefined;
    this.log.warn(reason.message);
    if (reason.code === 'unauthenticated') this.announceRightsChange();
    for (const agent of this.agents.values()) agent.unlinked();
  }
}
