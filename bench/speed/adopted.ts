// A client with ten entries, as it is before and after `mcpctl adopt`.
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { countTokens } from 'gpt-tokenizer/encoding/o200k_base';
import { poll } from '@mcpctl/shared/async';
import { bin, realServer, server, type Stack } from '../../tests/support/stack';
import { interleave, median, report, residentMegabytes, target } from './measure';

const KINDS = [realServer('everything'), realServer('filesystem', '.'), realServer('memory')];
const ENTRIES = Array.from({ length: 10 }, (_, n) => ({ name: `entry-${n}`, command: KINDS[n % KINDS.length]! }));

interface Session {
  ms: number;
  megabytes: number;
  tools: string[];
  /** Of what a model is given: names, descriptions, input schemas and instructions. */
  tokens: number;
}

async function openEntry(
  stack: Stack,
  [command = '', ...args]: string[],
): Promise<{ client: Client; pid: number; tools: Awaited<ReturnType<Client['listTools']>>['tools'] }> {
  const client = new Client({ name: 'bench', version: '1' });
  const transport = new StdioClientTransport({ command, args, env: stack.env, cwd: stack.dir, stderr: 'ignore' });
  await client.connect(transport);
  return { client, pid: transport.pid ?? 0, tools: (await client.listTools()).tools };
}

/** Launches all entries at once, as clients do, and waits for every tool list. */
async function session(stack: Stack, commands: string[][]): Promise<Session> {
  const start = performance.now();
  const entries = await Promise.all(commands.map((command) => openEntry(stack, command)));
  const ms = performance.now() - start;
  const megabytes = entries.reduce((sum, { pid }) => sum + residentMegabytes(pid), 0);
  const texts = entries.flatMap(({ client, tools }) => [
    client.getInstructions() ?? '',
    ...tools.map(({ name, description, inputSchema }) => JSON.stringify({ name, description, inputSchema })),
  ]);
  await Promise.all(entries.map(({ client }) => client.close()));
  const tools = entries.flatMap((entry) => entry.tools.map(({ name }) => name));
  return { ms, megabytes, tools, tokens: texts.reduce((sum, text) => sum + countTokens(text), 0) };
}

export async function benchAdopted(stack: Stack): Promise<void> {
  await stack.apply(...ENTRIES.map(({ name, command }) => server(name, { command, isolation: 'agent' })));
  const commands = ENTRIES.map(({ command }) => command);
  const relays = ENTRIES.map(({ name }) => [process.execPath, bin('mcplocal'), '--server', name, '--context', 'local']);
  const alone = await session(stack, commands);
  // This one starts the servers to read their lists, which `adopt` does when it checks them.
  await session(stack, relays);
  await poll(async () => (await stack.ok('GET', 'servers/entry-9')).status.instances === 0, { intervalMs: 100 });
  const through = await session(stack, relays);
  if (String(through.tools.filter((name) => name !== 'read_result')) !== String(alone.tools))
    throw new Error('the tool lists differ');

  const times = await interleave(5, {
    direct: async () => (await session(stack, commands)).ms,
    mcpctl: async () => (await session(stack, relays)).ms,
  });
  const daemons = (['mcpd', 'mcplocal'] as const).map((name) => residentMegabytes(stack.daemon(name).pid));
  await stack.must(['down']);
  const cold = await session(stack, relays);

  report(`Ten entries with ${alone.tools.length} tools, launch to all tool lists`, 'ms', {
    direct: median(times.direct),
    mcpctl: median(times.mcpctl),
    'mcpctl with nothing running': cold.ms,
  });
  target('mcpctl / direct', median(times.mcpctl) / median(times.direct), 'at most', 0.5);
  report('Resident after the lists', 'MB', {
    'ten servers': alone.megabytes,
    'ten relays': through.megabytes,
    mcpd: daemons[0]!,
    mcplocal: daemons[1]!,
  });
  const added = through.tokens - alone.tokens;
  report('Tool lists and instructions', 'tokens', { direct: alone.tokens, added, 'an entry': added / ENTRIES.length });
}
