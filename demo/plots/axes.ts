import type { FilterDesign } from 'chebyshev-worklet';
import { hertz, round } from '../state/numbers.js';
import { RATE } from '../state/options.js';

export interface Axis {
  /** Its title, with the unit. */
  name: string;
  /** Default: that of the data. */
  range?: [number, number];
  log?: boolean;
  /** Whether only whole numbers make sense on it. */
  whole?: boolean;
  /** A value under the pointer. */
  format(value: number): string;
}

/** The frequencies that are shown of a design at this rate. */
export const rangeAt = (rate: number): [number, number] => [Math.min(10, rate / 800), rate / 2];

export const FREQUENCY_AXIS: Axis = {
  name: 'Frequency (Hz)',
  log: true,
  format: hertz,
};

export const axisIn = (title: string, unit: string, range?: [number, number]): Axis => ({
  name: `${title} (${unit})`,
  range,
  format: (value) => `${round(Math.abs(value) < 1e-9 ? 0 : value, 4)} ${unit}`,
});

export const spaced = ([low, high]: [number, number], count: number, log = true): number[] =>
  Array.from({ length: count + 1 }, (_, n) =>
    Math.min(high, log ? low * (high / low) ** (n / count) : low + ((high - low) * n) / count),
  );

/** Round values to mark on a log axis, wherever it starts. A narrow one is marked evenly. */
export function logSplits(min: number, max: number): number[] {
  const decade = (x: number): number => 10 ** Math.floor(Math.log10(x) + 1e-9);
  const stepAt = (x: number): number =>
    Math.min(decade(x), max < 2 * min ? decade((max - min) / 3) : x);
  const splits = [];
  for (let x = Math.ceil(min / stepAt(min)) * stepAt(min); x <= max; x += stepAt(x))
    splits.push(round(x, 12));
  return splits;
}

/** Frequencies to draw at: an even spread, and more at each pole and zero, where a curve turns. */
export function gridFor(
  designs: Pick<FilterDesign, 'poles' | 'zeros' | 'sampleRate'>[],
  range = rangeAt(designs[0].sampleRate),
  log = true,
  rate = designs[0]?.sampleRate ?? RATE,
): number[] {
  const turns = designs
    .flatMap(({ poles, zeros }) => [...poles, ...zeros])
    .filter(({ im }) => im > 0)
    .flatMap(({ re, im }) => {
      const width = Math.max(Math.abs(1 - Math.hypot(re, im)), 1e-7);
      return [-3, -1.5, -0.7, 0, 0.7, 1.5, 3].map(
        (step) => ((Math.atan2(im, re) + step * width) * rate) / (2 * Math.PI),
      );
    });
  const inside = turns.filter((f) => f > range[0] && f < range[1]);
  return [...new Set([...spaced(range, 600, log), ...inside])].sort((a, b) => a - b);
}

/** Levels fit to draw: a zero is infinitely far down. */
export const floored = (levels: Float64Array): number[] =>
  Array.from(levels, (level) => Math.max(level, -400));
