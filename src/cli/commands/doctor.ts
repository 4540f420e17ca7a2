import { resolve } from 'node:path';
import { McpctlError } from '@mcpctl/shared/errors';
import { mcpdUrlOf, readConfig, type Config } from '@mcpctl/shared/local/config';
import type { Column } from '@mcpctl/shared/resources/types';
import { connectToMcpd } from '../api/connect';
import type { CommandSpec, Context } from '../command';
import { checkClients } from '../health/clients';
import { checkClientFile, checkEngine, checkServers, CLIENT_FILE } from '../health/deep';
import { checkLink } from '../health/link';
import { check, checkTiers, skipped, type Tier } from '../health/tiers';
import { parseTimeout } from '../input/flags';
import { printResult } from '../output/print';
import { column, formatTable } from '../output/table';

const COLUMNS: Column<Tier>[] = [
  column('name', 'CHECK'),
  column('status'),
  { header: 'TIME', value: ({ ms }) => (ms === undefined ? '-' : `${ms} ms`) },
  column('detail'),
];

const section = (title: string, lines: string[]): string[] => ['', title, ...lines.map((line) => `  ${line}`)];

async function examine(context: Context, servers: string[], timeoutMs: number): Promise<Tier[]> {
  const { home } = context;
  let config: Config | undefined;
  const settings = await check('config', async () => {
    config = await readConfig(home);
    return `${home.root}, with mcpd at ${mcpdUrlOf(config)}`;
  });
  if (!config || settings.failure)
    return [settings, ...['mcplocal', 'mcpd'].map(skipped), await checkClientFile(home, undefined)];

  const tiers = [settings, ...(await checkTiers(context, config)).filter(({ name }) => name !== 'servers')];
  const isLoggedIn = tiers.some(({ name, status }) => name === 'login' && status === 'ok');
  const api = isLoggedIn ? await connectToMcpd(home, mcpdUrlOf(config)) : undefined;
  const behind = api
    ? [await checkLink(api, config), await checkEngine(api), ...(await checkServers(home, api, servers, timeoutMs))]
    : ['link', 'engine', 'servers'].map(skipped);
  const llm: Tier[] = config.llm ? [] : [{ ...skipped('llm'), detail: 'none is configured, and none is needed' }];
  return [
    ...tiers,
    ...behind,
    ...llm,
    await checkClientFile(home, api),
    await checkClients(home, config, resolve(CLIENT_FILE)),
  ];
}

export const command: CommandSpec<{ timeout?: string }> = {
  arguments: '[servers...]',
  summary: 'Check each layer from the config to every server, with timings and fixes',
  details:
    'Starts the servers, or those named, to see that they answer. It starts no daemon, and exits with 1 on any fault.',
  examples: ['mcpctl doctor', 'mcpctl doctor slack --timeout 2m -o json'],
  options: [{ flags: '--timeout <duration>', help: 'how long to wait for each server (default 30s)' }],
  async run(context, servers, { timeout = '30s' }) {
    const tiers = await examine(context, servers, parseTimeout(timeout));
    const faults = tiers.filter(({ failure }) => failure);
    const table = formatTable(COLUMNS, tiers, context.format === 'wide');
    const sections = [
      ...tiers.flatMap(({ name, notes }) => (notes ? section(`${name}:`, notes) : [])),
      ...faults.flatMap(({ name, detail, failure }) =>
        section(`${name}: ${detail}`, failure?.hint ? [`Fix: ${failure.hint}`] : []),
      ),
      ...tiers.flatMap(({ name, detail, advice }) => (advice ? section(`${name}: ${detail}`, [advice]) : [])),
    ];
    const items = tiers.map(({ failure, ...tier }) => ({ ...tier, fix: failure?.hint }));
    await printResult(context.format, { ok: faults.length === 0, items }, [...table, ...sections]);
    if (faults[0])
      throw new McpctlError(
        'failed',
        `${faults.length} of ${tiers.length} checks failed`,
        `Start with ${faults[0].name}.`,
      );
  },
};
