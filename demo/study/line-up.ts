// Makes a processed version of an excerpt fit it, sample for sample. A codec adds delay and padding.
import FFT from 'fft.js';
import type { Clip } from '../files/audio-file.js';
import { overviewOf } from '../files/overview.js';
import { playableSpan } from '../files/playable.js';
import { hertz } from '../state/numbers.js';
import { RATE } from '../state/options.js';

/** In seconds: how much longer a version may be, and how much of the excerpt it may lack. */
const [MOST_EXTRA, MOST_MISSING] = [10, 0.1];
/** Below this correlation, the peak that was found may be chance. */
const LEAST_LIKENESS = 0.3;

const mixOf = (channels: Float32Array[]): Float32Array =>
  channels[0].map((_, n) => channels.reduce((sum, samples) => sum + samples[n], 0));
const energyOf = (samples: Float32Array): number => samples.reduce((sum, x) => sum + x * x, 0);

/** How many frames later `version` has what `original` has, and their correlation there. */
function delayOf(
  original: Float32Array,
  version: Float32Array,
): [frames: number, likeness: number] {
  const size = 2 ** Math.ceil(Math.log2(original.length + version.length));
  const fft = new FFT(size);
  const [a, b] = [original, version].map((samples) => {
    const [padded, spectrum] = [new Float32Array(size), new Float32Array(2 * size)];
    padded.set(samples);
    fft.realTransform(spectrum, padded);
    fft.completeSpectrum(spectrum);
    return spectrum;
  });
  for (let n = 0; n < 2 * size; n += 2)
    [b[n], b[n + 1]] = [a[n] * b[n] + a[n + 1] * b[n + 1], a[n] * b[n + 1] - a[n + 1] * b[n]];
  fft.inverseTransform(a, b);
  let best = 0;
  for (let n = 0; n < size; n++) if (Math.abs(a[2 * n]) > Math.abs(a[2 * best])) best = n;
  const delay = best < version.length ? best : best - size;
  const overlap = version.subarray(Math.max(delay, 0), delay + original.length);
  return [delay, Math.abs(a[2 * best]) / Math.sqrt(energyOf(original) * energyOf(overlap))];
}

/** The version as it will be played, and what was done to it. Throws, with the cause, if it cannot be made to fit. */
export function lineUp(excerpt: Clip, version: Clip): { clip: Clip; mended: string[] } {
  if (version.duration > excerpt.duration + MOST_EXTRA)
    throw new RangeError(
      `it lasts ${version.duration.toFixed(1)} s, and may last at most ${MOST_EXTRA} s more than the excerpt’s ${excerpt.duration.toFixed(1)}`,
    );
  const [wanted, count] = [excerpt, version].map(({ channelData }) => channelData.length);
  if (count !== wanted && count !== 1)
    throw new RangeError(`it has ${count} channels, and the excerpt has ${wanted}`);

  const converts = version.sampleRate !== excerpt.sampleRate || (count !== wanted && wanted > 2);
  const sampleRate = converts ? RATE : excerpt.sampleRate;
  const [original, given] = [excerpt, version].map((clip) =>
    converts ? playableSpan(clip, [0, clip.duration]) : clip.channelData,
  );
  const { length } = original[0];
  const [delay, likeness] = delayOf(mixOf(original), mixOf(given));
  if (!(likeness >= LEAST_LIKENESS))
    throw new RangeError(
      `it cannot be lined up with the excerpt: their waveforms correlate by ${(likeness || 0).toFixed(2)} at best, and ${LEAST_LIKENESS} is needed`,
    );
  const missing =
    (Math.max(-delay, 0) + Math.max(delay + length - given[0].length, 0)) / sampleRate;
  if (missing > MOST_MISSING)
    throw new RangeError(
      `it lacks ${missing.toFixed(2)} s of the excerpt, and may lack at most ${MOST_MISSING}`,
    );

  const channelData = original.map((_, c) => {
    const samples = new Float32Array(length);
    samples.set(
      (given[c] ?? given[0]).subarray(Math.max(delay, 0), delay + length),
      Math.max(-delay, 0),
    );
    return samples;
  });
  const milliseconds = (seconds: number): string => `${(1000 * Math.abs(seconds)).toFixed(1)} ms`;
  const mended = [
    converts && `converted from ${hertz(version.sampleRate)}`,
    count !== wanted && 'copied to every channel',
    delay && `moved ${milliseconds(delay / sampleRate)} ${delay > 0 ? 'earlier' : 'later'}`,
    given[0].length > delay + length && 'cut to its length',
    missing && `filled with ${milliseconds(missing)} of silence`,
  ].filter((words) => typeof words === 'string');
  const layout = converts ? 0 : excerpt.layout;
  return {
    clip: {
      name: version.name,
      duration: excerpt.duration,
      channelData,
      sampleRate,
      layout,
      overview: overviewOf(channelData),
    },
    mended,
  };
}
