import { LEAST_RESONANCE } from '../../../worklet/kernel/layout.js';
import { damped, respond } from '../../../worklet/kernel/state-variable.js';
import {
  highestCutoff,
  lowestCutoff,
  MOST_RESONANCE_DB,
  type Program,
  type Steps,
} from '../../../worklet/protocol.js';
import { refuse } from '../../check.js';
import { toGain } from '../../design/decibels.js';
import { prewarp } from '../../design/placement.js';

/** A program, and the values of the params that it follows. */
export type Tuned = { program: Program } & Steps;

export type ResponseArrays = [
  frequencyHz: Float32Array,
  magResponse: Float32Array,
  phaseResponse: Float32Array,
];

/** The tuning that the processor derives from the params. */
function tuningOf({ program, frequency, detune = 0 }: Tuned, sampleRate: number): number {
  if (frequency === undefined) return 1;
  const exact =
    Math.fround(frequency) === Math.fround(program.frequency) ? program.frequency : frequency;
  const wanted = exact * 2 ** (detune / 1200) || 0;
  const cutoff = Math.min(
    Math.max(wanted, lowestCutoff(program)),
    highestCutoff(program, sampleRate),
  );
  return program.prewarped ? prewarp(cutoff, sampleRate) : (Math.PI * cutoff) / sampleRate;
}

/** The sections that run at these values of the params, and their tuning. */
function runningOf(tuned: Tuned, sampleRate: number): [sections: Float64Array, tuning: number] {
  const { program, frequency = 0, detune = 0, resonance = 0 } = tuned;
  if (program.standIn && frequency * 2 ** (detune / 1200) >= sampleRate / 2)
    return [program.standIn.sections, 1];
  const decibels = Math.min(
    Math.max(resonance, LEAST_RESONANCE),
    program.mostResonance ?? MOST_RESONANCE_DB,
  );
  const sections = damped(program.sections, program.resonating, toGain(-decibels));
  return [sections, tuningOf(tuned, sampleRate)];
}

/** As `BiquadFilterNode.getFrequencyResponse`, for filters in series: radians within ±π, and NaN outside 0 to Nyquist. */
export function fillResponse(
  filters: Tuned[],
  sampleRate: number,
  ...arrays: ResponseArrays
): void {
  const [frequencyHz, magResponse, phaseResponse] = arrays;
  const lengths = ['frequencyHz', 'magResponse', 'phaseResponse'].map((name, n) =>
    typeof arrays[n]?.forEach === 'function'
      ? arrays[n].length
      : refuse(name, arrays[n], 'a Float32Array', TypeError),
  );
  if (!lengths.every((length) => length === lengths[0]))
    throw new DOMException(
      `frequencyHz, magResponse and phaseResponse must be arrays of one length; got lengths ${lengths.join(', ')}`,
      'InvalidAccessError',
    );
  const running = filters.map((filter) => runningOf(filter, sampleRate));
  frequencyHz.forEach((f, n) => {
    const w = f >= 0 && f <= sampleRate / 2 ? Math.abs(prewarp(f, sampleRate)) : NaN;
    const parts = running.map(([sections, tuning]) => respond(sections, w / tuning));
    const phase = parts.reduce((sum, part) => sum + part[1], 0);
    magResponse[n] = parts.reduce((product, part) => product * part[0], 1);
    phaseResponse[n] = Math.atan2(Math.sin(phase), Math.cos(phase));
  });
}
