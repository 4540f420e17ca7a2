import type { V1NetworkPolicyList, V1PodList } from '@kubernetes/client-node';
import { McpctlError } from '@mcpctl/shared/errors';
import { NODE_LABEL } from '../container/owner';
import type { ClusterApi } from './api';
import { labelOf } from './names';
import { watchPod } from './watch';

const GONE_WITHIN_MS = 10_000;

/** Removes a pod with its Secret and, last, its NetworkPolicy, so that it never runs without one. */
export async function removePod(api: ClusterApi, name: string): Promise<void> {
  const existed = await api.delete('pods', name);
  await api.delete('secrets', name);
  if (existed) {
    const signal = AbortSignal.timeout(GONE_WITHIN_MS);
    await watchPod(api, name, signal, (pod) => (pod ? undefined : true)).catch((error: unknown) => {
      if (!signal.aborted) throw error;
      throw new McpctlError('timeout', `the pod ${name} is still terminating`, 'Its node may be down.');
    });
  }
  await api.delete('networkpolicies', name);
}

/** The names of what an mcpd has in the cluster. A Secret never outlasts its policy, so mcpd need not list Secrets. */
export async function podsOf(api: ClusterApi, nodeId: string): Promise<string[]> {
  const query = { labelSelector: `${NODE_LABEL}=${labelOf(nodeId)}` };
  const lists = await Promise.all(
    (['pods', 'networkpolicies'] as const).map((resource) =>
      api.send<V1PodList | V1NetworkPolicyList>('GET', api.path(resource, undefined, query)),
    ),
  );
  return [...new Set(lists.flatMap(({ items }) => items.map(({ metadata }) => metadata!.name!)))];
}
