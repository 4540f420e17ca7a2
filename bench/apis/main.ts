// Tries OpenAPI documents in a whole installation: every schema is compiled, and every tool called on loopback.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { parse } from 'yaml';
import { messageOf } from '@mcpctl/shared/errors';
import type { Tool } from '@mcpctl/shared/mcp/types';
import { fieldsOf, type Fields } from '@mcpctl/shared/rpc/messages';
import { startApi, validatorOf } from '../../tests/e2e/apis/support';
import { server, startStack, textOf } from '../../tests/support/stack';
import { faultOf, sample } from './judge';

const LARGE_BYTES = 1_000_000;
const files = process.argv.slice(2);
if (files.length === 0) throw new Error('usage: npm run bench:apis -- OPENAPI_FILE...');

let served = Buffer.alloc(0);
const api = await startApi(({ url }, response) => response.end(url === '/document' ? served : '{}'));
const stack = await startStack();
const totals = { documents: 0, refused: 0, tools: 0, leftOut: 0, schemasValid: 0, requestsRight: 0 };
const residentMb = (): number =>
  Math.round(Number(execFileSync('ps', ['-o', 'rss=', '-p', String(stack.daemon('mcpd').pid)])) / 1024);

/** Starts the Server, and meanwhile finds the longest time for which mcpd did not answer. */
async function timedStart(name: string): Promise<{ failure?: string; figures: string }> {
  const [before, began] = [residentMb(), performance.now()];
  const start = stack.api('POST', 'mcp/proxy', { serverId: name, method: 'tools/call', params: { name: '' } });
  let longest = 0;
  while ((await Promise.race([start, sleep(5)])) === undefined) {
    const asked = performance.now();
    await (await fetch(`${stack.daemon('mcpd').url}/healthz`)).text();
    longest = Math.max(longest, performance.now() - asked);
  }
  const took = `started in ${Math.round(performance.now() - began)} ms, longest wait ${Math.round(longest)} ms`;
  const { status } = await stack.ok('GET', `servers/${name}`);
  const figures = `${took}, mcpd from ${before} to ${residentMb()} MB`;
  return { failure: status.state === 'running' ? undefined : status.message, figures };
}

async function check(
  serverId: string,
  document: Fields,
  { name, description = '', inputSchema = {} }: Tool,
): Promise<void> {
  validatorOf(inputSchema);
  totals.schemasValid++;
  const args = fieldsOf(sample(inputSchema));
  const { result } = await stack.ok('POST', 'mcp/proxy', {
    serverId,
    method: 'tools/call',
    params: { name, arguments: args },
  });
  const fault = result.isError
    ? textOf(result)
    : faultOf(document, description.split('\n').at(-1)!, args, api.seen.pop()!);
  if (fault) throw new Error(fault);
  totals.requestsRight++;
}

async function tryDocument(file: string, name: string): Promise<void> {
  served = readFileSync(file);
  // With a base URL of ours, no host that the document names is ever called.
  await stack.apply(server(name, { openapi: { url: `${api.url}/document`, baseUrl: `${api.url}/base` } }));
  const { failure, figures } = await timedStart(name);
  totals.documents++;
  if (failure) {
    totals.refused++;
    return console.log(`${file}: refused: ${failure}`);
  }
  const tools: Tool[] = (await stack.ok('POST', 'mcp/proxy', { serverId: name, method: 'tools/list' })).result.tools;
  totals.tools += tools.length;
  if (served.length > LARGE_BYTES)
    console.log(`${file}: ${tools.length} tools in ${JSON.stringify(tools).length} bytes, ${figures}`);
  for (const [note] of (await stack.must(['logs', name])).matchAll(/left out .*/g)) {
    totals.leftOut++;
    console.log(`${file}: ${note}`);
  }
  const text = served.toString();
  const document = file.endsWith('.json') ? JSON.parse(text) : parse(text, { maxAliasCount: -1 });
  for (const tool of tools) {
    await check(name, document, tool).catch((error: unknown) => {
      process.exitCode = 1;
      console.log(`${file}: FAULT in ${tool.name}: ${messageOf(error)}`);
    });
  }
}

try {
  for (const [index, file] of files.entries()) {
    await tryDocument(file, `api-${index}`);
    await stack.ok('DELETE', `servers/api-${index}`);
  }
  console.table(totals);
} finally {
  api.stop();
  await stack.stop();
}
