// A graphic equaliser is a row of shelves whose gains must cancel, also on their way. A straight line
// between two sets of sections is not straight in dB, so a long way is gone in short strides, each to a
// point that is. Audio thread.
import { SECTION_SIZE } from '../kernel/layout.js';
import type { Program } from '../protocol.js';

/** g, k and a numerator from the constant up. In a shelf, whose drive is 1, all are positive. */
function factorsOf(sections: Float64Array, at: number): number[] {
  const [g, k, , direct, bandMix, lowMix] = sections.subarray(at);
  return [g, k, direct + lowMix, k * direct + bandMix, direct];
}

export const canStride = (from: Program, to: Program): boolean =>
  to.stride !== undefined && from.shape === to.shape && from.frequency === to.frequency;

/** How many strides apart two such programs are. */
export function stridesBetween(from: Program, to: Program): number {
  let [low, high] = [0, 0];
  for (let at = 0; at < from.sections.length; at += SECTION_SIZE) {
    const [a, b] = [factorsOf(from.sections, at), factorsOf(to.sections, at)];
    low += 20 * Math.log10(b[2] / a[2]);
    high += 20 * Math.log10(b[4] / a[4]);
  }
  return Math.ceil(Math.max(Math.abs(low), Math.abs(high)) / (to.stride as number) - 1e-6);
}

/** The program at `share` of the way, counted in dB. */
export function partWay(from: Program, to: Program, share: number): Program {
  const sections = new Float64Array(from.sections.length);
  for (let at = 0; at < sections.length; at += SECTION_SIZE) {
    const ends = factorsOf(to.sections, at);
    const [g, k, low, band, direct] = factorsOf(from.sections, at).map(
      (start, n) => start * (ends[n] / start) ** share,
    );
    sections.set([g, k, 1, direct, band - k * direct, low - direct], at);
  }
  return { ...to, sections };
}
