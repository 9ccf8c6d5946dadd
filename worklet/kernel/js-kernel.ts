import { runMoving, runStill } from './js-passes.js';
import type { Kernel } from './kernel.js';
import {
  AUDIO,
  BLEND,
  CHUNK,
  DAMPING,
  DETUNE,
  DRY,
  FIRST_PAGES,
  HIGHEST,
  LARGEST_SAMPLE,
  LEAST_RESONANCE,
  LOWEST,
  MOST_RESONANCE,
  PAGE_BYTES,
  PARAM,
  RADIANS,
  TINY_SAMPLE,
  TUNING,
  WET,
  WORK,
} from './layout.js';
import { laneOf } from './lanes.js';

/** The kernel for pages that forbid WebAssembly. */
export function createJsKernel(): Kernel {
  let space = new Float64Array((FIRST_PAGES * PAGE_BYTES) / 8);
  let floats = new Float32Array(space.buffer);

  return {
    memory: {
      get buffer() {
        return space.buffer;
      },
      grow(pages) {
        const old = space;
        space = new Float64Array(old.length + (pages * PAGE_BYTES) / 8);
        space.set(old);
        floats = new Float32Array(space.buffer);
      },
    },

    widen(channels, frames) {
      let sounding = false;
      for (let c = 0; c < channels; c++)
        for (let n = 0, to = WORK + laneOf(c); n < frames; n++, to += 2) {
          const sample = floats[2 * AUDIO + c * CHUNK + n];
          space[to] = Number.isFinite(sample) ? sample : 0;
          if (space[to] !== 0) sounding = true;
        }
      return sounding;
    },

    narrow(channels, frames) {
      for (let c = 0; c < channels; c++)
        for (let n = 0, from = WORK + laneOf(c); n < frames; n++, from += 2) {
          const y = space[from];
          const size = Math.abs(y);
          floats[2 * AUDIO + c * CHUNK + n] =
            size > LARGEST_SAMPLE ? Math.sign(y) * LARGEST_SAMPLE : size > TINY_SAMPLE ? y : 0;
        }
    },

    widenParam(at, frames) {
      for (let n = 0; n < frames; n++) space[at + n] = floats[2 * PARAM + n];
    },

    tune(frames, detuned, prewarped) {
      for (let n = 0; n < frames; n++) {
        const cutoff = space[TUNING + n] * (detuned ? 2 ** (space[DETUNE + n] / 1200) : 1);
        const angle =
          space[RADIANS] * (cutoff > space[LOWEST] ? Math.min(cutoff, space[HIGHEST]) : 0);
        space[TUNING + n] = prewarped ? Math.tan(angle) : angle;
      }
    },

    damp(frames) {
      for (let n = DAMPING; n < DAMPING + frames; n++) {
        const decibels = Math.min(Math.max(space[n] || 0, LEAST_RESONANCE), space[MOST_RESONANCE]);
        space[n] = Math.exp((decibels * -Math.LN10) / 20);
      }
    },

    blend(from, frames, length) {
      for (let n = 0; n < frames; n++) {
        const x = Math.min(Math.max((from + n) / length, 0), 1);
        space[BLEND + n] = x * x * x * (10 + x * (6 * x - 15));
      }
    },

    takeShare(channels, frames) {
      for (let c = 0; c < channels; c++)
        for (let n = 0, at = laneOf(c); n < frames; n++, at += 2) {
          space[WORK + at] = space[DRY + at] * space[BLEND + n];
          space[DRY + at] -= space[WORK + at];
        }
    },

    addFading(channels, frames) {
      for (let c = 0; c < channels; c++)
        for (let n = 0, at = laneOf(c); n < frames; n++, at += 2)
          space[WET + at] += space[WORK + at] * (1 - space[BLEND + n]);
    },

    runStill(at, sections, channels, frames) {
      runStill(space, at, sections, channels, frames);
    },

    passStill(at, sections, channels) {
      const sounding = this.widen(channels, CHUNK);
      runStill(space, at, sections, channels, CHUNK);
      this.narrow(channels, CHUNK);
      return sounding;
    },

    runMoving(at, sections, channels, frames, resonating, gliding) {
      runMoving(space, at, sections, channels, frames, resonating, gliding);
    },
  };
}
