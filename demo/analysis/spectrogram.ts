import { createStreamingFilter, type SosRow } from 'chebyshev-worklet';
import { Periodogram, sizeNear, toDecibels } from './periodogram.js';
import type { Source } from './source.js';

/** Levels in dBFS, row after row from the top. The rows are evenly spaced in octaves. */
export interface Spectrogram {
  columns: number;
  rows: number;
  seconds: number;
  /** In Hz. */
  range: [number, number];
  before: Float32Array;
  after: Float32Array;
}

const [COLUMNS, ROWS] = [480, 240];
const LOWEST = 20;
/** In seconds. It parts the harmonics of the mains. */
const WINDOW = 0.17;
/** Frames that are read and filtered at once. */
const PART = 2 ** 18;

/** Each pixel has the highest level that falls in it. All of the sound goes through the chain, as in a download. */
export async function spectrogramOf(
  source: Source,
  sos: SosRow[],
  onProgress: (share: number) => void,
): Promise<Spectrogram> {
  const { frames, sampleRate } = source;
  const periodogram = new Periodogram(sizeNear(WINDOW * sampleRate), frames);
  const { length, size } = periodogram;
  const range: [number, number] = [LOWEST, sampleRate / 2];
  const edges = Array.from({ length: ROWS + 1 }, (_, n) =>
    Math.round((size / 2) * (LOWEST / range[1]) ** (n / ROWS)),
  );
  const images = [0, 1].map(() => new Float32Array(COLUMNS * ROWS));
  function draw(
    image: Float32Array,
    column: number,
    channels: Float32Array[],
    start: number,
  ): void {
    const power = periodogram.measure(channels, start);
    for (let row = 0, at = column; row < ROWS; row++, at += COLUMNS)
      for (let bin = edges[row + 1]; bin <= edges[row]; bin++)
        image[at] = Math.max(image[at], power[bin] / periodogram.gain);
  }

  const windows = COLUMNS * Math.ceil(frames / length / COLUMNS);
  const startOf = (window: number): number =>
    Math.floor((window * (frames - length)) / (windows - 1));
  const filters = [0, 1].map(() => createStreamingFilter({ sos }));
  let sounds: Float32Array[][] = [[], []];
  for (let read = 0, window = 0; read < frames;) {
    const dry = await source.read(read, PART);
    const wet = dry.map((samples, c) => filters[c].process(samples));
    sounds = [dry, wet].map((parts, n) =>
      parts.map((part, c) => joined(sounds[n][c]?.slice(-length), part)),
    );
    read += dry[0].length;
    const first = read - sounds[0][0].length;
    for (; window < windows && startOf(window) + length <= read; window++)
      images.forEach((image, n) =>
        draw(image, Math.floor((window * COLUMNS) / windows), sounds[n], startOf(window) - first),
      );
    onProgress(read / frames);
  }
  const [before, after] = images.map((image) => image.map(toDecibels));
  return { columns: COLUMNS, rows: ROWS, seconds: frames / sampleRate, range, before, after };
}

function joined(first: Float32Array | undefined, second: Float32Array): Float32Array {
  if (!first) return second;
  const both = new Float32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
