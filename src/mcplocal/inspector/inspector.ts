import type { AgentView, LiveConnection } from '@mcpctl/shared/console-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import type { Scope } from '../pipeline/types';
import { estimateText } from '../tokens/estimate';
import { Capture } from './capture';
import type { Recorder } from './recording';
import { Studio } from './studio';

/** What the console needs of an agent's connection. */
export interface Agent {
  readonly id: string;
  readonly project: string | undefined;
  readonly client: string | undefined;
  /** What the agent is given when it connects. */
  offered(): Promise<Omit<AgentView, 'tokens'>>;
}

/** The console's state: the recent calls, the held answers, and the agents that are connected. */
export class Inspector {
  readonly capture = new Capture();
  readonly studio = new Studio(this.capture);
  readonly connected = new Map<string, InspectedAgent>();

  find(id: string): InspectedAgent {
    const found = this.connected.get(id);
    if (found) return found;
    throw new McpctlError('not_found', `no agent has the connection "${id.slice(0, 100)}"`, 'It may have ended.');
  }
}

/** One agent as the console shows and steers it. */
export class InspectedAgent implements Recorder {
  readonly capture: Capture;
  readonly studio: Studio;
  readonly connection: LiveConnection;
  onSwitch: (() => void) | undefined;
  private projectScope: Scope | undefined;
  private scope: Scope | undefined;
  private chosenProxyModel: string | null = null;

  constructor(
    private readonly inspector: Inspector,
    private readonly agent: Agent,
  ) {
    this.capture = inspector.capture;
    this.studio = inspector.studio;
    this.connection = {
      id: agent.id,
      client: null,
      project: agent.project ?? null,
      login: '',
      proxyModel: 'default',
      switched: false,
      startedAt: new Date().toISOString(),
      endedAt: null,
    };
  }

  /** The scope with the console's choice of proxy model. An agent shows only from here on, so mcpctl's own never do. */
  scopeFor(projectScope: Scope): Scope {
    const { connection } = this;
    if (projectScope === this.projectScope && connection.client === (this.agent.client ?? null)) return this.scope!;
    if (!connection.endedAt) this.inspector.connected.set(connection.id, this);
    return this.adopt(projectScope);
  }

  /** Null goes back to the project's. Rules that name a proxy model for a tool still hold. */
  switchProxyModel(name: string | null): LiveConnection {
    this.chosenProxyModel = name;
    this.adopt(this.projectScope!);
    this.onSwitch?.();
    return this.connection;
  }

  async view(): Promise<AgentView> {
    const { instructions, tools } = await this.agent.offered();
    const text = (instructions ?? '') + stringifyJson(tools);
    return { instructions, tools, tokens: Math.ceil(estimateText(text)) };
  }

  close(): void {
    this.connection.endedAt = new Date().toISOString();
    if (this.inspector.connected.delete(this.connection.id)) this.capture.agentChanged(this.connection);
  }

  private adopt(scope: Scope): Scope {
    const { connection, chosenProxyModel: chosen } = this;
    this.projectScope = scope;
    this.scope = chosen === null ? scope : { ...scope, spec: { ...scope.spec, proxyModel: chosen } };
    const proxyModel = this.scope.spec.proxyModel ?? 'default';
    const now = { client: this.agent.client ?? null, login: scope.login, proxyModel, switched: chosen !== null };
    if (Object.entries(now).some(([key, value]) => connection[key as keyof typeof now] !== value))
      this.capture.agentChanged(Object.assign(connection, now));
    return this.scope;
  }
}
