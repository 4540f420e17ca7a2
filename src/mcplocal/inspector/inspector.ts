import type { AgentView, LiveConnection } from '@mcpctl/shared/console-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { stringifyJson } from '@mcpctl/shared/rpc/json';
import type { Connection } from '../mcp/connection';
import { greet } from '../mcp/methods';
import type { PipelineConnection, Scope } from '../pipeline/types';
import { estimateTokens } from '../traffic/estimate';
import { Capture } from './capture';
import { recordRead, recordToolCall, type Recorder } from './recording';
import { Studio } from './studio';

/** What the console can do to a live connection. */
interface Controls {
  view(): Promise<AgentView>;
  /** Null goes back to the project's. Rules that name a proxy model for a tool still hold. */
  switchModel(name: string | null): LiveConnection;
}

async function viewOf(connection: Connection): Promise<AgentView> {
  const tools = await connection.pipeline.listTools(await connection.views.current());
  const { instructions = null } = await greet(connection);
  const text = (instructions ?? '') + stringifyJson(tools);
  return { instructions, tools, tokens: estimateTokens({ content: [{ type: 'text', text }] }) };
}

/** Stands between each agent and its pipeline, for the console. */
export class Inspector {
  readonly capture = new Capture();
  readonly studio = new Studio(this.capture);
  private readonly live = new Map<string, Controls>();

  controls(id: string): Controls {
    const found = this.live.get(id);
    if (found) return found;
    throw new McpctlError('not_found', `no agent has the connection "${id.slice(0, 100)}"`, 'It may have ended.');
  }

  attach(connection: Connection, inner: PipelineConnection): PipelineConnection {
    const { capture, studio, live } = this;
    const agent: LiveConnection = {
      id: connection.id,
      client: null,
      project: connection.project ?? null,
      login: '',
      proxyModel: 'default',
      switched: false,
      startedAt: new Date().toISOString(),
      endedAt: null,
    };
    const recorder: Recorder = { capture, studio, agent, inner };
    let own: Scope | undefined;
    let used: Scope | undefined;
    let chosen: string | null = null;
    let announce: (() => void) | undefined;

    function adopt(scope: Scope): Scope {
      own = scope;
      used = chosen === null ? scope : { ...scope, spec: { ...scope.spec, proxyModel: chosen } };
      const proxyModel = used.spec.proxyModel ?? 'default';
      const now = { client: connection.client ?? null, login: scope.login, proxyModel, switched: chosen !== null };
      if (Object.entries(now).some(([key, value]) => agent[key as keyof typeof now] !== value))
        capture.agentChanged(Object.assign(agent, now));
      return used;
    }

    function switchModel(name: string | null): LiveConnection {
      chosen = name;
      adopt(own!);
      announce?.();
      return agent;
    }

    /** A connection shows from its first use of the pipeline, which leaves out those that mcpctl makes for itself. */
    function scopeFor(scope: Scope): Scope {
      if (scope === own && agent.client === (connection.client ?? null)) return used!;
      if (!agent.endedAt) live.set(agent.id, { view: () => viewOf(connection), switchModel });
      return adopt(scope);
    }

    return {
      listTools: (scope) => inner.listTools(scopeFor(scope)),
      instructions: (scope) => inner.instructions(scopeFor(scope)),
      editList: (scope, ...rest) => inner.editList(scopeFor(scope), ...rest),
      callTool: (scope, call) => recordToolCall(recorder, scopeFor(scope), call),
      read: (scope, ...rest) => recordRead(recorder, scopeFor(scope), ...rest),
      watch: (scope, changed) => inner.watch(scopeFor(scope), (announce = changed)),
      close() {
        agent.endedAt = new Date().toISOString();
        if (live.delete(agent.id)) capture.agentChanged(agent);
        inner.close();
      },
    };
  }
}
