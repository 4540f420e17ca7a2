import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** Browsers lay out nothing taller than about 17 million pixels. Past this height, scrolling is scaled. */
const MAX_HEIGHT = 8_000_000;
const SPARE_ROWS = 8;

export interface Size {
  width: number;
  height: number;
}

/** The inner size of an element. It keeps the last one while the element is hidden. */
export function useSize(element: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const target = element.current!;
    const read = (): void => {
      const { clientWidth: width, clientHeight: height } = target;
      if (width > 0) setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
    };
    const observer = new ResizeObserver(read);
    observer.observe(target);
    read();
    return () => observer.disconnect();
  }, [element]);
  return size;
}

export interface RowWindow {
  /** The rows to draw, and where the first of them stands in a box of `height`. */
  rows: number[];
  offset: number;
  height: number;
  /** The row at the top, which may be a fraction, and how many fit. */
  top: number;
  fitting: number;
  onScroll(): void;
  scrollToRow(row: number): void;
}

/** Which of `count` rows a scrolling element shows. With `pinned` those are the last, in the same frame. */
export function useWindow(
  element: RefObject<HTMLElement | null>,
  { count, rowHeight, viewHeight, pinned }: { count: number; rowHeight: number; viewHeight: number; pinned?: boolean },
): RowWindow {
  const scrolled = useRef(0);
  const [, redraw] = useState(0);
  const height = Math.min(count * rowHeight, MAX_HEIGHT);
  const range = Math.max(0, height - viewHeight);
  const scale = range > 0 ? (count * rowHeight - viewHeight) / range : 1;
  if (pinned) scrolled.current = range;
  const scrollTop = Math.min(scrolled.current, range);
  const top = (scrollTop * scale) / rowHeight;
  const fitting = viewHeight / rowHeight;
  const first = Math.max(0, Math.floor(top) - SPARE_ROWS);
  const last = Math.min(count, Math.ceil(top + fitting) + SPARE_ROWS);

  useLayoutEffect(() => {
    if (pinned) element.current!.scrollTop = range;
  }, [element, pinned, range]);

  const onScroll = (): void => {
    // The browser sends a queued scroll event even to an element that has been removed since.
    if (!element.current) return;
    scrolled.current = element.current.scrollTop;
    redraw(scrolled.current);
  };
  return {
    rows: Array.from({ length: last - first }, (_, index) => first + index),
    offset: Math.round(scrollTop + (first - top) * rowHeight),
    height,
    top,
    fitting,
    onScroll,
    scrollToRow(row) {
      element.current!.scrollTop = (row * rowHeight) / scale;
      onScroll();
    },
  };
}
