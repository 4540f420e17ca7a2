// What a pod's status means for the server in it.
import type { V1ContainerState, V1Pod } from '@kubernetes/client-node';
import { McpctlError } from '@mcpctl/shared/errors';
import { formatSize } from '@mcpctl/shared/units';
import { memoryLimitOf } from '../container/settings';
import { throwIfAborted, unlessStartAborted } from '../launch';
import type { Launch } from '../runtime';
import type { ClusterApi } from './api';
import { CONTAINER, type Objects } from './objects';
import { watchPod } from './watch';

const KILLED = 137;

/** By name, since an admission webhook may have added containers. */
export const stateOf = (pod: V1Pod | undefined): V1ContainerState =>
  pod?.status?.containerStatuses?.find(({ name }) => name === CONTAINER)?.state ?? {};

const conditionOf = (pod: V1Pod, type: string, status: string): string | undefined =>
  pod.status?.conditions?.find((one) => one.type === type && one.status === status)?.message;

/** Undefined while the server has not ended. `asked` tells whether mcpd is stopping it. */
export function causeOfEnd(pod: V1Pod | undefined, launch: Launch, asked: boolean): string | undefined {
  if (!pod) return 'was removed from the cluster';
  const { terminated } = stateOf(pod);
  if (terminated?.reason === 'OOMKilled') {
    return `was killed after running out of memory (limits.memory is ${formatSize(memoryLimitOf(launch.spec))})`;
  }
  const { phase, reason, message } = pod.status ?? {};
  if (phase === 'Failed' && reason) return `was ended by the cluster (${reason}): ${message}`;
  // A pod on a node that is lost is marked for deletion, and never reports an end.
  if (pod.metadata?.deletionTimestamp && !asked) {
    const disruption = conditionOf(pod, 'DisruptionTarget', 'True');
    return `was removed from the cluster${disruption ? `: ${disruption}` : ''}`;
  }
  if (!terminated) return undefined;
  return terminated.exitCode === KILLED ? 'was killed by SIGKILL' : `exited with code ${terminated.exitCode}`;
}

function startFailure(pod: V1Pod | undefined, image: string): McpctlError | undefined {
  const { waiting, terminated } = stateOf(pod);
  const { reason = '', message = '' } = waiting ?? terminated ?? {};
  if (/ImagePull|ImageNeverPull|ImageName|ImageInspect|RegistryUnavailable/.test(reason)) {
    const hint =
      reason === 'ErrImageNeverPull'
        ? 'Load the image on every node, or remove pullPolicy.'
        : 'Check its name and tag. If it needs a login, name a pull secret in MCPD_KUBERNETES_PULL_SECRETS.';
    return new McpctlError('not_found', `cannot pull the image ${image} (${reason}): ${message}`, hint);
  }
  if (!/^(StartError|ContainerCannotRun|(Create|Run)ContainerError)$/.test(reason)) return undefined;
  return new McpctlError('failed', `cannot start the container: ${message}`, "Check the server's command and cwd.");
}

/** What a pod waits for. It may pass, as when the cluster adds a node. */
function waitReasonOf(pod: V1Pod): string | undefined {
  const unschedulable = conditionOf(pod, 'PodScheduled', 'False');
  if (unschedulable) return `cannot be scheduled: ${unschedulable}`;
  const { reason, message } = stateOf(pod).waiting ?? {};
  return reason && `is waiting (${reason})${message ? `: ${message}` : ''}`;
}

/** Returns the pod once its server runs, or has run. */
export async function untilStarted(api: ClusterApi, { name, image }: Objects, launch: Launch): Promise<V1Pod> {
  const hint = `See: kubectl -n ${api.namespace} events --for pod/${name}`;
  let obstacle: string | undefined;
  const conclude = (pod: V1Pod | undefined): V1Pod | McpctlError | undefined => {
    const { running, terminated } = stateOf(pod);
    const failure = startFailure(pod, image);
    if (failure) return failure;
    if (terminated || (running && (launch.spec.port === undefined || pod?.status?.podIP))) return pod;
    const end = causeOfEnd(pod, launch, false);
    if (end) return new McpctlError('failed', `before it started, the pod ${end}`, hint);
    const now = waitReasonOf(pod!);
    if (now && now !== obstacle) launch.log('mcpd', `the pod ${name} ${(obstacle = now)}`);
    return undefined;
  };
  const outcome = await unlessStartAborted(launch, watchPod(api, name, launch.signal, conclude)).catch(
    (error: unknown) => {
      if (!obstacle || McpctlError.from(error).code !== 'timeout') throw error;
      return new McpctlError('timeout', `within its startTimeout, the pod did not start: it ${obstacle}`, hint);
    },
  );
  if (outcome instanceof McpctlError) throw outcome;
  throwIfAborted(launch);
  return outcome;
}
