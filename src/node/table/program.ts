import { damped } from '../../../worklet/kernel/state-variable.js';
import type { Program } from '../../../worklet/protocol.js';
import { analogFilter, analogRatios } from '../../design/analog-filter.js';
import { balance } from '../../design/balance.js';
import { toGain } from '../../design/decibels.js';
import type { FittedDesign } from '../../design/past-nyquist.js';
import { place, prewarp } from '../../design/placement.js';
import {
  fromRow,
  magnitudeAt,
  type Quadratic,
  type Ratio,
  TOP_FREQUENCY,
} from '../../design/quadratic.js';
import { isBand, isShelf, resonates } from '../../design/spec.js';
import type { AnyDesign, AnySettings, SosRow } from '../../design/types.js';

/**
 * The state-variable form of a section (see `worklet/kernel/state-variable.ts`), for a tuning of `tuning`.
 * `driveOf` gives its drive from its k.
 */
function toStateVariable(
  { top, bottom }: Ratio,
  tuning: number,
  driveOf: (k: number) => number = () => 1,
): number[] {
  if (!bottom[2]) {
    // A first-order section gets its pole twice, and a zero to cancel the copy.
    const raise = ([c0, c1]: Quadratic): Quadratic => [
      c0 * bottom[0],
      c0 * bottom[1] + c1 * bottom[0],
      c1 * bottom[1],
    ];
    [top, bottom] = [raise(top), raise(bottom)];
  }
  const mean = Math.sqrt(bottom[0] * bottom[2]);
  const k = bottom[1] / mean;
  const drive = driveOf(k);
  const direct = top[2] / bottom[2];
  const bandMix = (top[1] / mean - k * direct) / drive;
  const lowMix = (top[0] / bottom[0] - direct) / drive;
  return [mean / bottom[2] / tuning, k, drive, direct, bandMix, lowMix];
}

/** A shelf's sections each get unit gain off the shelf, so that a glide of its gain leaves that side alone. */
function ratiosOf(settings: AnySettings, width: number): Ratio[] {
  const analog = analogFilter(settings, width);
  const ratios = analogRatios(analog);
  if (!isShelf(settings.type)) return ratios;
  const reference = analog.reference ? 0 : TOP_FREQUENCY;
  const level = ratios.reduce((gain, ratio) => gain * magnitudeAt(ratio, reference), 1);
  return analogRatios({ ...analog, reference, level });
}

/** In dB: a straight line between sections that are this far apart is straight in dB too. */
const LONGEST_STRIDE = 3;
/** With this, a slider that is thrown by 24 dB moves no other band by more than about 1 dB. */
const STRIDE_SCALE = 8;

/**
 * A shelf delays the sound beside its edge, and the next shelf's gain then meets it late. That delay
 * grows with the order over the frequency, so the stride shrinks with it.
 */
function strideOf({ family, type, order, frequency, method }: AnySettings): number | undefined {
  if ((type !== 'lowshelf' && type !== 'highshelf') || method === 'matched-z') return undefined;
  const poles = family === 'biquad' ? 2 : order;
  return Math.min(
    Math.max((STRIDE_SCALE * (frequency as number)) / poles ** 2, 0.1),
    LONGEST_STRIDE,
  );
}

/** With `hasResonance`, the design's resonance is left out for the param to bring. */
export function programOfDesign({ spec, sos }: AnyDesign, hasResonance = false): Program {
  const resonant = hasResonance && resonates(spec);
  const { family, type, order, method, sampleRate } = spec;
  const { centre, width } = place(spec);
  // A band's sections are driven in step with its width, so that their state keeps its size as it
  // narrows and a glide leaves the level alone. A wide stopband's drive stands still instead: its
  // level at DC is a small difference of large terms, which a gliding drive would upset.
  const driveOf = (k: number): number =>
    type === 'bandstop' ? Math.min(width, 0.5) : isBand(type) ? k : 1;
  // A bilinear design is its analog sections, scaled by the tuning, so they serve for every cutoff.
  // A matched-z design has no such form: its own rows are exact at the designed cutoff only.
  const sections =
    method === 'matched-z'
      ? sos.map((row) => toStateVariable(fromRow(row), prewarp(centre, sampleRate), driveOf))
      : ratiosOf(resonant ? { ...spec, resonance: 0 } : spec, width).map((ratio) =>
          toStateVariable(ratio, 1, driveOf),
        );
  const numbers = Float64Array.from(sections.flat());
  return {
    sections:
      resonant && method === 'matched-z' ? damped(numbers, 1, toGain(spec.resonance)) : numbers,
    resonating: resonant ? 1 : 0,
    shape: [family, type, family === 'biquad' ? 2 : order, method].join(),
    stride: strideOf(spec),
    frequency: centre,
    prewarped: method !== 'bilinear-unwarped',
  };
}

/** One section that only scales. Its poles are there to be tuned, and are not heard. */
export const programOfLevel = (level: number, frequency = 1): Program => ({
  sections: Float64Array.of(1, 2, 1, level, 0, 0),
  shape: 'level',
  // It keeps step with any shelves, and by itself takes one stride.
  stride: level ? Infinity : undefined,
  frequency,
  prewarped: true,
  resonating: 0,
});

/** A program that is placed at or past half the rate, and leaves `level` for as long as it stays there. */
export const placePastNyquist = (program: Program, frequency: number, level: number): Program => ({
  ...program,
  frequency,
  standIn: programOfLevel(level, frequency),
});

export function programOfFitted({ tunable, past }: FittedDesign, hasResonance: boolean): Program {
  const program = programOfDesign(tunable, hasResonance);
  return past ? placePastNyquist(program, past.frequency, past.level) : program;
}

export function programOfRows(rows: SosRow[]): Program {
  // SciPy puts all the gain in the first row, where the state would look like silence.
  const balanced = rows.map((row): SosRow => [...row]);
  balance(balanced);
  return programOfRatios(balanced.map(fromRow), 1);
}

/** Analog sections with their edge at 1 rad/s, to be tuned to `frequency`. */
export function programOfRatios(ratios: Ratio[], frequency: number): Program {
  const sections = ratios.flatMap((ratio) => toStateVariable(ratio, 1));
  return { sections: Float64Array.from(sections), frequency, prewarped: true, resonating: 0 };
}
