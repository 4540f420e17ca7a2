import { deferred, unlessAborted } from '@mcpctl/shared/async';
import { APPS_SUPPORT, showsPages } from '@mcpctl/shared/mcp/apps';
import { LEGACY_VERSIONS, LOG_LEVELS } from '@mcpctl/shared/mcp/protocol';
import type { Tool, ToolResult } from '@mcpctl/shared/mcp/types';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import { fieldsOf, isFields, RPC_CODES, RpcError, type Fields, type RequestId } from '@mcpctl/shared/rpc/messages';
import type { RpcPeer } from '@mcpctl/shared/rpc/peer';
import type { Connection } from '../connection';
import type { AgentChannel, RequestContext } from '../context';
import { capabilitiesOf, findMethod, METHODS, taskMethod, type Method } from '../methods';
import { clientName, isBelowLevel, SERVER_INFO, type WireRequest } from './common';

const MAX_TASK_PAGES = 100;

/** What an agent has set up, and will not say again after the daemon restarts. */
export interface LegacyState {
  capabilities: Fields;
  client?: string;
  logLevel?: string;
  subscriptions: string[];
}

const listTasks: Method = async (connection, _params, context) => {
  const tasks: unknown[] = [];
  for (const { server, catalogue } of (await connection.views.current()).tasks.legacy) {
    let cursor: unknown;
    for (let pages = 0; fieldsOf(catalogue.capabilities.tasks).list && pages < MAX_TASK_PAGES; pages++) {
      const page = await connection.call(server, 'tasks/list', { cursor }, context);
      tasks.push(...(Array.isArray(page.tasks) ? page.tasks : []));
      if (!(cursor = page.nextCursor)) break;
    }
  }
  return { tasks };
};

// Before 2026, structured content and its schema must be objects, and clients reject a whole list for one that is not.
const listTools: Method = async (...args) => {
  const tools = (await METHODS['tools/list']!(...args)).tools as Tool[];
  return {
    tools: tools.map((tool) =>
      tool.outputSchema && tool.outputSchema.type !== 'object' ? { ...tool, outputSchema: undefined } : tool,
    ),
  };
};

const callTool: Method = async (connection, params, context) => {
  const result: ToolResult = await METHODS['tools/call']!(connection, params, context);
  const { structuredContent, content = [] } = result;
  if (structuredContent === undefined || isFields(structuredContent)) return result;
  const text = content.some(({ type }) => type === 'text')
    ? []
    : [{ type: 'text', text: stringifyJson(structuredContent) }];
  return { ...result, content: [...content, ...text], structuredContent: { result: structuredContent } };
};

/** The protocol of 2025 and before: a handshake, a session, and requests in both directions. */
export class LegacyDialect {
  private state: LegacyState = { capabilities: {}, subscriptions: [] };
  private readonly initialized = deferred();

  private readonly methods: Record<string, Method> = {
    ...METHODS,
    'tools/list': listTools,
    'tools/call': callTool,
    'tasks/list': listTasks,
    'tasks/result': taskMethod('tasks/result'),
    ping: async () => ({}),
    initialize: (_connection, params) => this.initialize(params),
    'logging/setLevel': async (_connection, { level }) => {
      if (LOG_LEVELS.includes(level as string)) return this.update({ logLevel: level as string });
      throw new RpcError(RPC_CODES.invalidParams, `level must be one of ${LOG_LEVELS.join(', ')}`);
    },
    'resources/subscribe': async ({ resources }, { uri }) => {
      if (this.state.subscriptions.includes(uri as string)) return {};
      await resources.subscribe(uri);
      return this.update({ subscriptions: [...this.state.subscriptions, uri as string] });
    },
    'resources/unsubscribe': async ({ resources }, { uri }) => {
      await resources.unsubscribe(String(uri));
      return this.update({ subscriptions: this.state.subscriptions.filter((other) => other !== uri) });
    },
  };

  constructor(
    private readonly connection: Connection,
    private readonly peer: RpcPeer,
    private readonly saveState?: (state: LegacyState) => void,
  ) {}

  /** Carries on a session that began with an earlier daemon. */
  resume(state: LegacyState): void {
    this.state = state;
    this.attach();
    this.onNotification('notifications/initialized');
    this.connection.views.announceAll();
    for (const uri of state.subscriptions) this.connection.resources.restore(uri);
  }

  handle({ id, method, params, signal }: WireRequest): Promise<Fields> {
    const { capabilities, logLevel } = this.state;
    const { notify, ask } = this.channel(id);
    const context: RequestContext = { notify, ask, signal, modern: false, capabilities, logLevel };
    return findMethod(this.methods, method)(this.connection, params, context);
  }

  onNotification(method: string): void {
    if (method === 'notifications/roots/list_changed') this.connection.rootsChanged();
    if (method !== 'notifications/initialized') return;
    this.connection.listeners.add(this.outsideCalls.notify);
    this.initialized.resolve();
  }

  private readonly outsideCalls = this.channel();

  private channel(relatedTo?: RequestId): AgentChannel {
    return {
      notify: (method, params) => {
        const { logLevel } = this.state;
        if (!logLevel || !isBelowLevel(method, params, logLevel)) this.peer.notify(method, params, relatedTo);
      },
      ask: (method, params, signal) => this.peer.request(method, params, { signal, relatedTo }),
    };
  }

  private attach(): void {
    this.connection.capabilities = this.state.capabilities;
    this.connection.client = this.state.client;
    // A server that is started for the handshake can ask for roots before the agent is ready to be asked.
    this.connection.askOutsideCalls = async (method, params, signal) => {
      await unlessAborted(this.initialized.promise, signal);
      return this.outsideCalls.ask(method, params, signal);
    };
  }

  private update(change: Partial<LegacyState>): Fields {
    this.state = { ...this.state, ...change };
    this.saveState?.(this.state);
    return {};
  }

  private async initialize({ protocolVersion, capabilities, clientInfo }: Fields): Promise<Fields> {
    this.update({ capabilities: fieldsOf(capabilities), client: clientName(clientInfo) });
    this.attach();
    const { view, instructions } = await this.connection.greet();
    const tasks = view?.tasks.legacy.length
      ? { tasks: { list: {}, cancel: {}, requests: { tools: { call: {} } } } }
      : {};
    return {
      protocolVersion: LEGACY_VERSIONS.find((version) => version === protocolVersion) ?? LEGACY_VERSIONS[0],
      capabilities: {
        ...capabilitiesOf(view),
        ...tasks,
        ...(showsPages(this.state.capabilities) && { extensions: APPS_SUPPORT }),
      },
      serverInfo: SERVER_INFO,
      instructions,
    };
  }
}
