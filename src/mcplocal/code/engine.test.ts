import variant from '@jitl/quickjs-wasmfile-release-sync';
import { newQuickJSWASMModuleFromVariant } from 'quickjs-emscripten-core';
import { beforeAll, expect, test } from 'vitest';
import { runInEngine } from './engine';
import { SCRIPT_LIMITS } from './limits';
import { runScript } from './script';
import { scriptSignatureOf } from './signature';

let engine;
beforeAll(async () => (engine = await newQuickJSWASMModuleFromVariant(variant)));

const text = (value) => ({ content: [{ type: 'text', text: value }] });
const tools = new Map([
  ['db__find', { definition: { name: 'db__find', annotations: { readOnlyHint: true } } }],
  ['db__save', { definition: { name: 'db__save' } }],
]);

/** Runs a script in this thread. A tool answers with its argument `say`, or fails with its argument `fail`. */
async function run(code, { limits = {}, isReadOnly = false, answer = undefined } = {}) {
  const sent = [];
  const all = { ...SCRIPT_LIMITS, ...limits };
  const sandbox = { limits: all, run: (source, ask) => runInEngine(engine, source, all, ask) };
  const call = async (name, args, { signal }) => {
    sent.push([name, args]);
    if (answer) return answer(signal);
    return args?.fail ? { ...text(args.fail), isError: true } : text(args?.say ?? 'ok');
  };
  const result = await runScript(
    sandbox,
    { tools, isReadOnly, call, read: async (handle) => `[1, "${handle}"]` },
    code,
    new AbortController().signal,
  );
  return { ...result, sent, text: result.content.map((block) => block.text).join('\n') };
}

test.each([
  ['return 1 + 1', '2'],
  ["console.log('a', {b: [1]}); return 'c'", 'a {"b":[1]}\nc'],
  ["return (await call('db__find', {say: '{\"n\": 4}'})).json().n", '4'],
  ["return (await read('r_1')).json()", '[1,"r_1"]'],
  ["return await call('db__find', {say: 'a\\0b 🗼'})", 'a\0b 🗼'],
  ["return new Map([['a', new Set([1])]])", '{"a":[1]}'],
  [
    "interface Row { n: number }\nconst rows: Row[] = (await call('db__find', {say: '[{\"n\": 2}]'})).json<Row[]>();\nreturn rows[0]!.n as number",
    '2',
  ],
  ["return (await call<string>('db__find')).text()", 'ok'],
  ['```js\nreturn 3\n```', '3'],
  [
    "try { await call('db__save', {fail: 'full'}) } catch (error) { return error.message }",
    'db__save: full\n[mcpctl: 1 of 1 calls failed, the first of db__save.]',
  ],
  [
    'return [typeof process, typeof require, typeof fetch, typeof std, typeof setTimeout].join()',
    Array(5).fill('undefined').join(),
  ],
])('%s', async (code, expected) => expect((await run(code)).text).toBe(expected));

test('long integers keep their digits on the way in and out', async () => {
  const { text: output, sent } =
    await run(`const { id } = (await call('db__find', {say: '{"id": 9007199254740993}'})).json();
    await call('db__save', { id });
    return { next: id + 1n }`);
  expect(output).toBe('{"next":9007199254740994}');
  expect(sent[1][1].id.digits).toBe('9007199254740993');
});

test('each run starts afresh', async () => {
  await run('globalThis.left = 1; Array.prototype.map = null');
  expect((await run('return [typeof left].map(String)')).text).toBe('["undefined"]');
});

test('calls run side by side up to the limit, and those that were not awaited still finish', async () => {
  let open = 0;
  let most = 0;
  const answer = async () => {
    most = Math.max(most, ++open);
    await new Promise(setImmediate);
    open--;
    return text('ok');
  };
  const { sent } = await run(
    "Array(40).fill().forEach(async () => { await call('db__find'); await call('db__save') })",
    { answer },
  );
  expect([sent.length, most]).toEqual([80, 16]);
});

test('a failure gives its line, the calls that had run, and the log', async () => {
  const result = await run(
    "await call('db__save', {id: 1});\nconsole.log('saved');\nawait call('db__save', {fail: 'no room'});",
  );
  expect(result.isError).toBe(true);
  expect(result.text.split('\n')).toEqual([
    'The script failed: ToolError: db__save: no room',
    "Line 3: await call('db__save', {fail: 'no room'});",
    'These calls had been made. Do not repeat those that write:',
    '- db__save {"id":1}: done',
    '- db__save {"fail":"no room"}: failed',
    'It had logged:',
    'saved',
  ]);
});

test('a call that is open when the script fails is cancelled, and reported as such', async () => {
  const signals = [];
  const answer = (signal) => (signals.push(signal) > 1 ? text('ok') : new Promise(() => {}));
  const result = await run("call('db__save'); await call('db__find'); null.x", { answer });
  expect(result.text).toContain('- db__save {}: cancelled, and may have run');
  expect(signals[0].aborted).toBe(true);
});

test.each([
  ['const a = 1;\nconst b: number = ;', {}, /SyntaxError[^]*Line 2/],
  ['const a: number = 1;\n\na.b.c', {}, /TypeError[^]*Line 3/],
  ["await call('db__fnd')", {}, /no such tool \(did you mean "db__find"/],
  ["await call('find')", {}, /did you mean "db__find"/],
  ["await call('mcp__mcpctl__db__find')", {}, /did you mean "db__find"/],
  ["await call('db__find', 5)", {}, /must be an object/],
  ["await call('db__save')", { isReadOnly: true }, /only read-only tools[^]*made no call/],
  ["(await call('db__find')).json()", {}, /is not JSON; use .text\(\). It starts: ok/],
  ["await import('fs')", {}, /only standard JavaScript/],
  ['await new Promise(() => {})', {}, /nothing will settle/],
  ['for (;;) try { for (;;); } catch {}', { limits: { cpuMs: 50 } }, /computed for over 0.05 s/],
  ['for (;;) await 1', { limits: { cpuMs: 50 } }, /computed for over/],
  [
    "for (;;) try { await call('db__find') } catch {}",
    { limits: { calls: 50 } },
    /over 50 calls[^]*- 50 × db__find: done/,
  ],
  ["for (;;) try { console.log('x'.repeat(100)) } catch {}", { limits: { outputChars: 1000 } }, /over 1000 characters/],
])('%s fails with its cause', async (code, options, cause) => {
  expect(await run(code, options)).toMatchObject({ isError: true, text: expect.stringMatching(cause) });
});

test("a signature has the arguments and the result's shape, also of a schema that refers to itself", () => {
  const inputSchema = {
    type: 'object',
    properties: { 'a-b': { enum: ['x', 1] }, n: { type: 'integer' } },
    required: ['n'],
  };
  const outputSchema = { type: 'object', properties: { rows: { type: 'array', items: { $ref: '#' } } } };
  expect(scriptSignatureOf({ name: 'db__find', inputSchema, outputSchema })).toBe(
    'function call(name: "db__find", args: { "a-b"?: "x" | 1; n: number }): Promise<{ text(): string; json(): { rows?: Array<{ rows?: Array<{ rows?: unknown[] }> }> } }>;',
  );
});
