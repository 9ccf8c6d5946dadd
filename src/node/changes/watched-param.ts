import { Automation, isRamp, type Method, type ParamEvent } from './automation.js';
import { type Clock, frameAt } from './clock.js';

/** An AudioParam, or the Param inside a Signal of Tone's. */
export interface Param {
  value: unknown;
  toSeconds?(time: unknown): number;
  getValueAtTime?(time: number): unknown;
}

type Call = (...args: unknown[]) => unknown;
type Cancel = 'cancelScheduledValues' | 'cancelAndHoldAtTime';

/** A step for the present that has been asked for, and waits for the processor to hear of it. */
export interface OwedStep {
  value: number;
  /** When it was asked for. */
  time: number;
}

const METHODS: Method[] = [
  'setValueAtTime',
  'linearRampToValueAtTime',
  'exponentialRampToValueAtTime',
  'setTargetAtTime',
  'setValueCurveAtTime',
];

// In frames before its own: where a step is put, which lands on the frame whether an engine rounds up
// or to the nearest, and where a ramp that it cuts short ends.
const STEP_LEAD = 0.25;
const CUT_LEAD = 0.48;
/** Seconds by which the audio thread may be ahead of `currentTime`. */
const AHEAD = 0.03;

function accessorOf(object: object): PropertyDescriptor {
  return (
    Object.getOwnPropertyDescriptor(object, 'value') ?? accessorOf(Object.getPrototypeOf(object))
  );
}

const watched = new WeakMap<Param, WatchedParam>();

/** Several filters can follow one param, and then share its watcher. */
export function watch(param: Param, clock: Clock): WatchedParam {
  if (!watched.has(param)) watched.set(param, new WatchedParam(param, clock));
  return watched.get(param) as WatchedParam;
}

/**
 * A param that both the program and the filter's changes write to. It stays the engine's own object,
 * but each of its methods passes through here, so that all instructions keep one order: by their
 * times, and at one time by their calls. Main thread.
 */
export class WatchedParam {
  readonly param: Param;
  private readonly clock: Clock;
  private readonly automation = new Automation();
  /** The param's methods and its `value` setter, as they were. */
  private readonly original = {} as Record<Method | Cancel | 'setValue', Call>;
  /** Oldest first. */
  private owed: OwedStep[] = [];

  constructor(param: Param, clock: Clock) {
    this.param = param;
    this.clock = clock;
    // Tone spells out its curves and its `value` with the other methods.
    const isTone = !!param.toSeconds;
    for (const method of isTone ? METHODS.slice(0, -1) : METHODS)
      this.intercept(method, (value, time, span) =>
        this.schedule({ method, value, time: this.seconds(time), span: span as number }),
      );
    this.intercept('cancelScheduledValues', (time) => {
      this.original.cancelScheduledValues(time);
      this.automation.cancel(this.seconds(time));
    });
    this.intercept('cancelAndHoldAtTime', (time) => this.hold(this.seconds(time)));
    if (isTone) this.note({ method: 'setValueAtTime', value: param.value, time: 0 });
    else this.interceptValue();
  }

  get owes(): boolean {
    return this.owed.length > 0;
  }

  /** Throws if a step cannot be put on this frame. */
  checkFree(name: string, frame: number): void {
    const curve = this.automation.curveAt(this.timeOf(frame, -STEP_LEAD));
    const { sampleRate } = this.clock;
    const end = curve && curve.time + (curve.span as number);
    if (curve && frameAt(curve.time, this.clock) < frame && (end as number) > frame / sampleRate)
      throw new DOMException(
        `time must lie outside the curve that ${name} follows from ${curve.time} to ${end} s; got ${frame / sampleRate}`,
        'NotSupportedError',
      );
  }

