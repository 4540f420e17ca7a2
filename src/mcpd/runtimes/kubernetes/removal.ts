import type { V1NetworkPolicyList, V1PodList } from '@kubernetes/client-node';
import pLimit from 'p-limit';
import { retry } from '@mcpctl/shared/async';
import { McpctlError } from '@mcpctl/shared/errors';
import { NODE_LABEL } from '../container/owner';
import type { ClusterApi } from './api';
import { labelValue } from './names';
import { watchPod } from './watch';

const GONE_WITHIN_MS = 10_000;
const RETRY_MS = 1000;
const MAX_RETRY_MS = 30_000;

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
  const query = { labelSelector: `${NODE_LABEL}=${labelValue(nodeId)}` };
  const lists = await Promise.all(
    (['pods', 'networkpolicies'] as const).map((resource) =>
      api.send<V1PodList | V1NetworkPolicyList>('GET', api.path(resource, undefined, query)),
    ),
  );
  return [...new Set(lists.flatMap(({ items }) => items.map(({ metadata }) => metadata!.name!)))];
}

const oneAtATime = pLimit(1);
const delayAfter = (_error: unknown, failures: number): number => Math.min(RETRY_MS * 2 ** failures, MAX_RETRY_MS);

/** Rejects if the first attempt fails, and then tries again for as long as mcpd runs. */
export async function runUntilDone(cleanup: () => Promise<unknown>): Promise<void> {
  await cleanup().catch((error: unknown) => {
    setTimeout(() => void retry(() => oneAtATime(cleanup), delayAfter, { ref: false }), RETRY_MS).unref();
    throw error;
  });
}
