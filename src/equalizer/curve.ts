// The "GraphicEQ:" of Equalizer APO, which is a curve through points and not a row of bands.
import { frequencyResponse } from '../analysis/frequency-response.js';
import { designChain } from '../design/design-chain.js';
import type { FilterOptions } from '../design/types.js';
import { PRESET_RATE } from './filter-line.js';
import { graphicEqualizer, SLIDER_RANGE, thirdOctaves } from './graphic-equalizer.js';
import { NUMBER, quoted, toNumber } from './preset-text.js';

/** Points of Hz and dB, rising. */
export type Curve = [frequency: number, level: number][];

export function readCurve(parameters: string): Curve {
  const point = new RegExp(`^(${NUMBER}) (${NUMBER})$`, 'i');
  const curve = parameters
    .split(';')
    .map((text) => text.trim())
    .filter((text) => /[^,]/.test(text))
    .map((text): Curve[number] => {
      const found = text.length < 100 && point.exec(text.replace(/,+$/, ''));
      const [frequency, level] = found ? [toNumber(found[1]), toNumber(found[2])] : [NaN, NaN];
      if (!(frequency > 0 && frequency < Infinity && Math.abs(level) <= 200))
        throw new RangeError(
          `a point of a curve must be Hz above 0 and dB within ±200, as in "1000 -2.5"; got ${quoted(text)}`,
        );
      return [frequency, level];
    });
  return curve.sort(([a], [b]) => a - b);
}

/** Straight between the points on a log axis, and level beyond them. */
function levelAt(curve: Curve, frequency: number): number {
  const next = curve.findIndex(([at]) => at >= frequency);
  if (next <= 0) return curve.at(next)?.[1] ?? 0;
  const [[low, from], [high, to]] = [curve[next - 1], curve[next]];
  return from + ((to - from) * Math.log(frequency / low)) / Math.log(high / low);
}

/** The 31 sliders that follow the sum of some curves, and where from 20 Hz to 20 kHz they miss it most. */
export function fitCurves(curves: Curve[]): {
  filters: FilterOptions[];
  gain: number;
  miss: { decibels: number; frequency: number };
} {
  const wantedAt = (frequency: number): number =>
    curves.reduce((sum, curve) => sum + levelAt(curve, frequency), 0);
  const levels = thirdOctaves().map(wantedAt);
  const middle = (Math.min(...levels) + Math.max(...levels)) / 2;
  const offset = levels.some((level) => Math.abs(level) > SLIDER_RANGE) ? middle : 0;
  const sliders = levels.map((level) =>
    Math.min(Math.max(level - offset, -SLIDER_RANGE), SLIDER_RANGE),
  );
  const { filters } = graphicEqualizer(sliders);
  const gain = sliders[0] + offset;

  // A curve's own points are where a narrow peak could hide.
  const own = curves.flat().flatMap(([at]) => (at >= 20 && at <= 20000 ? [at] : []));
  const axis = [
    ...Array.from({ length: 721 }, (_, n) => 20 * 1000 ** (n / 720)),
    ...(own.length < 2000 ? own : []),
  ];
  const { magnitudeDb } = frequencyResponse(
    designChain({ filters, sampleRate: PRESET_RATE }),
    axis,
  );
  const misses = axis.map((frequency, n) => Math.abs(magnitudeDb[n] + gain - wantedAt(frequency)));
  const decibels = Math.max(...misses);
  return { filters, gain, miss: { decibels, frequency: axis[misses.indexOf(decibels)] } };
}
