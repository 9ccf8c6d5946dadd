// The eight types of BiquadFilterNode, after R. Bristow-Johnson's cookbook. Each is one analog section
// with its frequency at 1 rad/s, so it is mapped and swept as any other filter is.
import type { SectionRoots } from './band-transform.js';
import { toGain } from './decibels.js';
import { magnitudeAt, type Ratio, rootsOf, TOP_FREQUENCY } from './quadratic.js';
import type { AnySettings, BiquadType } from './types.js';

/** With a = 10^(gain/40), and the damping d = 1/Q. Coefficients go from the constant up. */
const RATIOS: Record<BiquadType, (d: number, a: number) => Ratio> = {
  lowpass: (d) => ({ top: [1, 0, 0], bottom: [1, d, 1] }),
  highpass: (d) => ({ top: [0, 0, 1], bottom: [1, d, 1] }),
  bandpass: (d) => ({ top: [0, d, 0], bottom: [1, d, 1] }),
  notch: (d) => ({ top: [1, 0, 1], bottom: [1, d, 1] }),
  allpass: (d) => ({ top: [1, -d, 1], bottom: [1, d, 1] }),
  peaking: (d, a) => ({ top: [1, d * a, 1], bottom: [1, d / a, 1] }),
  lowshelf: (d, a) => ({ top: [a * a, a * d * Math.sqrt(a), a], bottom: [1, d * Math.sqrt(a), a] }),
  highshelf: (d, a) => ({
    top: [a, a * d * Math.sqrt(a), a * a],
    bottom: [a, d * Math.sqrt(a), 1],
  }),
};

export const BIQUAD_TYPES = [
  'lowpass',
  'highpass',
  'bandpass',
  'lowshelf',
  'highshelf',
  'peaking',
  'notch',
  'allpass',
] as const;

/** With a Q of 0 a band covers everything, and these levels are left. */
const LEVELS_AT_NO_Q: Partial<Record<BiquadType, (a: number) => number>> = {
  bandpass: () => 1,
  notch: () => 0,
  allpass: () => -1,
  peaking: (a) => a * a,
};

/** Any Q nearer to 0 would leave a pole on the unit circle. */
const LEAST_Q = 1e-7;

/** Whether only a biquad can be of this type. */
export const impliesBiquad = (type: unknown): boolean =>
  type === 'peaking' || type === 'notch' || type === 'allpass';

/** As on the native node, the Q of these is in dB. */
export const hasQInDecibels = (type: string): boolean => type === 'lowpass' || type === 'highpass';

export const defaultQ = (type: string): number => (type.endsWith('shelf') ? Math.SQRT1_2 : 1);

/** The Q as a plain ratio, with any resonance in it. */
export function plainQ({ type, Q = defaultQ(type), resonance }: AnySettings): number {
  return hasQInDecibels(type) ? toGain(Q + resonance) : Math.max(Q, LEAST_Q);
}

/** The section, a frequency at which it is not silent, and its gain there. */
export function biquadSection(settings: AnySettings): {
  sections: SectionRoots[];
  reference: number;
  level: number;
} {
  const type = settings.type as BiquadType;
  const a = toGain(settings.gain / 2);
  const flat = settings.Q === 0 ? LEVELS_AT_NO_Q[type]?.(a) : undefined;
  if (flat !== undefined) {
    const roots = rootsOf([1, 2, 1]);
    return { sections: [{ zeros: roots, poles: roots }], reference: 0, level: flat };
  }
  const ratio = RATIOS[type](1 / plainQ(settings), a);
  const reference = type === 'bandpass' ? 1 : type === 'highpass' ? TOP_FREQUENCY : 0;
  return {
    sections: [{ zeros: rootsOf(ratio.top), poles: rootsOf(ratio.bottom) }],
    reference,
    level: magnitudeAt(ratio, reference),
  };
}
