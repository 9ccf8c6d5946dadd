import { impulseResponse, stepResponse } from 'chebyshev-worklet';
import type { JSX } from 'preact';
import { graph } from '../../audio/graph.js';
import { playing } from '../../audio/transport.js';
import { peakOf } from '../../files/peak.js';
import { type Axis, axisIn } from '../../plots/axes.js';
import { type Data, Plot } from '../../plots/plot.js';
import { chain, rate } from '../../state/chain.js';
import { clamp, round } from '../../state/numbers.js';
import { RATE } from '../../state/options.js';

const AMPLITUDE: Axis = { name: 'Amplitude (full scale)', format: (value) => String(round(value)) };
const milliseconds = (length: number, sampleRate = rate.value): Float64Array =>
  new Float64Array(length).map((_, n) => (1000 * n) / sampleRate);

export function TimeResponses(): JSX.Element {
  const slowest = Math.max(...chain.value.poles.map(({ re, im }) => Math.hypot(re, im)));
  // Until the slowest pole has fallen by 30 dB.
  const length = Math.ceil(clamp(-3.5 / Math.log(slowest), 48, rate.value / 2));
  return (
    <>
      <div class="pair">
        {[impulseResponse, stepResponse].map((respond, n) => (
          <Plot
            label={n ? 'Step response' : 'Impulse response'}
            x={axisIn('Time', 'ms')}
            y={AMPLITUDE}
            series={[{ name: n ? 'Step' : 'Impulse', colour: 'accent' }]}
            data={[milliseconds(length), respond(chain.value, length)]}
          />
        ))}
      </div>
      <p class="hint">The steeper the filter, the longer it rings.</p>
    </>
  );
}

const SHOWN = 960;
const TIMES = milliseconds(SHOWN, RATE);

export function Waveforms(): JSX.Element {
  const probes = playing.value ? graph.value?.probes : undefined;
  const y = { ...AMPLITUDE, range: [-0.5, 0.5] as [number, number] };
  const live =
    probes &&
    ((): Data => {
      const traces = [probes.input.waveform(), probes.output.waveform()];
      const [input] = traces;
      // From a rising zero crossing, so that a tone stands still.
      const rising = input.subarray(0, -SHOWN).findIndex((x, n) => x < 0 && input[n + 1] >= 0);
      const start = Math.max(rising, 0);
      const reach = 2 ** Math.ceil(Math.log2(Math.max(0.01, ...traces.map(peakOf)) - 1e-3));
      y.range = [-1.05 * reach, 1.05 * reach];
      return [TIMES, ...traces.map((trace) => trace.subarray(start, start + SHOWN))];
    });
  return (
    <>
      <Plot
        label="The input and output waveforms"
        x={axisIn('Time', 'ms')}
        y={y}
        series={[
          { name: 'Input', colour: 'muted' },
          { name: 'Output', colour: 'green' },
        ]}
        data={[TIMES, new Float32Array(SHOWN), new Float32Array(SHOWN)]}
        live={live}
      />
      <p class="hint">
        {probes ? 'The sound before and after the filter.' : 'Play a sound to see it here.'} A sine
        shows the gain and the phase shift at its pitch.
      </p>
    </>
  );
}
