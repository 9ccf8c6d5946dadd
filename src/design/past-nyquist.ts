// The device chooses a context's rate, so a node cannot refuse a filter for lying above half of it.
import { checkKeys } from '../check.js';
import { toGain } from './decibels.js';
import { checkRate, designFilter, type Placed } from './design-filter.js';
import { levelRow } from './rows.js';
import { isBand, OPEN_BANDS, optionNames, resolveOptions } from './spec.js';
import type { AnyDesign, AnySpec, AnySettings } from './types.js';

/** What a filter does far below its edge or its band. */
export function levelBelow({ type, gain }: AnySettings): number {
  if (type === 'lowshelf') return toGain(gain);
  return type === 'highpass' || type === 'bandpass' ? 0 : 1;
}

/** A design for a node. Its `spec` is what was asked for, and the rest is what plays. */
export interface FittedDesign {
  design: AnyDesign;
  /** The filter whose sections the node runs once its cutoff is below half the rate. */
  tunable: AnyDesign;
  /** If it lies wholly at or past half the rate: where, and the level that is left below. */
  past?: { frequency: number; level: number };
}

/** As `designFilter`, but what lies at or past half the rate does what it can below that. */
export function fitToRate(options: Placed, rate: number): FittedDesign {
  checkKeys(options, [...optionNames(), 'sampleRate']);
  const sampleRate = checkRate(options, rate);
  const edges = [options.frequency].flat();
  if (!edges.some((edge) => edge >= sampleRate / 2)) {
    const design = designFilter({ ...options, sampleRate });
    return { design, tunable: design };
  }

  const spec: AnySpec = Object.freeze({
    ...resolveOptions(options, Infinity),
    sampleRate,
  });
  const [low, high = low] = edges;
  if (low < sampleRate / 2) {
    const tunable = designFilter({ ...spec, type: OPEN_BANDS[spec.type][1], frequency: low });
    return { design: { ...tunable, spec }, tunable };
  }
  const level = levelBelow(spec);
  const bandwidth = isBand(spec.type) && high > low ? Math.log2(high / low) : spec.bandwidth;
  return {
    design: { spec, sampleRate, sos: [levelRow(level)], zeros: [], poles: [] },
    // The sections are retuned anyway, so any cutoff that can be designed will do.
    tunable: designFilter({ ...spec, bandwidth, frequency: sampleRate / 48 }),
    past: { frequency: Math.sqrt(low * high), level },
  };
}
