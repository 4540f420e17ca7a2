import { posix } from 'node:path';
import type { V1NetworkPolicy, V1PersistentVolumeClaim, V1Pod, V1Secret, V1Volume } from '@kubernetes/client-node';
import { McpctlError } from '@mcpctl/shared/errors';
import { SERVER_DEFAULTS } from '@mcpctl/shared/resources/server';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import { INSTANCE_LABEL, NODE_LABEL, SERVER_LABEL } from '../container/owner';
import { programOf, SCRATCH } from '../container/programs';
import { memoryLimitOf } from '../container/settings';
import type { Launch, RuntimeOptions } from '../runtime';
import { claimNameOf, labelValue, newPodName, POD_LABEL } from './names';
import { networkPolicyOf } from './network-policy';
import { assertRunnable, securityContextOf } from './restricted';
import type { ClusterSettings } from './settings';

export const CONTAINER = 'server';
const MANAGED = { 'app.kubernetes.io/managed-by': 'mcpd' };
const MAX_SECRET_BYTES = 2 ** 20;
const SIGTERM_GRACE_SECONDS = 2;
const PULL_POLICIES = { missing: 'IfNotPresent', always: 'Always', never: 'Never' };
/** Most servers idle. To reserve their limits would fill a node with a handful. */
const REQUESTS = { memory: 128 * 2 ** 20, millicpus: 50 };

/** All that one instance needs in the cluster. */
export interface Objects {
  name: string;
  image: string;
  claims: V1PersistentVolumeClaim[];
  policy: V1NetworkPolicy;
  secret: V1Secret;
  pod: V1Pod;
}

/**
 * The kubelet expands `$(NAME)` and `$$` in a command's words. A word with a variable's value in it goes through the
 * Secret, as one more entry of `variables`, since many more people may read pods than Secrets.
 */
function wordWriter(env: Launch['env'], variables: Record<string, string>): (word: string) => string {
  const values = Object.values(env).filter(Boolean);
  let count = 0;
  return (word) => {
    if (!values.some((value) => word.includes(value))) return word.replaceAll('$', () => '$$');
    while (`MCPCTL_WORD_${count}` in variables) count++;
    variables[`MCPCTL_WORD_${count}`] = word;
    return `$(MCPCTL_WORD_${count})`;
  };
}

function secretData(variables: Record<string, string>): Record<string, string> {
  const entries = Object.entries(variables).map(([name, value]) => [name, Buffer.from(value)] as const);
  if (entries.reduce((sum, [, value]) => sum + value.length, 0) > MAX_SECRET_BYTES) {
    const message = "on Kubernetes, a server's variables may hold 1 MiB in all";
    throw new McpctlError('too_large', message, 'Put large values into the image or a volume.');
  }
  return Object.fromEntries(entries.map(([name, value]) => [name, value.toString('base64')]));
}

function resourcesOf(spec: ServerSpec): Record<'limits' | 'requests', Record<string, string>> {
  const memory = memoryLimitOf(spec);
  const millicpus = Math.round(1000 * (spec.limits?.cpus ?? SERVER_DEFAULTS.limits.cpus));
  return {
    limits: { memory: `${memory}`, cpu: `${millicpus}m` },
    requests: { memory: `${Math.min(memory, REQUESTS.memory)}`, cpu: `${Math.min(millicpus, REQUESTS.millicpus)}m` },
  };
}

function claimOf(name: string, { storageClass, volumeBytes }: ClusterSettings): V1PersistentVolumeClaim {
  return {
    apiVersion: 'v1',
    kind: 'PersistentVolumeClaim',
    metadata: { name, labels: MANAGED },
    spec: {
      accessModes: ['ReadWriteOnce'],
      storageClassName: storageClass,
      resources: { requests: { storage: `${volumeBytes}` } },
    },
  };
}

export function objectsOf(launch: Launch, { nodeId, env }: RuntimeOptions, settings: ClusterSettings): Objects {
  const { spec } = launch;
  assertRunnable(spec, settings);
  const securityContext = securityContextOf(spec);
  const name = newPodName(launch.server);
  const labels = {
    ...MANAGED,
    [POD_LABEL]: name,
    [NODE_LABEL]: labelValue(nodeId),
    [SERVER_LABEL]: labelValue(launch.server),
    [INSTANCE_LABEL]: labelValue(launch.instance),
  };
  const metadata = { name, labels };

  const program = programOf(spec, env);
  const variables = { HOME: SCRATCH, ...program.env, ...launch.env };
  const write = wordWriter(launch.env, variables);
  const command = program.command?.map(write);
  const args = spec.args?.map(write);

  const named = [...new Set(spec.volumes?.map((volume) => volume.name!))];
  const claims = named.map((volume) => claimNameOf(launch.installation, volume));
  const volumes = claims.map((claimName, at): V1Volume => ({ name: `v${at}`, persistentVolumeClaim: { claimName } }));
  const volumeMounts = (spec.volumes ?? []).map(({ name: volume, mountPath, readOnly }) => ({
    name: `v${named.indexOf(volume!)}`,
    mountPath,
    readOnly,
  }));
  if (!volumeMounts.some(({ mountPath }) => posix.resolve(mountPath) === SCRATCH)) {
    volumes.push({ name: 'scratch', emptyDir: { medium: 'Memory', sizeLimit: `${memoryLimitOf(spec)}` } });
    volumeMounts.push({ name: 'scratch', mountPath: SCRATCH, readOnly: false });
  }

  const stdio = spec.port === undefined;
  const container = {
    name: CONTAINER,
    image: program.image,
    imagePullPolicy: PULL_POLICIES[spec.pullPolicy ?? SERVER_DEFAULTS.pullPolicy],
    command,
    args,
    workingDir: spec.cwd,
    envFrom: [{ secretRef: { name } }],
    stdin: stdio,
    // The server sees the end of its input when mcpd lets go, even by crashing.
    stdinOnce: stdio,
    resources: resourcesOf(spec),
    securityContext,
    volumeMounts,
  };
  return {
    name,
    image: program.image,
    claims: claims.map((claim) => claimOf(claim, settings)),
    policy: networkPolicyOf(metadata, spec, settings.ownNamespace),
    secret: { apiVersion: 'v1', kind: 'Secret', metadata, immutable: true, data: secretData(variables) },
    pod: {
      apiVersion: 'v1',
      kind: 'Pod',
      metadata,
      spec: {
        // mcpd restarts servers itself, with a new handshake.
        restartPolicy: 'Never',
        terminationGracePeriodSeconds: SIGTERM_GRACE_SECONDS,
        automountServiceAccountToken: false,
        enableServiceLinks: false,
        // The pod's pause program is then process 1, which must reap orphans and would ignore SIGTERM.
        shareProcessNamespace: true,
        securityContext: { fsGroup: securityContext.runAsGroup, fsGroupChangePolicy: 'OnRootMismatch' },
        imagePullSecrets: settings.pullSecrets.map((secret) => ({ name: secret })),
        containers: [container],
        volumes,
      },
    },
  };
}
