import { expect, onTestFinished, test } from 'vitest';
import { isRunning } from '@mcpctl/shared/local/processes';
import { startReplica } from '../../support/replica';
import { fixture, server, startStack } from '../../support/stack';

test('a stopping mcpd hands its instances to one that joins only then', async () => {
  const stack = await startStack({ MCPD_NODE_ID: 'old', MCPD_DRAIN_TIMEOUT: '80s' });
  onTestFinished(() => stack.stop());
  await stack.apply(...['busy', 'idle'].map((name) => server(name, { command: fixture('awkward') })));
  await stack.start('busy', 'idle');
  const agent = await stack.agent();
  const hanging = Promise.allSettled([agent.callTool({ name: 'busy__hang', arguments: {} })]);
  await expect.poll(async () => (await stack.ok('GET', 'instances/busy')).callsInFlight).toBe(1);
  const old = stack.daemon('mcpd');
  process.kill(old.pid, 'SIGTERM');
  await expect.poll(() => stack.sql('SELECT draining FROM replicas')).toEqual([{ draining: true }]);

  const late = await startReplica(stack, { MCPD_NODE_ID: 'late' });
  try {
    const nodeOfIdle = async () => {
      const headers = { authorization: `Bearer ${stack.token}` };
      const reply = await fetch(`${late.url}/api/v1/instances/idle/start`, { method: 'POST', headers });
      return ((await reply.json()) as any).node;
    };
    await expect.poll(nodeOfIdle).toBe('late');
    expect(isRunning(old)).toBe(true);
  } finally {
    await agent.close();
    await Promise.all([hanging, late.stop()]);
  }
});
