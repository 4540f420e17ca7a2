import 'uplot/dist/uPlot.min.css';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import uPlot from 'uplot';
import type { TrafficFigures, TrafficSeries } from '@mcpctl/shared/traffic';
import { isDark } from '../ui/theme';
import { formatClock } from '../ui/format';
import { Card } from '../ui/layout';

export interface Chart {
  title: string;
  shape: 'bars' | 'lines';
  /** `colour` names a custom property. */
  series: { label: string; figure: keyof TrafficFigures; colour: string }[];
  format(value: number | null): string;
}

const HEIGHT = 180;
/** A minute or two of data gets an axis of this many steps, and not one bar as wide as the chart. */
const MIN_STEPS = 10;
const WHOLE_STEPS = Array.from({ length: 13 }, (_, power) => [1, 2, 5].map((digit) => digit * 10 ** power)).flat();
const TIME_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720].map((minutes) => minutes * 60_000);

const minuteOf = (time: number | string): string => formatClock(time).slice(0, 5);

/** A canvas knows neither custom properties nor light-dark(). */
function resolveColour(element: HTMLElement, name: string): string {
  element.style.color = `var(${name})`;
  return getComputedStyle(element).color;
}

function optionsOf(chart: Chart, stepMs: number, element: HTMLElement): uPlot.Options {
  const axis = {
    stroke: resolveColour(element, '--text-muted'),
    font: `11px ${getComputedStyle(element).fontFamily}`,
    ticks: { show: false },
  };
  const grid = { stroke: resolveColour(element, '--border'), width: 1 };
  const bars = chart.shape === 'bars';
  return {
    width: element.clientWidth,
    height: HEIGHT,
    ms: 1,
    padding: [10, 8, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false }, points: { show: false }, sync: { key: 'overview' } },
    scales: {
      x: {
        range: ({ data: [times] }) => {
          const last = times[times.length - 1] ?? Date.now();
          return [Math.min(times[0] ?? last, last - (MIN_STEPS - 1) * stepMs) - stepMs / 2, last + stepMs / 2];
        },
      },
      y: { range: (_, min, max) => [Math.min(0, min ?? 0) * 1.1, Math.max(1, max ?? 0) * 1.1] },
    },
    axes: [
      { ...axis, size: 26, space: 64, incrs: TIME_STEPS, grid: { show: false }, values: (_, at) => at.map(minuteOf) },
      { ...axis, size: 54, space: 34, incrs: WHOLE_STEPS, grid, values: (_, at) => at.map(chart.format) },
    ],
    series: [
      {},
      ...chart.series.map(({ colour }): uPlot.Series => {
        const fill = resolveColour(element, colour);
        return bars
          ? { fill, width: 0, paths: uPlot.paths.bars!({ size: [0.7, 32] }), points: { show: false } }
          : { stroke: fill, width: 1.5, points: { show: true, size: 6, fill } };
      }),
    ],
  };
}

/** The legend has the figures of the step under the pointer, or of the whole range. Arrow keys move the pointer. */
export function TimeChart(props: { chart: Chart; series: TrafficSeries; total: TrafficFigures }): VNode {
  const { chart, series, total } = props;
  const { items, stepMs } = series;
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | null>(null);
  const [index, setIndex] = useState<number | null>(null);
  const data: uPlot.AlignedData = [
    items.map(({ time }) => Date.parse(time)),
    ...chart.series.map(({ figure }) => items.map((item) => item[figure])),
  ];

  useLayoutEffect(() => {
    const element = holder.current!;
    const hooks = { setCursor: [({ cursor }: uPlot) => setIndex(cursor.idx ?? null)] };
    const made = new uPlot({ ...optionsOf(chart, stepMs, element), hooks }, data, element);
    const observer = new ResizeObserver(() => made.setSize({ width: element.clientWidth, height: HEIGHT }));
    observer.observe(element);
    plot.current = made;
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, [chart, stepMs, isDark.value]);
  useLayoutEffect(() => plot.current?.setData(data), [series]);

  const move = (event: KeyboardEvent): void => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const time = by && data[0][index === null ? items.length - 1 : index + by];
    if (time) plot.current?.setCursor({ left: plot.current.valToPos(time, 'x'), top: 0 });
  };
  const step = index === null ? undefined : items[index];
  const legend = (
    <div class="legend">
      {step && <span class="muted">{minuteOf(step.time)}</span>}
      {chart.series.map(({ label, figure, colour }) => (
        <span key={label}>
          <i style={{ background: `var(${colour})` }} />
          <span class="muted">{label}</span> {chart.format((step ?? total)[figure])}
        </span>
      ))}
    </div>
  );
  return (
    <Card title={chart.title} actions={legend}>
      <div
        ref={holder}
        class="time-chart"
        role="img"
        aria-label={`${chart.title} over time`}
        tabIndex={0}
        onKeyDown={move}
        onBlur={() => plot.current?.setCursor({ left: -10, top: -10 })}
      />
    </Card>
  );
}
