import { afterAll, beforeAll, expect, test } from 'vitest';
import { fixture, manifest, project, server, startStack, textOf, type Stack } from '../../support/stack';

let stack: Stack;
const quota = (name: string, calls: number) =>
  manifest('Quota', name, { spec: { calls, per: '3650d', tools: [name] } });
async function call(serverId: string, params: object) {
  const { body } = await stack.api('POST', 'mcp/proxy', { serverId, project: 'work', method: 'tools/call', params });
  return body.result ? textOf(body.result) : body.error;
}
async function decide(action: 'approve' | 'reject', meanwhile?: () => Promise<unknown>) {
  const answer = call('held', { name: 'search' });
  await expect.poll(async () => (await stack.ok('GET', 'approvals')).items).toHaveLength(1);
  const [{ id }] = (await stack.ok('GET', 'approvals')).items;
  await meanwhile?.();
  await stack.ok('POST', `approvals/${id}/${action}`, {});
  return answer;
}
const held = (effect: string) => server('held', { command: fixture('awkward'), policy: { default: effect } });

beforeAll(async () => {
  stack = await startStack();
  await stack.apply(
    held('ask'),
    server('asking', { command: fixture('modern') }),
    project('work', { servers: ['held', 'asking'], proxyModel: 'passthrough' }),
    quota('held', 1),
    quota('asking', 2),
  );
  await stack.start('held', 'asking');
});
afterAll(() => stack?.stop());

test('a call that is rejected, or denied while it was held, uses up no quota', async () => {
  expect(await decide('reject')).toContain('rejected the call');
  expect(await decide('approve', () => stack.apply(held('deny')))).toContain('denies it');
  await stack.apply(held('ask'));
  expect(await decide('approve')).toBe('searched awkward');
  expect(await call('held', { name: 'search' })).toContain('has used the 1 calls');
});

test('a call counts once for all its input_required rounds, and a replayed round counts as a new call', async () => {
  const answer = { action: 'accept', content: { name: 'Ada' } } as const;
  const agent = await stack.agent({
    project: 'work',
    modern: true,
    env: { MCPLOCAL_MCPD_TOKEN: stack.token },
    capabilities: { elicitation: { form: {} } },
    prepare: (client) => client.setRequestHandler('elicitation/create', async () => answer),
  });
  const args = { message: 'Who?' };
  expect(textOf(await agent.callTool({ name: 'asking__elicit', arguments: args }))).toContain('Ada');

  const replayed = { name: 'elicit', arguments: args, inputResponses: { answer } };
  expect(await call('asking', replayed)).toContain('Ada');
  expect(await call('asking', replayed)).toContain('has used the 2 calls');
  expect(await call('asking', { ...replayed, requestState: 'made up' })).toContain('has used the 2 calls');
});
