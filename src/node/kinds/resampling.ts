import { PHASES, type Resampling } from '../../../worklet/protocol.js';
import { designFromMask } from '../../design/design-from-mask.js';
import { programOfRows } from '../table/program.js';

/** In dB, for the filter and for the interpolator, so that their errors together stay under 90. */
const ATTENUATION = 100;

/** The modified Bessel function of order 0. */
function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; k < 40; k++) sum += term *= (x / 2 / k) ** 2;
  return sum;
}

/**
 * An elliptic low-pass takes out all that the new rate cannot hold. That leaves a wide gap up to the
 * first image, so a short sinc under a Kaiser window is enough to read between the frames.
 */
export function designResampling(from: number, to: number): Resampling {
  const { sos } = designFromMask({
    ...{ family: 'elliptic', ripple: 0.05, attenuation: ATTENUATION - 6 },
    ...{ passband: 0.45 * to, stopband: 0.5 * to, sampleRate: from },
  });
  const half = Math.ceil((ATTENUATION - 8) / (2.285 * 4 * Math.PI * (1 - to / from))) + 1;
  const beta = 0.1102 * (ATTENUATION - 8.7) + 1;
  const taps = 2 * half;
  const weights = Float64Array.from({ length: (PHASES + 1) * taps }, (_, n) => {
    const t = (n % taps) - (half - 1) - Math.floor(n / taps) / PHASES;
    const window = bessel(beta * Math.sqrt(1 - (t / half) ** 2)) / bessel(beta);
    return t ? (window * Math.sin(Math.PI * t)) / (Math.PI * t) : 1;
  });
  return { sampleRate: to, program: programOfRows(sos), weights, taps };
}
