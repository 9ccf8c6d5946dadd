import { MAX_CHANNELS } from '../../../worklet/kernel/layout.js';
import { checkChoice, checkInteger, checkKeys, refuse } from '../../check.js';
import type { Placed } from '../../design/design-filter.js';
import type { AnyFilterOptions, AnySpec, FilterOptions, FilterSpec } from '../../design/types.js';
import { type ContextAdapter, nativeAdapter } from '../loading/adapter.js';
import { type DesignedFilter, designedFilter } from './designed-filter.js';
import {
  checkUntimed,
  fitEach,
  type MemberFilter,
  memberFilter,
  checkRedesign,
} from './member-filter.js';
import { NODE_OPTION_NAMES, type NodeOptions, splitOptions } from '../options.js';
import { commit } from '../changes/commit.js';
import { type FilterControls, type NodeRecipe, openNode, sizeFor } from '../table/table.js';

export interface FilterBankOptions<Options = FilterOptions> extends Omit<
  NodeOptions,
  'channelCount'
> {
  /** 1 to 32. Output n is filter n. */
  filters: readonly Placed<Options>[];
  /** One input for all (default), or one for each. */
  inputs?: 'shared' | 'separate';
  /** The channels of every output, or of each. Default 2. */
  channelCount?: number | readonly number[];
}

export interface BankMembers<Param = AudioParam, Spec = Required<FilterSpec>> {
  readonly filters: readonly MemberFilter<Param, Spec>[];
  /** Changes all filters as one. Their number is fixed. A bad list rejects, and the old one plays on. */
  update(changes: Pick<FilterBankOptions<AnyFilterOptions>, 'filters'>): Promise<void>;
}

export interface FilterBank<Spec = Required<FilterSpec>>
  extends AudioWorkletNode, FilterControls, BankMembers<AudioParam, Spec> {}

function checkChannelCounts(
  given: FilterBankOptions['channelCount'] = 2,
  outputs: number,
): number[] {
  if (!Array.isArray(given))
    return Array<number>(outputs).fill(checkInteger('channelCount', given, 1, MAX_CHANNELS));
  if (given.length !== outputs)
    refuse('channelCount', given, `one number, or one for each of the ${outputs} filters`);
  return Array.from(given, (count, n) =>
    checkInteger(`channelCount[${n}]`, count, 1, MAX_CHANNELS),
  );
}

const paramOf = ({ params }: DesignedFilter): AudioParam => params.frequency?.param as AudioParam;

export function bankRecipe(
  { context }: ContextAdapter,
  given: FilterBankOptions<AnyFilterOptions>,
): NodeRecipe<BankMembers<AudioParam, AnySpec>> {
  checkKeys(given, ['filters', 'inputs', ...NODE_OPTION_NAMES]);
  const all = fitEach(given.filters, context.sampleRate).map((design, n) =>
    designedFilter(context, design, n),
  );
  const channelCounts = checkChannelCounts(given.channelCount, all.length);
  const [options, { inputs = 'shared' }] = splitOptions({
    ...given,
    channelCount: Math.max(...channelCounts),
  });
  const separate = checkChoice('inputs', inputs, ['shared', 'separate']) === 'separate';
  if (separate && options.once)
    refuse('once', true, 'false for separate inputs, since a source may yet come to any of them');
  return {
    table: {
      kind: sizeFor(all.length),
      paths: all.map((filter) => [filter]),
      separate,
      channelCounts,
    },
    options,
    members: (connection) => ({
      filters: Object.freeze(
        all.map((filter) => memberFilter(filter, { connection, all: () => all, paramOf })),
      ),
      async update(changes, ...rest: unknown[]) {
        checkKeys(changes, ['filters']);
        checkUntimed(rest[0]);
        const designs = fitEach(changes.filters, context.sampleRate);
        if (designs.length !== all.length)
          refuse('the number of filters', designs.length, `${all.length}, one for each output`);
        return commit(
          connection,
          all.flatMap((filter, n) => checkRedesign(filter, designs[n].design, n)),
        );
      },
    }),
  };
}

/** Creates one AudioWorkletNode that runs filters side by side, each to its own output. */
export function createFilterBank(
  context: BaseAudioContext,
  options: FilterBankOptions,
): Promise<FilterBank>;
export function createFilterBank(
  context: BaseAudioContext,
  options: FilterBankOptions<AnyFilterOptions>,
): Promise<FilterBank<AnySpec>>;
export function createFilterBank(
  context: BaseAudioContext,
  options: FilterBankOptions,
): Promise<FilterBank>;
export async function createFilterBank(
  context: BaseAudioContext,
  options: FilterBankOptions<AnyFilterOptions>,
): Promise<FilterBank<AnySpec>> {
  const adapter = nativeAdapter(context);
  return openNode(adapter, bankRecipe(adapter, options));
}
