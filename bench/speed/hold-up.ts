// What one caller's small calls suffer from a 20 MB result, a flooding server and refused 30 MB requests, all at once.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { bin, fixture, project, server, type Stack } from '../../tests/support/stack';
import { median, report, residentMegabytes, target, timed } from './measure';
import { launch, throughMcpctl } from './routes';

const RESULT_BYTES = 20_000_000;
/** Calls in an unbroken stream would take the cores from the call that they are measured against. */
const GAP_MS = 10;
const LOG_NOTICE = '{"jsonrpc":"2.0","method":"notifications/message","params":{"level":"error","data":"x"}}';

const ROUNDS = [
  { name: 'text, cut; stderr', tool: 'text', proxyModel: 'default', flood: { stream: 'stderr', line: 'a log line' } },
  {
    name: 'structured, cut; stdout',
    tool: 'rows',
    proxyModel: 'default',
    flood: { stream: 'stdout', line: 'no JSON' },
  },
  {
    name: 'text, whole; notices',
    tool: 'text',
    proxyModel: 'passthrough',
    flood: { stream: 'stdout', line: LOG_NOTICE },
  },
];

/** An agent that only counts the bytes of its answers. Parsing 20 MB here would delay the small calls' timers. */
async function countingAgent(
  stack: Stack,
  name: string,
): Promise<{ call(tool: string): Promise<void>; close(): void }> {
  const relay = spawn(process.execPath, [bin('mcplocal'), '--project', name], { env: stack.env });
  const ask = (method: string, params: object): Promise<void> =>
    new Promise((resolve, reject) => {
      let tail = '';
      const onData = (chunk: Buffer): void => {
        tail = (tail + chunk.subarray(-300).toString()).slice(-300);
        if (!tail.endsWith('\n')) return;
        relay.stdout.off('data', onData);
        if (/"isError":true|"error":/.test(tail)) reject(new Error(tail));
        else resolve();
      };
      relay.stdout.on('data', onData);
      relay.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', id: method, method, params })}\n`);
    });
  await ask('initialize', { protocolVersion: '2025-11-25', capabilities: {}, clientInfo: { name, version: '1' } });
  return {
    call: (tool) => ask('tools/call', { name: `large__${tool}`, arguments: { bytes: RESULT_BYTES } }),
    close: () => relay.stdin.end(),
  };
}

function assertRefused(stack: Stack, token: string, body: Buffer, status: number): Promise<void> {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  return new Promise((resolve, reject) => {
    request(`${stack.daemon('mcpd').url}/api/v1/mcp/proxy`, { method: 'POST', headers }, (response) => {
      response.resume();
      if (response.statusCode === status) resolve();
      else reject(new Error(`the 30 MB request got HTTP ${response.statusCode}, not ${status}`));
    })
      .on('error', reject)
      .end(body);
  });
}

/** Only Linux keeps the peak. */
function peakMegabytes(pid: number): number {
  if (process.platform !== 'linux') return residentMegabytes(pid);
  return (Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) * 1024) / 1e6;
}

export async function benchHoldUp(stack: Stack): Promise<void> {
  await stack.apply(
    ...['large', 'noisy'].map((name) => server(name, { command: fixture('unruly') })),
    ...['default', 'passthrough'].map((proxyModel) =>
      project(`large-${proxyModel}`, { servers: ['large'], proxyModel }),
    ),
  );
  await stack.start('large', 'noisy');
  const roleless = await stack.addUser('roleless', {});
  const manyValues = Buffer.from(`{"serverId":"large","method":"ping","params":{"a":[${'{},'.repeat(1e7)}{}]}}`);
  const callNoisy = (name: string, args: object): Promise<unknown> =>
    stack.ok('POST', 'mcp/proxy', { serverId: 'noisy', method: 'tools/call', params: { name, arguments: args } });
  const bystander = await launch(stack, throughMcpctl('default'));
  await bystander.echo('warm');

  for (const { name, tool, proxyModel, flood } of ROUNDS) {
    const agent = await countingAgent(stack, `large-${proxyModel}`);
    const flooding = callNoisy('flood', flood);
    const small: number[] = [];
    let isBusy = true;
    const load = Promise.all([
      timed(() => agent.call(tool)),
      assertRefused(stack, roleless, manyValues, 403),
      assertRefused(stack, stack.token, manyValues, 413),
    ]).finally(() => (isBusy = false));
    for (; isBusy; await sleep(GAP_MS)) small.push(await timed(() => bystander.echo('small')));
    const [large] = await load;
    await Promise.all([callNoisy('calm', {}), flooding]);
    agent.close();
    const slowest = Math.max(...small);
    report(`20 MB result and flood (${name})`, 'ms', { 'the result': large, 'small, median': median(small), slowest });
    target('the slowest small call / the 20 MB result', slowest / large, 'at most', 0.1);
  }
  target("mcpd's peak memory in MB", peakMegabytes(stack.daemon('mcpd').pid), 'below', 512);
  await bystander.client.close();
}
