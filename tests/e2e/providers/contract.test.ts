import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { KEY, QUESTION, standIn, startModels, TYPES } from './stand-ins';

describe.each(TYPES)('%s', (type) => {
  const isProgram = type === 'gemini-cli';

  test('sends the prompt and the key, and counts tokens', async () => {
    const { provider, asked } = await standIn('Größe 😀', type);
    const { forCall, models } = startModels({ providers: [{ ...provider, apiKeyFile: 'key' }], deadline: '30s' });
    expect(await models.status()).toMatchObject([{ name: type, state: isProgram ? 'untried' : 'ready' }]);
    const model = await forCall();
    expect(await model.ask(QUESTION, String)).toBe('Größe 😀');
    expect(asked).toMatchObject([{ system: QUESTION.system, user: QUESTION.user, authorization: `Bearer ${KEY}` }]);
    expect(model.usage).toMatchObject({ inputTokens: 100, outputTokens: 7, cached: 0 });
  });

  test.each([
    ['hangs up', ({ response }) => response.destroy(), isProgram ? 'code 1' : 'fetch failed'],
    ['is overloaded', ({ refuse }) => refuse(529, 'Overloaded', { 'retry-after': '600' }), 'Overloaded'],
    ['refuses the key', ({ refuse }) => refuse(401, `Bad key ${KEY}`), 'Bad key ***'],
    ['sends a web page', ({ response }) => response.end('<html>'), isProgram ? 'no answer' : 'not what this API'],
    ['sends no content', ({ say }) => say(null), isProgram ? 'no answer' : 'not what this API'],
    ['is cut at its token limit', ({ say }) => say('[1, 2', true), 'the answer was cut'],
    ['never stops talking', ({ say }) => say('a'.repeat(2e6)), 'over 1 MiB'],
  ])('where it %s, the next provider answers', async (_, reply, cause) => {
    const providers = [
      { ...(await standIn(reply, type)).provider, apiKeyFile: 'key' },
      (await standIn('next')).provider,
    ];
    const { ask, logged, models } = startModels({ providers, deadline: '30s' });
    expect(await ask()).toBe('next');
    expect(logged.join()).toContain(cause);
    expect(logged.join()).not.toContain(KEY);
    expect((await models.status())[0]).toMatchObject({ failures: 1, message: expect.stringContaining(cause) });
  });

  test.each([
    ['never answers', () => {}],
    ['stops in the middle', ({ response }) => response.write('{"choices":')],
  ])('where it %s, the deadline ends the wait', async (_, reply) => {
    const { ask, logged } = startModels({ providers: [(await standIn(reply, type)).provider], deadline: '100ms' });
    expect(await ask()).toBeUndefined();
    expect(logged.join()).toMatch(/no answer within (9\d|100) ms/);
  });

  test.skipIf(isProgram)('waits as Retry-After says, and asks again', async () => {
    const { provider, asked } = await standIn(
      ({ say, refuse }) => (asked.length > 1 ? say('again') : refuse(429, 'slow down', { 'retry-after': '0.15' })),
      type,
    );
    expect(await startModels({ providers: [provider], deadline: '30s' }).ask()).toBe('again');
    expect(asked[1].at - asked[0].at).toBeGreaterThanOrEqual(145);
  });

  test.skipIf(isProgram)('follows no redirect', async () => {
    const target = await standIn('moved', type);
    const { provider } = await standIn(
      ({ response }) => response.writeHead(307, { location: target.provider.url }).end(),
      type,
    );
    const { ask, logged } = startModels({ providers: [provider], deadline: '30s' });
    expect(await ask()).toBeUndefined();
    expect(logged.join()).toContain('redirects are not followed');
    expect([...target.asked, ...target.others]).toEqual([]);
  });

  test('a wrong or missing key shows in its status, until the file is mended', async () => {
    const { provider } = await standIn('fine', type);
    const { models, home } = startModels({ providers: [{ ...provider, apiKeyFile: 'key' }] });
    writeFileSync(join(home.root, 'key'), isProgram ? '' : 'wrong-key');
    const message = expect.stringMatching(/Bad key Bearer \*\*\*|does not hold an API key/);
    expect(await models.status()).toMatchObject([{ state: 'down', message }]);
    writeFileSync(join(home.root, 'key'), KEY);
    expect((await models.status())[0]!.message).toBeUndefined();
  });
});
