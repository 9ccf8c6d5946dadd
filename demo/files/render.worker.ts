// Filters a whole file and encodes it, off the main thread.
import {
  type AnySpec,
  type ChainDesign,
  createStreamingFilter,
  filterSpectrum,
  filterZeroPhase,
} from 'chebyshev-worklet';
import { peakOf } from './peak.js';
import { type Depth, encodeWav } from './wav.js';
import { serve } from './worker-job.js';

export interface Job {
  /** Absent when every filter is off. */
  design?: ChainDesign<AnySpec>;
  sampleRate: number;
  layout: number;
  channels: Float32Array[];
  mode: 'causal' | 'zero-phase' | 'fft';
  depth: Depth;
}

export interface Rendered {
  wav: Blob;
  /** The filtered peak in dBFS, and the gain in dB that kept it from clipping. */
  peak: number;
  gain: number;
}

const CHUNK = 2 ** 20;

function filterChannel(
  { design, mode }: Job,
  samples: Float32Array,
  onProgress: (share: number) => void,
): Float32Array {
  if (!design) return samples;
  if (mode === 'zero-phase') return filterZeroPhase(design, samples);
  if (mode === 'fft') return filterSpectrum(design, samples, { pad: true });
  const filter = createStreamingFilter(design);
  for (let start = 0; start < samples.length; start += CHUNK) {
    samples.set(filter.process(samples.subarray(start, start + CHUNK)), start);
    onProgress(start / samples.length);
  }
  return samples;
}

serve<Job, Rendered>(async (job, onProgress) => {
  const { channels, depth, sampleRate, layout } = job;
  // Encoding counts as one more channel.
  const advance = (done: number): void => onProgress(done / (channels.length + 1));
  for (let c = 0; c < channels.length; c++) {
    channels[c] = filterChannel(job, channels[c], (share) => advance(c + share));
    advance(c + 1);
  }
  const peak = 20 * Math.log10(Math.max(...channels.map(peakOf)));
  const gain = depth !== 32 && peak > 0 ? -Math.ceil(10 * peak) / 10 - 0.1 : 0;
  const wav = encodeWav(channels, { sampleRate, depth, layout, gain: 10 ** (gain / 20) });
  return [{ wav, peak, gain }];
});
