import type { Chunk } from '../chunk.js';
import { DETUNE, HIGHEST, LOWEST, RADIANS, TUNING } from '../kernel/layout.js';
import { highestCutoff, lowestCutoff, paramName, type Program } from '../protocol.js';
import type { HeldParams } from './held-params.js';
import type { Loan } from './loans.js';
import { StepSmoother } from './step-smoother.js';
import { firstIn, isSteady, load } from './values.js';

// Reading the global calls into the browser, which is slow enough to show.
const RATE = sampleRate;
const NO_DETUNE = new Float32Array(1);
/** Far more than anyone counts, and still a small integer. */
const MOST_FRAMES = 1e6;

/** Turns `frequency` and `detune` into a tuning for each frame. Audio thread; allocates nothing. */
export class Cutoff {
  readonly steps = new StepSmoother(true);
  /** The tuning at the end of the last chunk. */
  tuning = 0.5;
  /** Frames for which the filter has been closed, which makes its tuning 0. */
  closedFor = 0;
  /** That of the table's param that it follows. In a chain there is none. */
  private readonly name: string | undefined;
  /** In a chain: the designed frequency, and the param that takes its place once it is lent. */
  private readonly designed = new Float32Array(1);
  private loan: Loan | undefined;
  /** The params' values, for as long as they stand still there. */
  private heldHertz = NaN;
  private heldCents = NaN;
  /** The frequency of the program, and the cutoff's limits for it. */
  private exact = 0.5;
  private lowest = 0.5;
  private highest = 0.5;
  private prewarped = true;

  constructor(param: number | 'lent') {
    this.name = param === 'lent' ? undefined : paramName(param);
  }

  /** Whether it is closed, or has too far to glide. Either calls for a crossfade. */
  get isStuck(): boolean {
    return this.closedFor > 0 || this.steps.glide.stalled;
  }

  private get followsParam(): boolean {
    return this.name !== undefined || this.loan !== undefined;
  }

  /** Tunes this program from now on. */
  use(program: Program): void {
    this.exact = program.frequency;
    this.lowest = lowestCutoff(program);
    this.highest = highestCutoff(program, RATE);
    this.prewarped = program.prewarped;
    this.heldHertz = NaN;
  }

  /** Without a param, it glides to the frequency of each design by itself. */
  aimAt({ frequency }: Program): void {
    if (this.followsParam || this.designed[0] === Math.fround(frequency)) return;
    this.designed[0] = frequency;
    this.steps.expectNow();
  }

  /** Follows a lent param from this chunk on. It may have overtaken the change that it was made after. */
  borrow(loan: Loan, chunk: Chunk, rings: boolean): void {
    const { space } = chunk.workspace;
    this.loan = loan;
    space[TUNING] = loan.frequency;
    if (rings && loan.values?.[0] !== this.steps.previous) this.steps.absorb(space, TUNING);
  }

  /** Whether `tuning` is right for the whole of this chunk too. */
  holds(chunk: Chunk): boolean {
    const frequency = this.frequencyIn(chunk);
    const detune = chunk.params.detune ?? NO_DETUNE;
    return (
      frequency[firstIn(frequency, chunk)] === this.heldHertz &&
      detune[firstIn(detune, chunk)] === this.heldCents &&
      !this.steps.active &&
      isSteady(frequency, chunk) &&
      isSteady(detune, chunk)
    );
  }

  /** Lists the params that could move it, while it holds. */
  listParams(held: HeldParams, chunk: Chunk): void {
    const source = this.name ?? this.loan;
    const frequency = this.frequencyIn(chunk);
    const { detune } = chunk.params;
    if (source) held.add(source, frequency, firstIn(frequency, chunk));
    if (detune) held.add('detune', detune, firstIn(detune, chunk));
  }

  /** Whether the chunk begins with the cutoff at or past half the rate. */
  isPastNyquist(chunk: Chunk): boolean {
    const frequency = this.frequencyIn(chunk);
    const detune = chunk.params.detune ?? NO_DETUNE;
    const cents = detune[firstIn(detune, chunk)];
    return frequency[firstIn(frequency, chunk)] * 2 ** (cents / 1200) >= RATE / 2;
  }

  /** Counts a chunk through which the tuning holds. */
  hold(chunk: Chunk): void {
    if (this.tuning === 0) this.closedFor = Math.min(this.closedFor + chunk.frames, MOST_FRAMES);
  }

  /** Works out the tuning anew. Returns whether it moves, in which case `TUNING` has it. */
  follow(chunk: Chunk, rings: boolean): boolean {
    const { space, kernel } = chunk.workspace;
    const { steps } = this;
    const frequency = this.frequencyIn(chunk);
    const detune = chunk.params.detune ?? NO_DETUNE;
    const hertz = frequency[firstIn(frequency, chunk)];
    const cents = detune[firstIn(detune, chunk)];
    const steadyFrequency = isSteady(frequency, chunk);
    const steadyDetune = isSteady(detune, chunk);
    const steady = steadyFrequency && steadyDetune;
    const frames = steady && !steps.active ? 1 : chunk.frames;
    const detuned = steps.active || cents !== 0 || !steadyDetune;

    load(frequency, chunk, frames, TUNING);
    if (detuned) load(detune, chunk, frames, DETUNE);
    const gliding = steps.active && steps.smooth(space, TUNING, DETUNE, frames, rings);
    steps.previous = space[TUNING + frames - 1];
    // The float32 param stands for the designed frequency when it is nearest to it.
    if (steadyFrequency && hertz === Math.fround(this.exact))
      for (let n = 0; n < frames; n++) space[TUNING + n] = this.exact;
    space[LOWEST] = this.lowest;
    space[HIGHEST] = this.highest;
    space[RADIANS] = Math.PI / RATE;
    kernel.tune(frames, detuned, this.prewarped);

    this.tuning = space[TUNING + frames - 1];
    let closed = this.tuning === 0;
    for (let n = 0; closed && n < frames; n++) closed = space[TUNING + n] === 0;
    if (closed) this.hold(chunk);
    else this.closedFor = 0;

    const moving = gliding || !steady;
    this.heldHertz = moving ? NaN : hertz;
    this.heldCents = cents;
    return moving;
  }

  private frequencyIn(chunk: Chunk): Float32Array {
    return this.name ? chunk.params[this.name] : (this.loan?.values ?? this.designed);
  }
}
