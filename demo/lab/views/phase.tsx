import { frequencyResponse, groupDelay } from 'chebyshev-worklet';
import type { JSX } from 'preact';
import { axisIn, FREQUENCY_AXIS, gridFor, rangeAt } from '../../plots/axes.js';
import { Plot } from '../../plots/plot.js';
import { chain, rate } from '../../state/chain.js';

/** Nyquist itself is left out: a zero there has no phase. */
const grid = (): number[] => gridFor([chain.value]).slice(0, -1);

export function Phase(): JSX.Element {
  const frequencies = grid();
  const { phase } = frequencyResponse(chain.value, frequencies);
  return (
    <>
      <Plot
        label="Phase"
        x={{ ...FREQUENCY_AXIS, range: rangeAt(rate.value) }}
        y={axisIn('Phase', 'degrees')}
        series={[{ name: 'Phase', colour: 'accent' }]}
        data={[frequencies, phase.map((radians) => (180 * radians) / Math.PI)]}
      />
      <p class="hint">Each pole turns the phase by 90°, and each notch steps it by 180°.</p>
    </>
  );
}

export function GroupDelay(): JSX.Element {
  const frequencies = grid();
  const delays = groupDelay(chain.value, frequencies).map(
    (samples) => (1000 * samples) / rate.value,
  );
  return (
    <>
      <Plot
        label="Group delay"
        x={{ ...FREQUENCY_AXIS, range: rangeAt(rate.value) }}
        y={axisIn('Delay', 'ms')}
        series={[{ name: 'Delay', colour: 'accent' }]}
        data={[frequencies, delays]}
      />
      <p class="hint">
        How late each frequency comes out. The peak at an edge is the ringing that you hear.
      </p>
    </>
  );
}
