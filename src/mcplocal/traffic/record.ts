import type { TrafficGroup, TrafficReport, TrafficRow, TrafficSeries } from '@mcpctl/shared/traffic';
import { count, emptyTally, figuresOf, merge, type Counts, type Tally } from './tally';

/** What a call is counted under. */
export interface Subject {
  login: string;
  project: string | null;
  server: string | null;
  tool: string;
}

export interface Series {
  subject: Subject;
  total: Tally;
}

/** What outlasts the daemon. */
export interface Totals {
  since: number;
  series: Series[];
}

export const WINDOW_MS = 24 * 3_600_000;
const MINUTE_MS = 60_000;
const DEFAULT_LIMITS = { series: 2000, buckets: 20_000 };
const ESTIMATED: TrafficReport['estimated'] = [
  'p50Ms',
  'p95Ms',
  'tokensIn',
  'tokensOut',
  'readBackTokens',
  'llmTokens',
  'listTokens',
  'savedTokens',
];

const keyOf = ({ login, project, server, tool }: Subject): string =>
  `${login}\n${project ?? ''}\n${server ?? ''}\n${tool}`;
const startOfMinute = (time: number): number => time - (time % MINUTE_MS);

function labelsOf({ project, server, tool }: Subject, by: TrafficGroup): Pick<TrafficRow, TrafficGroup> {
  return { tool: { server, tool }, server: { server }, project: { project } }[by];
}

/** The calls of all agents: totals, and a bucket for each tool and minute of the last day. */
export class TrafficRecord {
  /** Rises with every change. */
  revision = 0;
  private readonly totalsSince: number;
  private readonly series = new Map<string, Series>();
  /** Oldest first. */
  private readonly minutes: { start: number; buckets: Map<Series, Tally> }[] = [];
  private buckets = 0;
  private minutesSince = Date.now();

  constructor(
    earlier?: Totals,
    private readonly limits = DEFAULT_LIMITS,
  ) {
    this.totalsSince = earlier?.since ?? this.minutesSince;
    for (const { subject, total } of earlier?.series ?? []) merge(this.seriesOf(subject).total, total);
  }

  get totals(): Totals {
    return { since: this.totalsSince, series: [...this.series.values()] };
  }

  add(subject: Subject, counts: Partial<Counts>, ms?: number): void {
    const series = this.seriesOf(subject);
    count(series.total, counts, ms);
    count(this.bucketOf(series), counts, ms);
    this.revision++;
  }

  /** The busiest first. Without `from`, the totals. */
  report(login: string, by: TrafficGroup, from?: number): TrafficReport {
    const start = from === undefined ? undefined : startOfMinute(Math.max(from, Date.now() - WINDOW_MS));
    const tallies =
      start === undefined
        ? [...this.series.values()].map((series) => [series, series.total] as const)
        : this.minutes.flatMap((minute) => (minute.start >= start ? [...minute.buckets] : []));
    const rows = new Map<string, Tally>();
    const total = emptyTally();
    for (const [{ subject }, tally] of tallies) {
      if (subject.login !== login) continue;
      const key = JSON.stringify(labelsOf(subject, by));
      merge(rows.get(key) ?? rows.set(key, emptyTally()).get(key)!, tally);
      merge(total, tally);
    }
    const items = [...rows].map(([key, tally]): TrafficRow => ({ ...JSON.parse(key), ...figuresOf(tally) }));
    return {
      since: new Date(start === undefined ? this.totalsSince : Math.max(start, this.minutesSince)).toISOString(),
      estimated: ESTIMATED,
      items: items.sort((a, b) => b.calls - a.calls || b.tokensIn - a.tokensIn),
      total: figuresOf(total),
    };
  }

  /** Steps start at multiples of their length, so that they stay put from one request to the next. */
  overTime(login: string, from: number, minutes: number): TrafficSeries {
    const stepMs = minutes * MINUTE_MS;
    const now = Date.now();
    const since = Math.min(now, Math.max(from, now - WINDOW_MS, this.minutesSince));
    const first = since - (since % stepMs);
    const steps = Array.from({ length: Math.floor((now - first) / stepMs) + 1 }, emptyTally);
    for (const { start, buckets } of this.minutes) {
      const step = start >= startOfMinute(since) && steps[Math.floor((start - first) / stepMs)];
      if (step) for (const [{ subject }, tally] of buckets) if (subject.login === login) merge(step, tally);
    }
    const items = steps.map((tally, at) => ({
      time: new Date(first + at * stepMs).toISOString(),
      ...figuresOf(tally),
    }));
    return { since: new Date(since).toISOString(), stepMs, items };
  }

  private seriesOf(asked: Subject): Series {
    const known = this.series.get(keyOf(asked));
    if (known) return known;
    const isFull = this.series.size >= this.limits.series;
    const subject = isFull ? { login: asked.login, project: '(other)', server: '(other)', tool: '(other)' } : asked;
    const series = this.series.get(keyOf(subject)) ?? { subject, total: emptyTally() };
    this.series.set(keyOf(subject), series);
    return series;
  }

  private bucketOf(series: Series): Tally {
    const now = startOfMinute(Date.now());
    // After the clock was set back, the newest minute goes on.
    if (now > (this.minutes.at(-1)?.start ?? -Infinity)) this.minutes.push({ start: now, buckets: new Map() });
    const { buckets } = this.minutes.at(-1)!;
    if (buckets.has(series)) return buckets.get(series)!;

    this.buckets++;
    while (
      this.minutes.length > 1 &&
      (this.buckets > this.limits.buckets || this.minutes[0]!.start < now - WINDOW_MS)
    ) {
      const dropped = this.minutes.shift()!;
      this.buckets -= dropped.buckets.size;
      this.minutesSince = dropped.start + MINUTE_MS;
    }
    return buckets.set(series, emptyTally()).get(series)!;
  }
}
