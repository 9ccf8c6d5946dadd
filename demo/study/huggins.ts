// Huggins pitch, as in the headphone check of Milne and others (2020). Each ear alone hears plain noise.
import FFT from 'fft.js';
import { RATE } from '../state/options.js';

const SIZE = 2 ** 16;
const BAND = [0.94 * 600, 1.06 * 600];
const LEVEL = 0.1;
const FADE = 0.02 * RATE;

/** A second of white noise for two ears. With `pitched`, the right one's phase is turned by 180° in the band. */
export function noiseBurst(pitched: boolean): Float32Array<ArrayBuffer>[] {
  const fft = new FFT(SIZE);
  const phases = Float64Array.from({ length: SIZE / 2 }, () => 2 * Math.PI * Math.random());
  return [false, pitched].map((turned) => {
    const [spectrum, wave] = [new Float64Array(2 * SIZE), new Float64Array(2 * SIZE)];
    for (let bin = 1; bin < SIZE / 2; bin++) {
      const frequency = (bin * RATE) / SIZE;
      const sign = turned && frequency >= BAND[0] && frequency <= BAND[1] ? -1 : 1;
      spectrum[2 * bin] = sign * Math.cos(phases[bin]);
      spectrum[2 * bin + 1] = sign * Math.sin(phases[bin]);
    }
    fft.completeSpectrum(spectrum);
    fft.inverseTransform(wave, spectrum);
    return new Float32Array(RATE).map(
      (_, n) =>
        LEVEL * Math.sqrt(SIZE) * wave[2 * n] * Math.min(1, n / FADE, (RATE - 1 - n) / FADE),
    );
  });
}
