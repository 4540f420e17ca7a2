import { requestJson } from '@mcpctl/shared/api-client/http';
import { MAX_CASES_BYTES, type BenchmarkRequest, type BenchmarkRow } from '@mcpctl/shared/llm';
import { parseJsonObject } from '@mcpctl/shared/local/config';
import type { Column } from '@mcpctl/shared/resources/types';
import { connectToMcplocal } from '../api/connect';
import type { CommandSpec } from '../command';
import { parseWholeNumber } from '../input/flags';
import { readInput, sourceName } from '../input/read';
import { isData, note, printResult } from '../output/print';
import { column, formatTable, textColumn } from '../output/table';
import { formatCost, providers } from '../resources/local-collections';
import { fetchRows } from '../resources/select';

type Options = Partial<Record<'cases' | 'limit' | 'budget' | 'deadline', string>>;

const COLUMNS: Column<BenchmarkRow>[] = [
  column('provider', 'PROVIDER', '(no model)'),
  column('model'),
  { header: 'KEPT', value: (row) => `${row.kept}/${row.cases}` },
  column('fallbacks'),
  column('responseTokens', 'RESPONSE'),
  { header: 'TOKENS IN/OUT', value: (row) => `${row.inputTokens}/${row.outputTokens}` },
  { header: 'MEDIAN', value: (row) => `${row.medianMs}ms` },
  { header: 'SLOWEST', value: (row) => `${row.slowestMs}ms` },
  { header: 'COST', value: (row) => formatCost(row.cost) },
  textColumn('message'),
];

async function requestOf({ cases, limit, budget, deadline }: Options): Promise<BenchmarkRequest> {
  return {
    limit: parseWholeNumber('--limit', limit),
    budget: parseWholeNumber('--budget', budget),
    deadline,
    cases:
      cases === undefined
        ? undefined
        : await parseJsonObject(await readInput(cases, MAX_CASES_BYTES), sourceName(cases)),
  };
}

export const command: CommandSpec<Options> = {
  arguments: '[names...]',
  summary: 'Compare the language models on answers kept, tokens, latency and cost',
  details:
    'Filters each case without a model, then with each provider alone and uncached: one request a case, at its usual price. ' +
    'RESPONSE is the mean number of tokens that the agent gets, and COST is for all cases, by the prices in config.json.',
  examples: ['mcpctl benchmark-providers', 'mcpctl benchmark-providers ollama --cases tickets.json --deadline 10s'],
  options: [
    {
      flags: '--cases <file>',
      help: 'JSON, {payload, cases: [{intent, must}]}, or - for stdin (default: 12 built in)',
    },
    { flags: '--limit <count>', help: 'only the first cases of each payload' },
    { flags: '--budget <tokens>', help: 'the size of a response (default 2000)' },
    { flags: '--deadline <duration>', help: 'for the model, in place of llm.deadline' },
  ],
  async run(context, names, options) {
    const { home, format } = context;
    const body = await requestOf(options);
    const api = await connectToMcplocal(context.home);
    const chosen = await fetchRows(api, { collection: providers, names });
    if (!chosen.length) note(`No provider is configured. Add one under "llm" in ${home.config}.`);
    const items: BenchmarkRow[] = [];
    for (const provider of [undefined, ...chosen.map(({ name }) => name)]) {
      if (provider && !isData(format)) note(`Asking ${provider}...`);
      const path = '/local/benchmark-providers';
      items.push(await requestJson(api, { path, body: { ...body, provider }, timeoutMs: Infinity }));
    }
    await printResult(format, { items }, formatTable(COLUMNS, items, format === 'wide'));
  },
};
