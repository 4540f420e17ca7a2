import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseJson } from '@mcpctl/shared/rpc/json';
import { settingsFor } from './rules';
import { filler, pulls, times } from '../../../tests/support/filter-samples';
import { handleOf, scopeOf, startPipeline, textOf, textResult, tokens } from '../../../tests/support/pipeline';
import { model, withFiles } from '../../../tests/support/proxymodels';

const large = textResult(JSON.stringify(pulls));
const ruled = (rules, tools?, spec?) => scopeOf(tools, { spec: { ...spec, filter: { rules } } });

test('for each setting, the last rule that matches wins', () => {
  const rules = [
    { server: 'shop', off: true, budget: 300 },
    { tool: 'get_*', off: false, llm: 'heavy' },
    { server: 'other', budget: 400 },
  ];
  const of = (server, name) =>
    settingsFor({ proxyModel: 'gate', filter: { budget: 900, rules } }, { server, names: [name] });
  expect(of('shop', 'get_a')).toMatchObject({ proxyModel: 'gate', budget: 300, llm: 'heavy' });
  expect(of('shop', 'put_a')).toMatchObject({ proxyModel: 'passthrough', llm: undefined });
  expect(of('third', 'put_a')).toMatchObject({ proxyModel: 'gate', budget: 900 });
});

test('rules set the budget and the proxy model of a tool, and off leaves it untouched', async () => {
  const tools = ['raw', 'tight', 'paged'].map((name) => ({ name, inputSchema: { type: 'object' }, outputSchema: {} }));
  const rules = [
    { tool: 'raw*', off: true },
    { tool: 'tight', budget: 300 },
    { server: 'shop', tool: 'paged', proxyModel: 'paginate' },
  ];
  const [{ call, connection }, scope] = [startPipeline(), ruled(rules, tools)];
  const listed = await connection.listTools(scope);
  expect(listed.map(({ name }) => name)).toEqual(['raw', 'tight', 'paged', 'read_result']);
  expect(listed[0]).toBe(tools[0]);
  expect(listed[2]).toEqual({ name: 'paged', inputSchema: { type: 'object', properties: {} } });
  expect(await call(large, {}, scope, 'raw')).toBe(large);
  expect(await call(large, {}, scope, 'shop__raw_unlisted')).toBe(large);
  expect(tokens(textOf(await call(large, { _intent: 'socket' }, scope, 'tight')))).toBeLessThanOrEqual(300);
  expect(textOf(await call(large, {}, scope, 'paged'))).toContain('This is page 1');
});

test('a session budget tightens cuts as it is used, for that connection alone', async () => {
  const { call, pipeline } = startPipeline();
  const scope = scopeOf(undefined, { spec: { filter: { sessionBudget: 9000 } } });
  const texts = [];
  for (let count = 0; count < 20; count++) texts.push(textOf(await call(large, { _intent: 'socket' }, scope)));
  let left = 9000;
  for (const text of texts) {
    expect(tokens(text)).toBeLessThanOrEqual(Math.max(200, left / 4));
    left -= tokens(text);
  }
  const ample = scopeOf(undefined, { spec: { filter: { sessionBudget: 90_000 } } });
  expect(textOf(await call(large, { _intent: 'socket' }, ample))).not.toContain('running low');
  expect(texts.at(-1)).toMatch(/read_result with handle[^]*running low/);
  const request = { name: 'fetch', arguments: { _intent: 'socket' }, signal: new AbortController().signal };
  expect(textOf(await pipeline.connect().callTool(scope, { ...request, forward: async () => large }))).toBe(texts[0]);
});

test('a cut and a read-back are reported, and a small result is not', async () => {
  const { call, read, facts } = startPipeline();
  await call(textResult('ok'));
  const result = await call(large, { _intent: 'socket' });
  await read({ handle: handleOf(result), page: 1 });
  expect(facts).toMatchObject([
    { handle: handleOf(result), deliveredTokens: tokens(textOf(result)), stages: [{ name: 'filter' }] },
    { handle: handleOf(result), readBack: true },
  ]);
  expect(Math.abs(facts[0].originalTokens / tokens(textOf(large)) - 1)).toBeLessThan(0.15);
});

