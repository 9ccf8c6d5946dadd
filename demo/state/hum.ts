// A hum as one item of the chain, and the notch that it is made of.
import type { FilterOptions } from 'chebyshev-worklet';
import { round } from './numbers.js';

export interface Hum {
  /** Of the mains, in Hz. */
  frequency: number;
  /** Of the notch on the fundamental, in Hz between its half-power points. */
  width: number;
  /** The highest harmonic. */
  count: number;
  harmonics: 'all' | 'odd';
}

export const HUM_LIMITS = { frequency: [20, 1000], width: [0.5, 16], count: [1, 64] } as const;
/** In Hz. A narrower notch takes seconds to settle, and a wider one takes more of a voice. */
export const NOTCH_WIDTH = 3.5;

/** Its passband is flat at 0 dB, and its floor is 46 dB down over two fifths of its width. */
export const notch = (frequency: number, width: number): FilterOptions => ({
  family: 'chebyshev2',
  type: 'bandstop',
  order: 4,
  attenuation: 46,
  edge: 'half-power',
  frequency: [round(frequency - width / 2, 10), round(frequency + width / 2, 10)],
});

/** For a tone of its own, which may drift by a twentieth of a percent. */
export function notchOn(frequency: number): FilterOptions {
  const width = Math.max(NOTCH_WIDTH, round(frequency / 400, 2));
  const digits = width < 10 ? 100 : 1;
  return notch(Math.round(frequency * digits) / digits, width);
}

export function checkHum(hum: Hum): Hum {
  for (const [name, [least, most]] of Object.entries(HUM_LIMITS)) {
    const value = hum[name as keyof typeof HUM_LIMITS];
    if (!(value >= least && value <= most) || (name === 'count' && !Number.isInteger(value)))
      throw new RangeError(
        `a hum’s ${name} must be a ${name === 'count' ? 'whole ' : ''}number from ${least} to ${most}; got ${value}`,
      );
  }
  if (hum.harmonics !== 'all' && hum.harmonics !== 'odd')
    throw new RangeError(
      `a hum’s harmonics must be “all” or “odd”; got “${String(hum.harmonics)}”`,
    );
  return hum;
}

/** A harmonic wanders as many times as far as the mains, so the notches widen on the way up. */
export function notchesOf(hum: Hum, sampleRate: number): FilterOptions[] {
  const { frequency, width, count, harmonics } = checkHum(hum);
  return Array.from({ length: count }, (_, n) => n + 1)
    .filter(
      (harmonic) =>
        harmonic === 1 ||
        (harmonic * frequency < 0.48 * sampleRate && (harmonics === 'all' || harmonic % 2)),
    )
    .map((harmonic) => notch(harmonic * frequency, width * (1 + (harmonic - 1) / 8)));
}

export const describeHum = ({ frequency, count, harmonics }: Hum): string =>
  `Hum at ${frequency} Hz, ${harmonics === 'odd' ? 'odd harmonics ' : ''}up to harmonic ${count}`;
