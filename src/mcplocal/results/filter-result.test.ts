import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { filler, pulls, serviceLog, times } from '../../../tests/support/filter-samples';
import {
  failingWorkers,
  handleOf,
  scopeOf,
  startPipeline,
  textOf,
  textResult,
  tokens,
} from '../../../tests/support/pipeline';
import { filterableTool } from './intent-argument';

const large = JSON.stringify(pulls);
const closed = { type: 'object', properties: { a: {} }, additionalProperties: false };

describe('the tool list', () => {
  test.each([
    ['no schema', undefined, true],
    ['a closed object', closed, true],
    ['open branches', { type: 'object', oneOf: [{ required: ['a'] }, { required: ['b'] }], 'x-odd': 1 }, true],
    ['a closed definition of a property', { properties: { a: { $ref: '#/$defs/a' } }, $defs: { a: closed } }, true],
    ['a reference to itself', { allOf: [{ $ref: '#' }] }, true],
    ['a closed branch', { type: 'object', oneOf: [closed, { required: ['b'] }] }, false],
    ['a closed reference', { allOf: [{ $ref: '#/$defs/a' }], $defs: { a: closed } }, false],
    ['a remote reference', { $ref: 'https://schemas.example/a.json' }, false],
    ['a limit on properties', { type: 'object', maxProperties: 1 }, false],
  ])('with %s', (_, inputSchema, gainsIntent) => {
    const tool = filterableTool({ name: 'fetch', inputSchema, outputSchema: closed });
    expect(tool.inputSchema.properties?._intent !== undefined).toBe(gainsIntent);
    expect(tool.inputSchema).toMatchObject(inputSchema ?? {});
    expect(tool).not.toHaveProperty('outputSchema');
  });

  test('is made once for a scope', async () => {
    const [{ connection }, scope] = [startPipeline(), scopeOf()];
    expect(await connection.listTools(scope)).toBe(await connection.listTools(scope));
  });

  test("_intent is removed, unless it is the tool's own", async () => {
    const { call, forwarded } = startPipeline();
    await call(textResult('ok'), { a: 1, _intent: 'x' });
    await call(
      textResult('ok'),
      { _intent: 7 },
      scopeOf([{ name: 'fetch', inputSchema: { properties: { _intent: { type: 'number' } } } }]),
    );
    await call(textResult('ok'));
    expect(forwarded.map(([, args]) => args)).toEqual([{ a: 1 }, { _intent: 7 }, undefined]);
  });

  test("a server's own read_result stays reachable", async () => {
    const { connection, call, forwarded } = startPipeline();
    const scope = scopeOf([{ name: 'read_result' }]);
    expect((await connection.listTools(scope)).map((tool) => tool.name)).toEqual(['shop__read_result', 'read_result']);
    await call(textResult('ok'), { id: 1 }, scope, 'shop__read_result');
    expect(forwarded).toEqual([['read_result', { id: 1 }]]);
  });

  test('passthrough changes nothing', async () => {
    const { connection, call, forwarded } = startPipeline();
    const tools = [{ name: 'fetch', inputSchema: closed, outputSchema: closed }];
    const [scope, result] = [scopeOf(tools, { spec: { proxyModel: 'passthrough' } }), textResult(large)];
    expect(await connection.listTools(scope)).toEqual(tools);
    expect(await connection.instructions(scope)).toBeUndefined();
    expect(await call(result, { _intent: 'x' }, scope)).toBe(result);
    expect(forwarded).toEqual([['fetch', { _intent: 'x' }]]);
  });
});

