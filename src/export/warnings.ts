import { cascadeMagnitude, fromRow, TOP_FREQUENCY } from '../design/quadratic.js';
import type { SosRow } from '../design/types.js';

/** In dB. */
const TOLERANCE = 0.1;

/** The most that float32 coefficients move the response, in dB, where it is within 40 dB of its peak. */
function float32Error(rows: SosRow[]): number {
  const exact = rows.map(fromRow);
  const rounded = rows.map((row) => fromRow(row.map(Math.fround) as SosRow));
  if (!rounded.every(({ bottom }) => bottom.every((c) => c > 0))) return Infinity;
  // Rounding shows most at the two ends, and on each resonance and its flanks.
  const points = exact.flatMap(({ bottom: [c0, c1, c2] }) =>
    [-1, -0.5, 0, 0.5, 1].map(
      (step) => Math.sqrt(c0 / c2) * Math.exp((step * c1) / Math.sqrt(c0 * c2)),
    ),
  );
  const pairs = [0, TOP_FREQUENCY, ...points].map((w) =>
    [exact, rounded].map((ratios) => cascadeMagnitude(ratios, w)),
  );
  const floor = Math.max(...pairs.map(([level]) => level)) / 100;
  const errors = pairs.map(([a, b]) =>
    Math.abs(Math.log10(Math.max(a, floor) / Math.max(b, floor))),
  );
  return 20 * Math.max(...errors) || 0;
}

/** The formats whose programs hold coefficients as float32, and the way out for each. */
const FLOAT32: Record<string, string> = {
  cmsis: 'Use float64_t and arm_biquad_cascade_df2T_init_f64.',
  minidsp: 'Lower the order, or raise the frequency.',
  'equalizer-apo': 'Some builds of Equalizer APO use it: lower the order, or raise the frequency.',
};

/** What would keep a program from running these rows as they were designed. */
export function warningsFor(rows: SosRow[], format: string): string[] {
  const warnings: string[] = [];
  const error = format in FLOAT32 && rows.length ? float32Error(rows) : 0;
  if (error > TOLERANCE) {
    const effect =
      error < Infinity ? `the response is ${error.toFixed(1)} dB off` : 'the filter is unstable';
    warnings.push(`float32 is too coarse for these poles: ${effect}. ${FLOAT32[format]}`);
  }
  if (format === 'minidsp' && rows.length > 10)
    warnings.push(
      `This is ${rows.length} biquads, and a miniDSP device takes about ten in one block.`,
    );
  return warnings;
}
