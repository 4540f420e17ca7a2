import { expect, test } from 'vitest';
import { parseLlmConfig } from '../../../src/mcplocal/providers/config';
import { standIn, startModels } from './stand-ins';

test.each([
  ['can turn it off', 'disabled', { thinking: { type: 'disabled' }, max_tokens: 1024 }, 2],
  ['thinks only between tools', 'between_tools', { thinking: { type: 'between_tools' } }, 3],
  ['always thinks', undefined, { output_config: { effort: 'low' }, max_tokens: 16_384 }, 4],
])('a Claude model that %s is asked that way, from the first refusal on', async (_name, accepted, sent, requests) => {
  const { provider, asked } = await standIn(({ say, refuse }) => {
    const type = asked.at(-1).body.thinking?.type;
    return !type || type === accepted
      ? say('yes')
      : refuse(400, `"thinking.type.${type}" is not supported for this model.`);
  }, 'anthropic');
  const { ask } = startModels({ providers: [provider], deadline: '30s' });
  expect([await ask(), await ask()]).toEqual(['yes', 'yes']);
  expect(asked).toHaveLength(requests);
  expect(asked.at(-1).body).toMatchObject(sent);
});

test("a user's own thinking setting is sent as it is, with room for it", async () => {
  const { provider, asked } = await standIn('yes', 'anthropic');
  const thinking = { type: 'adaptive' };
  await startModels({ providers: [{ ...provider, parameters: { thinking } }], deadline: '30s' }).ask();
  expect(asked[0].body).toMatchObject({ thinking, max_tokens: 16_384 });
});

test('a model that is cut while it thinks has its tokens counted, and the cause named', async () => {
  const { provider } = await standIn(({ say }) => say(null, true));
  const { ask, models } = startModels({ providers: [provider], deadline: '30s' });
  expect(await ask()).toBeUndefined();
  const message = expect.stringContaining('cut at the token limit');
  expect(await models.status()).toMatchObject([{ state: 'degraded', outputTokens: 7, message }]);
});

test.each([
  ['ollama', 'Perhaps [9].\n</think>\n\n[2]', '[2]'],
  ['vllm', '<think>Perhaps [9].</think>[2]', '[2]'],
  ['openai', 'The tag </think> ends it.', 'The tag </think> ends it.'],
])('thinking that %s leaves in the text is no part of the answer', async (type, said, answer) => {
  const { provider } = await standIn(said, type);
  expect(await startModels({ providers: [provider], deadline: '30s' }).ask()).toBe(answer);
});

test('the Gemini CLI has time to start unless a deadline is set', () => {
  const deadlineOf = (type: string, deadline?: string) =>
    parseLlmConfig({ providers: [{ type, model: 'small' }], deadline }, 'config.json').deadline;
  expect([deadlineOf('gemini-cli'), deadlineOf('gemini-cli', '5s'), deadlineOf('ollama')]).toEqual([
    30_000, 5000, 2500,
  ]);
});
