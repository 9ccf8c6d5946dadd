import type { Chunk } from '../chunk.js';
import { DAMPING, MOST_RESONANCE } from '../kernel/layout.js';
import { MOST_RESONANCE_DB, type Program } from '../protocol.js';
import type { HeldParams } from './held-params.js';
import { StepSmoother } from './step-smoother.js';
import { firstIn, isSteady, load } from './values.js';

/** Turns `resonance` into a factor on the damping for each frame. Audio thread; allocates nothing. */
export class Resonance {
  readonly steps = new StepSmoother(false);
  /** The factor at the end of the last chunk. */
  damping = 0.5;
  /** The param's value, for as long as it stands still there. */
  private held = NaN;
  private most = MOST_RESONANCE_DB;

  /** Follows the param for this program from now on. */
  use({ mostResonance = MOST_RESONANCE_DB }: Program): void {
    if (mostResonance !== this.most) this.held = NaN;
    this.most = mostResonance;
  }

  /** After a program that did not follow the param, there is nothing to glide from. */
  forget(): void {
    this.held = this.steps.previous = NaN;
    this.steps.glide.land();
  }

  /** Whether `damping` is right for the whole of this chunk too. */
  holds(chunk: Chunk): boolean {
    const values = chunk.params.resonance;
    return (
      values[firstIn(values, chunk)] === this.held && !this.steps.active && isSteady(values, chunk)
    );
  }

  listParams(held: HeldParams, chunk: Chunk): void {
    const values = chunk.params.resonance;
    held.add('resonance', values, firstIn(values, chunk));
  }

  /** Works out the factor anew. Returns whether it moves, in which case `DAMPING` has it. */
  follow(chunk: Chunk, rings: boolean): boolean {
    const { space, kernel } = chunk.workspace;
    const { steps } = this;
    const values = chunk.params.resonance;
    const steady = isSteady(values, chunk);
    const frames = steady && !steps.active ? 1 : chunk.frames;
    load(values, chunk, frames, DAMPING);
    const last = space[DAMPING + frames - 1];
    const gliding = steps.active && steps.smooth(space, DAMPING, DAMPING, frames, rings);
    steps.previous = last;
    space[MOST_RESONANCE] = this.most;
    kernel.damp(frames);
    this.damping = space[DAMPING + frames - 1];
    const moving = gliding || !steady;
    this.held = moving ? NaN : last;
    return moving;
  }
}
