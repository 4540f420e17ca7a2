import { McpctlError } from '@mcpctl/shared/errors';
import { encodeHeaderValue, parameterHeaders } from '@mcpctl/shared/mcp/headers';
import {
  LOG_LEVELS,
  LOG_MESSAGE,
  META,
  metaOf,
  MODERN_VERSION,
  PROGRESS,
  RESOURCE_UPDATED,
  withMeta,
  withoutMeta,
} from '@mcpctl/shared/mcp/protocol';
import { traceOf } from '@mcpctl/shared/mcp/trace';
import type { Tool } from '@mcpctl/shared/mcp/types';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { isLarge } from '@mcpctl/shared/rpc/large-write';
import { fieldsOf, RPC_CODES, RpcError, type Fields, type Message, type RequestId } from '@mcpctl/shared/rpc/messages';
import { RpcPeer, type IncomingRequest } from '@mcpctl/shared/rpc/peer';
import type { ServerFilter } from '../secrets/server-filter';
import { assertCanAnswer, type ActiveCall } from './active-call';
import { CallAttribution } from './attribution';
import type { Caller } from './caller';
import type { Channel, ChannelEvents } from '@mcpctl/shared/mcp-client/channels/channel';
import { openChannel, type ChannelAddress } from '@mcpctl/shared/mcp-client/channels/open';
import { handshake, withEnvelope, type Generation, type ServerHello } from '@mcpctl/shared/mcp-client/handshake';
import { TaskOwners } from './task-owners';

const OWN_REQUEST_TIMEOUT_MS = 30_000;
const ENVELOPE_KEYS = [META.protocolVersion, META.clientInfo, META.clientCapabilities, META.logLevel];

/** What a session needs from the instance that it belongs to. */
export interface SessionHost extends Pick<ChannelEvents, 'log' | 'closed'> {
  server: string;
  filter: ServerFilter;
  /** What mcpd tells the server that its client can do. */
  capabilities: Fields;
  /** The one connection that has used the instance, if only one has. */
  onlyCaller(): Caller | undefined;
  findTool(name: unknown): Tool | undefined;
  listChanged(): void;
  resourceUpdated(params: Fields): void;
}

/** mcpd as the one MCP client of a running server, of either generation, on behalf of all its callers. */
export class UpstreamSession {
  hello!: ServerHello;
  readonly tasks = new TaskOwners();
  private channel: Channel | undefined;
  private readonly attribution = new CallAttribution<ActiveCall>();
  /** By request id, which is also the progress token that the server gets. */
  private readonly calls = new Map<RequestId, { call: ActiveCall; progressToken: unknown }>();
  private readonly listens = new Map<RequestId, () => void>();
  /** The large messages that are being masked. */
  private readonly masking = new Set<Promise<unknown>>();
  private logLevel: string | undefined;
  /** It is reached by a URL, and so can restart without mcpd noticing. */
  isRemote = false;

  private readonly peer = new RpcPeer({
    send: (message) => this.channel?.send(this.host.filter.outgoing(message)),
    onRequest: (request) => this.onRequest(request),
    onNotification: (method, params, relatedTo) => this.onNotification(method, params, relatedTo),
  });

  constructor(private readonly host: SessionHost) {}

  get modern(): boolean {
    return this.hello.protocolVersion === MODERN_VERSION;
  }

  async open(target: ChannelAddress, known: Generation | undefined, signal: AbortSignal): Promise<void> {
    const events: ChannelEvents = {
      log: this.host.log,
      closed: this.host.closed,
      interrupted: () => this.host.listChanged(),
      message: (value, relatedTo) =>
        isLarge(value)
          ? this.receiveLarge(value, relatedTo)
          : this.peer.receive(this.host.filter.message(value), relatedTo),
      failed: (id, error) => {
        this.host.filter.error(error);
        for (const failed of id === undefined ? this.calls.keys() : [id]) this.peer.fail(failed, error);
      },
      headersFor: (request) => this.headersFor(request),
    };
    this.isRemote = target.endpoint.type === 'url';
    this.channel = await openChannel(target, events, signal);
    this.hello = await handshake(this.peer, this.channel, this.host.capabilities, known);
  }

  async close(reason: Error): Promise<void> {
    // A server may exit right after a large answer.
    if (this.masking.size > 0) await Promise.all(this.masking);
    this.peer.close(reason);
    await this.channel?.close();
  }

  /** A request of mcpd's own, such as a list. */
  async request(
    method: string,
    params: Fields = {},
    signal = AbortSignal.timeout(OWN_REQUEST_TIMEOUT_MS),
  ): Promise<Fields> {
    try {
      return await this.peer.request(method, this.modern ? withEnvelope(params, this.host.capabilities) : params, {
        signal,
      });
    } catch (error) {
      throw signal.aborted ? new McpctlError('timeout', `it did not answer ${method}`) : error;
    }
  }

