import { setImmediate as nextTurn } from 'node:timers/promises';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { parseJson, stringifyJson } from '@mcpctl/shared/rpc/json';
import { serviceLog } from '../../../tests/support/filter-samples';
import { handleOf, textOf, textResult } from '../../../tests/support/pipeline';
import { model, stage, withFiles } from '../../../tests/support/proxymodels';

const signal = new AbortController().signal;
const mine = (body, options?) => withFiles({ 'proxymodels/mine.ts': model(body) }, options);

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe('a failing hook leaves the result as it was, and the server is called once', () => {
  test.each([
    ['throws', `{ throw new Error('oops'); }`, 'oops'],
    ['rejects after next', `{ await next(); throw 'oops'; }`, 'oops'],
    ['spoils the result and throws', `{ (await next()).content[0].text = 'x'; throw new Error('oops'); }`, 'oops'],
    ['spoils the call and throws', `{ call.arguments.a = 2; throw new Error('oops'); }`, 'oops'],
    ['never ends', `{ await new Promise(() => {}); }`, 'did not finish'],
    ['never ends after next', `{ await next(); await new Promise(() => {}); }`, 'did not finish'],
    ['loops', `{ next(); for (;;); }`, 'did not finish'],
    ['returns a number', `{ await next(); return 7; }`, 'what it returned'],
    ['returns a block with no text', `{ return { content: [{ type: 'text' }] }; }`, 'content.0.text'],
    ['returns a cycle', `{ const result = await next(); result.self = result; return result; }`, 'circular'],
    ['gives next rubbish', `{ return next(7); }`, 'argument of next'],
    ['calls its own tool', `{ await context.callTool(call.name); }`, 'only an added tool'],
  ])('where it %s', async (_, body, cause) => {
    // By the real clock, the loop would go on for five seconds beside the next tests.
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => now++);
    const timeoutMs = cause === 'did not finish' ? 50 : 5000;
    const { run, forwarded, logged } = mine(`async callTool(call, next, context) ${body}`, { timeoutMs });
    expect(await run(textResult('ok'), { a: 1 })).toEqual(textResult('ok'));
    expect(forwarded).toEqual([['fetch', { a: 1 }]]);
    expect(logged.join()).toContain(cause);
  });
});

test('next reaches the server once, however often it is used', async () => {
  const { run, forwarded } = mine(
    `async callTool(call, next) { await Promise.all([next({ ...call, arguments: { a: 2 } }), next()]); return next(); }`,
  );
  expect(await run(textResult('ok'), { a: 1 })).toEqual(textResult('ok'));
  expect(forwarded).toEqual([['fetch', { a: 2 }]]);
});

test("a server's time, failure and request for input are not the hook's", async () => {
  const { connection, scope, logged, run } = mine(
    `async callTool(call, next) { return { content: (await next()).content.slice(1) }; }`,
  );
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const ask = (forward) => connection.callTool(scope, { name: 'fetch', signal, forward });
  const slow = async () => {
    await nextTurn();
    vi.advanceTimersByTime(10_000);
    await nextTurn();
    return textResult('a', 'b');
  };
  expect(await ask(slow)).toEqual(textResult('b'));
  let calls = 0;
  await expect(ask(() => (calls++, Promise.reject(new Error('refused'))))).rejects.toThrow('refused');
  expect(calls).toBe(1);
  const unfinished = { resultType: 'input_required' };
  expect(await run(unfinished)).toBe(unfinished);
  expect(logged).toEqual([]);
});

test('a model sees a call before those it extends, and edits a list after them', async () => {
  const tagging = (tag, parents) =>
    model(`extends: ${JSON.stringify(parents)},
      callTool: (call, next) => next({ ...call, arguments: { path: call.arguments.path + '${tag}' } }),
      listTools: (tools) => tools.map((tool) => ({ ...tool, description: (tool.description ?? '') + '${tag}' })),
      stages: [{ text: (text) => text + '${tag}' }]`);
  const { run, forwarded, connection, scope } = withFiles({
    'proxymodels/mine.ts': tagging('m', ['left', 'right']),
    'proxymodels/left.ts': tagging('l', 'base'),
    'proxymodels/right.ts': tagging('r', 'base'),
    'proxymodels/base.ts': tagging('b', []),
  });
  expect(textOf(await run(textResult(''), { path: '' }))).toBe('mlrb');
  expect(forwarded[0][1]).toEqual({ path: 'mlrb' });
  expect((await connection.listTools(scope))[0].description).toBe('brlm');
});

test('a failing list hook and failing instructions change nothing', async () => {
  const { connection, scope } = mine(`
    listTools(tools) { tools[0].name = 'spoilt'; return [...tools, ...tools]; },
    listPrompts() { throw new Error('oops'); },
    listResources: () => [{}],
    instructions: () => 7`);
  expect(await connection.listTools(scope)).toEqual([
    { name: 'fetch', inputSchema: { type: 'object', properties: {} } },
  ]);
  expect(await connection.editList(scope, 'listPrompts', [{ name: 'a' }])).toEqual([{ name: 'a' }]);
  expect(await connection.editList(scope, 'listResources', [{ uri: 'a:' }])).toEqual([{ uri: 'a:' }]);
  expect(await connection.instructions(scope)).toBeUndefined();
});

