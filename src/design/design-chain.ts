import { checkKeys, checkList, checkPositive, refuse } from '../check.js';
import type { Complex } from './complex.js';
import { designAtRate, type PlacedFilterOptions } from './design-filter.js';
import { MAX_ROWS } from './rows.js';
import type { FilterDesign, SosRow } from './types.js';

export const MAX_FILTERS = 32;

/** Filters in series, as one design. */
export interface ChainDesign {
  /** The design of each. */
  readonly filters: FilterDesign[];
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

export const inSeries = (filters: FilterDesign[]): ChainDesign => ({
  filters,
  sampleRate: filters[0].sampleRate,
  sos: filters.flatMap(({ sos }) => sos),
  zeros: filters.flatMap(({ zeros }) => zeros),
  poles: filters.flatMap(({ poles }) => poles),
});

/** Designs 1 to 32 filters in series, with up to 512 sections in all. */
export function designChain(options: {
  filters: readonly PlacedFilterOptions[];
  sampleRate: number;
}): ChainDesign {
  checkKeys(options, ['filters', 'sampleRate']);
  const sampleRate = checkPositive('sampleRate', options.sampleRate);
  const design = inSeries(
    checkList('filters', options.filters, 1, MAX_FILTERS, (one) => designAtRate(one, sampleRate)),
  );
  checkSectionCount([design.sos.length]);
  return design;
}
