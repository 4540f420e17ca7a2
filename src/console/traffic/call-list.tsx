import { ArrowDownToLine, CornerDownRight, PencilLine } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { CallSummary } from '@mcpctl/shared/console-api';
import { callerOf, STATES, toolName } from '../live/names';
import { firstWhere } from '../text/layout';
import { useSize, useWindow } from '../text/use-window';
import { Button } from '../ui/controls';
import { formatClock, formatCompact, formatMs, plural, visible } from '../ui/format';
import { choose } from './split';

const ROW_HEIGHT = 52;

function Outcome({ call: { state, originalTokens, deliveredTokens } }: { call: CallSummary }): VNode {
  if (state !== 'ok') return <span class="call-state">{STATES[state].title}</span>;
  if (originalTokens === null || originalTokens === deliveredTokens) {
    return <span class="muted">{formatCompact(deliveredTokens)}</span>;
  }
  return (
    <span class="muted">
      {formatCompact(originalTokens)} →{' '}
      <b class={(deliveredTokens ?? 0) < originalTokens ? 'saving' : ''}>{formatCompact(deliveredTokens)}</b>
    </span>
  );
}

interface RowProps {
  call: CallSummary;
  shown: boolean;
  position: number;
  count: number;
}

function Row({ call, shown, position, count }: RowProps): VNode {
  return (
    <div
      id={`call-${call.id}`}
      class={`call-row tone-${STATES[call.state].tone}`}
      role="option"
      aria-selected={shown}
      aria-posinset={position}
      aria-setsize={count}
      data-state={call.state}
      onClick={() => choose('traffic', [call.id])}
    >
      <span class="dot" />
      <span class="call-name truncate">
        {Boolean(call.parent) && <CornerDownRight size={12} aria-hidden />}
        {call.edited && <PencilLine size={12} aria-label="Edited" />}
        {toolName(call)}
      </span>
      <span class="small" title="Tokens from the server → to the agent">
        <Outcome call={call} />
      </span>
      <span class="call-intent muted small truncate">{callerOf(call) ?? visible(call.intent ?? 'No intent')}</span>
      <span class="call-time muted">
        {call.ms !== null && `${formatMs(call.ms)} · `}
        {formatClock(call.startedAt)}
      </span>
    </div>
  );
}

interface ListProps {
  calls: CallSummary[];
  shownId?: number;
  following: boolean;
  follow(): void;
  setScrolledAway(away: boolean): void;
}

export function CallList({ calls, shownId, following, follow, setScrolledAway }: ListProps): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const { height: viewHeight } = useSize(scroller);
  const view = useWindow(scroller, { count: calls.length, rowHeight: ROW_HEIGHT, viewHeight, pinned: following });
  const indexOf = (id: number): number => firstWhere(calls.length, (index) => calls[index]!.id >= id);

  // When old calls are dropped, those in view stay where they are.
  const before = useRef(calls);
  useLayoutEffect(() => {
    const top = scroller.current!.scrollTop / ROW_HEIGHT;
    const anchor = before.current[Math.floor(top)];
    before.current = calls;
    const moved = anchor ? indexOf(anchor.id) - Math.floor(top) : 0;
    if (!following && moved) view.scrollToRow(top + moved);
  }, [calls]);
  useLayoutEffect(() => {
    if (following || !shownId || !viewHeight) return;
    const row = indexOf(shownId);
    if (row < view.top) view.scrollToRow(row);
    else if (row + 1 > view.top + view.fitting) view.scrollToRow(row + 1 - view.fitting);
  }, [shownId, viewHeight > 0]);

  return (
    <>
      <div
        ref={scroller}
        class="call-list"
        role="listbox"
        aria-label="Calls"
        aria-activedescendant={shownId ? `call-${shownId}` : undefined}
        tabIndex={0}
        onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) => {
          setScrolledAway(scrollHeight - clientHeight - scrollTop > 4);
          view.onScroll();
        }}
      >
        <div style={{ height: `${view.height}px` }}>
          <div style={{ transform: `translateY(${view.offset}px)` }}>
            {view.rows.map((row) => {
              const call = calls[row]!;
              return (
                <Row key={call.id} call={call} shown={call.id === shownId} position={row + 1} count={calls.length} />
              );
            })}
          </div>
        </div>
      </div>
      <footer class="line call-foot small">
        <span class="muted grow">{plural(calls.length, 'call')}</span>
        {following ? (
          <span class="muted">Following the newest</span>
        ) : (
          <Button kind="ghost" icon={ArrowDownToLine} onClick={follow}>
            Follow the newest
          </Button>
        )}
      </footer>
    </>
  );
}