test("added tools keep state for each connection, call servers' tools, and fail as results", async () => {
  const { run, pipeline, scope, connection, forwarded } = mine(`state: () => ({ count: 0 }), tools: {
    count: { description: 'Counts', run: (_, { state }) => String(++state.count) },
    fetch: { description: 'Wraps', run: (_, { callTool }) => callTool('fetch', { wrapped: true }) },
    broken: { description: 'Fails', run() { throw new Error('oops'); } } }`);
  expect([textOf(await run({}, {}, 'count')), textOf(await run({}, {}, 'count'))]).toEqual(['1', '2']);
  expect(textOf(await pipeline.connect().callTool(scope, { name: 'count', signal }))).toBe('1');
  expect(await run({}, {}, 'broken')).toEqual({ ...textResult('broken: oops'), isError: true });
  expect((await connection.listTools(scope)).map(({ name }) => name).join()).toBe('shop__fetch,count,fetch,broken');
  await run(textResult('ok'), {}, 'fetch');
  await run(textResult('ok'), {}, 'shop__fetch');
  expect(forwarded.map(([, args]) => args)).toEqual([{ wrapped: true }, {}]);
});

describe('stages', () => {
  test('run before the filter, so the original is their output; one that fails is passed over', async () => {
    const { run, read, facts } = withFiles(
      {
        'proxymodels/mine.yaml': 'extends: default\nstages: [broken, {stage: swap, options: {to: digest}}]',
        'stages/broken.ts': stage(`text: (text) => /^(a+)+$/.test('a'.repeat(50) + 'b') && text`),
        'stages/swap.ts': stage(`text: (text, { options }) => text.replaceAll('checksum', options.to)`),
      },
      { timeoutMs: 200 },
    );
    const result = await run(textResult(serviceLog), { _intent: 'digest' });
    expect(textOf(result)).toContain('digest mismatch');
    const again = await read({ handle: handleOf(result), intent: 'mismatch' });
    expect(textOf(again)).toContain('digest mismatch');
    expect(facts[0].stages.map(({ name }) => name)).toEqual(['broken', 'swap', 'filter']);
  });

  test('see structured content as a text, with every digit', async () => {
    const { run } = mine(`stages: [{ text: (text) => text.replace('hidden', '***') }]`);
    const json = '{"id":9007199254740993123,"note":"hidden"}';
    expect(await run({ ...textResult('Found.'), structuredContent: parseJson(json) })).toEqual(
      textResult('Found.', json.replace('hidden', '***')),
    );
    const untouched = { ...textResult('ok'), structuredContent: { ok: true } };
    expect(await run(untouched)).toBe(untouched);
  });

  test('are cached by input, login and version', async () => {
    const counting = (mark) => `let runs = 0;\n${stage(`cache: true, text: (text) => text + '${mark}' + ++runs`)}`;
    const { run, call, scope, edit, facts } = withFiles({
      'proxymodels/mine.yaml': '[count]',
      'stages/count.ts': counting(' run '),
    });
    const texts = [];
    for (const text of ['a', 'a', 'b']) texts.push(textOf(await run(textResult(text))));
    texts.push(textOf(await call(textResult('a'), undefined, { ...scope, login: 'two' })));
    await edit({ 'stages/count.ts': counting(' new ') });
    texts.push(textOf(await run(textResult('a'))));
    expect(texts).toEqual(['a run 1', 'a run 1', 'b run 2', 'a run 3', 'a new 1']);
    expect(facts.map(({ stages }) => stages[0].cached)).toEqual([false, true, false, false, false]);
  });

  test('keep values, but none that was made without the answer of a model', async () => {
    const { run } = withFiles({
      'proxymodels/mine.ts': `let runs = 0;\n${model(`stages: [{ text: async (text, { cache, llm }) =>
        String(await cache(text, async () => (text === 'ask' && (await llm.title(text))) || ++runs)) }]`)}`,
    });
    const texts = [];
    for (const text of ['a', 'a', 'ask', 'ask']) texts.push(textOf(await run(textResult(text))));
    expect(texts).toEqual(['1', '1', '2', '3']);
  });

  test('can store an original and hand out its handle', async () => {
    const { run, pages } = mine(
      `stages: [{ stores: true, result: async (result, { results }) => (await results.store(result)).handle }]`,
    );
    const json = '{"id":9007199254740993123}';
    const result = await run({ structuredContent: parseJson(json) });
    expect(await pages({ handle: textOf(result) })).toEqual([json]);
    expect(stringifyJson(result)).not.toContain('structuredContent');
  });
});
