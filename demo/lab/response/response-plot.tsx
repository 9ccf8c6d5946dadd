import { designFilter, frequencyResponse } from 'chebyshev-worklet';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { bypassed, graph } from '../../audio/graph.js';
import { lfoReading } from '../../audio/lfo.js';
import { playing, source } from '../../audio/transport.js';
import { axisIn, floored, FREQUENCY_AXIS, gridFor } from '../../plots/axes.js';
import { type Data, Plot, type Series } from '../../plots/plot.js';
import { type Move, Surface, ZoomButtons } from '../../plots/surface.js';
import {
  active,
  addFilter,
  bell,
  chain,
  design,
  designs,
  mask,
  options,
  rate,
  selected,
  slots,
} from '../../state/chain.js';
import { notchOn } from '../../state/hum.js';
import { attempt } from '../../state/notice.js';
import { clamp, round } from '../../state/numbers.js';
import { bandOf, describe } from '../../state/options.js';
import { FindHum } from '../spectrum/find-hum.js';
import { heightOf, levelsOn, peakNear, SPECTRUM_RANGE } from '../spectrum/levels.js';
import { average, averaging } from '../spectrum/stretch.js';
import { drawMask } from './draw-mask.js';
import { Handles, pinchHandle } from './handles.js';
import { PeakLabels, SpectrumScale } from './peak-labels.js';
import {
  frequencies,
  frequencyAt,
  levels,
  moveView,
  plotSize,
  shareOf,
  showAll,
  showSelected,
} from './shown.js';

/** Spectra have a scale of their own, and are drawn at the level that lies at the same height. */
function toPlot(spectrum: number[]): number[] {
  const [bottom, top] = levels.value;
  return spectrum.map((level) => bottom + heightOf(level) * (top - bottom));
}

function format(drawn: number): string {
  const [[bottom, top], [least, most]] = [levels.value, SPECTRUM_RANGE];
  return `${Math.round(least + ((drawn - bottom) / (top - bottom)) * (most - least))} dBFS`;
}

/** The file's average spectrum, while the file is the source. */
const shownAverage = (): typeof average.value =>
  source.value === 'file' ? average.value : undefined;

const SPECTRA: Series[] = [
  { name: 'In', colour: 'muted', style: 'area', format },
  { name: 'Out', colour: 'green', style: 'area', format },
];
const SUM: Series = { name: 'Response', colour: 'text' };
const BYPASSED: Series = { name: 'Response', colour: 'muted', style: 'dashed' };
/** In pixels: how far beside a peak a double click may be. */
const REACH = 8;
const SWEPT: Series = { name: 'Moved by the LFO', colour: 'orange', style: 'dashed' };

/** The selected filter's levels with its frequency times `factor`. */
function sweptLevels(factor: number, grid: number[]): number[] | undefined {
  const { centre, bandwidth } = bandOf(options.value);
  const frequency = Math.min(centre * factor, 0.499 * rate.value);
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

/** The frequency of a peak of the file's spectrum that reaches to about this place. */
function peakAt([x, y]: [number, number]): number | undefined {
  const [spectrum, [width, height]] = [shownAverage(), plotSize.value];
  const peak =
    spectrum && peakNear(spectrum, frequencyAt(x), frequencyAt(x + REACH / width) - frequencyAt(x));
  return peak && y < heightOf(peak[1]) + (3 * REACH) / height ? peak[0] : undefined;
}

/** A notch on a peak. Elsewhere a bell that reaches the place, or a band-stop for one far down. */
function addAt([x, y]: [number, number]): void {
  const peak = peakAt([x, y]);
  if (peak) return void attempt(() => addFilter(notchOn(peak)));
  const [bottom, top] = levels.value;
  const level = Number.isNaN(y) ? 6 : Math.round(bottom + y * (top - bottom));
  const octaves = Math.log2(frequencies.value[1] / frequencies.value[0]);
  const frequency = round(clamp(frequencyAt(x), 0.1, 0.48 * rate.value), octaves < 2 ? 5 : 3);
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
  const measured = shownAverage();
  const averaged = useMemo(() => {
    if (!measured) return undefined;
    const [before, after] = levelsOn(measured, grid);
    return [before, bypassed.value ? before : after].map(toPlot);
  }, [measured, grid, levels.value, bypassed.value]);
  const probes = playing.value && !averaged ? graph.value?.probes : undefined;
  const lfo = lfoReading.value;
  const own = curves[selected.value];
  const swept = (factor: number): Data[number] =>
    sweptLevels(factor, grid)?.map((level, k) => sum[k] - own[k] + level) ?? nothing;
  const live =
    probes &&
    ((): Data => [
      grid,
      toPlot(probes.input.spectrum(grid)),
      toPlot(probes.output.spectrum(grid)),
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
        series={[...SPECTRA, ...each, bypassed.value ? BYPASSED : SUM, ...(lfo ? [SWEPT] : [])]}
        data={[
          grid,
          ...(averaged ?? [nothing, nothing]),
          ...curves,
          sum,
          ...(lfo ? [nothing] : []),
        ]}
        live={live}
        backdrop={(plot) => mask.value && drawMask(plot, mask.value)}
        tools={
          <>
            {averaging.value !== undefined && (
              <progress aria-label="Measuring the spectrum" value={averaging.value} />
            )}
            <FindHum />
            <button aria-label="Zoom to the filter" onClick={showSelected}>
              Filter
            </button>
            <ZoomButtons of="the response" onMove={zoomAtSelected} onReset={showAll} />
          </>
        }
      >
        {(averaged || probes) && <SpectrumScale />}
        {averaged && <PeakLabels />}
        {bypassed.value && <span class="bypass-badge">Bypassed</span>}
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
          zooms. Double-click adds a filter, or a notch on a peak. Space plays.
        </span>
        <span id="handle-help">
          Arrows move it, + and − set order or width, [ and ] a band’s order, Enter switches it, and
          Delete removes it.
        </span>
      </p>
    </>
  );
}