  /** Steps on a frame to come. It ends the ramps that are then under way, and leaves what begins later. */
  stepOn(frame: number, value: number): void {
    const { automation } = this;
    const first = automation.countBefore(this.startOf(frame));
    // A curve that ends within the frame cannot be overlapped.
    const curve = automation.curveAt(this.timeOf(frame, STEP_LEAD));
    const begunEarlier = curve && curve.time < this.startOf(frame);
    const time = begunEarlier ? curve.time + (curve.span as number) : this.timeOf(frame, STEP_LEAD);
    const step: ParamEvent = { method: 'setValueAtTime', value, time, timedStep: true };
    const isOvertaken = (event?: ParamEvent): boolean =>
      !!event && (isRamp(event) || event.time < this.startOf(frame + 1));
    if (!isOvertaken(automation.events[first])) return this.write(step);

    const later = this.cutAt(this.timeOf(frame, CUT_LEAD), this.startOf(frame));
    while (isOvertaken(later[0])) later.shift();
    for (const event of [step, ...later]) this.write(event);
  }

  /** Takes back the step on a frame, and with `andLater` all that follows it. */
  dropStep(frame: number, andLater: boolean): void {
    const time = this.timeOf(frame, (STEP_LEAD + CUT_LEAD) / 2);
    this.original.cancelScheduledValues(time);
    const dropped = this.automation.cancel(time);
    for (const event of andLater ? [] : dropped)
      if (!(event.timedStep && event.time < this.startOf(frame + 1))) this.write(event);
  }

  /** Steps now, in place of all automation but the timed steps. */
  stepNow(value: number): void {
    this.owed = [];
    this.clear(value);
  }

  /** The same from a time on, which is how Tone sets a Signal. */
  stepFrom(time: number, value: number): void {
    const end = time - (CUT_LEAD - STEP_LEAD) / this.clock.sampleRate;
    const steps = this.cutAt(end, end).filter((event) => event.timedStep && event.time > time);
    for (const event of [{ method: 'setValueAtTime', value, time } as const, ...steps])
      this.write(event);
  }

  /**
   * As `stepNow`, but the param only stops where it is. It steps on `pay`, or before any other
   * instruction that comes first.
   */
  owe(value: number): OwedStep {
    const now = this.clock.currentTime;
    const moves = (event: ParamEvent): boolean =>
      !event.timedStep && (event.time > now || event.span !== undefined);
    if (this.automation.events.some(moves)) this.clear(this.param.value as number);
    const step = { value, time: now };
    this.owed.push(step);
    return step;
  }

  pay(step: OwedStep): void {
    if (!this.owed.includes(step)) return;
    this.owed = this.owed.slice(this.owed.indexOf(step) + 1);
    // After a stall, a timed step that was to follow this one may have come already.
    const soon = this.clock.currentTime + AHEAD;
    const overtakes = ({ timedStep, time }: ParamEvent): boolean =>
      !!timedStep && time > step.time && time < soon;
    if (!this.automation.events.some(overtakes)) this.setValue(step.value);
  }

  private intercept(name: Method | Cancel, instead: Call): void {
    const method = (this.param as unknown as Record<string, Call | undefined>)[name];
    if (!method) return;
    this.original[name] = method.bind(this.param);
    const value = (...args: unknown[]): Param => {
      this.payAll();
      instead(...args);
      return this.param;
    };
    Object.defineProperty(this.param, name, { value, configurable: true, writable: true });
  }

  private interceptValue(): void {
    const { get, set } = accessorOf(this.param);
    this.original.setValue = (set as Call).bind(this.param);
    Object.defineProperty(this.param, 'value', {
      configurable: true,
      get: () =>
        this.owes ? Math.fround(this.owed[this.owed.length - 1].value) : get?.call(this.param),
      set: (value: number) => {
        this.payAll();
        this.setValue(value);
      },
    });
  }

  private payAll(): void {
    if (this.owes) this.pay(this.owed[this.owed.length - 1]);
  }

