import { frequencyResponse, groupDelay, halfPowerFrequencies } from 'chebyshev-worklet';
import type { JSX } from 'preact';
import { gridFor } from '../../plots/axes.js';
import { chain, design, mask, options, rate, slot, slots } from '../../state/chain.js';
import { hertz, withUnit } from '../../state/numbers.js';
import { bandOf, hasGain, isShelf, type Options } from '../../state/options.js';

function meaning({ family, type, edge }: Options): string {
  if (slot.value.hum) return 'A notch’s width is between its points 3 dB down.';
  if (mask.value) return 'The response stays out of the shaded areas.';
  if (family === 'biquad' && !isShelf(type))
    return 'It is the filter of a BiquadFilterNode with these options.';
  if (isShelf(type)) return 'An edge is where half of the gain in dB is reached.';
  if (edge === 'half-power' || family === 'butterworth') return 'An edge is 3 dB down.';
  return family === 'chebyshev2'
    ? 'An edge is where the stopband begins.'
    : 'An edge is where the passband’s ripple ends.';
}

/** What the selected filter gives, and what it costs. */
function factsOf(): Record<string, string | false> {
  const { poles, sos } = design.value;
  const { type } = options.value;
  const crossings = hasGain(type) ? [] : halfPowerFrequencies(design.value);
  const beyond = bandOf(options.value).centre * (type === 'lowpass' ? 2 : 0.5);
  const slopes = (type === 'lowpass' || type === 'highpass') && beyond < rate.value / 2;
  const level = slopes && frequencyResponse(design.value, [beyond]).magnitudeDb[0];
  const slowest = Math.max(...poles.map(({ re, im }) => Math.hypot(re, im)));
  const delay = Math.max(
    ...groupDelay(design.value, gridFor([design.value]).slice(0, -1)).filter(Number.isFinite),
  );
  return {
    'Half power': [1, 2].includes(crossings.length) && crossings.map(hertz).join(' and '),
    'An octave past the edge': level !== false && `${level.toFixed(0).replace('-', '−')} dB`,
    'Longest delay': withUnit(Math.max(delay, 0) / rate.value, 's', 2),
    'Rings, until 60 dB down': withUnit(Math.log(1e-3) / Math.log(slowest) / rate.value, 's', 2),
    'Poles and sections': `${poles.length} and ${sos.length}`,
    'Sections in the chain': slots.value.length > 1 && String(chain.value.sos.length),
  };
}

export function Facts(): JSX.Element {
  return (
    <div class="facts">
      <p class="hint">{meaning(options.value)}</p>
      <dl>
        {Object.entries(factsOf()).map(
          ([name, value]) =>
            value && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
    </div>
  );
}
