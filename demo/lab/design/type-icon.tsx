import type { JSX } from 'preact';
import type { Options } from '../../state/options.js';

const BELL = 'M0 9H3Q6 9 8 2Q10 9 13 9H16';
const DIP = 'M0 3H4Q7 3 8 11Q9 3 12 3H16';
const CURVES: Record<Options['type'] | 'hum', string> = {
  lowpass: 'M0 3H8Q11 3 14 11',
  highpass: 'M16 3H8Q5 3 2 11',
  bandpass: 'M1 11Q4 3 6 3H10Q12 3 15 11',
  bandstop: DIP,
  notch: DIP,
  lowshelf: 'M0 3H5L11 9H16',
  highshelf: 'M0 9H5L11 3H16',
  bandshelf: BELL,
  peaking: BELL,
  allpass: 'M0 6H16M5 2L11 10',
  hum: 'M0 3H16M3 3V11M8 3V11M13 3V11',
};

/** The shape of a type's curve. */
export const TypeIcon = ({ type }: { type: keyof typeof CURVES }): JSX.Element => (
  <svg class="type-icon" viewBox="0 0 16 12" data-type={type} aria-hidden>
    <path d={CURVES[type]} />
  </svg>
);
