import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { identifyProcess } from '@mcpctl/shared/local/processes';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startStack, type Stack } from '../../support/stack';
import { program, standIn } from './stand-ins';

let stack: Stack;
beforeAll(async () => void (stack = await startStack()));
afterAll(() => stack?.stop());

function configure(llm) {
  const path = join(stack.home, 'config.json');
  writeFileSync(path, JSON.stringify({ ...(existsSync(path) && JSON.parse(readFileSync(path, 'utf8'))), llm }));
}
const itemsOf = async (...args) => JSON.parse((await stack.cli([...args, '-o', 'json'])).stdout).items;

test('a wrong configuration, or a provider that is down, shows in get providers and status', async () => {
  const { provider } = await standIn('[]', 'ollama');
  configure({ providers: [{ ...provider, tier: 'quick' }] });
  for (const args of [['get', 'providers'], ['status']])
    expect(await stack.cli(args)).toMatchObject({ code: 2, stderr: expect.stringContaining('llm.providers.0.tier') });
  configure({ providers: [provider, { ...provider, model: 'absent', name: 'big' }] });
  expect((await stack.cli(['get', 'providers'])).stdout).toMatch(
    /ollama-1 .* ready .*\nbig .* down .* ollama pull absent/,
  );
  expect(await itemsOf('status')).toContainEqual({
    name: 'llm',
    status: 'down',
    detail: expect.stringContaining('big:'),
  });
});

test('benchmark-providers compares each provider with no model', async () => {
  const planner = await standIn('{"sort": "-created_at", "limit": 3}');
  const providers = [
    { ...planner.provider, name: 'planner', price: { input: 2, output: 10 } },
    { ...(await standIn('Happy to help!')).provider, name: 'chatty' },
  ];
  configure({ providers, deadline: '30s' });
  const [none, planned, chatty] = await itemsOf('benchmark-providers', '--limit', '2');
  expect(none).toMatchObject({ provider: null, cases: 4, kept: 3, missed: ['the newest three'], inputTokens: 0 });
  expect(planned).toMatchObject({ provider: 'planner', kept: 4, inputTokens: planner.asked.length * 100 });
  expect(planned.cost).toBeCloseTo(planner.asked.length * 0.00027, 9);
  expect(chatty).toMatchObject({ kept: 3, fallbacks: 3, cost: null, responseTokens: none.responseTokens });
});

test('it takes a file of cases, and names a fault in one', async () => {
  configure(undefined);
  const run = (must) =>
    stack.cli(['benchmark-providers', '--cases', '-'], {
      input: `\ufeff${JSON.stringify({ payload: 'A-1', cases: [{ intent: 'a', must }] })}`,
    });
  expect((await run(['A 1'])).stdout).toMatch(/\(no model\) +- +1\/1/);
  expect(await run([])).toMatchObject({ code: 2, stderr: expect.stringContaining('cases.0.must') });
});

test('managed vLLM starts when a project loads, and ends when the daemon is killed', async () => {
  configure({ providers: [{ type: 'vllm', model: 'small', managed: { command: program('vllm') } }] });
  await (await stack.agent()).listTools();
  await expect.poll(async () => (await itemsOf('get', 'providers'))[0].state, { interval: 300 }).toBe('ready');
  const { pids } = JSON.parse(readFileSync(join(stack.home, 'logs', 'vllm-vllm.log'), 'utf8'));
  expect(pids.filter(identifyProcess)).toHaveLength(2);
  process.kill(stack.daemon('mcplocal').pid, 'SIGKILL');
  await expect.poll(() => pids.filter(identifyProcess)).toEqual([]);
});
