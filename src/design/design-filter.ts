import { checkKeys, refuse, show } from '../check.js';
import { analogFilter, analogRatios } from './analog-filter.js';
import { balance, scaleRow } from './balance.js';
import type { SectionRoots } from './band-transform.js';
import { type Complex, complex } from './complex.js';
import { place, prewarp } from './placement.js';
import { fromRow, magnitudeAt, poleMargin, toRow } from './quadratic.js';
import { bilinear, highestRoot, matched, type PlaneMap } from './s-to-z.js';
import { optionNames, resolveSpec } from './spec.js';
import type {
  AnyDesign,
  AnyFilterOptions,
  AnySpec,
  FilterDesign,
  FilterSpec,
  SosRow,
} from './types.js';

function chooseMap(spec: AnySpec, centre: number, sections: SectionRoots[]): PlaneMap {
  const { method, sampleRate } = spec;
  if (method === 'bilinear') return bilinear(prewarp(centre, sampleRate));
  const omega = (2 * Math.PI * centre) / sampleRate;
  if (method === 'bilinear-unwarped') return bilinear(omega / 2);
  const highest = highestRoot(sections) * centre;
  if (highest >= sampleRate / 2)
    refuse(
      'method',
      method,
      `"bilinear" here, or the frequency lower: a pole or zero at ${highest.toPrecision(5)} Hz is past Nyquist and would alias`,
    );
  return matched(omega);
}

/** Coefficients are good to about 1e-16, which may be a hundredth of the margin at most. */
export const LEAST_MARGIN = 1e-14;

/**
 * Designs a digital filter as second-order sections. The defaults give SciPy's `cheby1`,
 * `cheby2`, `butter` and `ellip`.
 *
 * @throws TypeError or RangeError for a bad spec, or one that float64 cannot hold.
 */
export function designFilter(options: FilterSpec): FilterDesign;
export function designFilter(options: AnyFilterOptions & { sampleRate: number }): AnyDesign;
// Once more, since `ReturnType` and `map` see only the last signature.
export function designFilter(options: FilterSpec): FilterDesign;
export function designFilter(options: AnyFilterOptions & { sampleRate: number }): AnyDesign {
  const spec = resolveSpec(options);
  const { centre, width } = place(spec);
  const analog = analogFilter(spec, width);
  const { sections, reference, level } = analog;
  const map = chooseMap(spec, centre, sections);

  const zeros: Complex[] = [];
  const poles: Complex[] = [];
  const sos = sections.map((section): SosRow => {
    const degree = section.poles.length;
    for (let k = 0; k < degree; k++) {
      poles.push(map.root(section.poles[k]));
      zeros.push(k < section.zeros.length ? map.root(section.zeros[k]) : complex(-1));
    }
    const b = map.taps(section.zeros, degree);
    const a = map.taps(section.poles, degree);
    const row: SosRow = [b[0] / a[0], b[1] / a[0], b[2] / a[0], 1, a[1] / a[0], a[2] / a[0]];
    const ratio = fromRow(row);
    const gain = 1 / magnitudeAt(ratio, reference * map.edge);
    if (!(poleMargin(ratio) > LEAST_MARGIN) || !(gain > 0 && gain < Infinity))
      throw new RangeError(
        `order ${spec.order} at frequency ${show(spec.frequency)} Hz has poles too near the unit circle for float64 to keep stable: ` +
          `lower the order, ripple or attenuation, widen the band, or move away from 0 and ${spec.sampleRate / 2} Hz`,
      );
    scaleRow(row, gain);
    return row;
  });
  scaleRow(sos[0], level);
  balance(sos);
  // Measuring a row's gain costs digits at low frequencies, and a biquad's is known.
  if (spec.family === 'biquad' && spec.method !== 'matched-z')
    sos[0] = toRow(analogRatios(analog)[0], map.edge);
  return { spec, sampleRate: spec.sampleRate, sos, zeros, poles };
}

/** A filter whose rate is set elsewhere. `sampleRate` is allowed so that a design's `spec` fits. */
export type Placed<Options = AnyFilterOptions> = Options & { sampleRate?: number };

/** The rate of a context or a chain, which the options may repeat but not contradict. */
export function checkRate(
  { sampleRate: given }: { sampleRate?: number },
  sampleRate: number,
): number {
  if (given !== undefined && given !== sampleRate)
    refuse('sampleRate', given, `left out, or the filter's own ${sampleRate} Hz`);
  return sampleRate;
}

export function designAtRate(options: Placed, sampleRate: number): AnyDesign {
  checkKeys(options, [...optionNames(), 'sampleRate']);
  return designFilter({ ...options, sampleRate: checkRate(options, sampleRate) });
}
