import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import type { Tool } from '@mcpctl/shared/mcp/types';
import type { Message } from '@mcpctl/shared/rpc/messages';
import { prefixedName } from '@mcpctl/shared/mcp/names';
import { project, server, textOf, type Stack } from '../../tests/support/stack';
import { tokensOf } from './gateway';
import { median, timed } from '../speed/measure';

interface DataSet {
  servers: Record<string, Tool[]>;
  tasks: { queries: string[]; tools: string[] }[];
}

const TARGET = { recall: 0.8, tokens: 500, hits: 5 };

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const percent = (shares: number[]): string => `${(100 * mean(shares)).toFixed(1)}%`;

/** All catalogues as remote servers on one loopback port, each at /NAME. */
function serveCatalogues(catalogues: Map<string, Tool[]>): Server {
  return createServer(async (request, response) => {
    if (request.method !== 'POST') return void response.writeHead(405).end();
    const { id, method = '' } = (await json(request)) as Message;
    if (id === undefined) return void response.writeHead(202).end();
    const name = request.url!.slice(1);
    const result = {
      initialize: { protocolVersion: '2025-11-25', capabilities: { tools: {} }, serverInfo: { name, version: '1' } },
      'tools/list': { tools: catalogues.get(name) },
    }[method];
    const outcome = result ? { result } : { error: { code: -32601, message: 'Method not found' } };
    response
      .writeHead(200, { 'content-type': 'application/json' })
      .end(JSON.stringify({ jsonrpc: '2.0', id, ...outcome }));
  }).listen(0, '127.0.0.1');
}

/** A task's recall is the share of its tools that are in the top five of any of its queries. */
export async function measureToolSearch(stack: Stack, file: string): Promise<boolean> {
  if (!existsSync(file)) {
    console.log(`MISS tool search was not measured: there is no ${file}`);
    return false;
  }
  const { servers, tasks } = JSON.parse(readFileSync(file, 'utf8')) as DataSet;
  const catalogues = new Map(
    Object.entries(servers).map(([name, tools]) => [name.toLowerCase().replace(/[^a-z0-9]+/g, '-'), tools]),
  );
  const ownNames = new Map(
    [...catalogues].flatMap(([owner, tools]) => tools.map(({ name }) => [prefixedName(owner, name), name] as const)),
  );
  const remote = serveCatalogues(catalogues);
  try {
    await once(remote, 'listening');
    const [names, { port }] = [[...catalogues.keys()], remote.address() as AddressInfo];
    await stack.apply(
      ...names.map((name) => server(name, { url: `http://127.0.0.1:${port}/${name}` })),
      project('searched', { servers: names, toolDiscovery: 'search' }),
    );
    await stack.start(...names);
    const agent = await stack.agent({ project: 'searched' });
    const listTokens = tokensOf(JSON.stringify((await agent.listTools()).tools));

    const [recalls, sizes, times] = [[] as number[], [] as number[], [] as number[]];
    for (const { queries, tools } of tasks) {
      const found = new Set<string | undefined>();
      for (const query of queries) {
        let text = '';
        times.push(
          await timed(
            async () => (text = textOf(await agent.callTool({ name: 'search_tools', arguments: { query } }))),
          ),
        );
        sizes.push(tokensOf(text));
        for (const line of text.split('\n').slice(0, TARGET.hits)) found.add(ownNames.get(line.split(' ')[0]!));
      }
      recalls.push(mean(tools.map((tool) => Number(found.has(tool)))));
    }

    const half = (parity: number): string => percent(recalls.filter((_, at) => at % 2 === parity));
    const fullTokens = tokensOf(JSON.stringify(Object.values(servers).flat()));
    console.log(
      `     ${ownNames.size} tools, ${tasks.length} tasks, ${sizes.length} searches: the first ${times[0]!.toFixed(0)} ms, median ${median(times).toFixed(1)} ms`,
    );
    const checks = {
      [`tool search recall: ${percent(recalls)}; 1st, 3rd... task ${half(0)}, the others ${half(1)} (at least ${100 * TARGET.recall}%)`]:
        mean(recalls) >= TARGET.recall,
      [`tokens of a search: mean ${mean(sizes).toFixed(0)}, largest ${Math.max(...sizes)} (at most ${TARGET.tokens})`]:
        Math.max(...sizes) <= TARGET.tokens,
      [`tokens of the list: ${listTokens} in place of ${fullTokens} (under ${TARGET.tokens})`]:
        listTokens < TARGET.tokens,
    };
    for (const [what, met] of Object.entries(checks)) console.log(`${met ? 'ok  ' : 'MISS'} ${what}`);
    return Object.values(checks).every(Boolean);
  } finally {
    remote.close().closeAllConnections();
  }
}
