import type { Trace } from '@mcpctl/shared/console-api';
import { formatCount } from '../ui/format';

export interface TimePart {
  kind: 'server' | 'stage' | 'cache' | 'llm' | 'other';
  name: string;
  ms: number;
  note?: string;
}

/** Parts that add up to the whole. The LLM's time is inside that of the stages, so it is taken from the longest. */
export function timeParts(trace: Trace | null, total: number | null): TimePart[] {
  if (!trace) return [];
  const parts = trace.stages.map(({ name, ms, cached }): TimePart => ({
    kind: cached ? 'cache' : 'stage',
    name,
    ms,
    note: cached === undefined ? undefined : cached ? 'from the cache' : 'not cached',
  }));
  if (trace.llm) {
    const { ms, inputTokens, outputTokens, cached } = trace.llm;
    let left = ms;
    for (const stage of parts.toSorted((a, b) => b.ms - a.ms)) {
      const share = Math.min(left, stage.ms);
      stage.ms -= share;
      left -= share;
    }
    const note = `${formatCount(inputTokens + outputTokens)} tokens${cached ? `, ${cached} from the cache` : ''}`;
    // Requests that ran side by side may add up to more than the stages took.
    parts.push({ kind: 'llm', name: 'LLM', ms: parts.length > 0 ? ms - left : ms, note });
  }
  if (trace.upstreamMs !== null) parts.unshift({ kind: 'server', name: 'Server', ms: trace.upstreamMs });
  const rest = (total ?? 0) - parts.reduce((sum, { ms }) => sum + ms, 0);
  return rest >= 0.05 ? [...parts, { kind: 'other', name: 'Other', ms: rest }] : parts;
}

/** Rounded towards zero, so that -99.9% is not shown as -100%. */
export function changeInPercent(before: number, after: number): string {
  return `${after < before ? '−' : '+'}${formatCount(Math.floor((Math.abs(after - before) * 1000) / before) / 10)}%`;
}
