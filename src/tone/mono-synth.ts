import {
  type AmplitudeEnvelope,
  type Filter,
  type FrequencyEnvelope,
  MonoSynth,
  type MonoSynthOptions,
  type Signal,
  type Unit,
} from 'tone';
import type { RecursivePartial } from 'tone/build/esm/core/util/Interface.js';
import type { Monophonic } from 'tone/build/esm/instrument/Monophonic.js';
import { checkKeys, defined } from '../check.js';
import { changeNames, type ChebyshevFilterOptions } from './filter-options.js';
import { ChebyshevFilter } from './filter.js';

type SynthFilterOptions = Omit<ChebyshevFilterOptions, 'context'>;

export interface ChebyshevMonoSynthOptions extends Omit<MonoSynthOptions, 'filter'> {
  filter: SynthFilterOptions;
}

/**
 * Tone.MonoSynth, as its types would be without its filter. PolySynth picks a voice's options by
 * the class that it extends, and would otherwise allow only those of Tone.Filter.
 */
declare class FilterlessSynth extends Monophonic<ChebyshevMonoSynthOptions> {
  readonly name: string;
  readonly oscillator: MonoSynth['oscillator'];
  readonly frequency: Signal<'frequency'>;
  readonly detune: Signal<'cents'>;
  readonly filterEnvelope: FrequencyEnvelope;
  readonly envelope: AmplitudeEnvelope;
  getLevelAtTime(time: Unit.Time): Unit.NormalRange;
  protected _triggerEnvelopeAttack(time: Unit.Seconds, velocity?: Unit.NormalRange): void;
  protected _triggerEnvelopeRelease(time: Unit.Seconds): void;
}

const SynthBase = MonoSynth as unknown as new (options: object) => FilterlessSynth;

/** An oscillator has one channel, and the synth stays mono as Tone's is. */
class MonoFilter extends ChebyshevFilter {
  protected get _firstChannelCount(): number {
    return 1;
  }
}

/** For each PolySynth, by the options object that it hands to every voice: the filter of its first. */
const firstFilters = new WeakMap<object, ChebyshevFilter>();

/**
 * The filter's options for a new voice. PolySynth merges all that has been set into one object, in which
 * `Q` and `resonance` no longer show which came last. Its first voice has had every `set`, and does.
 */
function filterOptionsOf(
  options: RecursivePartial<ChebyshevMonoSynthOptions>,
): Partial<SynthFilterOptions> {
  const given = (options.filter ?? {}) as Partial<SynthFilterOptions>;
  checkKeys(given, [...changeNames(), 'context', 'processorUrl', 'kernel'], 'filter');
  const first = firstFilters.get(options);
  if (first && !first.disposed)
    return { ...first.get(), processorUrl: given.processorUrl, kernel: given.kernel };
  if (!given.derived) return given;
  // What is left of the defaults has not been set, and may give way to those of a family.
  const defaults = Object.entries(ChebyshevMonoSynth.getDefaults().filter);
  const isUntouched = defaults.every(
    ([name, value]) => name === 'derived' || name === 'family' || given[name as 'Q'] === value,
  );
  return isUntouched
    ? { family: given.family, processorUrl: given.processorUrl, kernel: given.kernel }
    : given;
}

/** `Tone.MonoSynth` with a `ChebyshevFilter` in it, alone or as the voice of `Tone.PolySynth`. */
export class ChebyshevMonoSynth extends SynthBase {
  readonly name: string = 'ChebyshevMonoSynth';
  declare readonly filter: ChebyshevFilter;
  /** Resolves when it sounds. Rejects with the cause if the processor cannot load. */
  readonly ready: Promise<void>;

  constructor(options: RecursivePartial<ChebyshevMonoSynthOptions> = {}) {
    const { context = MonoSynth.getDefaults().context } = options as Partial<MonoSynthOptions>;
    // First, so that a bad option leaves no half-made synth behind.
    const filter = new MonoFilter({ ...defined(filterOptionsOf(options)), context });
    try {
      super({ ...options, filter: {} });
    } catch (error) {
      filter.dispose();
      throw error;
    }

    this.oscillator.disconnect();
    this.filterEnvelope.disconnect();
    (this.filter as unknown as Filter).dispose();
    Object.defineProperty(this, 'filter', { value: filter });
    this.oscillator.chain(filter, this.envelope);
    this.filterEnvelope.connect(filter.frequency);
    this.ready = filter.ready;

    const isVoice =
      'context' in options &&
      (options.onsilence as (() => void) | undefined)?.name.startsWith('bound ');
    if (isVoice && !firstFilters.has(options)) firstFilters.set(options, filter);
  }

  static getDefaults(): ChebyshevMonoSynthOptions {
    const filter: Partial<ChebyshevFilterOptions> = ChebyshevFilter.getDefaults();
    delete filter.context;
    return { ...MonoSynth.getDefaults(), filter: filter as SynthFilterOptions };
  }
}
