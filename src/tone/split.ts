import { Gain, Signal, ToneAudioNode, type Unit } from 'tone';
import { paramName } from '../../worklet/protocol.js';
import { checkKeys, checkRange, defined } from '../check.js';
import {
  CROSSOVER_DEFAULTS,
  type CrossoverOptions,
  type CrossoverSpec,
  resolveCrossover,
} from '../design/design-crossover.js';
import type { FilterFamily } from '../design/types.js';
import { crossoverPaths, type SplitFilter } from '../node/kinds/crossover-node.js';
import { splitOptions } from '../node/options.js';
import { optionsOf, toHertz } from './arguments.js';
import {
  type ChangesOf,
  readOnly,
  WORKLET_OPTION_NAMES,
  WorkletNode,
  type WorkletOptions,
} from './worklet-node.js';

export interface ChebyshevSplitOptions
  extends Required<Omit<CrossoverOptions, 'frequencies'>>, WorkletOptions {
  lowFrequency: Unit.Frequency;
  highFrequency: Unit.Frequency;
  /** As in Tone, the resonance at the splits in dB. Only at its default of 1 do the bands sum flat. */
  Q: number;
}

export const SPLIT_NAMES = ['lowFrequency', 'highFrequency', 'Q', 'family', 'order', 'attenuation'];

const checkQ = (Q: number): number => checkRange('Q', Q, 0, 49);

/** Three steep bands that sum flat, in place of `Tone.MultibandSplit`. */
export class ChebyshevSplit extends WorkletNode<ChebyshevSplitOptions> {
  readonly name: string = 'ChebyshevSplit';
  /** Connect `low`, `mid` and `high` instead. */
  readonly output = undefined;
  readonly low: Gain;
  readonly mid: Gain;
  readonly high: Gain;
  readonly lowFrequency: Signal<'frequency'>;
  readonly highFrequency: Signal<'frequency'>;
  readonly Q: Signal<'positive'>;
  private readonly _filters: SplitFilter[];

  constructor(lowFrequency?: Unit.Frequency, highFrequency?: Unit.Frequency);
  constructor(options?: Partial<ChebyshevSplitOptions>);
  constructor(...values: unknown[]) {
    const given = optionsOf<ChebyshevSplitOptions>(
      values,
      ['lowFrequency', 'highFrequency'],
      [...SPLIT_NAMES, ...WORKLET_OPTION_NAMES],
    );
    const [options, { context, lowFrequency, highFrequency, Q, ...shape }] = splitOptions({
      ...ChebyshevSplit.getDefaults(),
      ...given,
    });
    const hertz = [
      toHertz(context, lowFrequency, 'lowFrequency'),
      toHertz(context, highFrequency, 'highFrequency'),
    ];
    checkQ(Q);
    // The Signals tune the sections, so these serve wherever the splits are, crossed or closed too.
    const { sampleRate } = context;
    const spec = resolveCrossover({
      ...shape,
      frequencies: [sampleRate / 48, sampleRate / 24],
      sampleRate,
    });
    const paths = crossoverPaths(context.rawContext, spec, true);

    super({ context });
    this._filters = [...new Set(paths.flat())];
    const outputs = paths.map(() => new Gain({ context }));
    [this.low, this.mid, this.high] = this._internalChannels = outputs;
    [this.lowFrequency, this.highFrequency] = hertz.map(
      (value) => new Signal({ context, units: 'frequency', value }),
    );
    this.Q = new Signal({ context, units: 'positive', value: Q });
    readOnly(this, ['low', 'mid', 'high', 'lowFrequency', 'highFrequency', 'Q']);
    const [first, second] = [0, 1].map(paramName);
    this._start({
      table: { kind: 'split', paths, parameterData: { [first]: 0, [second]: 0, resonance: -1 } },
      signals: { [first]: this.lowFrequency, [second]: this.highFrequency, resonance: this.Q },
      ...{ options, outputs },
    });
  }

  static getDefaults(): ChebyshevSplitOptions {
    return {
      ...ToneAudioNode.getDefaults(),
      ...CROSSOVER_DEFAULTS,
      lowFrequency: 400,
      highFrequency: 2500,
      Q: 1,
    };
  }

  /** By Tone's clock, which offline runs ahead of the context's. */
  private get _settings(): CrossoverSpec {
    return this._filters[0].stateAt(this.immediate()).settings;
  }

  get family(): FilterFamily {
    return this._settings.family;
  }
  set family(family: FilterFamily) {
    this.set({ family });
  }
  get order(): number {
    return this._settings.order;
  }
  set order(order: number) {
    this.set({ order });
  }
  get attenuation(): number {
    return this._settings.attenuation;
  }
  set attenuation(attenuation: number) {
    this.set({ attenuation });
  }

  /** Changes several options as one: either all take effect or, if one is bad, none. */
  set(changes: ChangesOf<ChebyshevSplitOptions>): this {
    checkKeys(changes, SPLIT_NAMES);
    const { lowFrequency, highFrequency, Q, ...shape } = defined(changes);
    const signals = Object.entries(defined({ lowFrequency, highFrequency })).map(
      ([name, value]) => [name, toHertz(this.context, value as Unit.Frequency, name)] as const,
    );
    if (Q !== undefined) checkQ(Q);
    if (Object.keys(shape).length)
      this._commit(this._filters.map((filter) => filter.check(shape, ...this._present())));
    return super.set(defined({ ...Object.fromEntries(signals), Q }));
  }

  dispose(): this {
    super.dispose();
    for (const part of [
      this.low,
      this.mid,
      this.high,
      this.lowFrequency,
      this.highFrequency,
      this.Q,
    ])
      part.dispose();
    return this;
  }
}