test('long integers in structured content keep every digit', async () => {
  const { call, pages } = startPipeline();
  const text = `[${times(90, (at) => `{"id":90071992547409931${10 + at},"body":"${filler(at)}"}`).join()}]`;
  for (const content of [[], textResult(text).content]) {
    const result = await call(
      { content, structuredContent: parseJson(text) },
      { _intent: 'socket' },
      scopeOf(undefined, { spec: { filter: { budget: 2000 } } }),
    );
    expect(textOf(result)).toMatch(/90071992547409931\d\d/);
    expect((await pages({ handle: handleOf(result) })).join('')).toBe(text);
  }
});

describe('with a stand-in model', () => {
  async function standIn(answer) {
    const asked = [];
    const server = createServer(async (request, response) => {
      if (request.method === 'GET') return void response.end(JSON.stringify({ data: [{ id: 'small' }] }));
      asked.push(await json(request));
      const choices = [{ message: { role: 'assistant', content: answer }, finish_reason: 'stop' }];
      response.end(JSON.stringify({ choices, usage: { prompt_tokens: 30, completion_tokens: 3 } }));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close().closeAllConnections());
    const url = `http://127.0.0.1:${server.address().port}/v1`;
    return { asked, config: { llm: { deadline: '20s', providers: [{ type: 'openai', url, model: 'small' }] } } };
  }

  test('arguments are refined only where a rule asks, and the agent is told', async () => {
    const { config } = await standIn('{"state": "open"}');
    const { call, forwarded } = startPipeline(config);
    const inputSchema = { type: 'object', properties: { state: { type: 'string' } } };
    const tools = [{ name: 'fetch', inputSchema, annotations: { readOnlyHint: true } }];
    const answer = { ...textResult('none'), structuredContent: { found: 'none' } };
    await call(answer, { _intent: 'open ones' }, ruled([], tools));
    const result = await call(answer, { _intent: 'open ones' }, ruled([{ refine: true }], tools));
    expect(forwarded.map(([, args]) => args)).toEqual([{}, { state: 'open' }]);
    expect(result).toEqual(textResult('none', expect.stringContaining('a model added {"state":"open"}')));
  });

  test.each([
    ['paginate', 'page 2: [generated title: Pulls]'],
    ['subindex', '[generated summary: Pulls]'],
  ])('%s has generated text only where a rule asks', async (proxyModel, line) => {
    const { config, asked } = await standIn('Pulls');
    const { call } = startPipeline(config);
    await call(large, {}, ruled([], undefined, { proxyModel }));
    expect(asked).toEqual([]);
    expect(textOf(await call(large, {}, ruled([{ summaries: true }], undefined, { proxyModel })))).toContain(line);
  });

  test('llm: off keeps a result from the model, also when it is read back', async () => {
    const { config, asked } = await standIn('[1]');
    const { call, read } = startPipeline(config);
    const scope = ruled([{ tool: 'fetch', llm: 'off' }]);
    const intent = 'rework of the socket thread in the kernel module';
    const handle = handleOf(await call(large, { _intent: intent }, scope));
    await read({ handle, intent }, scope);
    expect(asked).toEqual([]);
    await read({ handle, intent });
    expect(asked).not.toEqual([]);
  });

  test('a stage can ask it', async () => {
    const { config, asked } = await standIn('Bonjour');
    const translating = model(`stages: [{ text: (user, { llm }) => llm.ask({ system: 'Translate', user }) }]`);
    const { run } = withFiles({ 'proxymodels/mine.ts': translating }, { config });
    expect(textOf(await run(textResult('Hello')))).toBe('Bonjour');
    expect(asked[0].messages.at(-1).content).toBe('Hello');
  });
});
