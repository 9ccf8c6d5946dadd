import { Average, Periodogram, type Spectrum, startsOf } from './periodogram.js';
import type { Source } from './source.js';

/** In seconds. A Hann window this long tells apart tones that are 0.2 Hz from each other. */
const LEAST_WINDOW = 10;
/** This keeps the memory in bounds at rates above 200 kHz, which get a coarser spectrum. */
const MOST_SIZE = 2 ** 21;

export async function averageSpectrum(
  source: Source,
  onProgress: (share: number) => void,
): Promise<Spectrum> {
  const { frames, sampleRate } = source;
  const size = Math.min(2 ** Math.ceil(Math.log2(LEAST_WINDOW * sampleRate)), MOST_SIZE);
  const periodogram = new Periodogram(size, frames);
  const average = new Average(size);
  const starts = startsOf(frames, periodogram.length);
  for (const [n, start] of starts.entries()) {
    periodogram.measure(await source.read(start, periodogram.length));
    average.add(periodogram);
    onProgress((n + 1) / starts.length);
  }
  return average.result(sampleRate);
}
