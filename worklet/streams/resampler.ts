import { Chunk } from '../chunk.js';
import { Cascade } from '../filter/cascade.js';
import { StillRun } from '../filter/still-run.js';
import { laneOf } from '../kernel/lanes.js';
import { CHUNK, WORK } from '../kernel/layout.js';
import type { Workspace } from '../kernel/workspace.js';
import type { Resampling } from '../protocol.js';

/** A state below this has rung out: 180 dB down. */
const SILENT = 1e-9;

/**
 * Low-passes what is written to it, and is read at the instants of another rate, higher or lower. Those
 * are counted in whole frames and a whole remainder, so they never drift. Audio thread; allocates nothing.
 */
export class Resampler {
  /** The most frames that one `write` takes. */
  readonly room: number;
  private readonly options: Resampling;
  private readonly chunk: Chunk;
  private readonly cascade: Cascade;
  private readonly filter: StillRun;
  /** For each channel, filtered frames at the inner rate, of which there are `filled`. */
  private readonly recent: Float64Array[];
  private filled = 0;
  /** The next instant: where in `recent` its taps begin, and how far past a frame it lies, in 1 / `to`. */
  private first = 0;
  private remainder = 0;

  constructor(options: Resampling, channels: number, workspace: Workspace) {
    this.options = options;
    this.room = CHUNK / options.stuffing;
    this.chunk = new Chunk(workspace, true, SILENT);
    this.chunk.channels = channels;
    this.cascade = new Cascade(options.program, workspace);
    this.cascade.setChannels(this.chunk);
    this.filter = new StillRun(workspace);
    this.recent = Array.from({ length: channels }, () => new Float64Array(options.taps + CHUNK));
    this.reset();
  }

  /** The frames that must follow a frame before the instants beside it can be read. */
  get lookahead(): number {
    return this.options.taps / 2 / this.options.stuffing;
  }

  get rings(): boolean {
    return !this.filter.isSilent(this.chunk);
  }

  reset(): void {
    this.filter.end();
    this.cascade.clear();
    this.filter.add(this.cascade);
    this.filter.begin();
    for (let c = 0; c < this.recent.length; c++) this.recent[c].fill(0);
    this.filled = this.options.taps;
    this.first = this.options.taps / 2 + 1;
    this.remainder = 0;
  }

  release(): void {
    this.filter.end();
    this.cascade.release();
  }

  /** How many frames must be written before `count` more can be read. */
  neededFor(count: number): number {
    const { from, to, stuffing, taps } = this.options;
    const last = this.first + Math.floor((this.remainder + (count - 1) * stuffing * from) / to);
    return Math.ceil((last + taps - this.filled) / stuffing);
  }

  /** Takes frames from the workspace's float32 audio. All that could be read must have been. */
  write(frames: number): void {
    const { space, audio, kernel } = this.chunk.workspace;
    const { channels } = this.chunk;
    const count = frames * this.options.stuffing;
    for (let c = 0; count > frames && c < channels; c++) {
      const samples = audio[c];
      for (let n = frames - 1; n >= 0; n--) {
        samples[2 * n] = samples[n];
        samples[2 * n + 1] = 0;
      }
    }
    kernel.widen(channels, count);
    this.filter.run(count);

    const spent = Math.min(this.first, this.filled);
    const kept = this.filled - spent;
    for (let c = 0; c < channels; c++) {
      const recent = this.recent[c];
      const lane = WORK + laneOf(c);
      for (let n = 0; n < kept; n++) recent[n] = recent[spent + n];
      for (let n = 0; n < count; n++) recent[kept + n] = space[lane + 2 * n];
    }
    this.first -= spent;
    this.filled = kept + count;
  }

  /** Puts frames in `output` from `start` on and before `end`, and returns where they stop. */
  read(output: Float32Array[], start: number, end: number): number {
    const { from, to, stuffing, taps, weights, phases } = this.options;
    const lastFirst = this.filled - taps;
    const stride = Math.floor((stuffing * from) / to);
    const excess = stuffing * from - stride * to;
    let { first, remainder } = this;
    let at = start;
    for (let c = 0; c < this.recent.length; c++) {
      const recent = this.recent[c];
      const samples = output[c];
      first = this.first;
      remainder = this.remainder;
      for (at = start; at < end && first <= lastFirst; at++) {
        let sum = recent[first + (taps >> 1) - 1];
        if (remainder) {
          const phase = (remainder * phases) / to;
          const row = (phase | 0) * taps;
          const share = phase - (phase | 0);
          // Two sums, so that each addition need not wait for the last.
          let other = 0;
          sum = 0;
          for (let k = 0; k < taps; k += 2) {
            sum += recent[first + k] * weights[row + k];
            other += recent[first + k + 1] * weights[row + k + 1];
          }
          sum += other;
          if (share) {
            other = 0;
            for (let k = 0; k < taps; k++) other += recent[first + k] * weights[row + taps + k];
            sum += share * (other - sum);
          }
        }
        samples[at] = sum;
        first += stride;
        remainder += excess;
        if (remainder >= to) {
          remainder -= to;
          first++;
        }
      }
    }
    this.first = first;
    this.remainder = remainder;
    return at;
  }
}
