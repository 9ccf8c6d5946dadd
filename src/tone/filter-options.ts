// The options of ChebyshevFilter, and how those of Tone.Filter become them.
import type { Unit } from 'tone';
import type { Steps } from '../../worklet/protocol.js';
import { checkChoice, checkNumber, checkRange, defined, refuse, show } from '../check.js';
import { designFilter } from '../design/design-filter.js';
import { isBand, LIMITS, optionNames } from '../design/spec.js';
import type { FilterDesign, FilterType, Settings } from '../design/types.js';
import { programOfDesign } from '../node/table/program.js';
import type { FilterState } from '../node/changes/timeline.js';
import type { ChangesOf, WorkletOptions } from './worklet-node.js';

/** The options that are plain properties of the filter. */
export type Shape = Omit<Settings, 'frequency' | 'resonance'>;

export interface ChebyshevFilterOptions extends Omit<Shape, 'type'>, WorkletOptions {
  type: ToneFilterType;
  /** Hz or a note: the edge, or a band's centre. */
  frequency: Unit.Frequency;
  detune: Unit.Cents;
  /** In dB. */
  resonance?: number;
  /** As on Tone.Filter: `resonance`, or for a band its centre over its width. */
  Q?: number;
  /** As on Tone.Filter: -12, -24, -48 or -96, for an `order` of 2, 4, 6 or 8. */
  rolloff?: number;
}

/** The types, with Tone's names for two of them. */
export type ToneFilterType = FilterType | 'notch' | 'peaking';
export type FilterChanges = ChangesOf<ChebyshevFilterOptions>;

export const changeNames = (): string[] => [...optionNames(), 'detune', 'rolloff'];

export interface ToneFilterState extends FilterState {
  /** `Q` is there while it was the last word on resonance or width. It then goes along to another type. */
  settings: Settings & { frequency: number; Q?: number };
  /** What the change that led here gives the Signals. */
  values: Steps;
}

const ROLLOFFS = [-12, -24, -48, -96];
const TONE_TYPES = new Map<unknown, FilterType>([
  ['notch', 'bandstop'],
  ['peaking', 'bandshelf'],
]);

export const rolloffOf = (order: number): number => ROLLOFFS[order / 2 - 1] ?? -6 * order;
export const qOf = (bandwidth: number): number => 0.5 / Math.sinh((bandwidth * Math.LN2) / 2);

/** The option that Q stands for under a type, and the Qs that it allows. */
const meaningOfQ = (type: FilterType): ['bandwidth' | 'resonance', number, number] =>
  isBand(String(type) as FilterType)
    ? ['bandwidth', 0.001, 10000]
    : ['resonance', LIMITS.resonance[0], LIMITS.resonance[1]];

function translate(
  before: ToneFilterState['settings'],
  given: FilterChanges,
): Partial<ToneFilterState['settings']> {
  const { rolloff, Q, type: named = before.type, ...rest } = given;
  if ((named as string) === 'allpass')
    refuse('type', named, 'another type: for an all-pass, keep Tone.Filter');
  const type = TONE_TYPES.get(named) ?? (named as FilterType);
  const changes: Partial<ToneFilterState['settings']> = { ...(rest as object), type };
  function put(
    alias: 'Q' | 'rolloff',
    name: 'order' | 'bandwidth' | 'resonance',
    value: number,
  ): void {
    if (name in rest && rest[name] !== value)
      refuse(
        alias,
        given[alias],
        `left out beside ${name} (${show(rest[name])}), which it stands for`,
      );
    changes[name] = value;
  }
  if (rolloff !== undefined)
    put(
      'rolloff',
      'order',
      2 *
        ROLLOFFS.indexOf(
          checkChoice(
            'rolloff',
            ROLLOFFS.find((one) => `${one}` === `${rolloff}`) ?? rolloff,
            ROLLOFFS,
          ),
        ) +
        2,
    );

  const [name, least, most] = meaningOfQ(type);
  const { Q: last = NaN } = before;
  const carried =
    name !== meaningOfQ(before.type)[0] && !(name in rest) && last >= least && last <= most;
  const q =
    Q === undefined
      ? carried
        ? last
        : undefined
      : checkRange('Q', Q, least, most, `for a ${String(type)}`);
  if (q !== undefined)
    put('Q', name, name === 'resonance' ? q : (2 * Math.asinh(0.5 / q)) / Math.LN2);
  return q !== undefined || name in rest ? { ...changes, Q: q } : changes;
}

/**
 * A Signal may rest where nothing can be designed (an envelope leaves it at 0), and the processor
 * retunes the sections anyway, so any other cutoff will do then.
 */
function designNear(settings: Settings & { frequency: number }, sampleRate: number): FilterDesign {
  try {
    return designFilter({ ...settings, sampleRate });
  } catch (error) {
    if (settings.method === 'matched-z' && settings.frequency > 0) throw error;
    return designFilter({ ...settings, frequency: sampleRate / 48, sampleRate });
  }
}

/** Changes with their frequency in Hz. `signals` holds where the Signals stand, for those that they leave alone. */
export interface CheckedChanges {
  changes: FilterChanges & { frequency?: number };
  signals?: Steps;
  /** False where the Signals are set as Tone sets them, with a step. */
  glides?: boolean;
}

export function applyChanges(
  before: ToneFilterState['settings'],
  { changes, signals, glides = true }: CheckedChanges,
  sampleRate: number,
): ToneFilterState {
  const { detune, ...rest } = changes;
  if (detune !== undefined) checkNumber('detune', detune);
  const own = translate(before, rest);
  if (own.resonance !== undefined) checkRange('resonance', own.resonance, ...LIMITS.resonance);
  const settings = { ...before, ...signals, ...own };
  const options = { ...settings };
  delete options.Q;
  const values = defined({ frequency: own.frequency, resonance: own.resonance, detune });
  return {
    settings,
    values,
    program: programOfDesign(designNear(options, sampleRate), true),
    steps: glides ? values : {},
  };
}
