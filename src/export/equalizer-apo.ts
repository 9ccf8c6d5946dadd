import { plainQ } from '../design/biquad.js';
import { designFilter } from '../design/design-filter.js';
import type { AnySpec, BiquadType, SosRow } from '../design/types.js';
import { decimal } from './decimal.js';

/** The names that take a Q, and for a shelf its centre. */
const NAMES: Record<BiquadType, string> = {
  lowpass: 'LPQ',
  highpass: 'HPQ',
  bandpass: 'BP',
  lowshelf: 'LSC',
  highshelf: 'HSC',
  peaking: 'PK',
  notch: 'NO',
  allpass: 'AP',
};

const isOrdinary = ({ family, method }: AnySpec): boolean =>
  family === 'biquad' && method === 'bilinear';

function ordinaryLine(spec: AnySpec): string {
  const name = NAMES[spec.type as BiquadType];
  // Equalizer APO takes exactly three decimals for thousands.
  const frequency = decimal(spec.frequency as number).replace(/\.\d{3}$/, '$&0');
  const gain = /PK|SC/.test(name) ? ` Gain ${decimal(spec.gain)} dB` : '';
  return `Filter: ON ${name} Fc ${frequency} Hz${gain} Q ${decimal(plainQ(spec))}`;
}

const rowLine = (row: SosRow): string =>
  `Filter: ON IIR Order 2 Coefficients ${row.map(decimal).join(' ')}`;

/**
 * The commands for a design, and the rows among them, which hold at one rate only. Biquads are written
 * as ordinary filters, which hold at any.
 */
export function apoCommands(
  rows: SosRow[],
  specs: AnySpec[],
  gain: number,
): { commands: string[]; fixed: SosRow[] } {
  if (!specs.some(isOrdinary)) return { commands: rows.map(rowLine), fixed: rows };
  const parts = specs.map((spec) => (isOrdinary(spec) ? undefined : designFilter(spec).sos));
  const filters = parts.flatMap((sos, n) => sos?.map(rowLine) ?? ordinaryLine(specs[n]));
  return {
    commands: [...(gain ? [`Preamp: ${decimal(gain)} dB`] : []), ...filters],
    fixed: parts.flatMap((sos) => sos ?? []),
  };
}
