import { checkChoice, checkKeys, show } from '../check.js';
import { analogFilter, analogRatios } from './analog-filter.js';
import { type Complex, scale } from './complex.js';
import { FAMILIES } from './families/index.js';
import { place } from './placement.js';
import { optionNames, PASS_TYPES, resolveOptions } from './spec.js';
import type { FilterOptions } from './types.js';

export type PassType = (typeof PASS_TYPES)[number];

/** As for `designFilter`, without a sample rate. `frequency` is in Hz, and `bandwidth` in plain octaves. */
export interface AnalogSpec extends Omit<FilterOptions, 'type' | 'gain' | 'method'> {
  type?: PassType;
}

/** H(s) = gain · Π(s - zero) / Π(s - pole), with s in rad/s. */
export interface AnalogDesign {
  readonly zeros: Complex[];
  readonly poles: Complex[];
  readonly gain: number;
}

/** Designs an analog filter: SciPy's `analog=True, output='zpk'`, but with `frequency` in Hz. */
export function designAnalog(spec: AnalogSpec): AnalogDesign {
  checkKeys(
    spec,
    optionNames().filter((name) => !['gain', 'method', 'Q'].includes(name)),
  );
  checkChoice('family', spec.family ?? 'chebyshev1', Object.keys(FAMILIES));
  checkChoice('type', spec.type ?? 'lowpass', PASS_TYPES);
  const settings = resolveOptions(spec, Infinity);
  const { centre, width } = place(settings);
  const analog = analogFilter(settings, width);
  const omega = 2 * Math.PI * centre;
  const gain = analogRatios(analog).reduce((product, { top }, k) => {
    const { zeros, poles } = analog.sections[k];
    return product * top[zeros.length] * omega ** (poles.length - zeros.length);
  }, 1);
  const zeros = analog.sections.flatMap((section) => section.zeros.map((s) => scale(s, omega)));
  const poles = analog.sections.flatMap((section) => section.poles.map((s) => scale(s, omega)));
  if (!(gain > 1e-300 && gain < Infinity && poles.every(({ re }) => re < 0)))
    throw new RangeError(
      `order ${settings.order} at frequency ${show(spec.frequency)} Hz has a gain or poles that float64 cannot hold: lower the order, or design nearer 1 Hz and scale`,
    );
  return { zeros, poles, gain };
}
