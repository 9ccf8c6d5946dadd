import type { Chunk } from '../chunk.js';
import type { Workspace } from '../kernel/workspace.js';
import { Cutoff } from '../params/cutoff.js';
import type { HeldParams } from '../params/held-params.js';
import type { Loan } from '../params/loans.js';
import { Resonance } from '../params/resonance.js';
import type { Change, FilterEntry, Program } from '../protocol.js';
import { canGlide } from './can-glide.js';
import { Cascade } from './cascade.js';
import { crossfade } from './crossfade.js';
import { FADE } from './fade.js';
import { Schedule } from './schedule.js';
import { suitsStillRun } from './still-run.js';
import { canStride, partWay, stridesBetween } from './strides.js';

/** No sections: what a filter fades from as it joins a chain, and to as it leaves. */
const WIRE: Program = {
  sections: new Float64Array(0),
  frequency: 1,
  prewarped: true,
  resonating: 0,
};
const MOST_CASCADES = 16;

/**
 * A rising cutoff carries its resonance up with it, and that is heard as a chirp unless it dies on
 * the way. This many cents a second, times the damping, is slow enough.
 */
const RISE_RATE = 1.5e6;

const haveSameSections = (a: Program, b: Program): boolean =>
  a.shape === b.shape &&
  a.sections.length === b.sections.length &&
  a.sections.every((x, n) => x === b.sections[n]);

/**
 * A filter that can be changed while it plays. Sections that correspond glide to their new values,
 * and any others are crossfaded. One change runs at a time and only the newest waits, so a dragged
 * slider costs bounded work; a timed change does not wait. Audio thread; it allocates only when a
 * change begins.
 */
export class LiveFilter {
  readonly id: number;
  readonly schedule = new Schedule();
  /**
   * `resting`: nothing rings, so a change needs no fade and silence needs no work. `still`: nothing
   * moved in the last chunk, so its cascade can join a still run.
   */
  activity: 'resting' | 'moving' | 'still';
  /** The newest of `cascades`. */
  current: Cascade;
  /** Oldest first. There are several during a crossfade. */
  private readonly cascades: Cascade[];
  /** The program last asked for. */
  private wanted: Program;
  /** When the way to `wanted` begins, unless it has. `in step`: its series leads it there, by `stride`. */
  private turn: 'begun' | 'when free' | 'at once' | 'in step';
  /** Whether `wanted` has given way to its stand-in. */
  private standingIn = false;
  private cutoff: Cutoff | undefined;
  private readonly resonance = new Resonance();
  private readonly workspace: Workspace;

  constructor({ id, program, param }: FilterEntry, workspace: Workspace, fadeIn: boolean) {
    this.id = id;
    this.workspace = workspace;
    this.wanted = program;
    this.turn = 'when free';
    this.activity = fadeIn ? 'moving' : 'resting';
    this.current = new Cascade(fadeIn ? WIRE : program, workspace);
    this.cascades = [this.current];
    this.cutoff = param === undefined ? undefined : new Cutoff(param);
    this.cutoff?.aimAt(program);
    this.cutoff?.steps.rest();
  }

  get leaving(): boolean {
    return this.wanted === WIRE;
  }

  /** It has left, and passes its input as it is. */
  get gone(): boolean {
    if (!this.leaving) return false;
    return this.activity === 'resting' || (this.turn === 'begun' && this.cascades.length === 1);
  }

  receive(change: Change): void {
    const { kind, frame, program, steps } = change;
    if (kind === 'timed') return this.schedule.file(change);
    const playsNow = kind === 'now' ? this.schedule.supersede(frame) : this.schedule.cancel(frame);
    if (playsNow) this.want(program, 'when free');
    if (steps?.frequency !== undefined) this.cutoff?.steps.announce(steps.frequency);
    if (steps?.resonance !== undefined) this.resonance.steps.announce(steps.resonance);
  }

  /** The params that were announced to step have been set. */
  confirm(): void {
    this.cutoff?.steps.confirm();
    this.resonance.steps.confirm();
    if (this.activity === 'resting') this.restParams();
  }

  /** Begins the next timed change. */
  advance(): void {
    const { program, steps } = this.schedule.take();
    this.want(program, 'at once');
    if (steps?.frequency !== undefined) this.cutoff?.steps.expectNow();
    if (steps?.resonance !== undefined) this.resonance.steps.expectNow();
    if (this.activity === 'resting') this.restParams();
  }

  get inStep(): boolean {
    return this.turn === 'in step';
  }

  get stridesLeft(): number {
    return stridesBetween(this.current.program, this.wanted);
  }

  /** Makes the change that waits one in step, if it can be. */
  fallInStep(): void {
    const { current, wanted } = this;
    const sounds = this.activity !== 'resting' && !wanted.standIn;
    if (this.turn === 'when free' && sounds && canStride(current.goal ?? current.program, wanted))
      this.turn = 'in step';
  }

  /** Begins the first of so many strides that are left. */
  stride(left: number): void {
    if (left > 1) this.current.glideTo(partWay(this.current.program, this.wanted, 1 / left));
    else this.turn = 'when free';
  }

  borrow(loan: Loan, chunk: Chunk): void {
    this.cutoff?.borrow(loan, chunk, this.activity !== 'resting');
  }

