import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import { z } from 'zod';
import { McpctlError } from '@mcpctl/shared/errors';
import { SLOW_READER_BYTES } from '@mcpctl/shared/limits';
import { LOG_LEVELS } from '@mcpctl/shared/mcp/protocol';
import { linkRequestId } from '@mcpctl/shared/request-id';
import { CLOSE_UNAUTHENTICATED, linkPeer, type CallRequest, type Origin } from '@mcpctl/shared/link/link';
import { openWorkspace } from '@mcpctl/shared/link/workspace';
import { RPC_CODES, RpcError, unsupportedByClient, type Fields, type RequestId } from '@mcpctl/shared/rpc/messages';
import type { IncomingRequest, RpcPeer } from '@mcpctl/shared/rpc/peer';
import { toAbortSignal, type Signal } from '@mcpctl/shared/signal';
import type { AuditEvent } from '../audit/events';
import { anyObject } from '../input-fields';
import { callJobTool, JOB_TOOLS } from '../jobs/agent-tools';
import type { JobDeps } from '../jobs/operations';
import type { Work } from '../auth/open-work';
import { assertMaySendLarge, type Principal } from '../policy/access';
import { errorFor } from '../policy/withheld';
import { OWN_SERVER } from '../resources/built-in';
import { parseInput } from '../resources/validation';
import { redactError } from '../secrets/masker';
import { AgentWorkspace } from '../upstream/agent-workspace';
import { listenerOver, newCallerId, type Caller, type Listener } from '../upstream/caller';
import { performCall } from '../calls/call';
import { handOverPassages } from '../calls/write-back';
import { listServers, toServerListing, type ListingDeps } from '../calls/listing';
import { LinkSubscriptions } from './link-subscriptions';

const MAX_CONNECTIONS_PER_LINK = 2000;

const label = z.string().max(200);
const origin = { connection: label, project: label.optional(), capabilities: anyObject, client: label.optional() };
const catalogueRequest = z.object({
  ...origin,
  only: label.optional(),
  known: z.array(label),
  freshResources: z.boolean().optional(),
  recheck: z.boolean().optional(),
});
const callRequest = z.object({
  ...origin,
  server: label,
  method: label,
  params: anyObject,
  modern: z.boolean().optional(),
  logLevel: z.enum(LOG_LEVELS).optional(),
  party: label.optional(),
  run: z
    .string()
    .regex(/^run_\w{1,40}$/)
    .optional(),
});

/** mcpd's end of the WebSocket from one mcplocal. Nothing that comes over it is trusted but its token. */
export class Link {
  private readonly peer: RpcPeer;
  private readonly subscriptions: LinkSubscriptions;
  private readonly callers = new Map<string, Caller>();
  private readonly workspaces = new Map<string, AgentWorkspace>();

  constructor(
    private readonly deps: JobDeps & ListingDeps & { workspaceKey: string },
    webSocket: WebSocket,
    private readonly socket: Socket,
    private principal: Principal,
    private readonly address: string,
    private readonly linkId: string,
  ) {
    this.subscriptions = new LinkSubscriptions(deps);
    this.peer = linkPeer(webSocket, socket, {
      admitLarge: () => assertMaySendLarge(this.principal, 'call'),
      onRequest: (request) => this.onRequest(request),
      onNotification: (method, params) => this.onNotification(method, params),
    });
    // While mcplocal does not read its answers, none of its requests is read either.
    webSocket.on('message', () => {
      if (webSocket.bufferedAmount < SLOW_READER_BYTES || webSocket.isPaused) return;
      webSocket.pause();
      socket.once('drain', () => webSocket.resume());
    });

    const onChange = (): unknown => this.peer.notify('changed');
    deps.events.on('changed', onChange);
    const work: Work = {
      tokenHash: principal.tokenHash,
      allowedFor: principal,
      check: (now) => this.follow(now),
      stop: ({ message }) => {
        this.end(message);
        webSocket.close(CLOSE_UNAUTHENTICATED, message);
      },
    };
    deps.authenticator.openWork.add(work);
    const leave = deps.drain.add({
      isBusy: () => this.peer.serving > 0 || webSocket.bufferedAmount > 0,
      notice: (others) => this.peer.request('drain', { others }),
    });
    webSocket.once('close', () => {
      leave();
      deps.authenticator.openWork.delete(work);
      deps.events.off('changed', onChange);
      this.end('mcplocal disconnected');
    });
  }

  private end(reason: string): void {
    this.peer.close(new Error(reason));
    for (const caller of this.callers.values()) this.release(caller);
    this.callers.clear();
  }

  private release(caller: Caller): void {
    this.subscriptions.release(caller);
    this.deps.instances.release(caller);
    handOverPassages(this.deps, caller);
    this.record(caller, { action: 'disconnect' });
  }

  /** Audits a connect or a disconnect, in the background. */
  private record({ id, user }: Caller, event: AuditEvent): void {
    const actor = { user, connection: id, address: this.address, requestId: this.linkId };
    void this.deps.audit.record({ ...actor, ...event }, { outcome: 'ok' }, performance.now());
  }

