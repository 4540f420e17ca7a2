import type { Config } from '@mcpctl/shared/local/config';
import type { Home } from '@mcpctl/shared/local/home';
import { repairReadResult } from '@mcpctl/shared/mcp/repair/results';
import type { Tool } from '@mcpctl/shared/mcp/types';
import type { Logger } from 'pino';
import { createLlms } from '../providers/llms';
import { Library } from '../proxymodels/library';
import { throughHooks } from '../proxymodels/requests';
import { HOOK_TIMEOUT_MS } from '../time-limit';
import { callTool } from './call';
import { editList, instructionsFor, toolsFor } from './lists';
import { filesNamedBy, isExact, routingFor, type Routing } from './routing';
import { Run, type PipelineParts, type ConnectionState } from './run';
import { stageCache } from '../cache/caches';
import { decodeOriginal } from '../filter/original';
import { parseReadArguments } from '../results/read-arguments';
import { Store } from '../cache/store';
import type { Pipeline, PipelineConnection, Scope } from './types';
import { createWorkers } from '../results/workers';

interface PipelineOptions {
  home: Home;
  log: Logger;
  /** Cheap, and always current. */
  config(): Promise<Config>;
  /** Needed where this code does not run from dist/, beside the workers' script. */
  workers?: PipelineParts['workers'];
  hookTimeoutMs?: number;
}

/** The pipeline, with what the daemon's own routes need of it. */
export interface LocalPipeline extends Pipeline, Pick<PipelineParts, 'llms' | 'store' | 'workers'> {
  library: Library;
}

type CachedRouting = Routing & { tools?: Promise<Tool[]> };

export function createPipeline(options: PipelineOptions): LocalPipeline {
  const { home, log, workers = createWorkers() } = options;
  const services: PipelineParts = {
    log,
    store: new Store(home.cache),
    cache: stageCache(home.cache, log),
    workers,
    llms: createLlms(options),
    timeoutMs: options.hookTimeoutMs ?? HOOK_TIMEOUT_MS,
  };
  const library = new Library(home, log);
  const routings = new WeakMap<Scope, CachedRouting>();

  function currentRouting(scope: Scope): CachedRouting | undefined {
    const routing = routings.get(scope);
    return routing?.generation === library.generation ? routing : undefined;
  }

  async function routingOf(scope: Scope): Promise<CachedRouting> {
    if (!routings.has(scope) && filesNamedBy(scope).length) await library.open();
    const current = currentRouting(scope);
    if (current) return current;
    const routing = routingFor(scope, library);
    routings.set(scope, routing);
    for (const problem of routing.problems) log.warn({ project: scope.project }, problem);
    if (routing.proxyModels.some(({ proxyModels, stages }) => stages.length || !proxyModels[0]!.builtIn))
      services.llms.warm();
    return routing;
  }

  function connect(): PipelineConnection {
    const session: ConnectionState = { used: 0, states: new WeakMap() };
    let closed = false;
    let watcher: (() => void) | undefined;
    const unwatch = (): void => void (watcher && library.listeners.delete(watcher));

    return {
      async listTools(scope) {
        const routing = await routingOf(scope);
        return (routing.tools ??= toolsFor(services, scope, routing));
      },
      instructions: async (scope) => instructionsFor(services, scope, await routingOf(scope)),
      async callTool(scope, call) {
        const routing = currentRouting(scope) ?? (await routingOf(scope));
        return await callTool((settings) => new Run(services, session, scope, settings, call.signal), routing, call);
      },
      original: async ({ login }, handle) =>
        decodeOriginal(await services.store.load(login, parseReadArguments({ handle }).handle)).text,
      editList: async (scope, hook, items) =>
        editList(services, scope, (await routingOf(scope)).project.proxyModel, hook, items),
      async read(scope, hook, request, signal, forward) {
        const routing = await routingOf(scope);
        const run = new Run(services, session, scope, routing.project.settings, signal);
        const { proxyModel } = routing.project;
        const repaired: typeof forward = async (changed) => repairReadResult(await forward(changed));
        return throughHooks(run, proxyModel, hook, request, isExact(proxyModel) ? forward : repaired);
      },
      async watch(scope, changed) {
        // The first loading of the files is no edit.
        await routingOf(scope);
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
    llms: services.llms,
    store: services.store,
    workers,
    connect,
    async close() {
      library.close();
      await Promise.all([services.workers.close(), services.llms.close()]);
    },
  };
}
