import { isIPv6 } from 'node:net';
import type { V1Pod } from '@kubernetes/client-node';
import { settlesWithin } from '@mcpctl/shared/async';
import { messageOf } from '@mcpctl/shared/errors';
import type { ServerEndpoint } from '@mcpctl/shared/mcp-client/channels/open';
import { accepts } from '@mcpctl/shared/free-port';
import { untilListening, urlOnPort } from '../container/port';
import { assertStartable, memoizeSuccess, throwIfAborted, unlessStartAborted } from '../launch';
import type { Launch, Runtime, RuntimeOptions, Workload } from '../runtime';
import { ClusterApi, ApiError, unless } from './api';
import { objectsOf, type Objects } from './objects';
import { podsOf, removePod, runUntilDone } from './removal';
import { follow, type RunningPod } from './running';
import { clusterSettings } from './settings';
import { untilStarted } from './status';

const END_NOTICE_MS = 1000;

async function ensureClaims(api: ClusterApi, { claims }: Objects): Promise<void> {
  for (const claim of claims) {
    // Looked for first, since a full quota refuses even a claim that exists.
    if (await unless(404, api.send('GET', api.path('persistentvolumeclaims', claim.metadata!.name)))) continue;
    await unless(409, api.create('persistentvolumeclaims', claim));
  }
}

async function createPod(api: ClusterApi, { name, secret, pod }: Objects): Promise<void> {
  await api.create('secrets', secret);
  const { uid } = (await api.create('pods', pod)).metadata!;
  // The cluster then removes both with the pod, whoever deletes that.
  const owned = { metadata: { ownerReferences: [{ apiVersion: 'v1', kind: 'Pod', name, uid }] } };
  for (const resource of ['secrets', 'networkpolicies'] as const) {
    await api.send('PATCH', api.path(resource, name), owned);
  }
}

async function endpointOf(pod: V1Pod, { stdin, stdout, ended }: RunningPod, launch: Launch): Promise<ServerEndpoint> {
  const { port } = launch.spec;
  if (port === undefined) return { type: 'stdio', stdin, stdout };
  const address = pod.status?.podIP;
  await untilListening(launch, ended, async () => !!address && accepts({ host: address, port }));
  return { type: 'url', url: urlOnPort(launch.spec, isIPv6(address!) ? `[${address}]` : address!) };
}

/** Runs each server in a pod of its own. */
export function createKubernetesRuntime(options: RuntimeOptions): Runtime {
  const settings = clusterSettings(options.env);
  const connect = memoizeSuccess(() => ClusterApi.load(options.env, settings.namespace));

  const remove = (api: ClusterApi, name: string): Promise<void> => runUntilDone(() => removePod(api, name));

  /** Retried until done: a Deployment restarts mcpd under a new name, so the dead one never removes its own pods. */
  async function evict(nodeId: string): Promise<void> {
    const api = await connect();
    let names: string[] | undefined;
    await runUntilDone(async () => {
      names ??= await podsOf(api, nodeId);
      await Promise.all(names.map((name) => removePod(api, name)));
    });
  }

  /** If the cluster was down for the sweep, it runs again before the first start. A stuck pod blocks no start. */
  const leftovers = memoizeSuccess(async () => {
    const api = await connect();
    return Promise.allSettled((await podsOf(api, options.nodeId)).map((name) => remove(api, name)));
  });

  async function run(api: ClusterApi, objects: Objects, launch: Launch): Promise<Workload> {
    const { name, image } = objects;
    let running: RunningPod | undefined;
    let stopped: Promise<void> | undefined;
    const end = async (): Promise<void> => {
      await running?.askToEnd();
      await remove(api, name).catch((error: unknown) =>
        launch.log('mcpd', `could not remove the pod ${name}, and will try again later: ${messageOf(error)}`),
      );
      if (running) await settlesWithin(running.ended, END_NOTICE_MS);
      running?.close();
    };
    const stop = (): Promise<void> => (stopped ??= end());

    await ensureClaims(api, objects);
    await api.create('networkpolicies', objects.policy).catch(async (error: unknown) => {
      // Without an answer, it may have been made.
      if (!(error instanceof ApiError)) await stop();
      throw error;
    });
    try {
      await createPod(api, objects);
      const pod = await untilStarted(api, objects, launch);
      running = await follow(api, pod, launch);
      const endpoint = await endpointOf(pod, running, launch);
      throwIfAborted(launch);
      return { endpoint, details: { pod: name, namespace: api.namespace, image }, ended: running.ended, stop };
    } catch (error) {
      await stop();
      throw error;
    }
  }

  return {
    evict,
    async sweep() {
      for (const removal of await leftovers()) if (removal.status === 'rejected') throw removal.reason;
    },
    async start(launch) {
      assertStartable(launch);
      const objects = objectsOf(launch, options, settings);
      if (launch.spec.limits?.pids) {
        launch.log('mcpd', "limits.pids has no effect on Kubernetes, where the kubelet's podPidsLimit applies");
      }
      await unlessStartAborted(launch, leftovers());
      return run(await connect(), objects, launch);
    },
  };
}
