import { Glide } from './glide.js';

/** Frames for which a param's value may trail the message that it has been set. */
const GRACE = Math.round(0.05 * sampleRate);
/** A param that is set shows it at the start of a chunk, or a frame later where the time rounds up. */
const LANDING = 2;

/**
 * Watches a param for a step that has been announced, and cancels it by an offset that then glides
 * to zero. Automation passes untouched. Audio thread; allocates nothing.
 */
export class StepSmoother {
  readonly glide = new Glide();
  /** The param's last value, or NaN if it has not been followed. */
  previous = NaN;
  /**
   * `announced`: the main thread has yet to set the param. `due`: it has, and the step comes within
   * `framesLeft`.
   */
  private watch: 'idle' | 'announced' | 'due' = 'idle';
  private framesLeft = 0;
  private target = 0.5;
  /** Whether the offset is in cents, rather than in the param's own unit. */
  private readonly inCents: boolean;

  constructor(inCents: boolean) {
    this.inCents = inCents;
  }

  get active(): boolean {
    return this.watch !== 'idle' || this.glide.offset !== 0;
  }

  /** The param will be set to `value`, and `confirm` will say when it has been. */
  announce(value: number): void {
    this.target = Math.fround(value);
    this.watch = 'announced';
  }

  confirm(): void {
    if (this.watch !== 'announced') return;
    this.watch = 'due';
    this.framesLeft = GRACE;
  }

  /** The param steps at the start of this chunk. */
  expectNow(): void {
    if (this.watch === 'announced') return;
    if (this.watch === 'idle') this.framesLeft = 0;
    this.watch = 'due';
    this.framesLeft = Math.max(this.framesLeft, LANDING);
    this.target = NaN;
  }

  /** Nothing rings, so there is nothing to glide from. A step that is yet to be made still counts. */
  rest(): void {
    if (this.watch === 'due') this.watch = 'idle';
    this.glide.land();
  }

  /** Cancels a step from `previous` to the number at `at`. */
  absorb(numbers: Float64Array, at: number): void {
    const value = numbers[at];
    this.glide.offset += this.inCents
      ? 1200 * Math.log2(Math.max(this.previous, 1e-3) / Math.max(value, 1e-3))
      : this.previous - value;
    this.glide.aim();
    this.previous = value;
  }

  /**
   * Reads the param at `values` in the workspace, and adds the offset to what is at `offsets`.
   * Returns whether there was any. Unless something `rings`, steps are taken as they come.
   */
  smooth(
    space: Float64Array,
    values: number,
    offsets: number,
    frames: number,
    rings: boolean,
  ): boolean {
    const { glide } = this;
    let moved = false;
    for (let n = 0; n < frames; n++) {
      if (this.watch !== 'idle') {
        // It need not be to the target: a signal may be added, or a newer step announced.
        const arrived = space[values + n] === this.target;
        if (rings && (n < LANDING || arrived) && this.isStep(space, values + n, frames - n))
          this.absorb(space, values + n);
        if (this.watch === 'due' && (arrived || --this.framesLeft <= 0)) this.watch = 'idle';
      }
      this.previous = space[values + n];
      if (glide.offset === 0) continue;
      moved = true;
      space[offsets + n] += glide.offset;
      glide.advance();
    }
    return moved;
  }

  /** A ramp or an LFO goes on as steeply as it came, and a step does not. */
  private isStep(space: Float64Array, at: number, framesLeft: number): boolean {
    const slope = framesLeft > 2 ? space[at + 2] - space[at + 1] : 0;
    return Math.abs(space[at] - this.previous) > 4 * Math.abs(slope);
  }
}