  /** Opens a stream of change notices (2026-07-28), and calls back when the server has confirmed it. */
  async listen(notifications: Fields, signal: AbortSignal, confirmed: () => void): Promise<void> {
    const id = this.peer.nextId();
    this.listens.set(id, confirmed);
    try {
      await this.peer.request('subscriptions/listen', withEnvelope({ notifications }, this.host.capabilities), {
        id,
        signal,
      });
    } finally {
      this.listens.delete(id);
    }
  }

  /** Sends one request for a caller, and passes on to it what the server says meanwhile. */
  async send(
    call: ActiveCall,
    method: string,
    given: Fields,
    capabilities = call.exchange.capabilities,
  ): Promise<Fields> {
    const { logLevel } = call.exchange;
    if (logLevel && !this.modern) await this.lowerLogLevel(logLevel);
    call.signal.throwIfAborted();

    const id = this.peer.nextId();
    const { progressToken } = metaOf(given);
    // Progress shows that a tool is still at work, so it is asked for whether or not the caller wants it.
    const wantsProgress = progressToken !== undefined || method === 'tools/call';
    let params = wantsProgress ? withMeta(given, { progressToken: id }) : given;
    // mcplocal filters by level. An agent of 2025 that sets none expects all that the server has to say.
    if (this.modern)
      params = withEnvelope(params, capabilities, logLevel ?? (call.exchange.modern ? undefined : 'debug'));
    else params = withoutMeta(params, ENVELOPE_KEYS);

    call.requests++;
    this.calls.set(id, { call, progressToken });
    this.attribution.enter(call);
    try {
      return withoutMeta(await this.peer.request(method, params, { id, signal: call.signal }), [META.serverInfo]);
    } finally {
      this.calls.delete(id);
      this.attribution.leave(call, !call.signal.aborted);
    }
  }

  notify(method: string): void {
    if (!this.modern) this.peer.notify(method);
  }

  /** The server has one level for all its callers, so it gets the most talkative that any has asked for. */
  private async lowerLogLevel(level: string): Promise<void> {
    if (!this.hello.capabilities.logging) return;
    if (this.logLevel && LOG_LEVELS.indexOf(this.logLevel) <= LOG_LEVELS.indexOf(level)) return;
    this.logLevel = level;
    await this.request('logging/setLevel', { level }).catch((error: Error) => this.host.log('mcpd', error.message));
  }

  /** The server's later messages overtake it. */
  private receiveLarge(value: unknown, relatedTo?: RequestId): boolean {
    const received: Promise<unknown> = this.host.filter
      .largeMessage(value)
      .then((masked) => this.peer.receive(masked, relatedTo))
      .catch((error: unknown) => this.peer.fail(fieldsOf(value).id as RequestId, error))
      .finally(() => this.masking.delete(received));
    this.masking.add(received);
    return true;
  }

  private headersFor({ method, params = {} }: Message): Record<string, string> {
    const trace = traceOf(metaOf(params));
    if (method !== 'tools/call' || !this.modern) return trace;
    const headers = parameterHeaders(this.host.findTool(params.name), params);
    return { ...trace, ...Object.fromEntries(headers.map(([name, value]) => [name, encodeHeaderValue(value)])) };
  }

  private async onRequest({ method, params, signal, relatedTo }: IncomingRequest): Promise<Fields> {
    if (method === 'ping') return {};
    if (relatedTo !== undefined) {
      const call = this.calls.get(relatedTo)?.call;
      if (!call) throw new RpcError(RPC_CODES.invalidRequest, 'the call that this belongs to has ended');
      return call.ask(method, params, signal);
    }
    const caller = this.tasks.ownerOf(params) ?? (this.attribution.idle ? this.host.onlyCaller() : undefined);
    if (!caller) return (await this.attribution.identify()).ask(method, params, signal);
    assertCanAnswer(caller.capabilities, method, params);
    return caller.ask(this.host.server, method, params, signal);
  }

  private onNotification(method: string, params: Fields, relatedTo?: RequestId): void {
    if (method === PROGRESS) return this.onProgress(params);
    if (method.endsWith('/list_changed')) return this.host.listChanged();
    if (method === RESOURCE_UPDATED) return this.host.resourceUpdated(withoutMeta(params, [META.subscriptionId]));
    if (method === 'notifications/subscriptions/acknowledged') {
      return this.listens.get(metaOf(params)[META.subscriptionId] as RequestId)?.();
    }
    const taskOwner = this.tasks.ownerOf(params);
    if (taskOwner) return taskOwner.notify(this.host.server, method, params);
    if (method.startsWith('notifications/tasks')) return;

    const call = relatedTo === undefined ? this.attribution.sole() : this.calls.get(relatedTo)?.call;
    call?.sawProgress();
    if (call) call.notify(method, params);
    else this.host.onlyCaller()?.notify(this.host.server, method, params);
    if (method === LOG_MESSAGE && !call)
      this.host.log('stdout', `${String(params.level)}: ${stringifyJson(params.data)}`);
  }

  private onProgress(params: Fields): void {
    const { call, progressToken } = this.calls.get(Number(params.progressToken)) ?? {};
    call?.sawProgress();
    if (progressToken !== undefined) call?.notify(PROGRESS, { ...params, progressToken });
  }
}
