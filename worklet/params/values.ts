// An AudioParam's values for a block: one for each frame, or one for all. Audio thread; no allocation.
import type { Chunk } from '../chunk.js';

/** Where the chunk's first value is. */
export const firstIn = (values: Float32Array, { start }: Chunk): number =>
  values.length > 1 ? start : 0;

export function isSteady(values: Float32Array, { start, frames }: Chunk): boolean {
  // A connected signal fills the whole array, even when it holds one value.
  if (values.length > 1)
    for (let n = start + frames - 1; n > start; n--) if (values[n] !== values[start]) return false;
  return true;
}

/** Copies the chunk's first `frames` values to `at` in the workspace. */
export function load(values: Float32Array, chunk: Chunk, frames: number, at: number): void {
  const { space, param, kernel } = chunk.workspace;
  // The engine copies an array fast, but is slow to convert one.
  if (values.length === frames && frames > 1) {
    param.set(values);
    kernel.widenParam(at, frames);
  } else if (values.length === 1) for (let n = 0; n < frames; n++) space[at + n] = values[0];
  else for (let n = 0; n < frames; n++) space[at + n] = values[chunk.start + n];
}
