import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { McpctlError } from '@mcpctl/shared/errors';
import { identifyProcess } from '@mcpctl/shared/local/processes';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { clusterName, useCluster } from '../../e2e/kubernetes/cluster';
import {
  containersLabelled,
  describeWithDocker,
  ensureTestImage,
  EVERYTHING_SCRIPT,
  networksLabelled,
  TEST_IMAGE,
} from '../../support/docker';
import { outputOf, runtimeBench, script, stdioOf } from '../../support/runtimes';
import { createRuntimes } from '../../../src/mcpd/runtimes/index';

const ledgerOf = ({ options }) =>
  readdirSync(options.env.HOME, { recursive: true }).filter((path) => path.endsWith('.json'));

/** Serves server-everything over HTTP on a loopback port that the system picks. */
async function remoteEverything() {
  const loopback = `import net from 'node:net'; const { listen } = net.Server.prototype;
    net.Server.prototype.listen = function () { return listen.call(this, 0, '127.0.0.1', () => process.send(this.address().port)); };`;
  const preload = `data:text/javascript,${encodeURIComponent(loopback)}`;
  const child = spawn(process.execPath, ['--import', preload, EVERYTHING_SCRIPT, 'streamableHttp'], {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  onTestFinished(() => void child.kill());
  const [port] = await once(child, 'message');
  return { url: `http://127.0.0.1:${port}/mcp` };
}

/** What holds for every runtime. `remains` counts what is left of a workload outside mcpd. */
function everyRuntime({ name, everything, remains, newBench = runtimeBench }) {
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
function everyRunner({ name, running, remains, newBench = runtimeBench, attachesLate = false }) {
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

describe('the remote runtime', () => everyRuntime({ name: 'remote', everything: remoteEverything, remains: () => 0 }));

describe('the process runtime', () => {
  const subject = {
    name: 'process',
    everything: () => ({ command: ['node', EVERYTHING_SCRIPT] }),
    running: (command) => ({ command }),
    remains: (_bench, { details }) => (identifyProcess(details.pid) ? 1 : 0),
  };
  everyRuntime(subject);
  everyRunner(subject);
});

describeWithDocker('the container runtime', () => {
  beforeAll(ensureTestImage);
  const subject = {
    name: 'container',
    everything: () => ({ image: TEST_IMAGE }),
    running: (command) => ({ image: TEST_IMAGE, command }),
    remains: async ({ label }) => (await containersLabelled(label)).length + (await networksLabelled(label)).length,
  };
  everyRuntime(subject);
  everyRunner(subject);
  describe('on a port', () =>
    everyRuntime({ ...subject, everything: () => ({ image: TEST_IMAGE, args: ['streamableHttp'], port: 3001 }) }));
});

describe(`the Kubernetes runtime, on ${clusterName}`, () => {
  const cluster = useCluster();
  const subject = {
    name: 'container',
    newBench: (env) => runtimeBench({ ...cluster.env(), ...env }),
    attachesLate: true,
    everything: () => cluster.everything,
    running: (command) => ({ image: cluster.image, command }),
    remains: ({ options }) => cluster.count(options.nodeId),
  };
  everyRuntime(subject);
  everyRunner(subject);
  describe.runIf(cluster.reachesPods)('on a port', () =>
    everyRuntime({ ...subject, everything: () => ({ ...cluster.everything, args: ['streamableHttp'], port: 3001 }) }),
  );
});
