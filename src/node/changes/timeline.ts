import type { Program, Steps } from '../../../worklet/protocol.js';

/** What a filter is at one time. */
export interface FilterState {
  program: Program;
  /** What it was made from, as plain data. */
  settings: object;
  /** Where the change that led here sets the params. */
  steps?: Steps;
}

/** A frame on which a filter changes. */
export interface Moment<State, Changes> {
  frame: number;
  /** What was asked for this frame, in the order of the calls. */
  asked: Changes[];
  state: State;
}

/** What one more call makes of a timeline. */
export interface Revision<State, Changes> {
  /** The moment of the call, with any earlier calls for its frame. */
  own: Moment<State, Changes>;
  /** The steps of this call alone. */
  steps: Steps;
  /** The moments after it that it alters, as they become and as they were. */
  altered: { moment: Moment<State, Changes>; was: State }[];
}

const describe = ({ settings, steps }: FilterState): string => JSON.stringify([settings, steps]);

/** A filter's present state, and those that timed changes will lead to. Main thread. */
export class Timeline<State extends FilterState, Changes> {
  present: State;
  /** Earliest first. */
  readonly pending: Moment<State, Changes>[] = [];
  /** Throws for a bad change. */
  private readonly apply: (state: State, changes: Changes) => State;

  constructor(state: State, apply: (state: State, changes: Changes) => State) {
    this.present = state;
    this.apply = apply;
  }

  at(frame: number): State {
    return this.pending[this.countUpTo(frame) - 1]?.state ?? this.present;
  }

  /** Takes the changes up to this frame for made. */
  advance(frame: number): void {
    this.present = this.at(frame);
    this.pending.splice(0, this.countUpTo(frame));
  }

  countUpTo(frame: number): number {
    let count = this.pending.length;
    while (count && this.pending[count - 1].frame > frame) count--;
    return count;
  }

  momentOn(frame: number): Moment<State, Changes> | undefined {
    const moment = this.pending[this.countUpTo(frame) - 1] as Moment<State, Changes> | undefined;
    return moment?.frame === frame ? moment : undefined;
  }

  /**
   * Works out a change at `frame`, and what it does to those that follow: each alters only the options
   * that it names. Throws if any of them fails. Nothing is kept until `revise` is called.
   */
  preview(changes: Changes, frame: number): Revision<State, Changes> {
    const earlier = this.momentOn(frame);
    let state = this.apply(this.at(frame), changes);
    const steps = state.steps ?? {};
    const own = {
      frame,
      asked: [...(earlier?.asked ?? []), structuredClone(changes)],
      state: { ...state, steps: { ...earlier?.state.steps, ...steps } },
    };
    const altered = [];
    for (const later of this.pending.slice(this.countUpTo(frame))) {
      state = this.replay(state, later.asked);
      if (describe(state) === describe(later.state)) break;
      altered.push({ moment: { ...later, state }, was: later.state });
    }
    return { own, steps, altered };
  }

  revise({ own, altered }: Revision<State, Changes>): void {
    const joined = this.momentOn(own.frame) ? 1 : 0;
    const moments = [own, ...altered.map(({ moment }) => moment)];
    this.pending.splice(this.countUpTo(own.frame) - joined, joined + altered.length, ...moments);
  }

  /** Drops and returns the moments from `frame` on. */
  cancel(frame: number): Moment<State, Changes>[] {
    return this.pending.splice(this.countUpTo(frame - 1));
  }

  private replay(state: State, asked: Changes[]): State {
    let steps: Steps = {};
    try {
      for (const changes of asked) {
        state = this.apply(state, changes);
        steps = { ...steps, ...state.steps };
      }
    } catch (cause) {
      throw new RangeError(
        `a change that is already timed for later would then fail: ${(cause as Error).message}`,
        { cause },
      );
    }
    return { ...state, steps };
  }
}
