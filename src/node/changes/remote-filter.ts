import type { Change, FilterEntry, Steps } from '../../../worklet/protocol.js';
import { checkKeys } from '../../check.js';
import { type Clock, frameAt } from './clock.js';
import type { CheckedChange } from './commit.js';
import { type FilterState, type Moment, type Revision, Timeline } from './timeline.js';
import { type Param, watch, type WatchedParam } from './watched-param.js';

export interface UpdateOptions {
  /** When the change begins, in seconds on the context's clock. Default, or if that is past: now. */
  time?: number;
}

type ParamName = keyof Steps;

/** The most times that one filter can have changes waiting for. */
const MOST_PENDING = 4096;
const PARAM_NAMES: ParamName[] = ['frequency', 'resonance', 'detune'];

let ids = 0;

/** The main thread's side of one filter in a processor: its changes, and the params that they move. */
export class RemoteFilter<State extends FilterState = FilterState, Changes = never> {
  readonly id = ids++;
  readonly timeline: Timeline<State, Changes>;
  /** What tunes it in the processor. */
  readonly param: FilterEntry['param'];
  readonly params: Partial<Record<ParamName, WatchedParam>> = {};
  private readonly clock: Clock;

  constructor(
    clock: Clock,
    state: State,
    apply: (state: State, changes: Changes) => State,
    param?: FilterEntry['param'],
  ) {
    this.clock = clock;
    this.timeline = new Timeline(state, apply);
    this.param = param;
  }

  get state(): State {
    return this.stateAt(this.clock.currentTime);
  }

  /** What a new processor must be told. */
  get entry(): FilterEntry {
    return { id: this.id, program: this.timeline.present.program, param: this.param };
  }

  /** And after that. */
  get scheduled(): Change[] {
    return this.timeline.pending.map((moment) => this.messageOf(moment, 'timed'));
  }

  stateAt(time: number): State {
    return this.timeline.at(frameAt(time, this.clock));
  }

  /** Takes a param that stands at the present value, and puts the timed steps on it. */
  attach(name: ParamName, param: Param): void {
    const watched = (this.params[name] = watch(param, this.clock));
    this.advance();
    for (const { frame, state } of this.timeline.pending)
      if (state.steps?.[name] !== undefined) watched.stepOn(frame, state.steps[name]);
  }

  /**
   * Throws if the change cannot be made whole. `present` is the time of the call, where that is ahead
   * of the context's clock, as in an offline render of Tone's.
   */
  check(changes: Changes, options: UpdateOptions = {}, present = 0): CheckedChange {
    checkKeys(options, ['time']);
    const now = this.advance();
    const { time = 0 } = options;
    const frame = Math.max(frameAt(time, this.clock), now);
    const timed = frame > now;
    if (timed) this.checkRoom(frame, frameAt(present, this.clock));
    const revision = this.timeline.preview(changes, frame);
    const { own, steps, altered } = revision;
    const stepping = this.paramsIn(steps);
    if (timed) for (const [name, param] of stepping) param.checkFree(name, frame);

    return {
      id: this.id,
      messages: [
        this.messageOf(own, timed ? 'timed' : 'now'),
        ...altered.map(({ moment }) => this.messageOf(moment, 'timed')),
      ],
      steps: timed ? [] : stepping.map(([, param, value]) => [param, value]),
      enter: () => {
        this.timeline.revise(revision);
        this.timeline.advance(now);
        if (timed) for (const [, param, value] of stepping) param.stepOn(frame, value);
        this.moveLaterSteps(altered);
      },
    };
  }

  /** For dropping the changes at or after `time`. A param that one would have set loses its automation from there. */
  checkCancel(time = 0): CheckedChange {
    const { id, timeline } = this;
    const frame = Math.max(frameAt(time, this.clock), this.advance() + 1);
    return {
      id,
      messages: [{ id, frame, kind: 'cancel', program: timeline.at(frame - 1).program }],
      steps: [],
      enter: () => {
        for (const moment of timeline.cancel(frame).reverse())
          for (const [, param] of this.paramsIn(moment.state.steps))
            param.dropStep(moment.frame, true);
      },
    };
  }

  private advance(): number {
    const now = frameAt(this.clock.currentTime, this.clock);
    this.timeline.advance(now);
    return now;
  }

  private checkRoom(frame: number, present: number): void {
    const { timeline } = this;
    if (timeline.pending.length < MOST_PENDING || frame <= present || timeline.momentOn(frame))
      return;
    if (timeline.pending.length - timeline.countUpTo(present) >= MOST_PENDING)
      throw new RangeError(
        `this filter has ${MOST_PENDING} timed changes to come, which is the limit: give later ones as these play, or call cancelUpdates()`,
      );
  }

  /** Those of its params that have a step. */
  private paramsIn(steps: Steps = {}): [ParamName, WatchedParam, number][] {
    return PARAM_NAMES.flatMap((name) => {
      const [param, value] = [this.params[name], steps[name]];
      return param && value !== undefined ? [[name, param, value]] : [];
    });
  }

  /** A later change can come to step elsewhere, as when it turns a pair of edges into their centre. */
  private moveLaterSteps(altered: Revision<State, Changes>['altered']): void {
    for (const { moment, was } of altered)
      for (const name of PARAM_NAMES) {
        const value = moment.state.steps?.[name];
        if (value === was.steps?.[name]) continue;
        if (value === undefined) this.params[name]?.dropStep(moment.frame, false);
        else this.params[name]?.stepOn(moment.frame, value);
      }
  }

  private messageOf({ frame, state }: Moment<State, Changes>, kind: Change['kind']): Change {
    // A step is announced only where there is a param to make it.
    const steps = this.paramsIn(state.steps).map(([name, , value]) => [name, value]);
    const announced = kind === 'timed' ? state.steps : Object.fromEntries(steps);
    return { id: this.id, frame, kind, program: state.program, steps: announced };
  }
}
