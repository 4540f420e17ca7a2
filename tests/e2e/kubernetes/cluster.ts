// The cluster of the contract suite: the stand-in, unless MCPCTL_TEST_CLUSTER_NAMESPACE asks for that of KUBECONFIG.
import { afterAll, beforeAll } from 'vitest';
import { ClusterApi } from '../../../src/mcpd/runtimes/kubernetes/api';
import { labelValue } from '../../../src/mcpd/runtimes/kubernetes/names';
import { StandIn } from './stand-in/api-server';
import { IMAGE } from './stand-in/kubelet';

const { MCPCTL_TEST_CLUSTER_NAMESPACE: namespace, KUBECONFIG, MCPD_POD_NAMESPACE } = process.env;

export const clusterName = namespace ? 'the cluster of KUBECONFIG' : 'a stand-in API server';

function realCluster() {
  const env = {
    MCPD_CONTAINER_RUNTIME: 'kubernetes',
    MCPD_KUBERNETES_NAMESPACE: namespace,
    KUBECONFIG,
    MCPD_POD_NAMESPACE,
  };
  beforeAll(() => {
    if (!KUBECONFIG) throw new Error('MCPCTL_TEST_CLUSTER_NAMESPACE needs KUBECONFIG');
  });
  return {
    env: () => env,
    image: 'node:24-slim',
    everything: { package: 'npm:@modelcontextprotocol/server-everything' },
    reachesPods: !!MCPD_POD_NAMESPACE,
    async count(nodeId) {
      const api = await ClusterApi.load(env, namespace);
      const labelSelector = `mcpctl.node=${labelValue(nodeId)}`;
      const lists = ['pods', 'secrets', 'networkpolicies'].map((resource) =>
        api.send('GET', api.path(resource, undefined, { labelSelector })),
      );
      return (await Promise.all(lists)).flatMap(({ items }) => items).length;
    },
  };
}

/** Call it in a `describe`. */
export function useCluster() {
  if (namespace) return realCluster();
  let standIn;
  beforeAll(async () => void (standIn = await new StandIn().listen()));
  afterAll(() => standIn.close());
  return {
    env: () => standIn.env,
    image: IMAGE,
    everything: { image: IMAGE },
    reachesPods: true,
    count: (nodeId) => standIn.names({ 'mcpctl.node': labelValue(nodeId) }).length,
  };
}
