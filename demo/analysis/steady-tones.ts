// A tone that belongs to the room or the wiring is a narrow peak that never goes away. A note or the
// pitch of a voice can be as narrow, but it comes and goes.
import { type Peak, peaksOf, quantile } from './peaks.js';
import { Average, Periodogram, sizeNear, type Spectrum, startsOf } from './periodogram.js';
import type { Source } from './source.js';

/** In seconds: a window for finding peaks, one that tells neighbouring notes apart, and one that sees the gaps between notes. */
const [SEARCH, LONG, SHORT] = [2.7, 1, 0.085];
/** A longer recording is sampled by this many windows. */
const MOST_WINDOWS = 40;
const [LOWEST, HIGHEST] = [20, 20000];
/** The square of the amplitude of a tone at -100 dBFS. Fainter ones are not worth a filter. */
const FAINTEST = 1e-10;
/** A steady tone has this share of its power, in all but this share of the windows. Other sound can cancel it for a while, but only a note stops. */
const STEADY = { long: { power: 0.4, lapses: 0.08 }, short: { power: 0.2, lapses: 0.03 } };
/** The share of the windows at each end that does not count, since the sound may fade there. */
const FADE = 0.06;
/** Under this many seconds, a held note cannot be told from a steady tone. */
export const SHORTEST = 3;

export interface Tones {
  /** Rising. */
  steady: Peak[];
  /** Of the whole sound, and of its quiet moments, in which a faint tone shows best. */
  spectra: Spectrum[];
}

/** A weight for each frame that falls as the sound around it gets louder. */
function quietness(channels: Float32Array[], sampleRate: number): Float32Array {
  const { length } = channels[0];
  // A whole number of cycles of neither mains, but enough of both.
  const block = Math.ceil(0.04 * sampleRate);
  const powers = new Float64Array(Math.ceil(length / block) + 2);
  for (const samples of channels)
    for (let n = 0; n < length; n++) powers[Math.floor(n / block) + 1] += samples[n] ** 2 / block;
  // At a block's edge, the louder of its two sides counts. Digital silence has no tone to show.
  const edges = powers.map((power, n) => Math.max(power, powers[n + 1] ?? 0));
  // Else a few moments of fading sound would outweigh all the rest.
  const lowest = quantile([1, ...edges.filter((power) => power > 1e-14)], 0.1) + 1e-9;
  const weights = edges.map((power) => (power > 1e-14 ? 1 / (power + lowest) : 0));
  return new Float32Array(length).map((_, n) => {
    const [at, share] = [
      Math.floor(n / block),
      Math.sin((Math.PI * (n % block)) / (2 * block)) ** 2,
    ];
    return weights[at] + share * (weights[at + 1] - weights[at]);
  });
}

/** The power of each peak in each window of about `seconds`. */
function tracksOf(
  peaks: Peak[],
  parts: Float32Array[][],
  seconds: number,
  sampleRate: number,
): number[][] {
  const periodogram = new Periodogram(sizeNear(seconds * sampleRate), parts[0][0].length);
  const step = sampleRate / periodogram.size;
  const tracks = peaks.map((): number[] => []);
  for (const channels of parts)
    for (const start of startsOf(channels[0].length, periodogram.length)) {
      const power = periodogram.measure(channels, start);
      peaks.forEach(({ frequency }, n) => {
        // Mains wander by a thousandth.
        const [low, high] = [0.999, 1.001].map((side) => Math.round((side * frequency) / step));
        tracks[n].push(Math.max(...power.subarray(low, high + 1)) / periodogram.gain);
      });
    }
  const fade = Math.floor(FADE * tracks[0].length);
  return tracks.map((track) => track.slice(fade, track.length - fade));
}

/** Without the digital silence that an editor may have put at the two ends. */
function trimmed(channels: Float32Array[], first: boolean, last: boolean): Float32Array[] {
  const sounds = (_: number, n: number): boolean => channels.some((samples) => samples[n] !== 0);
  const start = first ? Math.max(channels[0].findIndex(sounds), 0) : 0;
  const end = last ? channels[0].findLastIndex(sounds) + 1 : channels[0].length;
  return channels.map((samples) => samples.subarray(start, end));
}

export async function steadyTones(
  source: Source,
  onProgress: (share: number) => void,
): Promise<Tones> {
  const { frames, sampleRate } = source;
  const periodogram = new Periodogram(sizeNear(SEARCH * sampleRate), frames);
  const [whole, quiet] = [new Average(periodogram.size), new Average(periodogram.size)];
  const starts = startsOf(frames, periodogram.length, MOST_WINDOWS);
  const parts: Float32Array[][] = [];
  // Between the notes of music, a tone shows in the least that each bin ever has.
  const lowest = new Float32Array(periodogram.power.length).fill(Infinity);
  for (const [n, start] of starts.entries()) {
    const channels = await source.read(start, periodogram.length);
    periodogram.measure(channels);
    whole.add(periodogram);
    periodogram.power.forEach(
      (power, bin) => (lowest[bin] = Math.min(lowest[bin], power / periodogram.gain)),
    );
    periodogram.measure(channels, 0, quietness(channels, sampleRate));
    quiet.add(periodogram);
    parts.push(trimmed(channels, n === 0, n === starts.length - 1));
    onProgress((0.5 * (n + 1)) / starts.length);
  }
  const spectra = [whole.result(sampleRate), quiet.result(sampleRate)];
  if (frames < SHORTEST * sampleRate) return { steady: [], spectra };

  // The fewer the windows, the higher noise peaks by chance.
  const least = [11 + 8 / starts.length, 16];
  const highest = Math.min(HIGHEST, 0.49 * sampleRate);
  const [plain, faint] = spectra.map((spectrum, n) => peaksOf(spectrum, LOWEST, highest, least[n]));
  const floor = { ...spectra[0], power: lowest };
  const hidden = starts.length > 3 ? peaksOf(floor, LOWEST, highest, 20, 3) : [];
  const usable = parts.filter(([samples]) => samples.length >= 1.5 * LONG * sampleRate);
  let peaks = [...plain, ...faint, ...hidden].filter(
    ({ power }) => power > FAINTEST && usable.length,
  );
  for (const seconds of [LONG, SHORT]) {
    if (!peaks.length) break;
    const tracks = tracksOf(peaks, usable, seconds, sampleRate);
    const { power, lapses } = seconds === LONG ? STEADY.long : STEADY.short;
    peaks = peaks.filter((peak, n) => {
      // The least of anything is always there. That of a tone is also its usual level.
      const usual = seconds === LONG && hidden.includes(peak) ? 1.5 * quantile(tracks[n], 0.5) : 0;
      return quantile(tracks[n], lapses) >= power * Math.max(peak.power, usual);
    });
    onProgress(seconds === LONG ? 0.75 : 1);
  }
  const steady = peaks.filter(
    (peak, n) =>
      !peaks.slice(0, n).some((other) => Math.abs(other.frequency - peak.frequency) < 10),
  );
  steady.sort((a, b) => a.frequency - b.frequency);
  return { steady, spectra };
}
