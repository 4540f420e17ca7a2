import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parseLlmConfig } from '../../../src/mcplocal/providers/config';
import { retryAfterOf } from '../../../src/mcplocal/providers/http';
import { RateLimiter } from '../../../src/mcplocal/providers/rate-limiter';
import { QUESTION, standIn, startModels } from './stand-ins';

const deadline = '30s';

function fakeDate() {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  return (ms) => vi.setSystemTime(Date.now() + ms);
}

test('without a configuration there is no model', async () => {
  const { forCall, models } = startModels(undefined);
  expect([await forCall(), await models.status()]).toEqual([undefined, []]);
});

test('a tier is asked first, and the other is its fallback', async () => {
  const heavy = { ...(await standIn('heavy')).provider, tier: 'heavy' };
  const fast = await standIn(({ user, say, refuse }) => (user === 'hard' ? refuse(400) : say('fast')));
  const { ask } = startModels({ providers: [heavy, { ...fast.provider, tier: 'fast' }], deadline });
  expect([await ask(), await ask({ tier: 'heavy' }), await ask({ user: 'hard' })]).toEqual(['fast', 'heavy', 'heavy']);
});

test('a provider that hangs leaves time for the next', async () => {
  fakeDate();
  const providers = [(await standIn(() => {})).provider, (await standIn('next')).provider];
  const { ask, logged } = startModels({ providers, deadline: '1s' });
  expect(await ask()).toBe('next');
  expect(logged.join()).toContain('no answer within 600 ms');
});

test('the questions of a call share the deadline, and time between them is free', async () => {
  const pass = fakeDate();
  const { provider, asked } = await standIn(({ say }) => (pass(15_000), say('yes')));
  const model = await startModels({ providers: [provider], deadline }).forCall();
  const answers: unknown[] = [];
  for (const user of ['a', 'b', 'c', 'a']) {
    answers.push(await model.ask({ ...QUESTION, user }, String));
    pass(100_000);
  }
  expect(answers).toEqual(['yes', 'yes', undefined, 'yes']);
  expect(asked).toHaveLength(2);
  expect(model.usage).toEqual({ inputTokens: 200, outputTokens: 14, ms: 30_000, cached: 1 });
});

test('no more run at once than the limit, and those side by side count once', async () => {
  const pass = fakeDate();
  const waiting: any[] = [];
  const { provider, asked } = await standIn(({ say }) => waiting.push(say));
  const model = await startModels({ providers: [{ ...provider, concurrency: 2 }], deadline }).forCall();
  const answers = Promise.all(['a', 'b', 'c', 'd'].map((user) => model.ask({ ...QUESTION, user }, String)));
  const start = Date.now();
  for (const count of [2, 4]) {
    await expect.poll(() => asked.length).toBe(count);
    pass(1000);
    for (const say of waiting.splice(0)) say('yes');
  }
  expect(await answers).toEqual(['yes', 'yes', 'yes', 'yes']);
  expect(model.usage.ms).toBeGreaterThanOrEqual(2000);
  expect(model.usage.ms).toBeLessThanOrEqual(Date.now() - start);
});

test('the circuit opens after three failures, lets one trial through, and closes on success', async () => {
  const pass = fakeDate();
  let isBroken = true;
  const { provider, asked } = await standIn(({ say, refuse }) => (isBroken ? refuse(402, 'no credit') : say('back')));
  const { ask, models } = startModels({ providers: [provider], deadline });
  for (let count = 0; count < 5; count++) await ask();
  expect(asked).toHaveLength(3);
  expect(await models.status()).toMatchObject([{ state: 'down', message: 'HTTP 402: no credit' }]);
  pass(30_000);
  await Promise.all([ask(), ask(), ask()]);
  expect(asked).toHaveLength(4);
  isBroken = false;
  pass(30_000);
  expect(await ask()).toBeUndefined();
  pass(30_000);
  expect([await ask(), await ask()]).toEqual(['back', 'back']);
  expect(await models.status()).toMatchObject([{ state: 'ready', requests: 6, failures: 4 }]);
});

test.each([
  ['its own rate limit', { requestsPerMinute: 1 }, ({ say }) => say('first')],
  ['a long Retry-After', {}, ({ refuse }) => refuse(429, 'later', { 'retry-after': '60' })],
])('a provider is passed over during %s', async (_, settings, reply) => {
  const pass = fakeDate();
  const { provider, asked } = await standIn(reply);
  const providers = [{ ...provider, ...settings }, (await standIn('next')).provider];
  const { ask, models } = startModels({ providers, deadline });
  await ask();
  expect([await ask(), asked.length, (await models.status())[0]!.state]).toEqual(['next', 1, 'limited']);
  pass(60_000);
  await ask();
  expect(asked).toHaveLength(2);
});

