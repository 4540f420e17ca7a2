import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { SCRIPT_LIMITS } from '../../../src/mcplocal/code/limits';
import { Sandbox } from '../../../src/mcplocal/code/sandbox';
import { ROOT } from '../../support/stack';

const worker = pathToFileURL(`${ROOT}/dist/code-worker.js`);
const hasty = new Sandbox(worker, { ...SCRIPT_LIMITS, cpuMs: 300 });
const small = new Sandbox(worker, { ...SCRIPT_LIMITS, memoryBytes: 32 * 1024 * 1024 });
afterAll(() => Promise.all([hasty.close(), small.close()]));

const run = (sandbox, code) => sandbox.run(code, async () => ({ content: [] }), new AbortController().signal);

test.each([
  ['an endless loop', hasty, 'for (;;);', /computed for over 0.3 s/],
  [
    'one endless operation',
    hasty,
    "return 7n ** 300000n + BigInt(/(a+)+$/.test('a'.repeat(60) + '!'))",
    /computed for over 0.3 s/,
  ],
  ['growth by objects', small, 'const all = []; for (;;) all.push({ n: all.length })', /more than 32 MiB of memory/],
  ['growth by buffers', small, 'const all = []; for (;;) all.push(new Uint8Array(1e6))', /more than 32 MiB of memory/],
  ['deep recursion', small, 'const down = (n) => down(n + 1) + 1; down(0)', /too deeply/],
  ['deeply nested JSON', small, "JSON.parse('['.repeat(1e6))", /too deeply/],
  ['a flood of calls', small, "for (;;) call('a__b')", /over 1000 calls/],
])('%s ends with its cause, and harms no other script', async (_, sandbox, code, cause) => {
  const [runaway, beside] = await Promise.all([run(sandbox, code), run(small, 'return 1')]);
  expect(runaway.error.message).toMatch(cause);
  expect(beside).toEqual({ output: ['1'] });
  expect(await run(small, 'return 2')).toEqual({ output: ['2'] });
});
