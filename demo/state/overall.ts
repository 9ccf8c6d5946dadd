// What the lab's chain has beside its filters: a gain, the sliders of a graphic equaliser, and a rate.
import { type AnyFilterOptions, graphicEqualizer } from 'chebyshev-worklet';
import { round } from './numbers.js';

export interface Overall {
  /** In dB. */
  gain: number;
  /** In dB: 10 or 31, or none. */
  sliders: number[];
  /** What it is designed for, in Hz, if not for the rate that the page plays at. */
  rate?: number;
}

export const PLAIN: Overall = { gain: 0, sliders: [] };
export const SLIDER_RANGE = 18;

export const centresOf = (count: number): number[] =>
  Array.from({ length: count }, (_, n) => 1000 * 2 ** (count === 10 ? n - 5 : (n - 17) / 3));

/** The shelves that the sliders come to, and the gain of the whole. */
export function chainOf({ gain, sliders }: Overall): { filters: AnyFilterOptions[]; gain: number } {
  if (!sliders.length) return { filters: [], gain };
  const graphic = graphicEqualizer(sliders);
  return { filters: graphic.filters, gain: gain + graphic.gain };
}

/** The same curve on another number of sliders. */
export function resampled(sliders: number[], count: number): number[] {
  const from = centresOf(sliders.length);
  return centresOf(count).map((frequency) => {
    if (!sliders.length) return 0;
    const place = Math.log(frequency / from[0]) / Math.log(from[1] / from[0]);
    const n = Math.min(Math.max(Math.floor(place), 0), sliders.length - 2);
    const share = Math.min(Math.max(place - n, 0), 1);
    return Math.round(10 * (sliders[n] + share * (sliders[n + 1] - sliders[n]))) / 10;
  });
}

/** Parts a chain into its own filters and, if it ends in a graphic equaliser, the sliders of that. */
export function withSlidersApart(
  filters: AnyFilterOptions[],
  gain: number,
): { filters: AnyFilterOptions[]; overall: Overall } {
  for (const count of [31, 10]) {
    const flat = graphicEqualizer(Array<number>(count).fill(0)).filters;
    const last = filters.slice(-flat.length);
    const isOurs = (shelf: AnyFilterOptions, n: number): boolean =>
      Object.entries(shelf).every(
        ([name, value]) => name === 'gain' || last[n]?.[name as 'type'] === value,
      );
    if (!flat.every(isOurs) || last.some(({ method = 'bilinear' }) => method !== 'bilinear'))
      continue;

    const levels = [gain];
    for (const shelf of last) levels.push(levels[levels.length - 1] + (shelf.gain ?? 0));
    const fits = (offset: number): boolean =>
      levels.every((level) => Math.abs(level - offset) <= SLIDER_RANGE);
    const offset = [0, (Math.min(...levels) + Math.max(...levels)) / 2].find(fits);
    if (offset === undefined) continue;
    const sliders = levels.map((level) => Math.round(1000 * (level - offset)) / 1000);
    return {
      filters: filters.slice(0, -flat.length),
      overall: { gain: round(offset, 6), sliders },
    };
  }
  return { filters, overall: { gain, sliders: [] } };
}