test('no minute holds more requests than the limit', () => {
  const pass = fakeDate();
  const property = fc.property(fc.integer({ min: 1, max: 5 }), fc.array(fc.nat(40_000)), (limit, gaps) => {
    const pace = new RateLimiter(limit);
    const sent = gaps.map((gap) => (pass(gap), pass(pace.waitMs), pace.count(), Date.now()));
    expect(sent.filter((at, index) => index >= limit && at - sent[index - limit]! < 60_000)).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});

test('Retry-After is read as seconds, milliseconds or a date', () => {
  fakeDate();
  vi.setSystemTime('2030-01-01T00:00:00Z');
  const values = ['2', 'Tue, 01 Jan 2030 00:00:05 GMT', 'Mon, 31 Dec 2029 00:00:00 GMT', '-1', 'soon'];
  const read = values.map((value) => retryAfterOf(new Headers({ 'retry-after': value })));
  expect(read).toEqual([2000, 5000, 0, undefined, undefined]);
  expect(retryAfterOf(new Headers({ 'retry-after': '1', 'retry-after-ms': '20' }))).toBe(20);
});

test('a cancelled call rejects, and is not held against the provider', async () => {
  const cancel = new AbortController();
  const { provider } = await standIn(() => cancel.abort(new Error('cancelled')));
  const { forCall, models } = startModels({ providers: [provider], deadline });
  await expect((await forCall(cancel.signal)).ask(QUESTION, String)).rejects.toThrow('cancelled');
  expect(await models.status()).toMatchObject([{ state: 'ready', failures: 0 }]);
});

test('answers are cached privately, across a restart, and for the same question alone', async () => {
  const { provider, asked } = await standIn(({ say }) => say(`answer ${asked.length}`));
  const { home, ask: first } = startModels({ providers: [provider], deadline });
  await first();
  const { ask, config } = startModels({ providers: [provider], deadline }, home);
  expect(await ask({ version: 1 })).toBe('answer 1');
  for (const change of [{ login: 'two' }, { user: 'other' }, { system: 'other' }, { stage: 'other' }, { version: 9 }])
    expect(await ask({ version: 1, ...change })).not.toBe('answer 1');
  config.llm = { providers: [{ ...provider, parameters: { seed: 1 } }], deadline };
  expect(await ask({ version: 1 })).toBe('answer 7');
  const entries = readdirSync(join(home.cache, 'llm-v1'), { recursive: true, encoding: 'utf8' });
  const modes = entries.map((name) => statSync(join(home.cache, 'llm-v1', name)).mode & 0o777);
  expect(new Set(modes)).toEqual(new Set([0o700, 0o600]));
});

test('nonsense is not cached, and a cache that cannot be written costs no answer', async () => {
  const { provider, asked } = await standIn(({ say }) => say(asked.length > 1 ? '5' : 'what?'));
  const { forCall } = startModels({ providers: [provider], deadline });
  const model = await forCall();
  expect([await model.ask(QUESTION, JSON.parse), await model.ask(QUESTION, String)]).toEqual([undefined, '5']);
  const { home, ask, logged } = startModels({ providers: [provider], deadline });
  writeFileSync(home.cache, '');
  expect(await ask()).toBe('5');
  expect(logged.join()).toContain('the answer cache failed');
});

test("a vendor's variable is not sent to another address", async () => {
  vi.stubEnv('OPENAI_API_KEY', 'example-key');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { provider, asked } = await standIn('yes');
  await startModels({ providers: [provider], deadline }).ask();
  expect(asked).toMatchObject([{ authorization: undefined }]);
});

test('warming loads the Ollama model with the options of a question, and a missing model is passed over', async () => {
  const { provider, asked, others } = await standIn('yes', 'ollama');
  const providers = [
    { ...provider, model: 'absent' },
    { ...provider, url: `${provider.url}/v1/`, parameters: { options: { num_ctx: 9000 } } },
  ];
  const { models, ask, logged } = startModels({ providers, deadline });
  models.warm();
  await expect.poll(() => others.length).toBe(4);
  await expect.poll(() => logged.join()).toContain('ollama pull absent');
  expect(await ask()).toBe('yes');
  expect(others).toContainEqual({ url: '/api/generate', body: { ...asked[0].body, messages: undefined } });
  expect(asked[0].body).toMatchObject({ think: false, options: { num_ctx: 9000, temperature: 0 } });
  expect((await models.status())[0]).toMatchObject({ name: 'ollama-1', state: 'down', requests: 0 });
});

test.each([
  [{ type: 'other' }, {}, 'llm.providers.0.type'],
  [{ url: 'localhost' }, {}, 'not a plain http(s) URL'],
  [{ apiKey: 'example-key' }, {}, 'use apiKeyFile or apiKeyEnv'],
  [{ model: undefined }, {}, "the model's name"],
  [{ model: '--yolo' }, {}, "the model's name"],
  [{ modle: 'small' }, {}, 'modle'],
  [{ managed: true, url: 'http://127.0.0.1:1' }, {}, 'takes no url'],
  [{ managed: { args: ['--host=0.0.0.0'] } }, {}, 'sets the address'],
  [{ managed: { command: 'vllm serve' } }, {}, 'expected a list'],
  [{}, { deadline: 2500 }, 'such as "2.5s"'],
  [{}, { deadline: '2m' }, 'at most 60s'],
])('the setting %j %j is refused', (change, rest, cause) => {
  const llm = { providers: [{ type: 'vllm', model: 'small', ...change }], ...rest };
  expect(() => parseLlmConfig(llm, 'config.json')).toThrow(cause);
});