  private authenticate(): Promise<Principal> {
    return this.deps.authenticator.authenticate(this.principal.tokenHash);
  }

  private async callOwnTool({ project, params }: CallRequest, requestId: string, signal: Signal): Promise<Fields> {
    const { deps, address } = this;
    const principal = await this.authenticate();
    return callJobTool({ deps, address, requestId, principal }, project, params, toAbortSignal(signal));
  }

  /** Tells mcplocal where the user may call other things than before, since it holds results of theirs. */
  private follow(principal: Principal): void {
    if (principal.rights.callDigest !== this.principal.rights.callDigest) this.peer.notify('rightsChanged');
    this.principal = principal;
  }

  /** What a server says outside a call reaches an agent only while its user may use that server. */
  private listenerOutsideCalls(connection: string, project: string | undefined): Listener {
    const { notify, ask } = listenerOver(this.peer, this.socket, connection);
    const reaches = (server: string): boolean => this.principal.rights.reaches(server, project);
    return {
      notify: (server, ...notice) => void (reaches(server) && notify(server, ...notice)),
      ask: (server, method, ...rest) =>
        reaches(server) ? ask(server, method, ...rest) : Promise.reject(unsupportedByClient(method)),
    };
  }

  private callerFor({ connection, capabilities, project, client }: Origin): Caller {
    let caller = this.callers.get(connection);
    if (caller) return caller;
    if (this.callers.size >= MAX_CONNECTIONS_PER_LINK) {
      const message = `this mcplocal is at the limit of ${MAX_CONNECTIONS_PER_LINK} agent connections`;
      throw new McpctlError('rate_limited', message, 'Close some agents.');
    }
    caller = {
      id: newCallerId(),
      user: this.principal.user,
      agent: connection,
      capabilities,
      workspace: this.workspaces.get(connection),
      ...this.listenerOutsideCalls(connection, project),
    };
    this.callers.set(connection, caller);
    this.record(caller, { action: 'connect', project, target: client && `client/${client}` });
    return caller;
  }

  private call(request: CallRequest, id: RequestId, signal: Signal): Promise<Fields> {
    const { connection, project, server, method, params, capabilities, modern = false, logLevel, party = '' } = request;
    const requestId = request.run ?? linkRequestId(this.linkId, id);
    if (server === OWN_SERVER) return this.callOwnTool(request, requestId, signal);
    const caller = this.callerFor(request);
    const exchange = {
      caller,
      party: caller.id + party,
      capabilities,
      modern,
      logLevel,
      signal,
      ...listenerOver(this.peer, this.socket, connection, id),
    };
    const { tokenHash } = this.principal;
    const { address } = this;
    const stop = (reason: McpctlError): void => {
      this.peer.refuse(id, reason);
      this.peer.abandon(id, reason.message);
    };
    const call = { tokenHash, address, requestId, project, server, method, params, exchange, stop };
    const answer = performCall(this.deps, call);
    if (!method.endsWith('subscribe')) return answer;
    return answer.then((result) => {
      if (this.callers.get(connection) === caller) this.subscriptions.follow(call);
      return result;
    });
  }

  private async onRequest({ id, method, params, signal }: IncomingRequest): Promise<Fields> {
    // zod is several times quicker without the options that word its errors.
    if (method === 'call')
      return this.call(callRequest.safeParse(params).data ?? parseInput(callRequest, params), id, signal);
    if (method === 'ping') return { user: this.principal.user, rights: this.principal.rights.callDigest };
    if (method !== 'catalogue')
      throw new RpcError(RPC_CODES.methodNotFound, `mcpd does not know "${method}"; upgrade it`);
    const request = parseInput(catalogueRequest, params);
    const caller = this.callerFor(request);
    try {
      const reply = await listServers(this.deps, await this.authenticate(), caller, request);
      if (reply.spec.jobs && request.only === undefined)
        reply.servers.push(toServerListing(OWN_SERVER, JOB_TOOLS, request.known));
      return reply;
    } catch (error) {
      throw redactError(this.deps.masker, errorFor(this.principal, error));
    }
  }

  /** One that does not open is from another machine or user, whose agent then has no workspace here. */
  private takeWorkspace(connection: string, sealed: unknown): void {
    if (typeof sealed !== 'string' || this.workspaces.size >= MAX_CONNECTIONS_PER_LINK) return;
    const workspace = openWorkspace(this.deps.workspaceKey, connection, sealed);
    if (workspace) this.workspaces.set(connection, new AgentWorkspace(workspace));
  }

  private onNotification(method: string, { connection, sealed }: Fields): void {
    const { instances } = this.deps;
    if (method === 'workspace') return this.takeWorkspace(String(connection), sealed);
    if (method === 'closed') this.workspaces.delete(String(connection));
    const caller = this.callers.get(String(connection));
    if (!caller) return;
    if (method === 'rootsChanged') for (const instance of instances.privateTo(caller)) instance.hosted?.rootsChanged();
    if (method !== 'closed') return;
    this.callers.delete(String(connection));
    this.release(caller);
  }
}
