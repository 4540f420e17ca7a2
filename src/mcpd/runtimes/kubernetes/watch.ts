import { createInterface } from 'node:readline';
import type { V1Pod, V1PodList } from '@kubernetes/client-node';
import { poll } from '@mcpctl/shared/async';
import { ApiError, REQUEST_TIMEOUT_MS, type ClusterApi } from './api';

const WATCH_SECONDS = 300;
const RETRY_MS = 1000;
const LASTING_REFUSALS = [400, 403, 404];

/** One look at the pod, and then its changes for as long as the API server keeps telling them. */
async function* oneWatch(api: ClusterApi, name: string, signal: AbortSignal): AsyncGenerator<V1Pod | undefined> {
  const fieldSelector = `metadata.name=${name}`;
  const { items, metadata } = await api.send<V1PodList>('GET', api.path('pods', undefined, { fieldSelector }));
  yield items[0];
  const resourceVersion = metadata!.resourceVersion!;
  const query = { fieldSelector, resourceVersion, watch: 'true', timeoutSeconds: `${WATCH_SECONDS}` };
  const response = await api.open('GET', api.path('pods', undefined, query), signal);
  response.setTimeout(WATCH_SECONDS * 1000 + REQUEST_TIMEOUT_MS, () => response.destroy(new Error('timed out')));
  try {
    for await (const line of createInterface({ input: response })) {
      const { type, object } = JSON.parse(line) as { type: string; object: V1Pod };
      if (type === 'ERROR') return;
      yield object;
      if (type === 'DELETED') yield undefined;
    }
  } finally {
    response.destroy();
  }
}

/**
 * Follows a pod until `conclude`, which gets undefined once the pod is gone, returns something. It outlasts an API
 * server that is away, since the pod does too.
 */
export async function watchPod<T extends object | string | true>(
  api: ClusterApi,
  name: string,
  signal: AbortSignal,
  conclude: (pod: V1Pod | undefined) => T | undefined,
): Promise<T> {
  const watch = async (): Promise<T | undefined> => {
    try {
      for await (const pod of oneWatch(api, name, signal)) {
        const conclusion = conclude(pod);
        if (conclusion !== undefined) return conclusion;
      }
    } catch (error) {
      if (error instanceof ApiError && LASTING_REFUSALS.includes(error.status)) throw error;
    }
    return undefined;
  };
  return (await poll(watch, { intervalMs: RETRY_MS, signal }))!;
}
