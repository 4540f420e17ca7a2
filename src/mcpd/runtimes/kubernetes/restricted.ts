// What a Server may ask for under the `restricted` Pod Security profile and a NetworkPolicy.
import type { V1SecurityContext } from '@kubernetes/client-node';
import { McpctlError } from '@mcpctl/shared/errors';
import type { ServerSpec } from '@mcpctl/shared/resources/server-spec';
import type { ClusterSettings } from './settings';

/** mcpd cannot see an image's user, and the kubelet starts none that is root or only a name. */
const DEFAULT_USER = '1000';
const MAX_ID = 2 ** 31 - 1;

function refuse(message: string, hint: string): never {
  throw new McpctlError('invalid', `on Kubernetes, ${message}`, hint);
}

export function securityContextOf({ security = {} }: ServerSpec): V1SecurityContext {
  const { user = DEFAULT_USER, readOnlyRoot = true } = security;
  const [, uid, gid = uid] = /^(\d+)(?::(\d+))?$/.exec(user) ?? [];
  const [runAsUser, runAsGroup] = [Number(uid), Number(gid)];
  if (!(runAsUser > 0 && runAsUser <= MAX_ID && runAsGroup <= MAX_ID)) {
    refuse(`security.user cannot be "${user}"`, 'Give a numeric UID[:GID] other than root, such as 1000.');
  }
  const add = security.capabilities?.map((name) => name.replace(/^CAP_/, ''));
  const barred = add?.find((name) => name !== 'NET_BIND_SERVICE');
  if (barred) refuse(`a server cannot have the capability ${barred}`, 'Only NET_BIND_SERVICE is allowed.');
  return {
    runAsNonRoot: true,
    runAsUser,
    runAsGroup,
    allowPrivilegeEscalation: false,
    readOnlyRootFilesystem: readOnlyRoot,
    capabilities: { drop: ['ALL'], add },
    seccompProfile: { type: 'RuntimeDefault' },
  };
}

export function assertRunnable(spec: ServerSpec, { ownNamespace }: ClusterSettings): void {
  const hostPath = spec.volumes?.find((volume) => volume.hostPath)?.hostPath;
  if (hostPath) refuse(`a server cannot mount the hostPath ${hostPath}`, 'Give the volume a name instead.');
  if (spec.registryLogin)
    refuse(
      'mcpd cannot use registryLogin',
      "Add imagePullSecrets to the default service account of the servers' namespace.",
    );
  if (spec.egress?.length) {
    refuse(
      'mcpd cannot enforce an egress list, so the server was not started',
      'Use "egress: []" to allow nothing, or remove egress to allow everything.',
    );
  }
  // From outside, a pod's private address may be a stranger's, who would be sent the Server's headers.
  if (spec.port !== undefined && !ownNamespace) {
    refuse(
      'a server on a port needs mcpd to run in the cluster',
      "Run the server over stdio, or set MCPD_POD_NAMESPACE in mcpd's pod.",
    );
  }
}