  /** Stops following its param, and fades out. */
  leave(): void {
    this.cutoff = undefined;
    this.schedule.cancel(0);
    this.want(WIRE, 'when free');
  }

  /** Silences what rings. */
  reset(): void {
    while (this.cascades.length > 1) this.cascades.shift()?.release();
    this.current.clear();
    this.restParams();
    this.activity = 'resting';
    if (this.inStep) this.turn = 'when free';
  }

  release(): void {
    for (const cascade of this.cascades) cascade.release();
  }

  /** Whether its params stand, for the whole of this chunk, where they stood. */
  paramsHold(chunk: Chunk): boolean {
    return (
      (!this.cutoff || this.cutoff.holds(chunk)) &&
      (!this.current.program.resonating || this.resonance.holds(chunk))
    );
  }

  /** Lists the params that could move it, while they hold. */
  listParams(held: HeldParams, chunk: Chunk): void {
    this.cutoff?.listParams(held, chunk);
    if (this.current.program.resonating) this.resonance.listParams(held, chunk);
  }

  /** Filters the workspace's audio. Returns false if that was silence, and has been left so. */
  render(chunk: Chunk, sounding: boolean): boolean {
    if (this.activity === 'resting' && !sounding) return false;
    const { cutoff, resonance, cascades } = this;
    if (this.turn !== 'begun' || this.wanted.standIn || cutoff?.isStuck) this.considerChange(chunk);

    const { current } = this;
    const rings = this.activity !== 'resting';
    const cutoffHolds = !cutoff || cutoff.holds(chunk);
    const resonanceHolds = !current.program.resonating || resonance.holds(chunk);
    let tuningMoves = false;
    if (cutoff) {
      cutoff.steps.glide.riseRate = RISE_RATE * current.sharpest * current.damping;
      if (cutoffHolds) cutoff.hold(chunk);
      else tuningMoves = cutoff.follow(chunk, rings);
      current.tuning = cutoff.tuning;
    }
    const dampingMoves = !resonanceHolds && resonance.follow(chunk, rings);
    if (current.program.resonating) current.damping = resonance.damping;

    const fading = cascades.length > 1;
    if (fading) crossfade(cascades, chunk, tuningMoves, dampingMoves);
    else current.run(chunk, tuningMoves, dampingMoves);

    this.activity = cutoffHolds && resonanceHolds && this.hasSettled() ? 'still' : 'moving';
    if (!sounding && !fading && current.isSilent(chunk)) this.reset();
    return true;
  }

  private want(program: Program, turn: 'when free' | 'at once'): void {
    this.wanted = program;
    if (this.turn !== 'at once') this.turn = turn;
    if (this.activity === 'still') this.activity = 'moving';
    this.cutoff?.aimAt(program);
    if (this.activity === 'resting') this.restParams();
  }

  private hasSettled(): boolean {
    const changing = this.turn !== 'begun' || this.cascades.length > 1 || !this.current.settled;
    return !changing && !this.leaving && suitsStillRun(this.current, this.workspace);
  }

  private restParams(): void {
    this.cutoff?.steps.rest();
    this.resonance.steps.rest();
  }

  /** Begins a change if there is cause for one and room for it. */
  private considerChange(chunk: Chunk): void {
    const { cutoff, current, wanted } = this;
    const standingIn = !!wanted.standIn && !!cutoff?.isPastNyquist(chunk);
    if (standingIn !== this.standingIn && this.turn === 'begun') this.turn = 'when free';
    // A closed filter's state stands still, so it is drained by fading over to an empty cascade.
    const mustDrain = !!cutoff && cutoff.closedFor >= FADE && !current.isSilent(chunk);
    const mustLeap = !!cutoff?.steps.glide.stalled;
    if (this.turn === 'begun' && !mustDrain && !mustLeap) return;

    if (this.turn === 'in step' && !mustDrain && !mustLeap) return;
    const mayInterrupt = this.turn === 'at once' && this.cascades.length < MOST_CASCADES;
    if (!current.settled && !mayInterrupt) return;
    const next = (standingIn && wanted.standIn) || wanted;
    this.turn = 'begun';
    this.standingIn = standingIn;
    cutoff?.use(next);
    this.resonance.use(next);
    if (mustDrain || mustLeap) this.replaceBy(next);
    else this.changeTo(next);
  }

  private changeTo(next: Program): void {
    const { current } = this;
    const mayGlide = this.activity !== 'resting' && !current.goal;
    if (haveSameSections(current.goal ?? current.program, next)) {
      if (current.goal) current.goal = next;
      else current.adopt(next);
    } else if (mayGlide && canGlide(current.program, next)) current.glideTo(next);
    else this.replaceBy(next);
  }

  /** By a crossfade, or at once if nothing rings. */
  private replaceBy(next: Program): void {
    const old = this.current;
    if (this.cutoff?.steps.glide.stalled) this.cutoff.steps.glide.land();
    if (!old.program.resonating) this.resonance.forget();
    this.current = new Cascade(next, this.workspace);
    this.current.tuning = old.tuning;
    if (this.activity === 'resting') this.cascades.pop()?.release();
    else this.current.age = 0;
    this.cascades.push(this.current);
  }
}
