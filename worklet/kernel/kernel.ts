export type KernelName = 'wasm' | 'js';

/**
 * The arithmetic of the processor, in the memory of `layout.ts`. It allocates nothing. Arguments are
 * integers, since the engine would put any other number on the heap to pass it.
 */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): unknown };
  /** `AUDIO` to `WORK`, with NaN and Infinity as silence. Truthy if any sample is not zero. */
  widen(channels: number, frames: number): number | boolean;
  /** `WORK` to `AUDIO`, kept finite and normal. */
  narrow(channels: number, frames: number): void;
  /** `PARAM` to the float64s at `at`. */
  widenParam(at: number, frames: number): void;
  /** Detunes, clamps and warps `TUNING` in place. At or below `LOWEST` it becomes 0. */
  tune(frames: number, detuned: boolean, prewarped: boolean): void;
  /** Clamps `DAMPING`, and turns it from dB into factors. */
  damp(frames: number): void;
  /**
   * Writes an S-curve to `BLEND`: 0 before frame 0, and 1 from frame `length` on. Its ends have no
   * curvature either. Those of a raised cosine do, which a 40 dB shelf makes into a click.
   */
  blend(from: number, frames: number, length: number): void;
  /** Moves the share `BLEND` of `DRY` to `WORK`. */
  takeShare(channels: number, frames: number): void;
  /** Adds `WORK` to `WET`, faded out by `BLEND`. */
  addFading(channels: number, frames: number): void;
  /** Runs `WORK` through the still run at `at`. */
  runStill(at: number, sections: number, channels: number, frames: number): void;
  /** `widen`, `runStill` and `narrow` for a whole chunk, in one call. Returns what `widen` does. */
  passStill(at: number, sections: number, channels: number): number | boolean;
  /**
   * Runs `WORK` through the cascade at `at`, at each frame's `TUNING`. The last `resonating`
   * sections follow `DAMPING`, and while `gliding` all follow `BLEND`.
   */
  runMoving(
    at: number,
    sections: number,
    channels: number,
    frames: number,
    resonating: number,
    gliding: boolean,
  ): void;
}
