import type { Chunk } from '../chunk.js';
import { Cascade } from '../filter/cascade.js';
import { laneOf } from '../kernel/lanes.js';
import { CHUNK, WORK } from '../kernel/layout.js';
import type { Workspace } from '../kernel/workspace.js';
import { PHASES, type Resampling } from '../protocol.js';

const RATE = sampleRate;

/**
 * Low-passes the workspace's audio, and reads it at the instants of a lower rate. Those are counted
 * in whole frames and a whole remainder, so they never drift. Audio thread; allocates nothing.
 */
export class Resampler {
  private readonly options: Resampling;
  private readonly filter: Cascade;
  /** For each channel, the last `taps` frames and then this chunk's. */
  private readonly recent: Float64Array[];
  /** The next instant: where in `recent` its taps begin, and how far past a frame it lies, in 1 / new rate. */
  private first: number;
  private remainder = 0;

  constructor(options: Resampling, channels: number, workspace: Workspace) {
    this.options = options;
    this.filter = new Cascade(options.program, workspace);
    this.recent = Array.from({ length: channels }, () => new Float64Array(options.taps + CHUNK));
    this.first = options.taps / 2 + 1;
  }

  release(): void {
    this.filter.release();
  }

  /** Leaves the new frames in the workspace's float32 audio, and returns how many they are. */
  run(chunk: Chunk): number {
    const { channels, frames } = chunk;
    const { taps, weights, sampleRate: rate } = this.options;
    chunk.workspace.kernel.widen(channels, frames);
    this.filter.run(chunk, false, false);
    const { space, audio } = chunk.workspace;

    let { first, remainder } = this;
    let count = 0;
    for (let c = 0; c < channels; c++) {
      const recent = this.recent[c];
      for (let n = 0; n < frames; n++) recent[taps + n] = space[WORK + laneOf(c) + 2 * n];
      first = this.first;
      remainder = this.remainder;
      for (count = 0; first <= frames; count++) {
        const phase = (remainder * PHASES) / rate;
        const row = (phase | 0) * taps;
        let before = remainder ? 0 : recent[first + taps / 2 - 1];
        let after = 0;
        if (remainder)
          for (let k = 0; k < taps; k++) {
            before += recent[first + k] * weights[row + k];
            after += recent[first + k] * weights[row + taps + k];
          }
        audio[c][count] = before + (after - before) * (phase - (phase | 0));
        for (remainder += RATE; remainder >= rate; remainder -= rate) first++;
      }
      recent.copyWithin(0, frames, frames + taps);
    }
    this.first = first - frames;
    this.remainder = remainder;
    return count;
  }
}
