import type { Config } from '@mcpctl/shared/local/config';
import type { Home } from '@mcpctl/shared/local/home';
import type { Tool } from '@mcpctl/shared/mcp/types';
import type { Logger } from 'pino';
import { createLlms } from '../providers/llms';
import { Library } from '../proxymodels/library';
import { throughHooks } from '../proxymodels/requests';
import { HOOK_TIMEOUT_MS } from '../proxymodels/time-limit';
import { callTool } from './call';
import { editList, instructionsFor, toolsFor } from './lists';
import { filesNamedBy, routingFor, type Routing } from './routing';
import { Run, type Services, type ConnectionState } from './run';
import { createStageCache } from '../cache/stage-cache';
import { createStore } from '../cache/store';
import type { Pipeline, PipelineConnection, Scope } from './types';
import { createWorkers } from '../results/workers';

export interface PipelineOptions {
  home: Home;
  log: Logger;
  /** Cheap, and always current. */
  config(): Promise<Config>;
  /** Needed where this code does not run from dist/, beside the workers' script. */
  workers?: Services['workers'];
  hookTimeoutMs?: number;
}

/** The pipeline, with what the daemon's own routes need of it. */
export interface LocalPipeline extends Pipeline, Pick<Services, 'models' | 'store' | 'workers'> {
  library: Library;
}

type Planned = Routing & { tools?: Promise<Tool[]> };

export function createPipeline(options: PipelineOptions): LocalPipeline {
  const { home, log, workers = createWorkers(new URL('./filter-worker.js', import.meta.url)) } = options;
  const services: Services = {
    log,
    store: createStore(home.cache),
    cache: createStageCache(home.cache),
    workers,
    models: createLlms(options),
    timeoutMs: options.hookTimeoutMs ?? HOOK_TIMEOUT_MS,
  };
  const library = new Library(home, log);
  const plans = new WeakMap<Scope, Planned>();

  function currentPlan(scope: Scope): Planned | undefined {
    const plan = plans.get(scope);
    return plan?.generation === library.generation ? plan : undefined;
  }

  async function planOf(scope: Scope): Promise<Planned> {
    if (!plans.has(scope) && filesNamedBy(scope).length) await library.open();
    const current = currentPlan(scope);
    if (current) return current;
    const plan = routingFor(scope, library);
    plans.set(scope, plan);
    for (const problem of plan.problems) log.warn({ project: scope.project }, problem);
    if (plan.models.some(({ models, stages }) => stages.length || !models[0]!.builtIn)) services.models.warm();
    return plan;
  }

  function connect(): PipelineConnection {
    const session: ConnectionState = { used: 0, states: new WeakMap() };
    let closed = false;
    let watcher: (() => void) | undefined;
    const runFor = (scope: Scope, plan: Routing, signal: AbortSignal): Run =>
      new Run(services, session, scope, plan.project.settings, signal);
    const unwatch = (): void => void (watcher && library.listeners.delete(watcher));

    return {
      async listTools(scope) {
        const plan = await planOf(scope);
        return (plan.tools ??= toolsFor(services, scope, plan));
      },
      instructions: async (scope) => instructionsFor(services, scope, await planOf(scope)),
      callTool: async (scope, call) =>
        callTool(services, session, scope, currentPlan(scope) ?? (await planOf(scope)), call),
      editList: async (scope, hook, items) =>
        editList(services, scope, (await planOf(scope)).project.model, hook, items),
      async read(scope, hook, request, signal, forward) {
        const plan = await planOf(scope);
        return throughHooks(runFor(scope, plan, signal), plan.project.model, hook, request, forward);
      },
      async watch(scope, changed) {
        // The first loading of the files is no edit.
        await planOf(scope);
        unwatch();
        const names = filesNamedBy(scope);
        const versions = (): string => names.map((name) => library.find(name)?.composed?.signature).join('\n');
        let seen = versions();
        watcher = () => {
          if (versions() === seen) return;
          seen = versions();
          changed();
        };
        if (names.length && !closed) library.listeners.add(watcher);
      },
      close() {
        closed = true;
        unwatch();
      },
    };
  }

  return {
    library,
    models: services.models,
    store: services.store,
    workers,
    connect,
    async close() {
      library.close();
      await Promise.all([services.workers.close(), services.models.close()]);
    },
  };
}
