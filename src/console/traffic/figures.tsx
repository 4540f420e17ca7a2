import type { VNode } from 'preact';
import type { Trace } from '@mcpctl/shared/console-api';
import { formatCount, formatMs, visible } from '../ui/format';
import { changeInPercent, timeParts } from './timings';

interface FiguresProps {
  originalTokens: number | null;
  deliveredTokens: number;
  ms: number | null;
  trace: Trace | null;
}

/** What a call cost, in tokens and in time. */
export function Figures({ originalTokens, deliveredTokens, ms, trace }: FiguresProps): VNode {
  const before = originalTokens ?? deliveredTokens;
  const parts = timeParts(trace, ms);
  return (
    <div class="figures">
      <section class="stack" aria-label="Tokens">
        <div class="figure">
          {before !== deliveredTokens && <span class="muted">{formatCount(before)} →</span>}
          <b>{formatCount(deliveredTokens)}</b>
          <span class="muted small grow">tokens, estimated</span>
          {before > 0 && before !== deliveredTokens && (
            <b class={deliveredTokens < before ? 'saving' : ''}>{changeInPercent(before, deliveredTokens)}</b>
          )}
        </div>
        <div class="meter">
          <i class="part-delivered" style={{ width: `${Math.min(1, deliveredTokens / (before || 1)) * 100}%` }} />
        </div>
        {trace && (
          <div class="small muted meter-legend">
            <span>
              Proxy model <b>{visible(trace.proxyModel)}</b>
            </span>
            <span>
              Budget <b>{formatCount(trace.budget)}</b>
            </span>
            {trace.handle && <code title="The handle for read_result">{trace.handle}</code>}
          </div>
        )}
      </section>
      <section class="stack" aria-label="Timings">
        <div class="figure">
          <b>{formatMs(ms)}</b>
          <span class="muted small">in all</span>
        </div>
        <div class="meter">
          {parts.map((part) => (
            <i class={`part-${part.kind}`} style={{ flexGrow: part.ms * 1000 }} title={visible(part.name)} />
          ))}
        </div>
        <div class="small muted meter-legend">
          {parts.map((part) => (
            <span class={`part-${part.kind}`}>
              <span class="dot" /> {visible(part.name)} <b>{formatMs(part.ms)}</b> {part.note}
            </span>
          ))}
        </div>
      </section>
    </div>
  );
}
