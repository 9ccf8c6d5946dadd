import { checkNumber, refuse } from '../check.js';
import { fromRow } from './quadratic.js';
import type { SosRow } from './types.js';

/** Rows `[b0, b1, b2, a0, a1, a2]` with any a0. A first-order row has b2 = a2 = 0. */
export type Rows = readonly ArrayLike<number>[];

/** In a design, such as a chain's. */
export const MAX_ROWS = 512;

/** A section that only scales. */
export const levelRow = (level: number): SosRow => [level, 0, 0, 1, 0, 0];

/** A caller's sections, checked, copied and divided by a0. */
export function checkRows(sos: unknown, most = MAX_ROWS): SosRow[] {
  if (!Array.isArray(sos))
    refuse('sos', sos, 'an array of rows [b0, b1, b2, a0, a1, a2]', TypeError);
  if (!sos.length || sos.length > most)
    refuse('the number of rows in sos', sos.length, `from 1 to ${most}`);
  return Array.from(sos as Rows, (given, index) => {
    const name = `sos[${index}] (row ${index + 1})`;
    if (typeof given !== 'object' || given?.length !== 6)
      refuse(name, given, 'six numbers [b0, b1, b2, a0, a1, a2]', TypeError);
    const taps = Array.from(given, (x, k) =>
      checkNumber(`${k < 3 ? 'b' : 'a'}${k % 3} of ${name}`, x),
    );
    const row = taps.map((x) => x / taps[3]) as SosRow;
    if (!row.every((x) => Math.abs(x) < 1e100))
      refuse(name, taps, 'a row whose a0 is not 0, nor 1e100 times smaller than the rest');
    // The stability triangle: 1 + a1 + a2, 1 - a2 and 1 - a1 + a2 are all positive.
    if (!fromRow(row).bottom.every((c) => c > 0))
      refuse(name, taps, 'stable, but it has a pole on or outside the unit circle and is unstable');
    return row;
  });
}

/** What the analysis, offline and export functions need of a design. Your own rows will do. */
export interface SosDesign {
  readonly sos: Rows;
  readonly sampleRate: number;
}

export function rowsOf(design: Pick<SosDesign, 'sos'>): SosRow[] {
  if (typeof design !== 'object' || !design || !('sos' in design))
    refuse('design', design, 'the result of designFilter, or { sos, sampleRate }', TypeError);
  return checkRows(design.sos);
}
