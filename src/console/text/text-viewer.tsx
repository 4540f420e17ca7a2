import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { codeLabel, layOut, rowAt, rowEnd, splitAtHidden } from './layout';
import { cut, type Mark, type Piece, type Span } from './spans';
import { Strip } from './strip';
import { useSize, useWindow } from './use-window';

const ROW_HEIGHT = 19;
/** Cells beside the line numbers and at the right edge. */
const MARGIN_CELLS = 5;
const MIN_COLUMNS = 16;
const PROBE = '0'.repeat(20);
const NONE: never[] = [];

export interface ViewerProps {
  label: string;
  text: string;
  marks?: Mark[];
  /** What the marks mean. With `kept`, the rest of the text recedes. */
  tone?: 'kept' | 'removed' | 'added';
  /** Stands out. Each new object is scrolled to, as is each new `match`. */
  chosen?: Span;
  onMark?(place: number): void;
  matches?: Span[];
  match?: Span;
}

function drawText(text: string): ComponentChildren {
  return splitAtHidden(text).map((part, index) =>
    index % 2 ? <span class="text-hidden">{codeLabel(part.codePointAt(0)!)}</span> : part,
  );
}

function drawPiece(text: string, { start, end, within: [mark, chosen, found, match] }: Piece): ComponentChildren {
  const plain = drawText(text.slice(start, end));
  const inner = found ? <span class={match ? 'text-match current' : 'text-match'}>{plain}</span> : plain;
  if (!mark) return inner;
  return (
    <mark class={chosen && 'chosen'} data-place={(mark as Mark).place}>
      {inner}
    </mark>
  );
}

/** A row that is marked but for its indent and a comma is drawn as a band, so that a record reads as one block. */
function bandOf(text: string, pieces: Piece[]): string {
  const marked = pieces.filter(({ within: [mark] }) => mark);
  const isWhole = pieces.every(({ start, end, within: [mark] }) => mark || /^[\s,]*$/.test(text.slice(start, end)));
  if (marked.length === 0 || !isWhole) return '';
  const chosen = marked.filter(({ within: [, span] }) => span).length;
  return chosen === 0 ? 'band' : chosen === marked.length ? 'band chosen' : '';
}

/** Draws only the rows in view, so that neither the size of the text nor that of its lines matters. */
export function TextViewer(props: ViewerProps): VNode {
  const { label, text, marks = NONE, tone, chosen, onMark, matches = NONE, match } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const probe = useRef<HTMLSpanElement>(null);
  const size = useSize(scroller);
  const cell = useSize(probe).width / PROBE.length;
  const digits = useMemo(() => countDigits(text), [text]);
  const columns = size.width && cell && Math.max(MIN_COLUMNS, Math.floor(size.width / cell) - digits - MARGIN_CELLS);
  const layout = useMemo(() => layOut(columns ? text : '', columns), [text, columns]);
  const view = useWindow(scroller, { count: layout.lines.length, rowHeight: ROW_HEIGHT, viewHeight: size.height });

  const reveal = (span?: Span): void => {
    if (!span || !columns) return;
    const row = rowAt(layout, span.start);
    if (row < view.top || row > view.top + view.fitting - 3) view.scrollToRow(row - Math.floor(view.fitting / 4));
  };
  // Another width moves every row, and the same text should stay in view.
  const topOffset = useRef({ text, offset: 0 });
  useLayoutEffect(() => {
    view.scrollToRow(topOffset.current.text === text ? rowAt(layout, topOffset.current.offset) : 0);
  }, [layout]);
  useLayoutEffect(() => reveal(chosen), [chosen, columns > 0]);
  useLayoutEffect(() => reveal(match), [match]);
  const offsetOf = (row: number): number => layout.starts[Math.min(Math.floor(row), layout.lines.length)]!;
  useLayoutEffect(() => void (topOffset.current = { text, offset: offsetOf(view.top) }));

  const layers = [marks, chosen ? [chosen] : NONE, matches, match ? [match] : NONE];
  const drawRow = (row: number): VNode => {
    const start = layout.starts[row]!;
    const pieces = cut({ start, end: rowEnd(text, layout, row) }, layers);
    // An empty line takes the mark of its line break.
    const judged = pieces.length > 0 ? pieces : cut({ start, end: start + 1 }, layers);
    return (
      <div
        key={row}
        class={`text-row ${tone === 'kept' ? bandOf(text, judged) : ''}`}
        data-line={layout.lines[row] || ''}
      >
        {pieces.map((piece) => drawPiece(text, piece))}
      </div>
    );
  };
  return (
    <div class={`pane text-viewer ${marks.length > 0 ? `marks-${tone}` : ''}`}>
      <Strip
        length={text.length}
        marks={marks}
        shown={{ start: offsetOf(view.top), end: offsetOf(view.top + view.fitting) }}
        onMark={(mark) => (onMark ? onMark(mark.place) : reveal(mark))}
        onOffset={(start) => reveal({ start, end: start })}
      />
      <div
        ref={scroller}
        class="text-scroll"
        role="region"
        aria-label={label}
        tabIndex={0}
        onScroll={view.onScroll}
        // Here the arrows scroll, whatever else they are shortcuts for.
        onKeyDown={(event) => /^(Arrow|Home|End)/.test(event.key) && event.stopPropagation()}
        onClick={({ target }) => {
          const place = (
            (target as Element).closest('mark') ?? (target as Element).closest('.band')?.querySelector('mark')
          )?.dataset.place;
          if (place && getSelection()?.isCollapsed) onMark?.(Number(place));
        }}
      >
        <div class="text-space" style={{ height: `${view.height}px`, '--digits': digits }}>
          <div style={{ transform: `translateY(${view.offset}px)` }}>{view.rows.map(drawRow)}</div>
        </div>
      </div>
      <span ref={probe} class="text-probe" aria-hidden>
        {PROBE}
      </span>
    </div>
  );
}

/** Of the last line's number. */
function countDigits(text: string): number {
  let lines = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return Math.max(2, String(lines).length);
}
