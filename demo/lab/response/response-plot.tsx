import { designFilter, frequencyResponse } from 'chebyshev-worklet';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type uPlot from 'uplot';
import { graph } from '../../audio/graph.js';
import { lfoReading } from '../../audio/lfo.js';
import { playing } from '../../audio/transport.js';
import { axisIn, floored, FREQUENCY_AXIS, gridFor } from '../../plots/axes.js';
import { type Data, Plot, type Series } from '../../plots/plot.js';
import { type Move, Surface, ZoomButtons } from '../../plots/surface.js';
import { colour } from '../../plots/theme.js';
import {
  active,
  addFilter,
  bell,
  chain,
  design,
  designs,
  mask,
  options,
  selected,
  slots,
} from '../../state/chain.js';
import { attempt } from '../../state/notice.js';
import { clamp, round } from '../../state/numbers.js';
import { bandOf, describe, RATE } from '../../state/options.js';
import type { MaskOptions } from '../../state/slot.js';
import { Handles, pinchHandle } from './handles.js';
import {
  frequencies,
  frequencyAt,
  levels,
  moveView,
  shareOf,
  showAll,
  showSelected,
} from './shown.js';

const SPECTRA: Series[] = [
  { name: 'In', colour: 'muted', style: 'area' },
  { name: 'Out', colour: 'green', style: 'area' },
];
const SUM: Series = { name: 'Response', colour: 'text' };
const SWEPT: Series = { name: 'Moved by the LFO', colour: 'orange', style: 'dashed' };

/** Shades where the response may not go. */
function drawMask(plot: uPlot, { passband, stopband, ripple, attenuation }: MaskOptions): void {
  const [low, high] = [1, RATE / 2];
  function spans(edges: number[], others: number[]): number[][] {
    if (edges.length === 1) return [[edges[0], edges[0] < others[0] ? low : high]];
    return edges[0] > others[0]
      ? [edges]
      : [
          [low, edges[0]],
          [edges[1], high],
        ];
  }
  const { ctx, bbox } = plot;
  const [pass, stop] = [[passband].flat(), [stopband].flat()];
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.fillStyle = colour('red', 0.13);
  for (const [regions, levels] of [
    [spans(pass, stop), [-ripple, -500]],
    [spans(stop, pass), [100, -attenuation]],
  ] as const)
    for (const region of regions) {
      const [x0, x1] = region.map((f) => plot.valToPos(f, 'x', true));
      const [y0, y1] = levels.map((level) => plot.valToPos(level, 'y', true));
      ctx.fillRect(x0, y0, x1 - x0, y1 - y0);
    }
  ctx.restore();
}

/** The selected filter's levels with its frequency times `factor`. */
function sweptLevels(factor: number, grid: number[]): number[] | undefined {
  const { centre, bandwidth } = bandOf(options.value);
  const frequency = Math.min(centre * factor, 0.499 * RATE);
  try {
    return floored(
      frequencyResponse(designFilter({ ...design.value.spec, frequency, bandwidth }), grid)
        .magnitudeDb,
    );
  } catch {
    // The node can be swept to where no design exists.
    return undefined;
  }
}

/** A bell that reaches the place, or a notch for one far down. */
function addAt([x, y]: [number, number]): void {
  const [bottom, top] = levels.value;
  const level = Number.isNaN(y) ? 6 : Math.round(bottom + y * (top - bottom));
  const octaves = Math.log2(frequencies.value[1] / frequencies.value[0]);
  const frequency = round(clamp(frequencyAt(x), 1, 23000), octaves < 2 ? 5 : 3);
  const bandwidth = round(Math.min(1, octaves / 8), 1);
  attempt(() =>
    addFilter({
      ...bell(frequency, clamp(level, -40, 40)),
      bandwidth,
      ...(level < -40 && { type: 'bandstop' }),
    }),
  );
}

/** The buttons zoom about the selected filter, if it is in view. */
function zoomAtSelected(move: Move): void {
  const share = shareOf(bandOf(options.value).centre);
  moveView(share > 0 && share < 1 ? { ...move, about: [share, 0.5] } : move);
}

export function ResponsePlot(): JSX.Element {
  const range = frequencies.value;
  const [grid, curves, sum, nothing] = useMemo(() => {
    const points = gridFor([...designs.value, chain.value], range);
    const each = designs.value.map((one) => floored(frequencyResponse(one, points).magnitudeDb));
    return [
      points,
      each,
      floored(frequencyResponse(chain.value, points).magnitudeDb),
      points.map(() => null),
    ] as const;
  }, [designs.value, chain.value, range]);
  const probes = playing.value ? graph.value?.probes : undefined;
  const lfo = lfoReading.value;
  const own = curves[selected.value];
  const swept = (factor: number): Data[number] =>
    sweptLevels(factor, grid)?.map((level, k) => sum[k] - own[k] + level) ?? nothing;
  const live =
    probes &&
    ((): Data => [
      grid,
      probes.input.spectrum(grid),
      probes.output.spectrum(grid),
      ...curves,
      sum,
      ...(lfo ? [swept(lfo())] : []),
    ]);
  const each = slots.value.map(({ colour, on }, n): Series => ({
    colour,
    style: !on ? 'dashed' : n === selected.value ? 'selected' : 'faint',
  }));
  return (
    <>
      <Plot
        label={`Frequency response: ${describe(active.value)}`}
        x={{ ...FREQUENCY_AXIS, range }}
        y={axisIn('Level', 'dB', levels.value)}
        series={[...SPECTRA, ...each, SUM, ...(lfo ? [SWEPT] : [])]}
        data={[grid, nothing, nothing, ...curves, sum, ...(lfo ? [nothing] : [])]}
        live={live}
        backdrop={(plot) => mask.value && drawMask(plot, mask.value)}
        tools={
          <>
            <button aria-label="Zoom to the filter" onClick={showSelected}>
              Filter
            </button>
            <ZoomButtons of="the response" onMove={zoomAtSelected} onReset={showAll} />
          </>
        }
      >
        <Surface
          label="The response. Enter adds a filter"
          onMove={moveView}
          onReset={showAll}
          onPick={addAt}
          onPinch={pinchHandle}
        >
          <Handles />
        </Surface>
      </Plot>
      <p class="hint gestures">
        <span>
          Drag a handle for frequency and height. The wheel on it sets order or width; elsewhere it
          zooms. Double-click adds a filter.
        </span>
        <span id="handle-help">
          Arrows move it, + and − set order or width, [ and ] a band’s order, Space switches it, and
          Delete removes it.
        </span>
      </p>
    </>
  );
}
