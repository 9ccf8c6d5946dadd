import { checkKeys, checkList, checkPositive, checkRange, refuse } from '../check.js';
import { MAX_FILTERS } from '../design/design-chain.js';
import type { FilterOptions } from '../design/types.js';

export const MOST_SLIDERS = MAX_FILTERS + 1;
/** In dB, to either side. */
export const SLIDER_RANGE = 18;
/** In dB. Each shelf wobbles by this much below its edge, and those of many shelves add up. */
const RIPPLE = 0.004;

const around1kHz = (count: number, perOctave: number, below: number): number[] =>
  Array.from({ length: count }, (_, n) => 1000 * 2 ** ((n - below) / perOctave));
export const thirdOctaves = (): number[] => around1kHz(31, 3, 17);

function checkFrequencies(given: readonly number[] | undefined, count: number): number[] {
  if (given === undefined) {
    if (count !== 10 && count !== 31)
      refuse(
        'the number of gains',
        count,
        '10 for octaves or 31 for thirds, unless frequencies are given',
      );
    return count === 10 ? around1kHz(10, 1, 5) : thirdOctaves();
  }
  if (!Array.isArray(given) || given.length !== count)
    refuse('frequencies', given, `an array of ${count} numbers, one for each gain`, TypeError);
  return Array.from(given as number[], (frequency, n) => {
    checkPositive(`frequencies[${n}]`, frequency);
    if (frequency <= given[n - 1])
      refuse(`frequencies[${n}]`, frequency, `above the ${given[n - 1]} Hz before it`);
    return frequency;
  });
}

/**
 * The even order of a shelf that has settled half of so many octaves from its edge. A Chebyshev
 * polynomial grows there with the order times the root of the distance.
 */
const orderFor = (octaves: number): number =>
  Math.min(Math.max(2 * Math.ceil(4.5 / Math.sqrt(octaves) - 0.01), 4), 32);

/**
 * The chain for a row of sliders, in dB. Bands that overlap would add up, so the first slider is the
 * chain's gain, and midway between each two stands a high shelf of their difference.
 */
export function graphicEqualizer(
  gains: readonly number[],
  options: { frequencies?: readonly number[] } = {},
): { filters: FilterOptions[]; gain: number } {
  const levels = checkList('gains', gains, 1, MOST_SLIDERS, (gain) => gain);
  levels.forEach((gain, n) => checkRange(`gains[${n}]`, gain, -SLIDER_RANGE, SLIDER_RANGE, 'dB'));
  checkKeys(options, ['frequencies']);
  const centres = checkFrequencies(options.frequencies, levels.length);
  // A chain has at least one filter, so a lone slider gets a twin.
  if (levels.length === 1)
    return graphicEqualizer([gains[0], gains[0]], { frequencies: [centres[0] / 2, centres[0]] });

  const filters = centres.slice(1).map((above, n): FilterOptions => ({
    family: 'chebyshev2',
    type: 'highshelf',
    order: orderFor(Math.log2(above / centres[n])),
    ripple: RIPPLE,
    frequency: Math.sqrt(centres[n] * above),
    gain: levels[n + 1] - levels[n],
  }));
  return { filters, gain: levels[0] };
}
