import { BaseProcessor } from '../base-processor.js';
import { copy } from '../channels.js';
import { Chunk } from '../chunk.js';
import { CHUNK } from '../kernel/layout.js';
import type { CaptureOptions, Command } from '../protocol.js';
import { Resampler } from './resampler.js';

/** Hands its input to the page. Posting a chunk copies it, and nothing else is allocated. */
export class CaptureProcessor extends BaseProcessor {
  private readonly options: CaptureOptions;
  private readonly chunk: Chunk;
  private readonly resampler: Resampler | undefined;
  /** The chunk being filled, channel after channel, and the frames in it. */
  private readonly samples: Float32Array | Int16Array;
  private filled = 0;
  /** Frames that an offline render has yet to run. */
  private left = -1;

  constructor({ processorOptions }: AudioWorkletNodeOptions) {
    const options = processorOptions as CaptureOptions;
    const { channels, resampling } = options;
    super(options.kernel);
    this.options = options;
    this.chunk = new Chunk(this.workspace, true, 0);
    this.chunk.channels = channels;
    this.chunk.length = CHUNK;
    this.resampler = resampling && new Resampler(resampling, channels, this.workspace);
    this.samples = new (options.int16 ? Int16Array : Float32Array)(channels * options.chunkSize);
  }

  protected obey({ stop }: Command): void {
    if (!stop) return;
    const { chunkSize, resampling } = this.options;
    // The last instants wait for the frames on their far side.
    if (resampling) this.take([], resampling.taps / 2);
    const rest = this.samples.filter((_, n) => n % chunkSize < this.filled);
    if (rest.length) this.port.postMessage(rest.buffer);
    this.end();
  }

  protected end(): void {
    this.resampler?.release();
    super.end();
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const input = inputs[0];
    const { chunk, options } = this;
    if (!this.alive) return false;
    if (input.length || outputs[0].length)
      chunk.length = (input.length ? input : outputs[0])[0].length;
    if (options.length && this.left < 0) this.left = options.length - currentFrame;
    this.take(input, options.length ? Math.min(chunk.length, this.left) : chunk.length);
    if (options.length && (this.left -= chunk.length) <= 0) this.obey({ stop: true });
    return this.alive;
  }

  /** An input with no channels is silence. */
  private take(input: Float32Array[], length: number): void {
    const { chunk, resampler } = this;
    const { audio } = this.workspace;
    for (let start = 0; start < length; start += CHUNK) {
      const frames = (chunk.frames = Math.min(CHUNK, length - start));
      for (let c = 0; c < chunk.channels; c++)
        if (c < input.length) copy(input[c], start, audio[c], 0, frames);
        else audio[c].fill(0);
      this.gather(resampler ? resampler.run(chunk) : frames);
    }
  }

  private gather(frames: number): void {
    const { samples } = this;
    const { channels, chunkSize, int16 } = this.options;
    for (let start = 0; start < frames;) {
      const count = Math.min(frames - start, chunkSize - this.filled);
      for (let c = 0; c < channels; c++) {
        const from = this.workspace.audio[c];
        const to = c * chunkSize + this.filled - start;
        for (let n = start; n < start + count; n++)
          samples[to + n] = int16
            ? Math.min(Math.max(Math.round(from[n] * 32768), -32768), 32767)
            : from[n];
      }
      start += count;
      this.filled = (this.filled + count) % chunkSize;
      if (!this.filled) this.port.postMessage(samples.buffer);
    }
  }
}
