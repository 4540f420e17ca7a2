import { ChartLine } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Identity } from '@mcpctl/shared/api';
import type { TrafficFigures, TrafficReport, TrafficSeries } from '@mcpctl/shared/traffic';
import { useLoad } from '../api/hooks';
import { query, request } from '../api/request';
import { session } from '../api/session';
import { formatCompact, formatCount, formatMs, formatTime, plural } from '../ui/format';
import { Await, Command, Empty } from '../ui/states';
import { CostliestTools } from './costliest-tools';
import { TimeChart, type Chart } from './time-chart';

const POLL_MS = 5000;
const MAX_STEPS = 75;
const STEP_MINUTES = [1, 2, 5, 10, 15, 20];

const CHARTS: Chart[] = [
  {
    title: 'Calls',
    shape: 'bars',
    format: formatCompact,
    series: [
      { label: 'All', figure: 'calls', colour: '--accent' },
      { label: 'Errors', figure: 'errors', colour: '--chart-red' },
    ],
  },
  {
    title: 'Latency',
    shape: 'lines',
    format: formatMs,
    series: [
      { label: 'p50', figure: 'p50Ms', colour: '--accent' },
      { label: 'p95', figure: 'p95Ms', colour: '--chart-amber' },
    ],
  },
  {
    title: 'Net tokens saved',
    shape: 'bars',
    format: formatCompact,
    series: [{ label: 'Estimate', figure: 'savedTokens', colour: '--chart-green' }],
  },
];

async function loadUsage(
  rangeMs: number,
  signal: AbortSignal,
): Promise<{ report: TrafficReport; series: TrafficSeries }> {
  const { user } = await request<Identity>('/api/v1/auth/whoami', { signal });
  const asked = { user, mcpdUrl: session.peek()?.mcpdUrl, since: new Date(Date.now() - rangeMs).toISOString() };
  const report = await request<TrafficReport>(`/local/traffic${query({ ...asked, by: 'tool' })}`, { signal });
  // Uses the recorded period, which is shorter than the range if mcplocal started recently.
  const recorded = (Date.now() - Date.parse(report.since)) / 60_000;
  const minutes = STEP_MINUTES.find((step) => recorded / step <= MAX_STEPS) ?? STEP_MINUTES.at(-1);
  return { report, series: await request(`/local/traffic/series${query({ ...asked, minutes })}`, { signal }) };
}

const share = (part: number, whole: number): string => `${Number(((100 * part) / (whole || 1)).toFixed(1))}%`;

function Headlines({ total, tools }: { total: TrafficFigures; tools: number }): VNode {
  const { calls, errors, savedTokens, tokensIn, p50Ms, p95Ms } = total;
  const figures = [
    [
      'Net tokens saved',
      `≈ ${formatCompact(savedTokens)}`,
      `${share(savedTokens, tokensIn)} of ${formatCompact(tokensIn)} returned`,
    ],
    ['Calls', formatCount(calls), `to ${plural(tools, 'tool')}`],
    ['Errors', formatCount(errors), `${share(errors, calls)} of the calls`],
    ['Median latency', formatMs(p50Ms), `p95 ${formatMs(p95Ms)}`],
  ];
  return (
    <dl class="headlines">
      {figures.map(([name, figure, detail]) => (
        <div key={name} class="card">
          <dt class="muted">{name}</dt>
          <dd class="headline">{figure}</dd>
          <dd class="muted small">{detail}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Usage({ rangeMs }: { rangeMs: number }): VNode {
  const usage = useLoad(String(rangeMs), { everyMs: POLL_MS, load: (signal) => loadUsage(rangeMs, signal) });
  return (
    <Await loaded={usage}>
      {({ report, series }) =>
        report.total.calls === 0 ? (
          <div class="card">
            <Empty icon={ChartLine} title={`No calls since ${formatTime(report.since)}`}>
              Charts appear when an agent calls a tool through this mcplocal. To connect one:
              <Command text="mcpctl client add claude-code" />
            </Empty>
          </div>
        ) : (
          <>
            <Headlines total={report.total} tools={report.items.filter(({ calls }) => calls > 0).length} />
            <div class="charts">
              {CHARTS.map((chart) => (
                <TimeChart key={chart.title} chart={chart} series={series} total={report.total} />
              ))}
              <CostliestTools rows={report.items} />
            </div>
            <p class="muted small">
              Your agents' calls through this mcplocal since {formatTime(report.since)}, in steps of{' '}
              {plural(series.stepMs / 60_000, 'minute')}. Tokens and percentiles are estimates. Net saved is what
              servers returned, less what agents got, what they read back, what the LLM used, and the{' '}
              {formatCompact(report.total.listTokens)} that mcpctl added to tool lists.
            </p>
          </>
        )
      }
    </Await>
  );
}
