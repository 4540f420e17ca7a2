import { expect, onTestFinished, test } from 'vitest';
import { secret, server, startStack, textOf } from '../../support/stack';
import { StandIn } from './stand-in/api-server';
import { IMAGE as image } from './stand-in/kubelet';

test('an agent calls through mcpd to a pod, whose secret stays hidden, and down leaves nothing', async () => {
  const cluster = await new StandIn().listen();
  onTestFinished(() => cluster.close());
  const stack = await startStack(cluster.env);
  onTestFinished(() => stack.stop());
  const token = 'a-token-for-the-pod';
  const env = { API_TOKEN: { secretRef: { name: 'upstream', key: 'token' } } };
  await stack.apply(secret('upstream', { token }), server('pod', { image, env }));
  await stack.start('pod');

  const agent = await stack.agent();
  expect(textOf(await agent.callTool({ name: 'pod__echo', arguments: { message: 'hello' } }))).toBe('Echo: hello');
  const variables = textOf(await agent.callTool({ name: 'pod__get-env', arguments: {} }));
  expect(variables).toContain('API_TOKEN');
  expect(variables).not.toContain(token);
  const [container] = [...cluster.store.containers.values()].filter(({ running }) => running);
  // What the docs warn of.
  expect(`${Buffer.concat(container.log)}`).toContain(token);
  expect(await stack.must(['logs', 'pod'])).toContain('Starting default (STDIO) server');

  expect(await stack.ok('GET', 'runtimes')).toMatchObject({ container: true });
  expect(await stack.ok('GET', 'health/engine')).toEqual({ servers: 1, engine: 'Kubernetes' });
  cluster.rights.delete('mcpctl-servers get /pods/log');
  const doctor = await stack.cli(['doctor']);
  expect([doctor.code, doctor.stdout]).toEqual([1, expect.stringContaining('mcpd may not get pods/log')]);

  expect(cluster.names()).toHaveLength(3);
  await stack.closeAgents();
  await stack.must(['down']);
  expect(cluster.names()).toEqual([]);
});
