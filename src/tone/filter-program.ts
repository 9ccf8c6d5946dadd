// What the processor runs for the settings of a ChebyshevFilter.
import type { Program } from '../../worklet/protocol.js';
import { designFilter } from '../design/design-filter.js';
import { levelBelow } from '../design/past-nyquist.js';
import { BIQUAD_LIMITS, isShelf } from '../design/spec.js';
import type { AnyDesign, AnySettings } from '../design/types.js';
import { programOfDesign, programOfLevel } from '../node/table/program.js';
import { qIsWidth, qOf } from './tone-names.js';

type Settings = AnySettings & { frequency: number };

/**
 * A Signal may rest where nothing can be designed (an envelope leaves it at 0), and the processor
 * retunes the sections anyway, so any other cutoff will do then.
 */
function designNear(settings: Settings, sampleRate: number): AnyDesign {
  try {
    return designFilter({ ...settings, sampleRate });
  } catch (error) {
    if (settings.method === 'matched-z' && settings.frequency > 0) throw error;
    return designFilter({ ...settings, frequency: sampleRate / 48, sampleRate });
  }
}

/** As Tone.Filter: one biquad for each two of the order, each with the whole Q and gain. */
function biquadsOf(settings: Settings, sampleRate: number): Program {
  const { type, order, bandwidth, Q = qOf(bandwidth) } = settings;
  // The Q of a low-pass or high-pass comes by the resonance Signal, and Tone's shelves ignore theirs.
  const own = qIsWidth(type) ? Math.min(Q, BIQUAD_LIMITS.Q[1]) : isShelf(type) ? undefined : 0;
  const design = designNear({ ...settings, Q: own, resonance: 0 }, sampleRate);
  const one = programOfDesign(design, true);
  const count = Math.ceil(order / 2);
  return {
    ...one,
    sections: Float64Array.from(
      Array<number[]>(count)
        .fill([...one.sections])
        .flat(),
    ),
    shape: `${one.shape},${count}`,
    resonating: one.resonating * count,
    mostResonance: BIQUAD_LIMITS.QInDecibels[1],
    standIn: programOfLevel(levelBelow(design.spec) ** count),
  };
}

/** The resonance is left out, for its Signal to bring. */
export function programOf(settings: Settings, sampleRate: number): Program {
  if (settings.family === 'biquad') return biquadsOf(settings, sampleRate);
  return programOfDesign(designNear({ ...settings, Q: undefined, resonance: 0 }, sampleRate), true);
}
