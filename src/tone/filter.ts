import { Gain, type Param, Signal, ToneAudioNode, type Unit } from 'tone';
import type { Steps } from '../../worklet/protocol.js';
import { checkKeys, defined, refuse } from '../check.js';
import { DEFAULTS, LIMITS } from '../design/spec.js';
import type { FilterType } from '../design/types.js';
import { splitOptions } from '../node/options.js';
import { RemoteFilter } from '../node/changes/remote-filter.js';
import { fillResponse } from '../node/table/response.js';
import { optionsOf, toHertz } from './arguments.js';
import {
  applyChanges,
  changeNames,
  type ChebyshevFilterOptions,
  type Instruction,
  type FilterChanges,
  FIRST_STATE,
  type Shape,
  type ToneFilterFamily,
  type ToneFilterState,
  type ToneFilterType,
} from './filter-options.js';
import { qSignal } from './q-signal.js';
import { qIsWidth, qOf, rolloffOf, twinOfQ } from './tone-names.js';
import {
  readOnly,
  WORKLET_OPTION_NAMES,
  WorkletNode,
  type WorkletOptions,
} from './worklet-node.js';

type Options = Omit<FilterChanges, 'context'> & Partial<WorkletOptions>;

function checkChanges(
  context: WorkletOptions['context'],
  given: FilterChanges,
): Instruction['changes'] {
  checkKeys(given, changeNames());
  const { frequency, ...rest } = defined(given);
  return frequency === undefined ? rest : { ...rest, frequency: toHertz(context, frequency) };
}

/** A steep filter that takes the place of `Tone.Filter`. A bad option throws, and the old filter plays on. */
export class ChebyshevFilter extends WorkletNode<ChebyshevFilterOptions> {
  readonly name: string = 'ChebyshevFilter';
  readonly output: Gain;
  /** The edge, or a band's centre. */
  readonly frequency: Signal<'frequency'>;
  readonly detune: Signal<'cents'>;
  /** In dB, for a low-pass or high-pass. */
  readonly resonance: Signal<'number'>;
  /** As on Tone.Filter: `resonance`, or for a band its centre over its width. */
  readonly Q: Signal<'number'>;
  private readonly _filter: RemoteFilter<ToneFilterState, Instruction>;

  /** Whether the resonance has been scheduled under the name of Q, since an option last set either. */
  private _qMoved = false;

  /** A negative `order` is a rolloff, as Tone.Filter takes it. */
  constructor(frequency?: Unit.Frequency, type?: ToneFilterType, order?: number);
  constructor(options?: Options);
  constructor(...values: unknown[]) {
    const names = ['frequency', 'type', Number(values[2]) < 0 ? 'rolloff' : 'order'];
    const given = optionsOf<Options>(values, names, [...changeNames(), ...WORKLET_OPTION_NAMES]);
    const [options, { context = ToneAudioNode.getDefaults().context, ...rest }] =
      splitOptions(given);
    const { sampleRate } = context;
    const state = applyChanges(FIRST_STATE, { changes: checkChanges(context, rest) }, sampleRate);

    super({ context });
    const { frequency, resonance } = state.settings;
    const [minValue] = LIMITS.resonance;
    this.output = new Gain({ context });
    this.frequency = new Signal({ context, units: 'frequency', value: frequency });
    this.detune = new Signal({ context, units: 'cents', value: rest.detune ?? 0 });
    this.resonance = new Signal({ context, units: 'number', value: resonance, minValue });
    this.Q = qSignal({
      resonance: this.resonance,
      type: () => this.type,
      width: () => this._state.settings.Q ?? qOf(this.bandwidth),
      set: (Q) => this.set({ Q }),
      onMove: () => (this._qMoved = true),
    });
    readOnly(this, ['frequency', 'detune', 'resonance', 'Q']);
    const signals = { frequency: this.frequency, detune: this.detune, resonance: this.resonance };
    const apply = (before: ToneFilterState, instruction: Instruction): ToneFilterState =>
      applyChanges(before, instruction, sampleRate);
    this._filter = new RemoteFilter(context.rawContext, state, apply, 0);
    for (const [name, signal] of Object.entries(signals))
      this._filter.attach(name as keyof Steps, signal.input as Param);
    this._start({
      table: { kind: 'single', paths: [[this._filter]], parameterData: { frequency: 0 } },
      ...{ options, signals, outputs: [this.output] },
    });
  }

  static getDefaults(): ChebyshevFilterOptions & Shape {
    const derived = { Q: DEFAULTS.resonance, rolloff: rolloffOf(DEFAULTS.order) };
    return {
      ...ToneAudioNode.getDefaults(),
      ...DEFAULTS,
      frequency: 350,
      detune: 0,
      ...derived,
      derived,
    };
  }

  /** By Tone's clock, which offline runs ahead of the context's. */
  private get _state(): ToneFilterState {
    return this._filter.stateAt(this.immediate());
  }

