import { setTimeout as sleep } from 'node:timers/promises';
import { requestJson } from '@mcpctl/shared/api-client/http';
import { McpctlError } from '@mcpctl/shared/errors';
import type { Column } from '@mcpctl/shared/resources/types';
import { safeLine } from '@mcpctl/shared/terminal';
import { TRAFFIC_GROUPS, type TrafficGroup, type TrafficReport, type TrafficRow } from '@mcpctl/shared/traffic';
import { parseDuration } from '@mcpctl/shared/units';
import { connect, connectToMcplocal, whoami } from '../api/connect';
import type { CommandSpec, Context } from '../command';
import { formatLatency, formatTokens } from '../output/figures';
import { isData, note, printData, printJsonLines, printLines, write } from '../output/print';
import { column, formatTable } from '../output/table';

interface Options {
  by?: TrafficGroup;
  since?: string;
  watch?: boolean;
}

const REFRESH_MS = 2000;
const DAY_MS = 86_400_000;
const CLEAR_SCREEN = '\u001b[H\u001b[J';
const LEGEND =
  '~ is an estimate. SAVED is IN less OUT, READ BACK, LLM and what mcpctl adds to the tool LIST, all in tokens.';

function startOf(since: string | undefined): string | undefined {
  if (since === undefined) return undefined;
  const ago = parseDuration(since) ?? (/^\d{4}-\d\d-\d\d/.test(since) ? Date.now() - Date.parse(since) : NaN);
  if (ago >= 0 && ago <= DAY_MS) return new Date(Date.now() - ago).toISOString();
  const hint = 'Give a duration up to 24h, or an ISO time within it. Without --since, the totals are shown.';
  throw new McpctlError('usage', `--since is "${since}"`, hint);
}

function labelOf({ project, server, tool }: TrafficRow): string {
  if (tool) return server ? `${server}/${tool}` : tool;
  if (server !== undefined) return server ?? '(mcpctl)';
  return project === undefined ? 'TOTAL' : (project ?? '(none)');
}

function tableOf({ items, total }: TrafficReport, by: TrafficGroup, wide: boolean, maxRows = Infinity): string[] {
  const columns: Column<TrafficRow>[] = [
    { header: by.toUpperCase(), value: labelOf },
    column('calls'),
    column('errors'),
    { header: '~P50', value: (row) => formatLatency(row.p50Ms) },
    { header: '~P95', value: (row) => formatLatency(row.p95Ms) },
    { header: '~IN', value: (row) => formatTokens(row.tokensIn) },
    { header: '~OUT', value: (row) => formatTokens(row.tokensOut) },
    { header: '~READ BACK', value: (row) => formatTokens(row.readBackTokens) },
    { header: '~LLM', value: (row) => formatTokens(row.llmTokens) },
    { header: '~LIST', value: (row) => formatTokens(row.listTokens) },
    {
      header: '~SAVED',
      value: ({ savedTokens, tokensIn }) =>
        formatTokens(savedTokens) +
        (savedTokens && tokensIn ? ` (${Math.trunc((100 * savedTokens) / tokensIn)}%)` : ''),
    },
  ];
  return items.length === 0 ? [] : formatTable(columns, [...items.slice(0, maxRows), total], wide);
}

const captionOf = ({ items, since }: TrafficReport): string =>
  items.length === 0 ? `No calls by agents since ${since}.` : `Since ${since}. ${LEGEND}`;

async function show({ format }: Context, report: TrafficReport, { by = 'tool', watch }: Options): Promise<void> {
  if (watch && format === 'json') return printJsonLines([report]);
  if (format === 'name') return printLines(report.items.map(labelOf));
  if (watch && format === 'yaml') await write('---\n');
  if (isData(format)) return printData(format, report);
  if (!watch || !process.stdout.isTTY) {
    await printLines(tableOf(report, by, format === 'wide'));
    return note(captionOf(report));
  }
  const maxRows = Math.max(1, (process.stdout.rows || Infinity) - 7);
  const hidden = report.items.length > maxRows ? [`${report.items.length - maxRows} more rows are in the total.`] : [];
  const lines = [captionOf(report), '', ...tableOf(report, by, format === 'wide', maxRows), ...hidden];
  await write(`${CLEAR_SCREEN}${lines.map(safeLine).join('\n')}\n`);
}

export const command: CommandSpec<Options> = {
  summary: "Show your agents' calls, errors, formatLatency and tokens saved",
  details: `Counts the tool calls that agents made through this machine's mcplocal under your login. ${LEGEND}`,
  examples: ['mcpctl top', 'mcpctl top --by server --since 1h', 'mcpctl top -w'],
  options: [
    { flags: '--by <group>', help: 'what a row is; tool by default', choices: TRAFFIC_GROUPS },
    { flags: '--since <time>', help: 'only after a duration ago (10m) or an ISO time, within 24h' },
    { flags: '-w, --watch', help: 'refresh every 2 s' },
  ],
  async run(context, _args, options) {
    let since = startOf(options.since);
    const endpoint = await connect(context);
    const login = { user: (await whoami(endpoint)).user, mcpdUrl: context.direct ? endpoint.url : undefined };
    const daemon = context.direct ? await connectToMcplocal(context.home) : endpoint;
    for (;;) {
      const query = { ...login, by: options.by, since };
      await show(context, await requestJson<TrafficReport>(daemon, { path: '/local/traffic', query }), options);
      if (!options.watch) return;
      await sleep(REFRESH_MS);
      // --since as a duration is a sliding window; as a time it is fixed.
      if (options.since && parseDuration(options.since) !== undefined) since = startOf(options.since);
    }
  },
};
