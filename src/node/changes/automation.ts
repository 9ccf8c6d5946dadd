// What has been scheduled on a param. Web Audio does not tell, and a change that takes over in the
// middle of a ramp has to know where that was going. Main thread.

export type Method =
  | 'setValueAtTime'
  | 'linearRampToValueAtTime'
  | 'exponentialRampToValueAtTime'
  | 'setTargetAtTime'
  | 'setValueCurveAtTime';

/** One call of a param's method. */
export interface ParamEvent {
  method: Method;
  /** A number, a curve's values, or in Tone whatever that takes. */
  value: unknown;
  /** In seconds: when a ramp ends, and when any other begins. */
  time: number;
  /** A time constant, or a curve's duration. */
  span?: number;
  /** Whether a timed change of the filter made it. */
  timedStep?: boolean;
}

export const isRamp = ({ method }: ParamEvent): boolean => method.includes('Ramp');
const isCurve = ({ method }: ParamEvent): boolean => method === 'setValueCurveAtTime';
export const endOf = (event: ParamEvent): number =>
  event.time + (isCurve(event) ? (event.span as number) : 0);

export class Automation {
  /** Earliest first, and at one time in the order of the calls. */
  events: ParamEvent[] = [];

  /** How many lie before `time`. New events mostly come last, so it looks from the end. */
  countBefore(time: number): number {
    let count = this.events.length;
    while (count && this.events[count - 1].time >= time) count--;
    return count;
  }

  countUpTo(time: number): number {
    let count = this.countBefore(time);
    while (this.events[count]?.time === time) count++;
    return count;
  }

  add(event: ParamEvent): void {
    this.events.splice(this.countUpTo(event.time), 0, event);
  }

  /** Drops and returns the events from `time` on, with a curve that is then under way. */
  cancel(time: number): ParamEvent[] {
    return this.events.splice(this.countBefore(time) - (this.curveAt(time) ? 1 : 0));
  }

  /** Forgets what is past, but for the two events that a ramp's start may depend on. */
  prune(now: number): void {
    while (this.events[2]?.time < now) this.events.shift();
  }

  curveAt(time: number): ParamEvent | undefined {
    const event = this.events[this.countBefore(time) - 1] as ParamEvent | undefined;
    return event && isCurve(event) && endOf(event) > time ? event : undefined;
  }

  /** The ramp that is under way at `time`, if any. */
  rampAt(time: number): ParamEvent | undefined {
    const index = this.countBefore(time);
    const event = this.events[index] as ParamEvent | undefined;
    return event && index > 0 && isRamp(event) ? event : undefined;
  }

  /** The value of that ramp at `time`. */
  rampValueAt(time: number): number {
    const index = this.countBefore(time);
    const ramp = this.events[index];
    const start = endOf(this.events[index - 1]);
    const [from, to] = [this.valueAfter(index - 1), ramp.value as number];
    const share = Math.max(0, (time - start) / (ramp.time - start));
    if (ramp.method === 'linearRampToValueAtTime') return from + (to - from) * share;
    return from * to > 0 ? from * (to / from) ** share : from;
  }

  /** Where an event leaves the param for a ramp that follows, which takes the place of a target. */
  private valueAfter(index: number): number {
    const event = this.events[index];
    if (event.method === 'setTargetAtTime' && index > 0) return this.valueAfter(index - 1);
    return isCurve(event) ? ((event.value as number[]).at(-1) as number) : (event.value as number);
  }
}
