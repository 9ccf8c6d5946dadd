// The node factories of the main entry, for standardized-audio-context.
import type { IAudioParam, IAudioWorkletNode } from 'standardized-audio-context';
import type { AnyFilterOptions, AnySpec, FilterSpec } from '../design/types.js';
import { type BankMembers, type FilterBankOptions, bankRecipe } from '../node/kinds/bank-node.js';
import {
  type CaptureFormat,
  type CaptureMembers,
  type CaptureNodeOptions,
  openCapture,
} from '../node/streams/capture-node.js';
import {
  type ChainMembers,
  type FilterChainOptions,
  chainRecipe,
} from '../node/kinds/chain-node.js';
import {
  type ChebyshevMembers,
  type ChebyshevNodeOptions,
  makeChebyshevNode,
  chebyshevRecipe,
} from '../node/kinds/chebyshev-node.js';
import {
  type CrossoverMembers,
  type CrossoverNodeOptions,
  crossoverRecipe,
} from '../node/kinds/crossover-node.js';
import { checkLoadOptions, type LoadOptions } from '../node/loading/load-processor.js';
import { load } from '../node/loading/load.js';
import { sosRecipe, type SosMembers, type SosNodeOptions } from '../node/kinds/sos-node.js';
import {
  openPlayback,
  type PlaybackMembers,
  type PlaybackNodeOptions,
} from '../node/streams/playback-node.js';
import type { FilterControls } from '../node/table/table.js';
import { adapterOf, type Context, open, withFixedChannels } from './adapter.js';

type Node<C extends Context, Members> = IAudioWorkletNode<C> & FilterControls & Members;

export type ChebyshevNode<C extends Context = Context, Spec = Required<FilterSpec>> = Node<
  C,
  ChebyshevMembers<IAudioParam, Spec>
>;
export type SosNode<C extends Context = Context> = Node<C, SosMembers>;
export type FilterChain<C extends Context = Context, Spec = Required<FilterSpec>> = Node<
  C,
  ChainMembers<IAudioParam, Spec>
>;
export type FilterBank<C extends Context = Context, Spec = Required<FilterSpec>> = Node<
  C,
  BankMembers<IAudioParam, Spec>
>;
export type Crossover<C extends Context = Context> = Node<C, CrossoverMembers<IAudioParam>>;
export type CaptureNode<
  C extends Context = Context,
  Format extends CaptureFormat = 'float32',
> = IAudioWorkletNode<C> & CaptureMembers<Format>;
export type PlaybackNode<C extends Context = Context> = IAudioWorkletNode<C> & PlaybackMembers;

export async function loadProcessor(context: Context, options: LoadOptions = {}): Promise<void> {
  return load(adapterOf(context), checkLoadOptions(options));
}

export function createChebyshevNode<C extends Context>(
  context: C,
  options: ChebyshevNodeOptions,
): Promise<ChebyshevNode<C>>;
export function createChebyshevNode<C extends Context>(
  context: C,
  options: ChebyshevNodeOptions<AnyFilterOptions>,
): Promise<ChebyshevNode<C, AnySpec>>;
export function createChebyshevNode<C extends Context>(
  context: C,
  options: ChebyshevNodeOptions,
): Promise<ChebyshevNode<C>>;
export function createChebyshevNode<C extends Context>(
  context: C,
  options: ChebyshevNodeOptions<AnyFilterOptions>,
): Promise<ChebyshevNode<C, AnySpec>> {
  return open(context, chebyshevRecipe, options);
}

export function createChebyshevNodeSync<C extends Context>(
  context: C,
  options: ChebyshevNodeOptions,
): ChebyshevNode<C>;
export function createChebyshevNodeSync<C extends Context>(
  context: C,
  options: ChebyshevNodeOptions<AnyFilterOptions>,
): ChebyshevNode<C, AnySpec>;
export function createChebyshevNodeSync<C extends Context>(
  context: C,
  options: ChebyshevNodeOptions,
): ChebyshevNode<C>;
export function createChebyshevNodeSync<C extends Context>(
  context: C,
  options: ChebyshevNodeOptions<AnyFilterOptions>,
): ChebyshevNode<C, AnySpec> {
  return makeChebyshevNode(
    adapterOf(context),
    withFixedChannels(options),
  ) as unknown as ChebyshevNode<C, AnySpec>;
}

export function createSosNode<C extends Context>(
  context: C,
  options: SosNodeOptions,
): Promise<SosNode<C>> {
  return open(context, sosRecipe, options);
}

export function createFilterChain<C extends Context>(
  context: C,
  options: FilterChainOptions,
): Promise<FilterChain<C>>;
export function createFilterChain<C extends Context>(
  context: C,
  options: FilterChainOptions<AnyFilterOptions>,
): Promise<FilterChain<C, AnySpec>>;
export function createFilterChain<C extends Context>(
  context: C,
  options: FilterChainOptions,
): Promise<FilterChain<C>>;
export function createFilterChain<C extends Context>(
  context: C,
  options: FilterChainOptions<AnyFilterOptions>,
): Promise<FilterChain<C, AnySpec>> {
  return open(context, chainRecipe, options);
}

export function createFilterBank<C extends Context>(
  context: C,
  options: FilterBankOptions,
): Promise<FilterBank<C>>;
export function createFilterBank<C extends Context>(
  context: C,
  options: FilterBankOptions<AnyFilterOptions>,
): Promise<FilterBank<C, AnySpec>>;
export function createFilterBank<C extends Context>(
  context: C,
  options: FilterBankOptions,
): Promise<FilterBank<C>>;
export function createFilterBank<C extends Context>(
  context: C,
  options: FilterBankOptions<AnyFilterOptions>,
): Promise<FilterBank<C, AnySpec>> {
  return open(context, bankRecipe, options);
}

export function createCrossover<C extends Context>(
  context: C,
  options: CrossoverNodeOptions,
): Promise<Crossover<C>> {
  return open(context, crossoverRecipe, options);
}

export async function createCaptureNode<
  C extends Context,
  Format extends CaptureFormat = 'float32',
>(context: C, options: CaptureNodeOptions<Format> = {}): Promise<CaptureNode<C, Format>> {
  return (await openCapture(adapterOf(context), options)) as unknown as CaptureNode<C, Format>;
}

export async function createPlaybackNode<C extends Context>(
  context: C,
  options: PlaybackNodeOptions = {},
): Promise<PlaybackNode<C>> {
  return (await openPlayback(adapterOf(context), options)) as unknown as PlaybackNode<C>;
}
