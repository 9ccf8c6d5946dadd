// A split is a low-pass H and its power complement G, the high-pass with the same poles for which
// |H|² + |G|² = 1. H² and ±G² are then in phase everywhere, and their sum is an all-pass.
import {
  checkChoice,
  checkKeys,
  checkNumber,
  checkPositive,
  checkRange,
  defined,
  refuse,
} from '../check.js';
import { analogFilter, analogRatios } from './analog-filter.js';
import { balance } from './balance.js';
import { LEAST_MARGIN } from './design-filter.js';
import { prewarp } from './placement.js';
import { fromRow, poleMargin, type Quadratic, type Ratio, toRow } from './quadratic.js';
import { levelRow } from './rows.js';
import { checkFrequency, DEFAULTS } from './spec.js';
import type { FilterFamily, FilterType, SosRow } from './types.js';

export interface CrossoverOptions {
  /** 1 to 7 splits in Hz, rising. */
  frequencies: readonly number[];
  /** Of the low side of each split. Default `chebyshev1`. */
  family?: FilterFamily;
  /** The poles of each slope: even, from 2 to 32. Default 8. */
  order?: number;
  /** How far down a rippling stopband stays, 20 to 200 dB. Default 60. */
  attenuation?: number;
}

export type CrossoverSpec = Required<CrossoverOptions> & { sampleRate: number };

export interface CrossoverDesign {
  /** The options with every default filled in. */
  readonly spec: Readonly<CrossoverSpec>;
  /** Low to high. */
  readonly bands: { readonly sos: SosRow[]; readonly sampleRate: number }[];
}

export type SplitPart = 'low' | 'high' | 'allpass';

export const CROSSOVER_DEFAULTS = { family: 'chebyshev1', order: 8, attenuation: 60 } as const;
export const crossoverOptionNames = (): string[] => [
  'frequencies',
  ...Object.keys(CROSSOVER_DEFAULTS),
  'sampleRate',
];

const COMPLEMENTS: Record<FilterFamily, FilterFamily> = {
  chebyshev1: 'chebyshev2',
  chebyshev2: 'chebyshev1',
  butterworth: 'butterworth',
  elliptic: 'elliptic',
};

/** The analog sections of a split at 1 rad/s. */
export function splitRatios(spec: CrossoverSpec): Record<SplitPart, Ratio[]> {
  const [order, attenuation] = [spec.order / 2, spec.attenuation / 2];
  // What one side's stopband lets through is what the other's passband loses.
  const ripple = (-10 * Math.log1p(-(10 ** (-attenuation / 10)))) / Math.LN10;
  const side = (family: FilterFamily, type: FilterType): Ratio[] =>
    analogRatios(
      analogFilter(
        { ...DEFAULTS, family, type, order, ripple, attenuation, frequency: 1, edge: 'half-power' },
        1,
      ),
    );
  const low = side(spec.family, 'lowpass');
  const high = side(COMPLEMENTS[spec.family], 'highpass');
  const [first, ...rest] = high;
  const signed = { ...first, top: first.top.map((c) => (order % 2 ? -c : c)) as Quadratic };
  return {
    low: [...low, ...low],
    high: [signed, ...rest, ...high],
    allpass: low.map(({ bottom }) => ({ top: [bottom[0], -bottom[1], bottom[2]], bottom })),
  };
}

/**
 * What a band takes from each split: it is above some and just below one. It passes the all-pass of
 * each higher one, whose phase the other bands have too.
 */
export const partOf = (band: number, split: number): SplitPart =>
  split < band ? 'high' : split === band ? 'low' : 'allpass';

/** What each part of a split at or past half the rate lets through. */
export const LEVELS_PAST_NYQUIST: Record<SplitPart, number> = { low: 1, high: 0, allpass: 1 };

/** Splits must lie below `limit`, which for a node is Infinity. */
export function resolveCrossover(
  options: CrossoverOptions & { sampleRate: number },
  limit?: number,
): CrossoverSpec {
  checkKeys(options, crossoverOptionNames());
  const { frequencies, family, order, attenuation, sampleRate } = {
    ...CROSSOVER_DEFAULTS,
    ...defined(options),
  };
  checkPositive('sampleRate', sampleRate);
  checkChoice('family', family, Object.keys(COMPLEMENTS));
  checkNumber(
    'order',
    order,
    'an even integer from 2 to 32',
    (x) => x % 2 === 0 && x >= 2 && x <= 32,
  );
  checkRange('attenuation', attenuation, 20, 200, 'dB');
  if (!Array.isArray(frequencies) || !frequencies.length || frequencies.length > 7)
    refuse('frequencies', frequencies, 'an array of 1 to 7 splits in Hz', TypeError);

  const spec = {
    frequencies: Object.freeze([...frequencies]),
    family,
    order,
    attenuation,
    sampleRate,
  };
  const { low } = splitRatios(spec);
  spec.frequencies.forEach((frequency, n) => {
    const name = `frequencies[${n}]`;
    checkFrequency(name, frequency, limit ?? sampleRate / 2, false);
    if (frequency <= frequencies[n - 1])
      refuse(name, frequency, `above the ${frequencies[n - 1]} Hz before it`);
    if (frequency >= sampleRate / 2) return;
    // A thousandth of a dB takes a thousand times the margin that stability does.
    const rows = low.map((ratio) => toRow(ratio, prewarp(frequency, sampleRate)));
    if (!rows.every((row) => poleMargin(fromRow(row)) > 1e3 * LEAST_MARGIN))
      refuse(
        name,
        frequency,
        `further from 0 and ${sampleRate / 2} Hz, or the order lower, or the attenuation higher: float64 cannot hold these poles well enough for a flat sum`,
      );
  });
  return Object.freeze(spec);
}

export function bandsOf(spec: CrossoverSpec): CrossoverDesign {
  const { frequencies, sampleRate } = spec;
  const parts = splitRatios(spec);
  const rowsOf = (part: SplitPart, frequency: number): SosRow[] =>
    frequency < sampleRate / 2
      ? parts[part].map((ratio) => toRow(ratio, prewarp(frequency, sampleRate)))
      : [levelRow(LEVELS_PAST_NYQUIST[part])];
  const bands = Array.from({ length: frequencies.length + 1 }, (_, band) => {
    const sos = frequencies.flatMap((frequency, split) => rowsOf(partOf(band, split), frequency));
    balance(sos);
    return { sos, sampleRate };
  });
  return { spec, bands };
}

/** Designs 2 to 8 bands that are in phase at their splits, and sum to an all-pass. */
export function designCrossover(
  options: CrossoverOptions & { sampleRate: number },
): CrossoverDesign {
  return bandsOf(resolveCrossover(options));
}
