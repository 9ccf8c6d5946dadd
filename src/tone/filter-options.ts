// The options of ChebyshevFilter, and what a change makes of them.
import type { Unit } from 'tone';
import type { Steps } from '../../worklet/protocol.js';
import { checkNumber, checkRange, defined, refuse } from '../check.js';
import { DEFAULTS, LIMITS, optionNames } from '../design/spec.js';
import type { AnySettings, FilterFamily, FilterType, Settings } from '../design/types.js';
import type { FilterState } from '../node/changes/timeline.js';
import { programOf } from './filter-program.js';
import {
  bandwidthOf,
  type Derived,
  orderOf,
  qIsWidth,
  twinOfQ,
  withoutRepeats,
} from './tone-names.js';
import type { ChangesOf, WorkletOptions } from './worklet-node.js';

/** The options that are plain properties of the filter. */
export type Shape = Omit<Settings, 'frequency' | 'resonance'>;

export type ToneFilterFamily = FilterFamily | 'biquad';
/** Ours and Tone's. Only a biquad can be an `allpass`. */
export type ToneFilterType = FilterType | 'notch' | 'peaking' | 'allpass';

export interface ChebyshevFilterOptions extends Omit<Shape, 'family' | 'type'>, WorkletOptions {
  /** `biquad` sounds as Tone.Filter does, and has its defaults. */
  family: ToneFilterFamily;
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
  /** From `get()`: the values that only repeat another option. By these it knows which was edited. */
  derived?: Derived;
}

export type FilterChanges = ChangesOf<ChebyshevFilterOptions>;

export const changeNames = (): string[] => [...optionNames(), 'detune', 'rolloff', 'derived'];

/** `Q` is there while it was the last word on resonance or width. It then goes along to another type. */
type ToneSettings = AnySettings & { frequency: number };

export interface ToneFilterState extends FilterState {
  settings: ToneSettings;
  /** What nobody has set, and so follows the family's default. */
  unset: { order: boolean; Q: boolean };
  /** What the change that led here gives the Signals. */
  values: Steps;
}

type Before = Pick<ToneFilterState, 'settings' | 'unset'>;

export const FIRST_STATE: Before = {
  settings: { ...DEFAULTS, frequency: 350 },
  unset: { order: true, Q: true },
};

/** Those of Tone.Filter. */
const BIQUAD_DEFAULTS = { order: 2, Q: 1 };

/** Each pair names one type: for a biquad, and for the other families. */
const TYPE_NAMES: ToneFilterType[][] = [
  ['notch', 'bandstop'],
  ['peaking', 'bandshelf'],
];

function typeFor(family: ToneFilterFamily, type: ToneFilterType): ToneFilterType {
  if (type === 'allpass' && family !== 'biquad')
    refuse(
      'type',
      type,
      `another type for ${family}: for an all-pass, set family to "biquad", or keep Tone.Filter`,
    );
  return TYPE_NAMES.find((names) => names.includes(type))?.[family === 'biquad' ? 0 : 1] ?? type;
}

/** What a Q comes to under a type. It takes all that Tone does. */
function meaningOf(Q: number, type: ToneFilterType): Partial<ToneSettings> {
  const least = qIsWidth(type) ? 0 : LIMITS.resonance[0];
  checkNumber('Q', Q, `a number from ${least} up for a ${String(type)}`, (x) => x >= least);
  return qIsWidth(type) ? { Q, bandwidth: bandwidthOf(Q) } : { Q, resonance: Q };
}

/** The options that a change sets, in our own names. */
function translate(
  { settings, unset }: Before,
  given: FilterChanges,
): [Partial<ToneSettings>, Before['unset']] {
  const { family = settings.family } = given;
  const type = typeFor(family, given.type ?? settings.type);
  const twin = twinOfQ(type);
  const { rolloff, Q, ...rest } = withoutRepeats(given, twin);
  const own = {
    ...rest,
    type,
    ...(rolloff !== undefined && { order: orderOf(rolloff) }),
  } as Partial<ToneSettings>;
  if (own.resonance !== undefined) checkRange('resonance', own.resonance, ...LIMITS.resonance);
  const left = {
    order: unset.order && own.order === undefined,
    Q: unset.Q && [Q, own.resonance, own.bandwidth].every((value) => value === undefined),
  };

  const isBiquad = family === 'biquad';
  const crosses = isBiquad !== (settings.family === 'biquad');
  if (crosses && left.order) own.order = (isBiquad ? BIQUAD_DEFAULTS : DEFAULTS).order;
  if (crosses && left.Q) {
    const { resonance, bandwidth } = DEFAULTS;
    Object.assign(
      own,
      { resonance, bandwidth, Q: undefined },
      isBiquad && meaningOf(BIQUAD_DEFAULTS.Q, type),
    );
  } else if (Q !== undefined) Object.assign(own, meaningOf(Q, type));
  else if (twin in own) own.Q = undefined;
  else if (twin !== twinOfQ(settings.type) && settings.Q !== undefined)
    Object.assign(own, settings.Q < 0 ? { Q: undefined } : meaningOf(settings.Q, type));
  return [own, left];
}

/** A call of `set` or `setAtTime`. */
export interface Instruction {
  /** With their frequency in Hz. */
  changes: FilterChanges & { frequency?: number };
  /** Where the Signals stand, for those that the changes leave alone. */
  signals?: Steps & { Q?: number };
  /** False where the Signals are set as Tone sets them, with a step. */
  glides?: boolean;
}

export function applyChanges(
  before: Before,
  { changes, signals, glides = true }: Instruction,
  sampleRate: number,
): ToneFilterState {
  const { detune, ...rest } = changes;
  if (detune !== undefined) checkNumber('detune', detune);
  const present = { ...before.settings, ...signals };
  const unmoved = present.resonance === before.settings.resonance;
  const [own, unset] = translate(
    { settings: present, unset: { ...before.unset, Q: before.unset.Q && unmoved } },
    rest,
  );
  const settings = { ...present, ...own };
  const values = defined({ frequency: own.frequency, resonance: own.resonance, detune });
  return {
    settings,
    unset,
    values,
    program: programOf(settings, sampleRate),
    steps: glides ? values : {},
  };
}
