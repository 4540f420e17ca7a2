import type { V1SelfSubjectAccessReview } from '@kubernetes/client-node';
import { McpctlError } from '@mcpctl/shared/errors';
import { groupOf, ROLE_HINT, type ClusterApi } from './api';

/** All that the runtime does in its namespace. */
const RIGHTS = {
  pods: ['create', 'list', 'watch', 'delete'],
  // A WebSocket begins as a GET. From Kubernetes 1.35 it needs `create` as well.
  'pods/attach': ['get', 'create'],
  'pods/log': ['get'],
  secrets: ['create', 'patch', 'delete'],
  networkpolicies: ['create', 'list', 'patch', 'delete'],
  persistentvolumeclaims: ['get', 'create'],
};

async function may(api: ClusterApi, verb: string, target: string): Promise<boolean> {
  const [resource, subresource] = target.split('/');
  const review: V1SelfSubjectAccessReview = {
    apiVersion: 'authorization.k8s.io/v1',
    kind: 'SelfSubjectAccessReview',
    spec: { resourceAttributes: { namespace: api.namespace, group: groupOf(target), resource, subresource, verb } },
  };
  const path = '/apis/authorization.k8s.io/v1/selfsubjectaccessreviews';
  return (await api.send<V1SelfSubjectAccessReview>('POST', path, review)).status?.allowed === true;
}

/** Rejects unless the cluster answers and grants every right. */
export async function assertRights(api: ClusterApi): Promise<void> {
  const checks = Object.entries(RIGHTS).flatMap(([target, verbs]) =>
    verbs.map(async (verb) => ((await may(api, verb, target)) ? [] : [`${verb} ${target}`])),
  );
  const missing = (await Promise.all(checks)).flat();
  if (missing.length === 0) return;
  throw new McpctlError('failed', `in the namespace ${api.namespace}, mcpd may not ${missing.join(', ')}`, ROLE_HINT);
}