  private setValue(value: number): void {
    // That of standardized-audio-context calls `setValueAtTime`, which must not pay what is owed.
    const { owed } = this;
    this.owed = [];
    try {
      this.original.setValue(value);
    } finally {
      this.owed = owed;
    }
    this.note({ method: 'setValueAtTime', value: Number(value), time: this.clock.currentTime });
  }

  /** An event of the program's. */
  private schedule(event: ParamEvent): void {
    const { automation } = this;
    if (!Number.isFinite(event.time) || event.time < 0) return this.write(event);
    // A step lies a little off its frame, and must not get behind a later call for that frame.
    const next = automation.events[automation.countUpTo(event.time)] as ParamEvent | undefined;
    if (next?.timedStep && frameAt(next.time, this.clock) === frameAt(event.time, this.clock))
      event.time = next.time;
    if (isRamp(event) && !this.param.toSeconds) this.fixStartOf(event);
    this.write(event);
  }

  /** A ramp that follows nothing, or a target under way, begins where the param is now. Engines differ in that. */
  private fixStartOf(ramp: ParamEvent): void {
    const time = this.clock.currentTime;
    const before = this.automation.events[this.automation.countUpTo(ramp.time) - 1] as
      ParamEvent | undefined;
    const adrift = !before || (before.method === 'setTargetAtTime' && before.time < time);
    if (adrift && time < ramp.time)
      this.write({ method: 'setValueAtTime', value: this.param.value, time });
  }

  private hold(time: number): void {
    const { automation } = this;
    const end = this.endOfRampAt(time);
    const curve = automation.curveAt(time);
    const kept = automation.events.slice(0, automation.countUpTo(time));
    this.original.cancelAndHoldAtTime(time);
    if (curve) curve.span = time - curve.time;
    automation.events = end ? [...kept, end] : kept;
  }

  /** A ramp that goes the way of the one under way at `time`, and ends there. */
  private endOfRampAt(time: number): ParamEvent | undefined {
    const ramp = this.automation.rampAt(time);
    if (!ramp || ramp.time === time) return undefined;
    const value = this.param.getValueAtTime?.(time) ?? this.automation.rampValueAt(time);
    // An exponential ramp from 0 stays there, and none may end there.
    return { method: value ? ramp.method : 'setValueAtTime', value, time };
  }

  /** Ends a ramp at `end`, and takes off and returns the events from `from` on. */
  private cutAt(end: number, from: number): ParamEvent[] {
    const { automation } = this;
    const first = automation.events[automation.countBefore(from)] as ParamEvent | undefined;
    if (!first) return [];
    const shorter = first.time > end ? this.endOfRampAt(end) : undefined;
    // The shorter ramp goes in first, so that no block is rendered without either.
    if (shorter && first.time > end && isRamp(first)) this.write(shorter);
    this.original.cancelScheduledValues(first.time);
    return automation.cancel(first.time);
  }

  private clear(value: number): void {
    const now = this.clock.currentTime;
    this.original.cancelScheduledValues(0);
    const steps = this.automation
      .cancel(0)
      .filter(({ timedStep, time }) => timedStep && time > now);
    this.setValue(value);
    for (const step of steps) this.write(step);
  }

  private write(event: ParamEvent): void {
    const { method, value, time, span } = event;
    this.original[method](value, time, ...(span === undefined ? [] : [span]));
    const isCurve = method === 'setValueCurveAtTime';
    this.note(isCurve ? { ...event, value: Float32Array.from(value as number[]) } : event);
  }

  private note(event: ParamEvent): void {
    this.automation.prune(this.clock.currentTime);
    this.automation.add(event);
  }

  private seconds(time: unknown): number {
    return this.param.toSeconds?.(time) ?? Number(time);
  }

  private timeOf(frame: number, lead: number): number {
    return (frame - lead) / this.clock.sampleRate;
  }

  /** The earliest time that falls on a frame. */
  private startOf(frame: number): number {
    return this.timeOf(frame, 1 - 2e-4);
  }
}
