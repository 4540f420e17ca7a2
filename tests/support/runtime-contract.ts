// The tests that every runtime must pass.
import { randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { McpctlError } from '@mcpctl/shared/errors';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { expect, onTestFinished, test } from 'vitest';
import { outputOf, runtimeBench, script, stdioOf } from './runtimes';
import { createRuntimes } from '../../src/mcpd/runtimes/index';

const ledgerOf = ({ options }) =>
  readdirSync(options.env.HOME, { recursive: true }).filter((path) => path.endsWith('.json'));

/** What holds for every runtime. `remains` counts what is left of a workload outside mcpd. */
export function everyRuntime({ name, everything, remains, newBench = runtimeBench }) {
  test('gives an endpoint on which the server answers', async () => {
    const { endpoint } = await newBench().start(await everything());
    const client = new Client({ name: 'contract', version: '1' });
    // The SDK's server transport is its only one that takes ready-made streams, and the framing is the same.
    await client.connect(
      endpoint.type === 'url'
        ? new StreamableHTTPClientTransport(new URL(endpoint.url))
        : new StdioServerTransport(endpoint.stdout, endpoint.stdin),
    );
    const result = await client.callTool({ name: 'echo', arguments: { message: 'grüß 🌍' } });
    expect(result.content[0].text).toBe('Echo: grüß 🌍');
    await client.close();
  });

  test('stop ends it, leaves nothing, and may be repeated', async () => {
    const bench = newBench();
    const workload = await bench.start(await everything());
    await Promise.all([workload.stop(), workload.stop()]);
    await workload.stop();
    expect(await workload.ended).toMatch(/^(exited|was) /);
    expect(await remains(bench, workload)).toBe(0);
    expect(ledgerOf(bench)).toEqual([]);
  });

  test("a start that was given up rejects with the caller's reason", async () => {
    const bench = newBench();
    const reason = new McpctlError('timeout', 'too slow');
    await expect(bench.start(await everything(), { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    expect(ledgerOf(bench)).toEqual([]);
  });

  test('a sweep with nothing to do contacts no engine', async () => {
    const bench = newBench();
    let connections = 0;
    const engine = createServer((socket) => (connections++, socket.destroy())).listen(`${bench.options.env.HOME}/e`);
    onTestFinished(() => void engine.close());
    const env = { ...bench.options.env, DOCKER_HOST: `unix://${engine.address()}` };
    await createRuntimes({ ...bench.options, env })[name].sweep();
    expect(connections).toBe(0);
  });
}

/**
 * What holds for every runtime that runs the server itself. One that `attachesLate` has a server's streams only some
 * time after its start, so there the scripts wait for a first byte, as an MCP server waits for a first request.
 */
export function everyRunner({ name, running, remains, newBench = runtimeBench, attachesLate = false }) {
  async function run(bench, source, launch, spec) {
    const wait = attachesLate ? `require('fs').readSync(0, Buffer.alloc(1));` : '';
    const workload = await bench.start({ ...running(script(wait + source)), ...spec }, launch);
    if (attachesLate) {
      // What the pod waited for.
      bench.logs.length = 0;
      stdioOf(workload).stdin.write('\n');
    }
    return workload;
  }

  test("passes env, args and cwd as they are, and none of mcpd's environment", async () => {
    const bench = newBench({ DATABASE_URL: 'postgresql://hidden' });
    const source = 'console.log(JSON.stringify([process.env, process.argv.slice(1), process.cwd()]))';
    const args = ['two words', '$HOME; "x"', ''];
    const workload = await run(bench, source, { env: { TOKEN: 'a=b\nü ✓', EMPTY: '' } }, { args, cwd: '/usr' });
    const [env, argv, cwd] = JSON.parse(await outputOf(workload));
    expect([env.TOKEN, env.EMPTY, argv, cwd]).toEqual(['a=b\nü ✓', '', args, '/usr']);
    expect(Object.keys(env).filter((key) => /DATABASE|DOCKER|MCPD_|VITEST/.test(key))).toEqual([]);
  });

  test('refuses a value that no program can be given, without quoting it', async () => {
    const nul = await run(newBench(), '', { env: { TOKEN: 'hunter2\0' } }).catch((error) => error);
    expect(nul).toMatchObject({ code: 'invalid', message: 'the variable TOKEN holds a NUL character' });
    const long = run(newBench(), '', { env: { TOKEN: 'x'.repeat(200_000) } });
    await expect(long).rejects.toMatchObject({ code: 'too_large' });
  });

  test('ends with the exit code, after its last lines are logged', async () => {
    const bench = newBench();
    const workload = await run(bench, `process.stderr.write('first\\r\\nlast'); process.exitCode = 3`);
    expect(await workload.ended).toBe('exited with code 3');
    expect(bench.logs).toEqual(['stderr: first', 'stderr: last']);
  });

  test('keeps the output of a server that ended before anyone read', async () => {
    const workload = await run(newBench(), `console.log('early')`);
    await workload.ended;
    expect(await outputOf(workload)).toBe('early\n');
  });

  test('leaves out the whole of an over-long log line', async () => {
    const bench = newBench();
    const workload = await run(bench, `console.error('secret'.repeat(10_000)); console.error('next')`);
    await workload.ended;
    expect(bench.logs).toEqual(['stderr: [a line of more than 16 KiB was left out]', 'stderr: next']);
  });

  test('carries 8 MiB both ways unchanged, and passes on the end of stdin', async () => {
    const { stdin, stdout } = stdioOf(await run(newBench(), 'process.stdin.pipe(process.stdout)'));
    const sent = randomBytes(8 * 2 ** 20);
    stdin.end(sent);
    expect((await buffer(stdout)).equals(sent)).toBe(true);
  });

  test('holds a server back while its output is unread', async () => {
    const bench = newBench();
    const size = 32 * 2 ** 20;
    const workload = await run(bench, `process.stdout.write(Buffer.alloc(${size}), () => console.error('written'))`);
    const { stdout } = stdioOf(workload);
    await expect.poll(() => stdout.writableNeedDrain).toBe(true);
    let [received, held] = [0, 0];
    for await (const chunk of stdout) {
      received += chunk.length;
      held = Math.max(held, chunk.length + stdout.readableLength + stdout.writableLength);
      await new Promise(setImmediate);
    }
    expect(received).toBe(size);
    expect(held).toBeLessThan(2 ** 19);
  });

  test('a write to a server that has ended is no crash', async () => {
    const workload = await run(newBench(), '');
    await workload.ended;
    const error = await new Promise((resolve) => stdioOf(workload).stdin.write('late\n', resolve));
    expect(error).toBeInstanceOf(Error);
  });

  test('stop closes stdin, then sends SIGTERM, then kills', async () => {
    const bench = newBench();
    const workload = await run(
      bench,
      `process.stdin.resume().on('end', () => console.error('eof'));
       process.on('SIGTERM', () => console.error('term')); setInterval(() => {}, 1000); console.error('ready')`,
    );
    await expect.poll(() => bench.logs).toEqual(['stderr: ready']);
    await workload.stop();
    expect(bench.logs).toEqual(['stderr: ready', 'stderr: eof', 'stderr: term']);
    expect(await remains(bench, workload)).toBe(0);
  });

  test("a sweep removes what an earlier mcpd left, and nothing of another's", async () => {
    const [crashed, other] = [newBench(), newBench()];
    const [left, kept] = await Promise.all([crashed, other].map((bench) => run(bench, 'setInterval(() => {}, 1000)')));
    expect(await remains(crashed, left)).toBeGreaterThan(0);
    await createRuntimes(crashed.options)[name].sweep();
    expect(await remains(crashed, left)).toBe(0);
    expect(ledgerOf(crashed)).toEqual([]);
    expect(await remains(other, kept)).toBeGreaterThan(0);
  });
}
