type Samples = Float32Array | Int16Array;

interface Piece {
  /** Interleaved. */
  samples: Samples;
  next?: Piece;
}

/** Frames that wait to be played. No call costs more for a longer queue. Audio thread; only `add` allocates. */
export class PcmQueue {
  /** How many there are. */
  frames = 0;
  private first: Piece | undefined;
  private last: Piece | undefined;
  /** Samples of the first piece that have been taken. */
  private offset = 0;
  private readonly channels: number;

  constructor(channels: number) {
    this.channels = channels;
  }

  add(samples: Samples): void {
    const piece: Piece = { samples, next: undefined };
    if (this.first && this.last) this.last.next = piece;
    else this.first = piece;
    this.last = piece;
    this.frames += samples.length / this.channels;
  }

  clear(): void {
    this.first = this.last = undefined;
    this.frames = this.offset = 0;
  }

  /** Copies the first `count` frames to `output` from `start` on, with NaN and Infinity as silence. */
  peek(output: Float32Array[], start: number, count: number): void {
    const { channels } = this;
    let offset = this.offset;
    for (let piece = this.first; piece && count; piece = piece.next, offset = 0) {
      const { samples } = piece;
      const scale = samples instanceof Int16Array ? 1 / 32768 : 1;
      const frames = Math.min(count, (samples.length - offset) / channels);
      for (let c = 0; c < channels; c++) {
        const to = output[c];
        for (let n = 0, at = offset + c; n < frames; n++, at += channels) {
          const x = scale * samples[at];
          to[start + n] = x - x === 0 ? x : 0;
        }
      }
      start += frames;
      count -= frames;
    }
  }

  drop(count: number): void {
    this.frames -= count;
    this.offset += count * this.channels;
    while (this.first && this.offset >= this.first.samples.length) {
      this.offset -= this.first.samples.length;
      this.first = this.first.next;
    }
    if (!this.first) this.last = undefined;
  }
}
