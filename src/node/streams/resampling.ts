import type { Resampling } from '../../../worklet/protocol.js';
import { checkNumber } from '../../check.js';
import { scaleRow } from '../../design/balance.js';
import { designFromMask } from '../../design/design-from-mask.js';
import { programOfRows } from '../table/program.js';

/** In dB, for the filter and for the interpolator, so that their errors together stay under 90. */
const ATTENUATION = 100;
/** Where more instants than this fall between two frames, the weights are interpolated too. */
const MOST_PHASES = 512;

export const checkStreamRate = (rate: unknown, own: number): number =>
  checkNumber(
    'sampleRate',
    rate,
    `the context's ${own} Hz, or a whole number from 4000 to 192000`,
    (x) => x === own || (Number.isInteger(x) && x >= 4000 && x <= 192000),
  );

const commonDivisor = (a: number, b: number): number => (b ? commonDivisor(b, a % b) : a);

/** The modified Bessel function of order 0. */
function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; k < 40; k++) sum += term *= (x / 2 / k) ** 2;
  return sum;
}

/** A sinc under a Kaiser window, for each of `phases` + 1 even steps from one frame to the next. */
function sincWeights(half: number, phases: number): Float64Array {
  const beta = 0.1102 * (ATTENUATION - 8.7) + 1;
  const taps = 2 * half;
  return Float64Array.from({ length: (phases + 1) * taps }, (_, n) => {
    const t = (n % taps) - (half - 1) - Math.floor(n / taps) / phases;
    const window = bessel(beta * Math.sqrt(1 - (t / half) ** 2)) / bessel(beta);
    return t ? (window * Math.sin(Math.PI * t)) / (Math.PI * t) : 1;
  });
}

/**
 * An elliptic low-pass takes out all that the lower rate cannot hold. That leaves a wide gap up to the
 * first image, so a short sinc is enough to read between the frames. Where the gap would be narrow, the
 * rate is doubled first by a zero after each frame. Equal rates need nothing.
 */
export function designResampling(from: number, to: number): Resampling | undefined {
  if (from === to) return undefined;
  const lower = Math.min(from, to);
  const stuffing = 3 * lower > 2 * from ? 2 : 1;
  const inner = stuffing * from;
  const { sos } = designFromMask({
    family: 'elliptic',
    ripple: 0.05,
    // With the zeros, a tone and its mirror image both come through the stopband.
    attenuation: stuffing > 1 ? ATTENUATION : ATTENUATION - 6,
    passband: 0.45 * lower,
    stopband: 0.5 * lower,
    sampleRate: inner,
  });
  // The zeros have halved the level.
  scaleRow(sos[0], stuffing);

  const needed = Math.ceil((ATTENUATION - 8) / (2.285 * 4 * Math.PI * (1 - lower / inner))) + 1;
  // A whole number of input frames, which is what a capture waits for at its end.
  const half = stuffing * Math.ceil(needed / stuffing);
  const phases = Math.min(Math.round(to / commonDivisor(inner, to)), MOST_PHASES);
  const weights = sincWeights(half, phases);
  return { from, to, stuffing, program: programOfRows(sos), weights, taps: 2 * half, phases };
}
