// Whatever runs containers for this mcpd: a container engine, or a cluster.
import { existsSync } from 'node:fs';
import type { EngineHealth } from '@mcpctl/shared/call-api';
import { McpctlError } from '@mcpctl/shared/errors';
import { connectEngine } from './container/engine';
import { locateEngine } from './container/engine-address';
import { ClusterApi } from './kubernetes/api';
import { knowsCluster } from './kubernetes/kubeconfig';
import { assertRights } from './kubernetes/rights';
import { clusterSettings, usesKubernetes } from './kubernetes/settings';

/** Without contacting it. An engine that is configured wrongly counts as there, so that its fault is shown. */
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
