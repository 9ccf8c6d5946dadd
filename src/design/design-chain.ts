import { checkKeys, checkList, checkPositive, checkRange, refuse } from '../check.js';
import { scaleRow } from './balance.js';
import type { Complex } from './complex.js';
import { toGain } from './decibels.js';
import { designAtRate, type Placed } from './design-filter.js';
import { MAX_ROWS } from './rows.js';
import type {
  AnyDesign,
  AnyFilterOptions,
  AnySpec,
  FilterDesign,
  FilterOptions,
  FilterSpec,
  SosRow,
} from './types.js';

export const MAX_FILTERS = 32;

/** Filters in series, as one design. */
export interface ChainDesign<Spec = Required<FilterSpec>> {
  /** The design of each. */
  readonly filters: FilterDesign<Spec>[];
  /** In dB. `sos` includes it, and every design that the package makes has it. */
  readonly gain?: number;
  readonly sampleRate: number;
  readonly sos: SosRow[];
  /** In the z plane. */
  readonly zeros: Complex[];
  /** In the z plane. */
  readonly poles: Complex[];
}

export function checkSectionCount(counts: number[]): void {
  const count = counts.reduce((a, b) => a + b);
  if (count > MAX_ROWS)
    refuse(
      'the number of sections in filters',
      count,
      `at most ${MAX_ROWS} (a filter has half its order, and a band its order)`,
    );
}

export const checkChainGain = (gain: unknown = 0): number =>
  checkRange('gain', gain, -120, 120, 'dB');

export function inSeries(filters: AnyDesign[], gain: number): ChainDesign<AnySpec> {
  const sos = filters.flatMap((filter) => filter.sos).map((row): SosRow => [...row]);
  // A cut comes first and a boost last, for programs that clip between sections.
  scaleRow(sos[gain < 0 ? 0 : sos.length - 1], toGain(gain));
  return {
    filters,
    gain,
    sampleRate: filters[0].sampleRate,
    sos,
    zeros: filters.flatMap(({ zeros }) => zeros),
    poles: filters.flatMap(({ poles }) => poles),
  };
}

interface ChainSpec<Options> {
  filters: readonly Placed<Options>[];
  /** In dB, from -120 to 120. Default 0. */
  gain?: number;
  sampleRate: number;
}

/** Designs 1 to 32 filters in series, with up to 512 sections in all. */
export function designChain(options: ChainSpec<FilterOptions>): ChainDesign;
export function designChain(options: ChainSpec<AnyFilterOptions>): ChainDesign<AnySpec>;
export function designChain(options: ChainSpec<FilterOptions>): ChainDesign;
export function designChain(options: ChainSpec<AnyFilterOptions>): ChainDesign<AnySpec> {
  checkKeys(options, ['filters', 'gain', 'sampleRate']);
  const sampleRate = checkPositive('sampleRate', options.sampleRate);
  const filters = checkList('filters', options.filters, 1, MAX_FILTERS, (one) =>
    designAtRate(one, sampleRate),
  );
  checkSectionCount(filters.map(({ sos }) => sos.length));
  return inSeries(filters, checkChainGain(options.gain));
}
