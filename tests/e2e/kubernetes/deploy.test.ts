import { readdirSync } from 'node:fs';
import { parseDuration } from '@mcpctl/shared/units';
import { expect, test } from 'vitest';
import { clusterSettings, usesKubernetes } from '../../../src/mcpd/runtimes/kubernetes/settings';
import { deployed, deployedOne, FOLDER, kustomization } from './kustomization';
import { schemaFaults } from './schemas';
import { restrictedFaults, selects } from './stand-in/admission';

const { spec: deployment } = deployedOne('Deployment');
const pod = deployment.template.spec;
const [mcpd] = pod.containers;
const env = Object.fromEntries(mcpd.env.map(({ name, value }) => [name, value]));

test('every file is in the kustomization, and every object fits its schema', () => {
  expect([...kustomization.resources, 'kustomization.yaml'].toSorted()).toEqual(readdirSync(FOLDER).toSorted());
  expect(deployed).toHaveLength(10);
  expect(deployed.flatMap(schemaFaults)).toEqual([]);
});

test.each([
  ['an unknown field', (spec) => (spec.replica = 2), 'unknown field /spec/replica'],
  [
    'one deep in a list',
    (spec) => (spec.template.spec.containers[0].securityContext.readOnlyRoot = true),
    'unknown field /spec/template/spec/containers/0/securityContext/readOnlyRoot',
  ],
  ['a wrong type', (spec) => (spec.replicas = '2'), 'data/spec/replicas must be integer'],
  ['a missing field', (spec) => delete spec.selector, 'selector'],
  ['a bad quantity', (spec) => (spec.template.spec.containers[0].resources.limits.memory = '1 GB'), 'limits/memory'],
])('the schema check finds %s', (_what, spoil, fault) => {
  const object = structuredClone(deployedOne('Deployment'));
  spoil(object.spec);
  expect(schemaFaults(object)).toEqual([expect.stringContaining(fault)]);
});

test('the schema check finds a version that is gone', () => {
  expect(schemaFaults({ apiVersion: 'apps/v9', kind: 'Deployment' })).toEqual(['there is no Deployment in apps/v9']);
});

test('both namespaces enforce the restricted profile, and mcpd keeps to it', () => {
  const namespaces = deployed.filter(({ kind }) => kind === 'Namespace').map(({ metadata }) => metadata.labels);
  expect(namespaces.map((labels) => labels['pod-security.kubernetes.io/enforce'])).toEqual([
    'restricted',
    'restricted',
  ]);
  expect(restrictedFaults(pod)).toEqual([]);
  expect(restrictedFaults({ ...pod, securityContext: {} })).toEqual(['nonRoot', 'seccomp']);
});

test('mcpd runs servers where its Role is, and away from its own Secret', () => {
  expect(usesKubernetes(env)).toBe(true);
  expect(clusterSettings(env).namespace).toBe(deployedOne('Role').metadata.namespace);
  expect(clusterSettings(env).namespace).not.toBe(deployedOne('Deployment').metadata.namespace);
});

test('the Service, the budget and the policy select the replicas, and only they reach the peer port', () => {
  const { labels } = deployment.template.metadata;
  const { podSelector, ingress } = deployedOne('NetworkPolicy').spec;
  const budget = deployedOne('PodDisruptionBudget').spec.selector;
  const selectors = [deployedOne('Service').spec.selector, budget.matchLabels, podSelector.matchLabels];
  expect(selectors.map((selector) => selects(selector, labels))).toEqual([true, true, true]);
  const toPeers = ingress.filter(
    ({ ports }) => !ports || ports.some(({ port }) => port === Number(env.MCPD_PEER_PORT)),
  );
  expect(toPeers.map(({ from }) => from)).toEqual([[{ podSelector }]]);
});

test('the grace period covers the pause, the drain and the stop of the servers', () => {
  const needed = mcpd.lifecycle.preStop.sleep.seconds + parseDuration(env.MCPD_DRAIN_TIMEOUT) / 1000 + 15;
  expect(pod.terminationGracePeriodSeconds).toBeGreaterThanOrEqual(needed);
});
