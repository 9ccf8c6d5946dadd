import { checkChoice, checkInteger, checkKeys, checkList, checkNumber } from '../check.js';
import { analogFilter, analogRatios } from '../design/analog-filter.js';
import { type ChainDesign, checkChainGain, MAX_FILTERS } from '../design/design-chain.js';
import { toGain } from '../design/decibels.js';
import { place } from '../design/placement.js';
import { cascadeMagnitude } from '../design/quadratic.js';
import { resolveSpec } from '../design/spec.js';
import type { AnyDesign, AnyFilterOptions, AnySpec } from '../design/types.js';
import { createTransform, fastLength } from './fourier.js';
import { checkReadings, createLike, type SameKind, type Readings } from './samples.js';

export interface SpectrumOptions {
  /** Multiplies the whole response, as a plain factor. Default 1. */
  dcGain?: number;
  /** Appends silence while filtering, so that the ends do not wrap round. Default false. */
  pad?: boolean;
}

type Spec = AnyFilterOptions & { sampleRate: number };

const MAX_LENGTH = 2 ** 27;

/**
 * Multiplies each bin of the signal's spectrum by the magnitude of the analog filter, so nothing is
 * shifted in phase or warped in frequency. Takes a spec, a design or a chain, and up to 2^27 samples.
 */
export function filterSpectrum<T extends Readings>(
  filter: Spec | AnyDesign | ChainDesign<AnySpec>,
  samples: T,
  options: SpectrumOptions = {},
): SameKind<T> {
  const { filters = [filter] } = Object(filter) as Partial<ChainDesign<AnySpec>>;
  const specs = checkList('filters', filters, 1, MAX_FILTERS, (one) => one).map((one) =>
    resolveSpec((one as Partial<AnyDesign> | undefined)?.spec ?? (one as Spec)),
  );
  const chainGain = 'filters' in filter ? checkChainGain(filter.gain) : 0;
  checkKeys(options, ['dcGain', 'pad']);
  const { dcGain = 1, pad = false } = options;
  checkNumber('dcGain', dcGain);
  checkChoice('pad', pad, [true, false]);
  checkReadings(samples);
  const count = checkInteger('the length of samples', samples.length, 0, MAX_LENGTH);
  const output = createLike(samples);
  if (!count) return output;

  const analogs = specs.map((spec) => {
    const { centre, width } = place({ ...spec, sampleRate: undefined });
    const analog = analogFilter(spec, width);
    const slowest = Math.min(...analog.sections.flatMap(({ poles }) => poles.map(({ re }) => -re)));
    return { ratios: analogRatios(analog), period: spec.sampleRate / centre, slowest };
  });
  // Enough for the slowest pole to fall by 140 dB, within reason.
  const ringing = Math.ceil(
    Math.max(...analogs.map(({ period, slowest }) => (16 * period) / (2 * Math.PI * slowest))),
  );
  const length = pad
    ? fastLength(count + Math.min(Math.max(ringing, 4096), Math.max(count, 2 ** 20)))
    : count;

  const fft = createTransform(length);
  const data = new Float64Array(2 * length);
  for (let n = 0; n < count; n++) data[2 * n] = samples[n];
  fft.forward(data);
  // The signal is real, so the upper half of its spectrum mirrors the lower.
  const gains = new Float64Array(Math.floor(length / 2) + 1).fill(
    (dcGain * toGain(chainGain)) / length,
  );
  for (const { ratios, period } of analogs)
    for (let bin = 0; bin < gains.length; bin++)
      gains[bin] *= cascadeMagnitude(ratios, (bin * period) / length);
  for (let n = 0; n < length; n++) {
    const bin = fft.bin(n);
    const gain = gains[Math.min(bin, length - bin)];
    data[2 * n] *= gain;
    data[2 * n + 1] *= gain;
  }
  fft.inverse(data);
  for (let n = 0; n < count; n++) output[n] = data[2 * n];
  return output;
}
