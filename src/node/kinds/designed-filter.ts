import type { FilterEntry, Steps } from '../../../worklet/protocol.js';
import { checkKeys, defined } from '../../check.js';
import { impliesBiquad } from '../../design/biquad.js';
import type { Placed } from '../../design/design-filter.js';
import { type FittedDesign, fitToRate } from '../../design/past-nyquist.js';
import { isBand, optionNames } from '../../design/spec.js';
import type { AnyDesign, FilterDesign, FilterOptions, FilterSpec } from '../../design/types.js';
import type { Clock } from '../changes/clock.js';
import { RemoteFilter, type UpdateOptions } from '../changes/remote-filter.js';
import type { FilterState } from '../changes/timeline.js';
import { programOfFitted } from '../table/program.js';

export type FilterChanges = Partial<Placed>;

/** A filter that was not made as a biquad takes a `Q` only along with what makes it one. */
type ChangesFor<Spec> = 'Q' extends keyof Spec
  ? FilterChanges
  : | Partial<Placed<FilterOptions>>
    | (FilterChanges & ({ family: 'biquad' } | { type: 'peaking' | 'notch' | 'allpass' }));

type DesignedState = FilterState & { design: AnyDesign };
export type DesignedFilter = RemoteFilter<DesignedState, FilterChanges>;

export interface DesignControls<Spec = Required<FilterSpec>> {
  /** The design last asked for, once its time has come. Automation moves the filter, not this. */
  readonly design: FilterDesign<Spec>;
  /**
   * Changes any options without a click, now or at a time. Resolves once the processor has the design;
   * a bad change rejects and the old filter plays on. Giving `frequency` glides its param there.
   */
  update(changes: ChangesFor<Spec>, options?: UpdateOptions): Promise<void>;
}

/** Applies changes to a design. A pair of edges gives way to its centre where it no longer fits. */
function redesign(
  { design: { spec }, program }: DesignedState,
  changes: FilterChanges,
): FittedDesign {
  checkKeys(changes, [...optionNames(), 'sampleRate']);
  const next = { ...spec, ...defined(changes) };
  if (changes.family === undefined && impliesBiquad(changes.type)) next.family = 'biquad';
  if (next.family !== 'biquad') next.Q = changes.Q;
  const takesPair =
    next.family !== 'biquad' && changes.bandwidth === undefined && isBand(String(next.type));
  if (changes.frequency === undefined && !takesPair) next.frequency = program.frequency;
  return fitToRate(next, spec.sampleRate);
}

/** A filter that is made from options. Unless its table has a `resonance` param, that is built into its sections. */
export function designedFilter(
  clock: Clock,
  first: FittedDesign,
  param: FilterEntry['param'],
  hasResonance = false,
): DesignedFilter {
  const stateOf = (fitted: FittedDesign): DesignedState => ({
    design: fitted.design,
    settings: fitted.design.spec,
    program: programOfFitted(fitted, hasResonance),
  });
  function apply(before: DesignedState, changes: FilterChanges): DesignedState {
    const state = stateOf(redesign(before, changes));
    const { frequency } = state.program;
    const steps: Steps = {};
    // A pair's centre also moves with the method.
    if (changes.frequency !== undefined || frequency !== before.program.frequency)
      steps.frequency = frequency;
    if (hasResonance && changes.resonance !== undefined) steps.resonance = changes.resonance;
    return { ...state, steps };
  }
  return new RemoteFilter(clock, stateOf(first), apply, param);
}
