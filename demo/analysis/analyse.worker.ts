import type { SosRow } from 'chebyshev-worklet';
import { serve } from '../files/worker-job.js';
import { averageSpectrum } from './average-spectrum.js';
import { findMains, type Findings } from './mains.js';
import type { Peak } from './peaks.js';
import type { Spectrum } from './periodogram.js';
import { openSource, type SourceLink } from './source.js';
import { type Spectrogram, spectrogramOf } from './spectrogram.js';
import { steadyTones } from './steady-tones.js';

/** What each task gives. */
export interface Results {
  spectrum: Spectrum & { steady: Peak[] };
  hum: Findings;
  spectrogram: Spectrogram;
}

export interface Job {
  task: keyof Results;
  link: SourceLink;
  /** The chain, for a spectrogram. */
  sos?: SosRow[];
}

serve<Job, Results[keyof Results]>(async ({ task, link, sos = [] }, onProgress) => {
  const source = openSource(link);
  if (task === 'spectrogram') return [await spectrogramOf(source, sos, onProgress)];
  if (task === 'hum') return [findMains(await steadyTones(source, onProgress))];
  const { steady } = await steadyTones(source, (share) => onProgress(0.3 * share));
  return [{ ...(await averageSpectrum(source, (share) => onProgress(0.3 + 0.7 * share))), steady }];
});
