import { BaseProcessor } from '../base-processor.js';
import { fold, mix, speakerMix } from '../channels.js';
import { CHUNK } from '../kernel/layout.js';
import type { CaptureOptions, Command } from '../protocol.js';
import { Resampler } from './resampler.js';

const SILENCE: Float32Array[] = [];

/**
 * Hands its input to the page, in pieces that the page joins into chunks. Posting a piece copies it,
 * and nothing else is allocated.
 */
export class CaptureProcessor extends BaseProcessor {
  private readonly options: CaptureOptions;
  private readonly resampler: Resampler | undefined;
  /** The piece being filled, channel after channel, and the frames in it. */
  private readonly samples: Float32Array | Int16Array;
  private filled = 0;
  /** Frames until the chunk is whole. Its last piece is posted then, full or not. */
  private toChunkEnd: number;
  private blockLength = CHUNK;
  /** Frames that an offline render has yet to run. */
  private left = -1;

  constructor({ processorOptions }: AudioWorkletNodeOptions) {
    const options = processorOptions as CaptureOptions;
    const { channels, resampling } = options;
    super(options.kernel);
    this.options = options;
    this.resampler = resampling && new Resampler(resampling, channels, this.workspace);
    this.samples = new (options.int16 ? Int16Array : Float32Array)(channels * options.pieceSize);
    this.toChunkEnd = options.chunkSize;
  }

  protected obey({ stop }: Command): void {
    if (!stop) return;
    // The last instants wait for the frames on their far side.
    if (this.resampler) this.take(SILENCE, this.resampler.lookahead);
    const rest = this.samples.filter((_, n) => n % this.options.pieceSize < this.filled);
    if (rest.length) this.port.postMessage(rest.buffer);
    this.end();
  }

  protected end(): void {
    this.resampler?.release();
    super.end();
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const input = inputs[0];
    if (!this.alive) return false;
    if (input.length || outputs[0].length)
      this.blockLength = (input.length ? input : outputs[0])[0].length;
    if (!this.options.length) this.take(input, this.blockLength);
    else {
      if (this.left < 0) this.left = this.options.length - currentFrame;
      this.take(input, Math.min(this.blockLength, this.left));
      if ((this.left -= this.blockLength) <= 0) this.obey({ stop: true });
    }
    return this.alive;
  }

  /** An input with no channels is silence. */
  private take(input: Float32Array[], length: number): void {
    const { resampler } = this;
    const { audio } = this.workspace;
    const { channels, discrete } = this.options;
    if (!resampler && input.length === channels) return this.gather(input, length);

    // Web Audio would keep the first channels of a layout that it does not know, and drop the rest.
    const folds =
      !discrete && input.length > channels && !speakerMix(input.length, channels, false);
    const room = resampler?.room ?? CHUNK;
    for (let start = 0; start < length; start += room) {
      const frames = Math.min(room, length - start);
      if (folds) fold(input, start, audio, channels, frames);
      else mix(input, input.length, start, audio, channels, 0, frames, discrete);
      if (!resampler) this.gather(audio, frames);
      else {
        resampler.write(frames);
        for (let count; (count = resampler.read(audio, 0, CHUNK));) this.gather(audio, count);
      }
    }
  }

  private gather(audio: Float32Array[], frames: number): void {
    const { samples } = this;
    const { channels, chunkSize, pieceSize, int16 } = this.options;
    for (let start = 0; start < frames;) {
      const end = Math.min(frames, start + pieceSize - this.filled, start + this.toChunkEnd);
      for (let c = 0; c < channels; c++) {
        const from = audio[c];
        const to = c * pieceSize + this.filled - start;
        if (!int16) for (let n = start; n < end; n++) samples[to + n] = from[n];
        else
          for (let n = start; n < end; n++) {
            const x = Math.floor(from[n] * 32768 + 0.5);
            samples[to + n] = x > 32767 ? 32767 : x < -32768 ? -32768 : x;
          }
      }
      this.filled += end - start;
      this.toChunkEnd -= end - start;
      start = end;
      if (this.filled < pieceSize && this.toChunkEnd) continue;
      this.port.postMessage(samples.buffer);
      this.filled = 0;
      this.toChunkEnd ||= chunkSize;
    }
  }
}
