import { type Spectrum, toDecibels } from './periodogram.js';

export interface Peak {
  frequency: number;
  /** The square of its amplitude. */
  power: number;
  /** In dB, above the middle level of its surroundings. */
  prominence: number;
}

/** Hz to either side that count as a peak's surroundings. */
const AROUND = 40;

export function quantile(values: ArrayLike<number>, share: number): number {
  return Float32Array.from(values).sort()[Math.floor(share * (values.length - 1))];
}

/** The highest bin within `reach` Hz of a frequency. */
export function highestNear({ power, step }: Spectrum, frequency: number, reach: number): number {
  const last = Math.min(Math.round((frequency + reach) / step), power.length - 2);
  let best = Math.min(Math.max(Math.round((frequency - reach) / step), 1), last);
  for (let bin = best; bin <= last; bin++) if (power[bin] > power[best]) best = bin;
  return best;
}

/** The peak at a bin, placed by the parabola through its level and its neighbours'. */
export function peakAt({ power, step }: Spectrum, bin: number): Peak {
  const [before, level, after] = [-1, 0, 1].map((side) => toDecibels(power[bin + side]));
  const bend = before - 2 * level + after;
  const shift = bend < 0 ? Math.min(Math.max((before - after) / (2 * bend), -0.5), 0.5) : 0;
  const reach = Math.ceil(AROUND / step);
  const floor = quantile(power.subarray(Math.max(bin - reach, 0), bin + reach), 0.5);
  return {
    frequency: (bin + shift) * step,
    power: power[bin],
    prominence: level - toDecibels(floor),
  };
}

/** Those from `low` to `high` Hz that are the highest within `own` Hz, and `least` dB above their surroundings. */
export function peaksOf(
  spectrum: Spectrum,
  low: number,
  high: number,
  least: number,
  own = 20,
): Peak[] {
  const peaks: Peak[] = [];
  for (let middle = low + own / 2; middle - own / 2 < high; middle += own) {
    const bin = highestNear(spectrum, middle, own / 2);
    const peak = peakAt(spectrum, bin);
    const isNew = peak.frequency !== peaks.at(-1)?.frequency;
    if (
      isNew &&
      peak.prominence >= least &&
      highestNear(spectrum, bin * spectrum.step, own) === bin
    )
      peaks.push(peak);
  }
  return peaks.filter(({ frequency }) => frequency >= low && frequency <= high);
}