describe('results', () => {
  test('small ones, media and requests for input pass without a worker', async () => {
    const { call, logged } = startPipeline({}, undefined, failingWorkers);
    const image = { content: [{ type: 'image', data: 'A'.repeat(3e5), mimeType: 'image/png' }] };
    for (const result of [
      { ...textResult('ok'), structuredContent: { ok: 1 } },
      image,
      { resultType: 'input_required' },
    ]) {
      expect(await call(result, { _intent: 'x' })).toBe(result);
    }
    expect(logged).toEqual([]);
  });

  test.each([
    [{ _intent: 'word' }, { budget: 2000 }, 2000],
    [{ _intent: 'all of it' }, { budget: 3000 }, 3000],
    [{ _intent: 'the whole text' }, {}, 20_000],
    [{}, {}, 10_000],
    [{ _intent: ' ' }, {}, 10_000],
  ])('with %j under %j, %i tokens pass and one more is cut', async (args, filter, limit) => {
    const { call } = startPipeline();
    const scope = scopeOf(undefined, { spec: { filter } });
    const atLimit = textResult(' word'.repeat(limit));
    expect(tokens(textOf(atLimit))).toBe(limit);
    expect(await call(atLimit, args, scope)).toBe(atLimit);
    expect(tokens(textOf(await call(textResult(' word'.repeat(limit + 1)), args, scope)))).toBeLessThanOrEqual(limit);
  });

  test('without an intent, a list becomes a table only where the project asks for it', async () => {
    const { call } = startPipeline();
    const result = textResult(JSON.stringify(pulls.slice(0, 25), null, 2));
    expect(await call(result)).toBe(result);
    const table = textOf(await call(result, {}, scopeOf(undefined, { spec: { filter: { compact: true } } })));
    expect(table).toContain('none is left out');
    expect(tokens(table)).toBeLessThan(tokens(textOf(result)) * 0.7);
  });

  test('the instructions and the description of _intent stay short', async () => {
    const { connection } = startPipeline();
    const [tool] = await connection.listTools(scopeOf());
    expect(tokens(await connection.instructions(scopeOf()))).toBeLessThanOrEqual(51);
    expect(tokens(tool.inputSchema.properties._intent.description)).toBeLessThanOrEqual(6);
  });

  test('a structured copy counts, and is dropped first', async () => {
    const { call, pages } = startPipeline();
    const text = filler(1, 1300);
    expect(await call({ ...textResult(text), structuredContent: { content: text } }, { _intent: 'x' })).toEqual(
      textResult(text),
    );
    const result = await call({ ...textResult(large), structuredContent: { result: pulls } }, { _intent: 'drafts' });
    expect(result).not.toHaveProperty('structuredContent');
    expect((await pages({ handle: handleOf(result) })).join('')).toBe(large);
  });

  test.each([
    [undefined, ''],
    [[], ''],
    [textResult('Found 90.').content, 'Found 90.\n'],
  ])('structured content that says more than the text %j is filtered and kept', async (content, before) => {
    const { call, pages } = startPipeline();
    const result = await call({ content, structuredContent: pulls }, { _intent: 'draft = true' });
    expect(textOf(result)).toContain('15 of 90 records match');
    expect(textOf(result)).toContain(before);
    expect((await pages({ handle: handleOf(result) })).join('')).toBe(before + large);
  });

  test('embedded text is cut under its URI, and other blocks pass', async () => {
    const others = [
      { type: 'image', data: 'AAAA', mimeType: 'image/png' },
      { type: 'resource', resource: { uri: 'file:///b', blob: 'AAAA' } },
    ];
    const content = [{ type: 'resource', resource: { uri: 'file:///app.log', text: serviceLog } }, ...others];
    const result = await startPipeline().call({ content, _meta: { a: 1 } }, { _intent: 'checksum' });
    expect(textOf(result)).toMatch(/\[in file:\/\/\/app.log\][^]*checksum mismatch/);
    expect(result).toMatchObject({ content: [{ type: 'text' }, ...others], _meta: { a: 1 } });
  });

  test('an image that lacks its type stays an image', async () => {
    const image = { type: 'image', data: `iVBORw0KGgo${'A'.repeat(3e5)}` };
    expect((await startPipeline().call({ content: [image] })).content).toEqual([{ ...image, mimeType: 'image/png' }]);
  });

  test('blocks that each hold a record are one list', async () => {
    const result = await startPipeline().call(textResult(...pulls.map((pull) => JSON.stringify(pull, null, 2))), {
      _intent: 'draft = true',
    });
    expect(textOf(result)).toContain('15 of 90 records match');
  });

  test('an error keeps its flag, its start and its end', async () => {
    const message = ['Build failed', ...times(300, (index) => filler(index)), 'OutOfMemory in linker'].join('\n\n');
    const result = await startPipeline().call({ ...textResult(message), isError: true }, { _intent: 'socket' });
    expect(result.isError).toBe(true);
    expect(textOf(result)).toMatch(/^Build failed[^]*OutOfMemory in linker/m);
    expect(tokens(textOf(result))).toBeLessThanOrEqual(10_000);
  });

  test.each([
    ['the store cannot be written', undefined],
    ['the worker fails', failingWorkers],
  ])('nothing is lost where %s', async (_, workers) => {
    const { call, home, logged } = startPipeline({}, undefined, workers);
    if (!workers) writeFileSync(home.cache, '');
    const result = textResult(large);
    expect(await call(result, { _intent: 'drafts' })).toBe(result);
    expect(logged.join()).toContain('passes uncut');
  });
});
