import FFT from 'fft.js';

/** The power of two that is nearest to so many frames. */
export const sizeNear = (frames: number): number => 2 ** Math.max(Math.round(Math.log2(frames)), 4);

/** The starts of windows that cover `frames` evenly and overlap by half or more, or of `most` with gaps. */
export function startsOf(frames: number, length: number, most = Infinity): number[] {
  const count = Math.min(Math.ceil((2 * Math.max(frames - length, 0)) / length) + 1, most);
  return Array.from({ length: count }, (_, n) =>
    Math.floor((n * (frames - length)) / (count - 1 || 1)),
  );
}

export const toDecibels = (power: number): number => 10 * Math.log10(power + 1e-30);

/** Spectra of `length` frames under a Hann window, padded to `size`. */
export class Periodogram {
  readonly size: number;
  readonly length: number;
  /** The last result, for each bin. Over `gain`, it is the square of a sine's amplitude. */
  readonly power: Float32Array;
  gain = 1;
  private readonly fft: FFT;
  private readonly window: Float32Array;
  private readonly input: Float64Array;
  private readonly output: Float64Array;

  constructor(size: number, frames = size) {
    this.size = size;
    this.length = Math.min(size, frames);
    this.power = new Float32Array(size / 2 + 1);
    this.fft = new FFT(size);
    this.window = new Float32Array(this.length).map(
      (_, n) => Math.sin((Math.PI * (n + 0.5)) / this.length) ** 2,
    );
    this.input = new Float64Array(2 * size);
    this.output = new Float64Array(2 * size);
  }

  /** Of the channels from `start` on, each frame times its weight. Two channels share one transform. */
  measure([left, right]: Float32Array[], start = 0, weights?: Float32Array): Float32Array {
    const { size, window, input, output, power } = this;
    let area = 0;
    for (let n = 0; n < this.length; n++) {
      const weight = weights ? window[n] * weights[n] : window[n];
      input[2 * n] = weight * left[start + n];
      input[2 * n + 1] = right ? weight * right[start + n] : 0;
      area += weight;
    }
    this.fft.transform(output, input);
    for (let bin = 0; bin < power.length; bin++) {
      const [at, mirror] = [2 * bin, 2 * ((size - bin) % size)];
      power[bin] =
        output[at] ** 2 + output[at + 1] ** 2 + output[mirror] ** 2 + output[mirror + 1] ** 2;
    }
    this.gain = ((right ? 2 : 1) * area * area) / 2;
    return power;
  }
}

/** The squared amplitude in each bin, from 0 Hz to half the rate. */
export interface Spectrum {
  power: Float32Array;
  /** Hz from one bin to the next. */
  step: number;
  /** How many windows went into it. */
  count: number;
}

/** Adds up periodograms, each as much as its weights count. */
export class Average {
  private readonly sum: Float64Array;
  private gain = 0;
  private count = 0;

  constructor(size: number) {
    this.sum = new Float64Array(size / 2 + 1);
  }

  add({ power, gain }: Periodogram): void {
    for (let bin = 0; bin < power.length; bin++) this.sum[bin] += power[bin];
    this.gain += gain;
    this.count++;
  }

  result(sampleRate: number): Spectrum {
    const power = new Float32Array(this.sum.length).map(
      (_, bin) => this.sum[bin] / (this.gain || 1),
    );
    return { power, step: sampleRate / 2 / (power.length - 1), count: this.count };
  }
}
