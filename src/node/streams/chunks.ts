import type { CaptureOptions } from '../../../worklet/protocol.js';

export type Samples = Int16Array<ArrayBuffer> | Float32Array<ArrayBuffer>;

/** Joins the pieces that a capture's processor posts into chunks, and keeps these until they are taken. */
export class Chunks {
  /** An array for each channel, with a buffer of its own that can be sent or transferred. */
  readonly whole: Samples[][] = [];
  private readonly options: CaptureOptions;
  private open: Samples[] = [];
  private filled = 0;

  constructor(options: CaptureOptions) {
    this.options = options;
  }

  add(piece: ArrayBuffer): void {
    const { channels, chunkSize, int16 } = this.options;
    const Kind = int16 ? Int16Array : Float32Array;
    const samples = new Kind(piece);
    const stride = samples.length / channels;
    const frames = Math.min(stride, chunkSize - this.filled);
    if (!this.filled) this.open = Array.from({ length: channels }, () => new Kind(chunkSize));
    this.open.forEach((channel, c) =>
      channel.set(samples.subarray(c * stride, c * stride + frames), this.filled),
    );
    this.filled = (this.filled + frames) % chunkSize;
    if (!this.filled) this.whole.push(this.open);
  }

  /** Ends the open chunk where it is. */
  close(): void {
    if (this.filled) this.whole.push(this.open.map((channel) => channel.slice(0, this.filled)));
    this.filled = 0;
  }
}
