import type { RuntimeName } from '@mcpctl/shared/resources/server';
import { createContainerRuntime } from './container/container-runtime';
import { createKubernetesRuntime } from './kubernetes/kubernetes-runtime';
import { usesKubernetes } from './kubernetes/settings';
import { createProcessRuntime } from './process/process-runtime';
import { remoteRuntime } from './remote';
import type { Runtime, RuntimeOptions } from './runtime';

export { hasEngine, probeEngine } from './engine-health';
export { processAllowed } from './process/process-runtime';

export function createRuntimes(options: RuntimeOptions): Record<RuntimeName, Runtime> {
  return {
    container: usesKubernetes(options.env) ? createKubernetesRuntime(options) : createContainerRuntime(options),
    process: createProcessRuntime(options),
    remote: remoteRuntime,
    // An HTTP API as an MCP server inside mcpd, loaded only once a Server needs it.
    api: { start: async (launch) => (await import('./apis/server')).startApi(launch), sweep: async () => {} },
  };
}
