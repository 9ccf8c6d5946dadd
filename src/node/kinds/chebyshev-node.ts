import { checkKeys } from '../../check.js';
import type { Placed } from '../../design/design-filter.js';
import { fitToRate } from '../../design/past-nyquist.js';
import { optionNames } from '../../design/spec.js';
import type { AnyFilterOptions, AnySpec, FilterOptions, FilterSpec } from '../../design/types.js';
import { type ContextAdapter, nativeAdapter } from '../loading/adapter.js';
import { type DesignControls, designedFilter } from './designed-filter.js';
import { loadedFrom } from '../loading/load.js';
import { NODE_OPTION_NAMES, type NodeOptions, splitOptions } from '../options.js';
import { commit } from '../changes/commit.js';
import { type FilterControls, makeNode, type NodeRecipe, openNode } from '../table/table.js';

export type ChebyshevNodeOptions<Options = FilterOptions> = Placed<Options> & NodeOptions;

export interface ChebyshevMembers<
  Param = AudioParam,
  Spec = Required<FilterSpec>,
> extends DesignControls<Spec> {
  /** The edge, or a band's centre, in Hz. Audio-rate. */
  readonly frequency: Param;
  /** In cents. Audio-rate. */
  readonly detune: Param;
  /** In dB, for a low-pass or high-pass. Audio-rate. */
  readonly resonance: Param;
}

export interface ChebyshevNode<Spec = Required<FilterSpec>>
  extends AudioWorkletNode, FilterControls, ChebyshevMembers<AudioParam, Spec> {}

export function chebyshevRecipe(
  { context }: ContextAdapter,
  given: ChebyshevNodeOptions<AnyFilterOptions>,
): NodeRecipe<ChebyshevMembers<AudioParam, AnySpec>> {
  checkKeys(given, [...optionNames(), 'sampleRate', ...NODE_OPTION_NAMES]);
  const [options, filterOptions] = splitOptions(given);
  const fitted = fitToRate(filterOptions, context.sampleRate);
  const filter = designedFilter(context, fitted, 0, true);
  return {
    table: {
      kind: 'single',
      paths: [[filter]],
      parameterData: { resonance: fitted.design.spec.resonance },
    },
    options,
    members: (connection) => ({
      frequency: connection.node.parameters.get('frequency') as AudioParam,
      detune: connection.node.parameters.get('detune') as AudioParam,
      resonance: connection.node.parameters.get('resonance') as AudioParam,
      update: async (changes, when) => commit(connection, [filter.check(changes, when)]),
      get design() {
        return filter.state.design;
      },
    }),
  };
}

export function makeChebyshevNode(
  adapter: ContextAdapter,
  options: ChebyshevNodeOptions<AnyFilterOptions>,
): ChebyshevNode<AnySpec> {
  const recipe = chebyshevRecipe(adapter, options);
  if (loadedFrom(adapter.context) === undefined)
    throw new Error(
      'the processor is not loaded in this context: await loadProcessor(context) first',
    );
  return makeNode(adapter, recipe)[0];
}

/**
 * Creates an AudioWorkletNode that runs a filter. It loads its own processor.
 * Rejects for bad options, or with the cause if the processor cannot load.
 */
export function createChebyshevNode(
  context: BaseAudioContext,
  options: ChebyshevNodeOptions,
): Promise<ChebyshevNode>;
export function createChebyshevNode(
  context: BaseAudioContext,
  options: ChebyshevNodeOptions<AnyFilterOptions>,
): Promise<ChebyshevNode<AnySpec>>;
export function createChebyshevNode(
  context: BaseAudioContext,
  options: ChebyshevNodeOptions,
): Promise<ChebyshevNode>;
export async function createChebyshevNode(
  context: BaseAudioContext,
  options: ChebyshevNodeOptions<AnyFilterOptions>,
): Promise<ChebyshevNode<AnySpec>> {
  const adapter = nativeAdapter(context);
  return openNode(adapter, chebyshevRecipe(adapter, options));
}

/** The same at once, after `await loadProcessor(context)`. With `once`, it is a filter for one note. */
export function createChebyshevNodeSync(
  context: BaseAudioContext,
  options: ChebyshevNodeOptions,
): ChebyshevNode;
export function createChebyshevNodeSync(
  context: BaseAudioContext,
  options: ChebyshevNodeOptions<AnyFilterOptions>,
): ChebyshevNode<AnySpec>;
export function createChebyshevNodeSync(
  context: BaseAudioContext,
  options: ChebyshevNodeOptions,
): ChebyshevNode;
export function createChebyshevNodeSync(
  context: BaseAudioContext,
  options: ChebyshevNodeOptions<AnyFilterOptions>,
): ChebyshevNode<AnySpec> {
  return makeChebyshevNode(nativeAdapter(context), options);
}
