import { existsSync } from 'node:fs';
import type { RuntimeName } from '@mcpctl/shared/resources/server';
import type { EngineHealth } from '@mcpctl/shared/call-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { createContainerRuntime } from './container/container-runtime';
import { createKubernetesRuntime } from './kubernetes/kubernetes-runtime';
import { clusterSettings, usesKubernetes } from './kubernetes/settings';
import { createProcessRuntime } from './process/process-runtime';
import { remoteRuntime } from './remote';
import type { Runtime, RuntimeOptions } from './runtime';
import { connectEngine } from './container/engine';
import { locateEngine } from './container/engine-address';
import { ClusterApi } from './kubernetes/api';
import { knowsCluster } from './kubernetes/kubeconfig';
import { assertRights } from './kubernetes/rights';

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

/** Whether there is an engine or a cluster, without contacting it. A wrong setting counts, so that its fault is shown. */
export function hasEngine(env: NodeJS.ProcessEnv): boolean {
  if (usesKubernetes(env)) return knowsCluster(env);
  try {
    const { socketPath } = locateEngine(env).options;
    return socketPath === undefined || existsSync(socketPath);
  } catch (error) {
    return McpctlError.from(error).code !== 'unreachable';
  }
}

/** Names it, or rejects with why mcpd cannot use it. */
export async function probeEngine(env: NodeJS.ProcessEnv): Promise<EngineHealth['engine']> {
  if (!usesKubernetes(env)) return (await connectEngine(env)).podman ? 'Podman' : 'Docker';
  await assertRights(await ClusterApi.load(env, clusterSettings(env).namespace));
  return 'Kubernetes';
}
