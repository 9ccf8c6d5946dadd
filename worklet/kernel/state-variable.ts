// A section is a trapezoidal state-variable filter, which stays calm however its cutoff moves.
// With G = g × tuning, and states s1 and s2, one sample is:
//
//   band = (s1 + G (drive·x - s2)) / (1 + G (G + k))      s1 ← 2 band - s1
//   low  = s2 + G band                                    s2 ← 2 low - s2
//   y    = direct·x + bandMix·band + lowMix·low
//
// It is stored as six numbers: g, k, drive, direct, bandMix, lowMix.
import { SECTION_SIZE } from './layout.js';

/**
 * A copy of the sections in which the last `count` have their k multiplied by `factor`. Their
 * numerators stay, and with a drive of 1 the middle term of one is bandMix + k·direct.
 */
export function damped(sections: Float64Array, count: number, factor: number): Float64Array {
  const numbers = sections.slice();
  for (let at = numbers.length - count * SECTION_SIZE; at < numbers.length; at += SECTION_SIZE) {
    numbers[at + 4] += numbers[at + 1] * (1 - factor) * numbers[at + 3];
    numbers[at + 1] *= factor;
  }
  return numbers;
}

/** The magnitude and phase of a cascade at w = tan(ω/2) / tuning. */
export function respond(sections: Float64Array, w: number): [magnitude: number, phase: number] {
  let magnitude = 1;
  let phase = 0;
  for (let at = 0; at < sections.length; at += SECTION_SIZE) {
    const [g, k, drive, direct, bandMix, lowMix] = sections.subarray(at);
    const re = 1 - (w / g) ** 2;
    const im = (k * w) / g;
    const topRe = direct * re + drive * lowMix;
    const topIm = direct * im + (drive * bandMix * w) / g;
    magnitude *= Math.hypot(topRe, topIm) / Math.hypot(re, im);
    phase += Math.atan2(topIm, topRe) - Math.atan2(im, re);
  }
  return [magnitude, phase];
}
