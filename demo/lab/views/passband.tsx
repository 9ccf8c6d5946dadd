import { frequencyResponse } from 'chebyshev-worklet';
import type { JSX } from 'preact';
import { rangeAt, axisIn, floored, FREQUENCY_AXIS, gridFor } from '../../plots/axes.js';
import { Plot } from '../../plots/plot.js';
import { design, options, slot, rate } from '../../state/chain.js';
import { applies, bandOf, isShelf } from '../../state/options.js';
import { SelectedNote } from './selected-note.js';

/** Where the ripple is, and whether a log axis spreads it best. */
function zoom(): [range: [number, number], log: boolean] {
  const { type, family } = options.value;
  const { low, high, centre } = bandOf(options.value);
  const nyquist = rate.value / 2;
  const margin = (high - low) / 8;
  if (type === 'bandstop' || family === 'biquad' || (isShelf(type) && family === 'chebyshev2'))
    return [rangeAt(rate.value), true];
  if (type.startsWith('low')) return [[0, Math.min(1.12 * centre, nyquist)], false];
  if (type.startsWith('high')) return [[centre / 1.2, nyquist], true];
  return [[Math.max(low - margin, low / 1.5), Math.min(high + margin, nyquist)], high > 3 * low];
}

export function Passband(): JSX.Element {
  const { type, family, ripple, gain } = options.value;
  const [range, log] = zoom();
  const grid = gridFor([design.value], range, log);
  const levels = floored(frequencyResponse(design.value, grid).magnitudeDb);
  const depth = applies('ripple', options.value)
    ? ripple
    : Math.max(3, family === 'biquad' ? Math.abs(gain) : 0);
  const top = isShelf(type) ? (family === 'chebyshev2' ? 0 : gain) : Math.max(...levels);
  return (
    <>
      <Plot
        label="The passband, magnified"
        x={{ ...FREQUENCY_AXIS, range, log }}
        y={axisIn('Level', 'dB', [top - 1.6 * depth, top + (isShelf(type) ? 1.6 : 0.3) * depth])}
        series={[{ name: 'Response', colour: slot.value.colour }]}
        data={[grid, levels]}
      />
      <p class="hint">
        <SelectedNote />
        Chebyshev I and elliptic filters buy their steepness with this ripple. Chebyshev II and
        Butterworth filters have none in the passband.
      </p>
    </>
  );
}
