import type { TrafficFigures } from '@mcpctl/shared/traffic';

export const COUNTERS = [
  'calls',
  'errors',
  'tokensIn',
  'tokensOut',
  'readBackTokens',
  'llmTokens',
  'listTokens',
] as const;
export type Counts = Record<(typeof COUNTERS)[number], number>;

export interface Tally extends Counts {
  /** The number of calls in each class of duration. */
  latency: Map<number, number>;
}

/** Each class is a fifth wider than the last, so its middle is within 10% of all that it holds. */
const CLASS_RATIO = 1.2;
const SHORTEST_MS = 0.1;

export function emptyTally(): Tally {
  return {
    calls: 0,
    errors: 0,
    tokensIn: 0,
    tokensOut: 0,
    readBackTokens: 0,
    llmTokens: 0,
    listTokens: 0,
    latency: new Map(),
  };
}

export function count(tally: Tally, counts: Partial<Counts>, ms?: number): void {
  for (const name of COUNTERS) tally[name] += counts[name] ?? 0;
  if (ms === undefined) return;
  const rank = Math.round(Math.log(Math.max(ms, SHORTEST_MS)) / Math.log(CLASS_RATIO));
  tally.latency.set(rank, (tally.latency.get(rank) ?? 0) + 1);
}

export function merge(into: Tally, other: Tally): void {
  count(into, other);
  for (const [rank, calls] of other.latency) into.latency.set(rank, (into.latency.get(rank) ?? 0) + calls);
}

function percentile({ calls, latency }: Tally, share: number): number | null {
  let seen = 0;
  for (const [rank, inClass] of [...latency].sort(([a], [b]) => a - b)) {
    if ((seen += inClass) >= calls * share) return Number((CLASS_RATIO ** rank).toPrecision(3));
  }
  return null;
}

export function figuresOf(tally: Tally): TrafficFigures {
  const { latency: _, ...counts } = tally;
  const savedTokens = counts.tokensIn - counts.tokensOut - counts.readBackTokens - counts.llmTokens - counts.listTokens;
  return { ...counts, savedTokens, p50Ms: percentile(tally, 0.5), p95Ms: percentile(tally, 0.95) };
}
