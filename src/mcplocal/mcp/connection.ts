import { randomUUID } from 'node:crypto';
import { McpctlError } from '@mcpctl/shared/errors';
import { RESOURCE_UPDATED } from '@mcpctl/shared/mcp/protocol';
import type { CallRequest, Origin, ServerMessage } from '@mcpctl/shared/link/link';
import { RPC_CODES, RpcError, type Fields } from '@mcpctl/shared/rpc/messages';
import type { Signal } from '@mcpctl/shared/signal';
import { CallPath, type CallPathParts } from '../calls/call-path';
import type { Agent } from '../inspector/inspector';
import type { Selection } from '../pipeline/types';
import type { LinkedAgent, Recipient } from '../uplink/uplink';
import { AgentLinks, type Sources } from './agent-links';
import { OpenPages } from './apps';
import type { AgentChannel, RequestContext } from './context';
import { LiveView } from './live-view';
import { Resources } from './resources';
import { exposeTaskIds, restoreTaskIds } from './task-ids';
import type { View } from './view';
import type { ViewSource } from './view-source';

/** What a relay tells of how it was launched. An agent on HTTP has neither. */
export type Launch = Pick<LinkedAgent, 'workspace' | 'launchedAt'>;

/** One agent's attachment to a project: its view, its subscriptions, and its way to the servers. */
export class Connection implements Agent {
  readonly id = randomUUID();
  readonly project: string | undefined;
  /** As the agent last declared them. */
  capabilities: Fields = {};
  /** The agent's name and version. */
  client: string | undefined;
  /** Each gets the notifications that belong to no call. */
  readonly listeners = new Set<AgentChannel['notify']>();
  /** Takes requests that belong to no call, where the agent's protocol version allows those. */
  askOutsideCalls: AgentChannel['ask'] | undefined;
  readonly callPath: CallPath;
  readonly views: LiveView;
  readonly pages = new OpenPages();
  readonly resources = new Resources(this);
  private readonly calls = new Set<RequestContext>();
  private readonly links: AgentLinks;
  private isGreeting = false;
  private closed = false;

  constructor(
    readonly selection: Selection,
    { workspace, launchedAt }: Launch,
    parts: CallPathParts,
    sources: Sources,
    viewSource: ViewSource,
    private readonly onClosed: () => void,
  ) {
    this.project = selection.project;
    this.callPath = new CallPath(parts, this);
    this.views = new LiveView(
      async (previous, freshness) => {
        const query = { ...this.origin(), only: selection.server, ...freshness };
        const offer = await this.links.fetch(query, this.isGreeting, () => this.views.refresh());
        return viewSource.viewOf(selection, offer, previous);
      },
      (method) => this.broadcast(method),
    );
    const outsideCalls: AgentChannel = {
      notify: (method, params) => this.broadcast(method, params),
      ask: (...args) => this.ask(...args),
    };
    this.links = new AgentLinks(this.id, sources, (exposedName) => ({
      ...this.recipient(outsideCalls, exposedName),
      workspace,
      launchedAt,
      changed: () => this.views.refresh(),
      rightsChanged: () => this.views.distrust(),
      unlinked: () => this.views.invalidate(),
      relinked: () => {
        this.views.refresh();
        void this.resources.resubscribe();
      },
    }));
  }

  /** Sends a request to a server through mcpd. Without a context, it is on the connection's own behalf. */
  async call(server: string, method: string, params: Fields, context?: RequestContext): Promise<Fields> {
    const { connection, project, client } = this.origin();
    const { modern, logLevel, party, run, capabilities = this.capabilities } = context ?? {};
    // Not spread: Node 20 makes a new hidden class for each copy that gains a field, which slows all code that reads it.
    const request: CallRequest = {
      connection,
      project,
      client,
      capabilities,
      server: this.links.ownName(server),
      method,
      params,
      modern,
      logLevel,
      party,
      run,
    };
    if (context) this.calls.add(context);
    try {
      const recipient = context && this.recipient(context, () => server);
      const result = await this.links.uplinkOf(server).request('call', request, context?.signal, recipient);
      return exposeTaskIds(server, method, result);
    } finally {
      if (context) this.calls.delete(context);
    }
  }

  /** The greeting works without mcpd, because an agent that fails to connect does not try again. */
  async greet(): Promise<{ view?: View; instructions?: string }> {
    this.isGreeting = true;
    try {
      const view = await this.views.current();
      const parts = [await this.callPath.instructions(view), view.instructions];
      return { view, instructions: parts.filter(Boolean).join('\n\n') || undefined };
    } catch (error) {
      return { instructions: `mcpctl has no tools to offer yet: ${McpctlError.from(error).fullMessage}` };
    } finally {
      this.isGreeting = false;
    }
  }

  async offered(): ReturnType<Agent['offered']> {
    const tools = await this.callPath.listTools(await this.views.current());
    return { tools, instructions: (await this.greet()).instructions ?? null };
  }

  rootsChanged(): void {
    this.links.rootsChanged();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.links.close();
    this.callPath.close();
    this.onClosed();
  }

  private origin(): Origin {
    // A late request would make mcpd set the connection up again, with nobody left to end it.
    if (this.closed) throw new Error('the agent disconnected');
    return { connection: this.id, project: this.project, capabilities: this.capabilities, client: this.client };
  }

  private broadcast(method: string, params?: Fields): void {
    for (const listener of this.listeners) listener(method, params);
  }

  /** In protocol 2026-07-28 a server cannot send requests, so the question goes into the result of a running call. */
  private ask(method: string, params: Fields, signal: Signal): Promise<Fields> {
    const parties = new Set([...this.calls].map((call) => call.party));
    const ask = this.askOutsideCalls ?? (parties.size === 1 ? [...this.calls][0]?.ask : undefined);
    if (!ask) throw new RpcError(RPC_CODES.invalidRequest, 'this client can be asked only during a call');
    return ask(method, params, signal);
  }

  private recipient(channel: AgentChannel, exposedName: (server: string) => string): Recipient {
    const exposed = ({ server, method, params }: ServerMessage): Fields =>
      exposeTaskIds(exposedName(server), method, params);
    return {
      notice: (message) => {
        if (message.method !== RESOURCE_UPDATED) return channel.notify(message.method, exposed(message));
        for (const uri of this.resources.subscribedAs(exposedName(message.server), String(message.params.uri))) {
          this.broadcast(RESOURCE_UPDATED, { ...message.params, uri });
        }
      },
      ask: async (message, signal) => restoreTaskIds(await channel.ask(message.method, exposed(message), signal)),
    };
  }
}