  // These two are typed as they read for every family but `biquad`, so that code which lists those compiles.
  get family(): Shape['family'] {
    return this._state.settings.family as Shape['family'];
  }
  set family(family: ToneFilterFamily) {
    this.set({ family });
  }
  get type(): FilterType {
    return this._state.settings.type as FilterType;
  }
  set type(type: ToneFilterType) {
    this.set({ type });
  }
  get order(): number {
    return this._state.settings.order;
  }
  set order(order: number) {
    this.set({ order });
  }
  get bandwidth(): number {
    return this._state.settings.bandwidth;
  }
  set bandwidth(bandwidth: number) {
    this.set({ bandwidth });
  }
  get ripple(): number {
    return this._state.settings.ripple;
  }
  set ripple(ripple: number) {
    this.set({ ripple });
  }
  get attenuation(): number {
    return this._state.settings.attenuation;
  }
  set attenuation(attenuation: number) {
    this.set({ attenuation });
  }
  get gain(): number {
    return this._state.settings.gain;
  }
  set gain(gain: number) {
    this.set({ gain });
  }
  get edge(): Shape['edge'] {
    return this._state.settings.edge;
  }
  set edge(edge: Shape['edge']) {
    this.set({ edge });
  }
  get normalize(): Shape['normalize'] {
    return this._state.settings.normalize;
  }
  set normalize(normalize: Shape['normalize']) {
    this.set({ normalize });
  }
  get method(): Shape['method'] {
    return this._state.settings.method;
  }
  set method(method: Shape['method']) {
    this.set({ method });
  }
  get rolloff(): number {
    return rolloffOf(this.order);
  }
  set rolloff(rolloff: number) {
    this.set({ rolloff });
  }

  /** It can be stored as JSON, and any one option edited, before it goes to `set` or a constructor. */
  get(): ChebyshevFilterOptions & Shape {
    const { settings } = this._state;
    const [least, most] = LIMITS.resonance;
    const resonance = Math.min(Math.max(this.resonance.value, least), most);
    const Q = this.Q.value;
    const options = {
      ...settings,
      frequency: this.frequency.value,
      detune: this.detune.value,
      resonance,
      Q,
    };
    const twin = twinOfQ(settings.type);
    const qLeads =
      this._qAt(this.immediate()) !== undefined || (twin === 'resonance' && Q !== resonance);
    const { rolloff } = this;
    const derived = { ...(qLeads ? { [twin]: options[twin] } : { Q }), rolloff };
    return { ...options, rolloff, derived } as unknown as ChebyshevFilterOptions & Shape;
  }

  /** Changes several options as one: either all take effect or, if one is bad, none. */
  set(changes: FilterChanges): this {
    const signals = {
      frequency: this._hertz(),
      resonance: this.resonance.value,
      Q: this._qAt(this.immediate()) === undefined ? undefined : this.Q.value,
    };
    this._setFrom(this.now(), { changes: checkChanges(this.context, changes), signals });
    return this;
  }

  /** Begins any change at a time, on its sample. A bad change throws at once. */
  setAtTime(changes: FilterChanges, time: Unit.Time): this {
    const seconds = Math.max(this._toSeconds(time), this.immediate());
    const frequency = Math.max(0, this.toFrequency(this.frequency.getValueAtTime(seconds)));
    const checked = {
      changes: checkChanges(this.context, changes),
      signals: { frequency, ...(this._qMoved && defined({ Q: this._qAt(seconds) })) },
    };
    const present = this.immediate();
    if (seconds <= present) this._setFrom(seconds, checked);
    else this._commit([this._filter.check(checked, { time: seconds }, present)]);
    return this;
  }

  /** Drops the changes that `setAtTime` has for `time` or later. Default: all that are to come. */
  cancelUpdates(time?: Unit.Time): this {
    const seconds = Math.max(time === undefined ? 0 : this._toSeconds(time), this.immediate());
    this._commit([this._filter.checkCancel(seconds)]);
    return this;
  }

  /** The magnitude at the `len` frequencies that `Tone.Filter` uses: 20 + 19980·(i/len)² Hz. */
  getFrequencyResponse(len = 128): Float32Array {
    const frequencies = Float32Array.from({ length: len }, (_, i) => 20 + 19980 * (i / len) ** 2);
    const magnitudes = new Float32Array(len);
    const values = {
      frequency: this._hertz(),
      detune: this.detune.value,
      resonance: this.resonance.value,
    };
    const tuned = [{ program: this._state.program, ...values }];
    fillResponse(tuned, this.context.sampleRate, frequencies, magnitudes, new Float32Array(len));
    return magnitudes;
  }

  dispose(): this {
    super.dispose();
    for (const signal of [this.frequency, this.detune, this.resonance]) signal.dispose();
    return this;
  }

  /** The Q at a time, if that and not one of our own options is the last word. */
  private _qAt(time: number): number | undefined {
    const { type, Q } = this._filter.stateAt(time).settings;
    if (qIsWidth(type) || this.resonance.overridden) return Q;
    return Q !== undefined || this._qMoved ? this.resonance.getValueAtTime(time) : undefined;
  }

  private _hertz(): number {
    return Math.max(0, this.toFrequency(this.frequency.value));
  }

  private _toSeconds(time: Unit.Time): number {
    const seconds = this.toSeconds(time);
    return Number.isFinite(seconds)
      ? seconds
      : refuse('time', time, 'seconds, or a time such as "+4n"');
  }

  /** A change for the present sets its Signals as Tone does: with a step at `time`, and no glide. */
  private _setFrom(time: number, changes: Instruction): void {
    const change = this._filter.check({ ...changes, glides: false }, ...this._present());
    this._commit([change]);
    if (this._state.values.resonance !== undefined) this._qMoved = false;
    for (const [name, value] of Object.entries(this._state.values) as [keyof Steps, number][])
      if (this[name].getValueAtTime(time) !== value)
        this._filter.params[name]?.stepFrom(time, value);
  }
}
