// The file's average spectrum, as the response plot draws it.
import { frequencyResponse } from 'chebyshev-worklet';
import { highestNear, peakAt } from '../../analysis/peaks.js';
import { type Spectrum, toDecibels } from '../../analysis/periodogram.js';
import { chain, rate } from '../../state/chain.js';

/** In dBFS: spectra have this scale of their own, at the plot's right. */
export const SPECTRUM_RANGE = [-120, 0] as const;

export const heightOf = (level: number): number =>
  (level - SPECTRUM_RANGE[0]) / (SPECTRUM_RANGE[1] - SPECTRUM_RANGE[0]);

/**
 * The level in dBFS at each of some rising frequencies, before and after the chain. Where bins are
 * denser than points, a point has the highest of its bins, so that no tone falls between two.
 */
export function levelsOn(spectrum: Spectrum, grid: number[]): [before: number[], after: number[]] {
  const { power, step } = spectrum;
  const top = Math.min((power.length - 2) * step, rate.value / 2);
  const points = grid.map((frequency, n) => {
    const reach = ((grid[n + 1] ?? frequency) - (grid[n - 1] ?? frequency)) / 4;
    if (frequency > top) return { frequency: top, level: -400 };
    if (reach > step / 2) {
      const bin = highestNear(spectrum, frequency, reach);
      return { frequency: Math.min(bin * step, top), level: toDecibels(power[bin]) };
    }
    const bin = Math.floor(frequency / step);
    const [low, high] = [power[bin], power[bin + 1]].map(toDecibels);
    return { frequency, level: low + (frequency / step - bin) * (high - low) };
  });
  const gains = frequencyResponse(
    chain.value,
    points.map(({ frequency }) => frequency),
  ).magnitudeDb;
  return [
    points.map(({ level }) => level),
    points.map(({ level }, n) => Math.max(level + gains[n], -400)),
  ];
}

/** The frequency and level of a clear peak within `reach` Hz. */
export function peakNear(
  spectrum: Spectrum,
  frequency: number,
  reach: number,
): [number, number] | undefined {
  const peak = peakAt(spectrum, highestNear(spectrum, frequency, reach));
  return peak.prominence > 18 ? [peak.frequency, toDecibels(peak.power)] : undefined;
}
