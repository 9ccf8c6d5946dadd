import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import uPlot from 'uplot';
import { round } from '../state/numbers.js';
import { useFrames } from '../widgets/use-frames.js';
import { type Axis, logSplits } from './axes.js';
import { type Colour, colour, cssColour, dark } from './theme.js';

export interface Series {
  /** Without one, it is left out of the legend. */
  name?: string;
  colour: Colour;
  style?: 'line' | 'faint' | 'selected' | 'dashed' | 'area' | 'bars' | 'dots';
  /** For a series on a scale of its own. Default: that of the y axis. */
  format?(value: number): string;
}

/** The x values, and then each series. */
export type Data = ArrayLike<number | null>[];

interface Props {
  /** What the plot shows, for those who cannot see it. */
  label: string;
  x: Axis;
  y: Axis;
  series: Series[];
  data: Data;
  /** Gives fresh data for every frame. */
  live?: () => Data;
  /** Draws behind the series. */
  backdrop?(plot: uPlot): void;
  /** Laid over the plotting area. */
  children?: ComponentChildren;
  /** Beside the legend. */
  tools?: ComponentChildren;
}

/** Pixels around the plotting area. */
const MARGIN = { top: 10, right: 14, bottom: 24, left: 44 };

/** Pixels for the title of the y axis. */
const TITLE = 16;

const tick = (value: number): string =>
  (Math.abs(value) >= 1000 ? `${round(value / 1000, 6)}k` : `${round(value, 6)}`).replace('-', '−');

function toAxis({ log, whole }: Axis, size: number): uPlot.Axis {
  return {
    size,
    gap: 6,
    font: '12px system-ui, sans-serif',
    stroke: colour('muted'),
    grid: { stroke: colour('grid'), width: 1 },
    ticks: { show: false },
    values: (_, splits) => splits.map((value) => (value === null ? '' : tick(value))),
    ...(whole && { incrs: [1, 2, 5, 10, 20, 50, 100, 200] }),
    ...(log && {
      splits: (_, __, min, max) => logSplits(min, max),
      filter(plot, splits, axis) {
        const { min, max } = plot.scales[axis ? 'y' : 'x'];
        const stride = Math.ceil((50 * splits.length) / plot.width);
        if (max! < 2 * min!) return splits.map((value, n) => (n % stride ? null : value));
        const pixels = (axis ? 2 * plot.height : plot.width) / Math.log10(max! / min!);
        const shown = pixels > 600 ? '123456789' : pixels > 150 ? '125' : '1';
        return splits.map((value) => (shown.includes(value.toExponential(0)[0]) ? value : null));
      },
    }),
  };
}

function toSeries({ colour: name, style = 'line' }: Series): uPlot.Series {
  const common = { stroke: colour(name), width: 2, pxAlign: 0, points: { show: false } };
  return {
    line: common,
    faint: { ...common, width: 1, stroke: colour(name, 0.55) },
    selected: { ...common, width: 1, fill: colour(name, 0.1), fillTo: 0 },
    dashed: { ...common, width: 1.5, dash: [5, 4] },
    area: {
      ...common,
      width: 1,
      stroke: colour(name, 0.6),
      fill: colour(name, 0.22),
      fillTo: -500,
    },
    bars: { ...common, width: 0, fill: colour(name), paths: uPlot.paths.bars?.({ size: [0.8] }) },
    dots: { ...common, paths: () => null, points: { show: true, size: 9, fill: colour(name) } },
  }[style];
}

/** A uPlot chart that fills its container, with a legend that reads out the point under the pointer. */
export function Plot(props: Props): JSX.Element {
  const { label, x, y, series, data, live, children, tools } = props;
  const latest = useRef(props);
  latest.current = props;
  const holder = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>(null);
  const [readout, setReadout] = useState<(number | null | undefined)[]>([]);

  useLayoutEffect(() => {
    const element = holder.current as HTMLDivElement;
    const size = (): { width: number; height: number } => ({
      width: element.clientWidth,
      height: element.clientHeight,
    });
    const scale = (name: 'x' | 'y'): uPlot.Scale => ({
      time: false,
      distr: latest.current[name].log ? 3 : 1,
      range: (_, min, max) =>
        latest.current[name].range ??
        (name === 'x' ? [min, max] : uPlot.rangeNum(min ?? 0, max ?? 1, 0.1, true)),
    });
    function read({ cursor: { idx }, data: columns }: uPlot): void {
      const values = idx == null ? [] : [...columns].map((column) => column[idx]);
      setReadout((old) => (old.length || values.length ? values : old));
    }
    const plot = new uPlot(
      {
        ...size(),
        padding: [MARGIN.top, MARGIN.right, 0, 0],
        legend: { show: false },
        cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
        scales: { x: scale('x'), y: scale('y') },
        axes: [toAxis(x, MARGIN.bottom), toAxis(y, MARGIN.left)],
        series: [{}, ...series.map(toSeries)],
        hooks: { drawAxes: [(self) => latest.current.backdrop?.(self)], setCursor: [read] },
      },
      latest.current.data as uPlot.AlignedData,
      element,
    );
    const observer = new ResizeObserver(() => plot.setSize(size()));
    observer.observe(element);
    chart.current = plot;
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [dark.value, x.log, y.log, JSON.stringify(series)]);

  const show = (columns: Data): void => chart.current?.setData(columns as uPlot.AlignedData);
  useEffect(() => void (live || show(data)), [data, !live, String([x.range, y.range])]);
  useFrames(!!live, () => live && show(live()));

  const { top, right, bottom, left } = MARGIN;
  return (
    <figure class="plot">
      <div class="plot-area">
        <span class="y-title">{y.name}</span>
        <div
          ref={holder}
          class="plot-canvas"
          style={{ left: `${TITLE}px` }}
          role="img"
          aria-label={label}
        />
        <div
          class="plot-overlay"
          style={{ inset: `${top}px ${right}px ${bottom}px ${left + TITLE}px` }}
        >
          {children}
        </div>
      </div>
      <figcaption>
        <span class="keys">
          {series.map(
            ({ name, colour: swatch, format = y.format }, n) =>
              name && (
                <span class="key" style={{ '--swatch': cssColour(swatch) }}>
                  {name} {readout[n + 1] != null && format(readout[n + 1] as number)}
                </span>
              ),
          )}
        </span>
        <span class="x-title">{readout[0] == null ? x.name : x.format(readout[0])}</span>
        <span class="tools">{tools}</span>
      </figcaption>
    </figure>
  );
}
